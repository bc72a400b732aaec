"""The frame that every app has: its toolbar and status line, inputs left and results right."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets as w

from geodesign.core.errors import InputError
from geodesign.core.units import SYSTEMS, name_of
from geodesign.formats.exports import exported
from geodesign.formats.files import SUFFIXES, example, load_bytes
from geodesign.formats.library import Library
from geodesign.formats.project import to_json
from geodesign.ui.autosave import Autosave
from geodesign.ui.browser import DownloadButton, KeyboardAndFocus, OpenButton
from geodesign.ui.forms import Field, describe_path
from geodesign.ui.project import ProjectPanel
from geodesign.ui.state import Message, State
from geodesign.ui.widgets import (
    Control,
    LazyPage,
    Menu,
    Panel,
    button,
    column,
    html,
    make,
    row,
    tabs,
)
from geodesign.wall import Pair

_EXPORTS = {
    "Report (PDF)": ".pdf",
    "Workbook (Excel)": ".xlsx",
    "Drawing (DXF)": ".dxf",
    "Tables (CSV, zipped)": ".zip",
}


def refuse_pair(project: Any) -> None:
    if isinstance(project, Pair):
        raise InputError(
            "The apps show one wall at a time: give two joined walls to geodesign run."
        )


class Toolbar(Panel):
    """The project's name, examples, files and undo."""

    def __init__(self, state: State, new: Callable[[], Any], examples: Mapping[str, str]) -> None:
        """`examples` gives the name of each by its title."""
        self.state = state
        name = state.model_class.model_fields["name"]
        self.name = Field(state, "name", name, classes="gd-unlabelled")
        self.name.widget.placeholder = "Project name"
        self.download = DownloadButton("Save", state.guarded(self.save))
        self.exporter = DownloadButton("Export", state.guarded(self.export), list(_EXPORTS))
        self.undo, self.redo = button(state, "Undo", state.undo), button(state, "Redo", state.redo)
        loaders = {title: partial(self._example, name) for title, name in examples.items()}
        systems = make(
            w.Dropdown, "gd-units gd-unlabelled", description="Units", options=[*SYSTEMS]
        )
        systems.tooltip = "The units that are shown and typed"
        self.units = Control(
            state, systems, "value", lambda name: setattr(state.workspace, "units", SYSTEMS[name])
        )
        tools = row(
            html("geodesign", "gd-brand"),
            self.name.widget,
            Menu(state, "Examples", loaders).widget,
            button(state, "New", lambda: state.start(new())),
            OpenButton(list(SUFFIXES), state.guarded(self.open_file)),
            self.download,
            self.undo,
            self.redo,
            self.exporter,
            systems,
            *state.workspace.links,
            classes="gd-toolbar",
        )
        super().__init__(state, tools)

    def refresh(self) -> None:
        self.name.show(())
        self.units.show(name_of(self.state.units))
        self.undo.disabled, self.redo.disabled = not self.state.can_undo, not self.state.can_redo

    def _example(self, name: str) -> None:
        self.state.start(example(name))

    def open_file(self, data: bytes, name: str) -> None:
        project, state = load_bytes(data, name), self.state
        if isinstance(project, Library):
            workspace = state.workspace
            merged = workspace.library.with_items(*project.items.values())
            if workspace.library == workspace.saved_library:
                workspace.saved_library = merged
            workspace.library = merged
        else:
            refuse_pair(project)
            state = state.workspace.show_app(project) or state
            state.start(project)
        state.message = Message(f"Opened {name}.")

    def save(self) -> None:
        self._send(self.download, "saved", ".json", lambda: to_json(self.state.model).encode())
        if not self.state.problems:
            self.state.saved = self.state.draft
            self.state.notify_views()

    def export(self, title: str) -> None:
        suffix = _EXPORTS[title]
        content = partial(exported, self.state.result, suffix, units=name_of(self.state.units))
        self._send(self.exporter, "exported", suffix, content)

    def _send(self, by: Any, verb: str, suffix: str, content: Callable[[], bytes]) -> None:
        state = self.state
        if state.problems:
            state.message = Message(f"Not {verb}: correct the input, or undo it, first.", True)
            return
        name = (re.sub(r"\W+", "-", state.model.name).strip("-")[:80] or "project") + suffix
        state.message = Message(f"Writing {name}…")
        by.download(name, content())
        state.message = Message(f"Sent {name} to your browser's downloads.")


class StatusLine(Panel):
    """What is wrong, or what just happened."""

    def __init__(self, state: State) -> None:
        self.state, self.text = state, html(classes="gd-status")
        super().__init__(state, self.text, classes="gd-status-line")
        state.observe(lambda _: self.refresh(), "message")

    def refresh(self) -> None:
        state = self.state
        messages = [state.message] if state.message.text else []
        if state.problems:
            path, more = next(iter(state.problems)), len(state.problems) - 1
            where = f"{describe_path(state, path)}: " if path else ""
            others = f" ({more} more to correct.)" if more else ""
            messages.append(
                Message(f"Results are out of date. {where}{state.problem_text(path)}{others}", True)
            )
        self.text.value = "".join(
            f"<div class='gd-error' role='alert'>⚠ {escape(text)}</div>"
            if is_error
            else f"<div role='status'>{escape(text)}</div>"
            for text, is_error in messages
        )


class App(Panel):
    """`model` and `result` are live: set the model, and the app shows it."""

    def __init__(
        self, state: State, toolbar: Toolbar, inputs: dict[str, w.Widget], *outputs: w.Widget
    ) -> None:
        self.state, self.toolbar = state, toolbar
        pages = tabs(inputs | {"Project": LazyPage(partial(ProjectPanel, state))}, "gd-inputs")
        opened = state.guarded(
            lambda _: getattr(pages.children[pages.selected_index], "page", None)
        )
        pages.observe(opened, "selected_index")
        body = row(
            pages,
            column(*outputs, classes="gd-outputs"),
            classes="gd-body",
        )
        parts = [KeyboardAndFocus(), toolbar, body, StatusLine(state)]
        if not state.workspace.links:  # A dashboard has one autosave for all its apps.
            parts.insert(0, autosave := Autosave(state.workspace))
            autosave.track(state)
        super().__init__(state, *parts, classes="gd-app")

    @property
    def model(self) -> Any:
        """The last valid model."""
        return self.state.model

    @model.setter
    def model(self, model: Any) -> None:
        self.state.load(model)

    @property
    def result(self) -> Any:
        """The result of `model`."""
        return self.state.result
