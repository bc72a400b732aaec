"""Choosing inputs to vary, opening readings, and running a study."""

from functools import partial
from html import escape

import ipywidgets as w

from geodesign import study, wall
from geodesign.core.deprecation import retire
from geodesign.core.errors import InputError
from geodesign.formats.tables.cells import SUFFIXES
from geodesign.formats.tables.readings import READINGS
from geodesign.study.parameters import Parameter, variable_parameters
from geodesign.study.readings import SurveyOptions
from geodesign.ui.browser import OpenButton
from geodesign.ui.forms import Form
from geodesign.ui.grid import Grid
from geodesign.ui.state import Message
from geodesign.ui.study.results import StudyResults, labelled
from geodesign.ui.study.state import Correlation, StudySettings, StudyState, Variable
from geodesign.ui.widgets import (
    Menu,
    Panel,
    button,
    column,
    discard,
    heading,
    hint,
    html,
    make,
    row,
    toggle_class,
)


class _VariableRow:
    def __init__(self, state: StudyState, index: int) -> None:
        self.state, self.path, self.title = state, ("variables", index), html(classes="gd-grow")
        self.form = Form(state, Variable, prefix=f"Input {index + 1} ", classes="gd-unlabelled")
        delete = partial(state.delete, index + 1)
        self.form.cells.children += (
            button(state, "✕", delete, f"Delete input {index + 1}", "gd-small"),
        )
        self.widget = column(self.title, self.form.widget)

    def show(self, values: dict[str, float | None]) -> None:
        words = labelled(*(self.state.get((*self.path, key)) for key in ("words", "unit")))
        present = values.get(self.state.get((*self.path, "key")))
        now = "" if present is None else f", now {present:g}"
        self.title.value = f"<b>{self.path[1] + 1}.</b> {escape(words)}{now}: from and to"
        self.form.show(self.path)


class StudyPanel(Panel):
    """Sweeps, a tornado chart, reliability and, for a wall, back-analysis."""

    def __init__(self, state: StudyState) -> None:
        self.state, is_wall = state, isinstance(state.owner.model, wall.Model)
        self.menu, self._offered_for = Menu(state, "Add an input to vary", {}), None
        self.rows: list[_VariableRow] = []
        self.variables = column(classes="gd-variables")
        self.pairs = Grid(
            state,
            ("correlations",),
            Correlation,
            list(Correlation.model_fields),
            lambda *_: {},
            noun="pair",
            least=0,
        )
        self.options = Form(state, StudySettings, ["steps", "samples", "seed", "checks"])
        runs = {"Tornado": state.tornado, "Sweep": state.sweep, "Reliability": state.sample}
        runs |= {"Fit to readings": state.fit} if is_wall else {}
        self.runs = [button(state, title, run) for title, run in runs.items()]
        self.bar = make(w.FloatProgress, "gd-grow", max=1)
        state.observe(lambda change: setattr(self.bar, "value", change["new"]), "share")
        self.running = row(self.bar, button(state, "Cancel", state.cancel, "Keep what is finished"))
        self.results = StudyResults(state)
        self.readings = _ReadingsPart(state)
        add_pair = button(state, "Add a correlation", lambda: self.pairs.insert(-1))
        super().__init__(
            state,
            heading("Inputs to vary"),
            row(self.menu.widget, add_pair),
            self.variables,
            self.pairs.widget,
            self.options.widget,
            row(*self.runs, classes="gd-hint"),
            self.running,
            self.results.widget,
            *[self.readings.widget] * is_wall,
            hint(
                "A study's inputs and tables are in kN and m. The study is not saved with the"
                " project, and Undo does not change it."
            ),
        )
        state.owner.watch(self.refresh)

    def _add(self, parameter: Parameter) -> None:
        words, unit, _ = parameter.column
        if any(parameter.key == each["key"] for each in self.state.draft["variables"]):
            raise InputError(f"'{words}' is in the list already.")
        new = {"key": parameter.key, "words": words, "unit": unit}
        self.state.edit(("variables",), [*self.state.draft["variables"], new])

    def refresh(self) -> None:
        state, count = self.state, len(self.state.draft["variables"])
        if self._offered_for is not state.owner.model:
            self._offered_for = state.owner.model
            found = variable_parameters(state.owner.model)
            self._present = {p.key: p.present for p in found}
            self.menu.offer({p.column.words: partial(self._add, p) for p in found})
        dropped, self.rows = self.rows[count:], self.rows[:count]
        self.rows += [_VariableRow(state, index) for index in range(len(self.rows), count)]
        self.variables.children = [each.widget for each in self.rows]
        for each in dropped:
            discard(each.widget)
        for each in self.rows:
            each.show(self._present)
        self.pairs.show()
        self.results.show()
        self.readings.show()
        self.options.show(())
        toggle_class(self.running, "gd-hidden", not state.is_running)
        for run in self.runs:
            run.disabled = state.is_running or not count


class _ReadingsPart:
    def __init__(self, state: StudyState) -> None:
        self.state, self.count = state, html(classes="gd-hint")
        self.form = Form(
            state, StudySettings, [f"survey.{name}" for name in SurveyOptions.model_fields]
        )
        choose = OpenButton(list(SUFFIXES), state.guarded(self.open_file), "Open readings")
        self.clear = button(state, "Clear readings", lambda: self._use([]))
        self.widget = column(
            heading("Readings"), row(choose, self.clear), self.count, self.form.widget
        )
        state.observe(lambda _: state.owner.notify_views(), "model")

    def open_file(self, data: bytes, name: str) -> None:
        rows, remarks = READINGS.from_bytes(data, name, self.state.units)
        study.Readings(rows=rows).require_on(self.state.owner.model)
        self._use(rows)
        self.state.message = Message(" ".join([f"Opened {name}.", *remarks]))

    def _use(self, rows: list[study.Reading]) -> None:
        self.state.rows = rows
        self.state.owner.notify_views()

    def show(self) -> None:
        rows = self.state.rows
        self.form.show(())
        self.clear.disabled = not rows
        phases = ", ".join(map(str, sorted({reading.phase for reading in rows})))
        header = "; ".join(READINGS.header(self.state.units))
        text = f"{len(rows)} readings. Phases: {phases}." if rows else f"Header: {header}"
        try:
            if rows and not self.state.readings:
                self.state.require_readings()
        except InputError as error:
            text += f" ⚠ They are not used. {error}"
        self.count.value = escape(text)


retire(StudyPanel, "found", "results")
