"""Replacing a list of inputs by a table that is pasted or chosen as a file."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as w

from geodesign.core.errors import InputError
from geodesign.core.notices import Notice, note
from geodesign.formats.tables.cells import SUFFIXES
from geodesign.formats.tables.inputs import TableReader
from geodesign.ui.browser import OpenButton
from geodesign.ui.state import Message, State
from geodesign.ui.widgets import button, column, html, make, row


class TablePaste:
    """A folded part of a panel. What is in the fold is made when it is first opened."""

    def __init__(self, state: State, field: str, listing: TableReader[Any], noun: str) -> None:
        self.state, self.field, self.listing, self.noun = state, field, listing, noun
        self.is_open, self.fold = False, None
        self.toggle = button(state, "", self._toggle, f"Take the {noun} from a spreadsheet")
        self._head = row(self.toggle)
        self.widget = column(classes="gd-paste")

    def _make_fold(self) -> Any:
        self.expected, self.reason = html(classes="gd-hint"), html(classes="gd-reasons")
        self.text = make(
            w.Textarea,
            "gd-unlabelled",
            description=f"Table of {self.noun}",
            placeholder="Paste cells from a spreadsheet, with their header",
            rows=5,
            continuous_update=False,
        )
        use = button(self.state, f"Replace the {self.noun}", self._use_text, "Undo comes back")
        choose = OpenButton(list(SUFFIXES), self.state.guarded(self.use_file), "Choose a file")
        return column(self.expected, self.text, self.reason, row(use, choose), classes="gd-card")

    def _toggle(self) -> None:
        self.is_open, self.fold = not self.is_open, self.fold or self._make_fold()
        self.show()

    def _use_text(self) -> None:
        if self._replace(lambda: self.listing.from_text(self.text.value, self.state.units)):
            self.text.value = ""

    def use_file(self, data: bytes, name: str) -> None:
        self._replace(lambda: self.listing.from_bytes(data, name, self.state.units))

    def _replace(self, read: Callable[[], tuple[list[Any], list[Notice]]]) -> bool:
        try:
            inputs, remarks = read()
        except InputError as error:
            text = str(error)
            self.reason.value = f"⚠ {escape(text if error.file else text[0].upper() + text[1:])}"
            return False
        self.reason.value, self.is_open = "", False
        if lost := self.listing.dropped(getattr(self.state.model, self.field), inputs):
            remarks.append(
                note(
                    "values-cleared",
                    "No longer set, as the table gives none: {}.",
                    ", ".join(lost),
                    field=(self.field,),
                )
            )
        self.state.edit((self.field,), [item.model_dump(mode="json") for item in inputs])
        done = f"The {self.noun} are replaced by the table's {len(inputs)}. Undo comes back."
        self.state.message = Message(" ".join([done, *remarks]))
        return True

    def show(self) -> None:
        self.toggle.description = f"{'▾' if self.is_open else '▸'} From a table"
        self.widget.children = [self._head, *[self.fold] * self.is_open]
        if self.is_open:
            headings = (escape(heading) for heading in self.listing.header(self.state.units))
            self.expected.value = "Header: " + "; ".join(f"<b>{text}</b>" for text in headings)
