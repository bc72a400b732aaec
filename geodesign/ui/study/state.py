"""What the user asks of a study, the study that is running, and what the last one found."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, Literal, Self

import numpy as np
import pandas as pd
import traitlets
from pydantic import model_validator

from geodesign import study
from geodesign.core.errors import InputError, wrong
from geodesign.core.inputs import Input, Many, entry
from geodesign.drawing import studies
from geodesign.drawing.shapes import Line
from geodesign.study.distributions import between
from geodesign.study.outputs import Outputs, table_of
from geodesign.study.parameters import parameters
from geodesign.study.readings import SurveyOptions
from geodesign.study.reliability import sample_run
from geodesign.study.running import MOST_VARIANTS, Run, Steps
from geodesign.study.sweeps import sweep_run, tornado_run
from geodesign.ui.debounce import DebouncedJob
from geodesign.ui.state import State

Outcome = pd.DataFrame | study.Tornado | study.Samples | study.Fit
_CHUNK = 4
"""Few enough variants at a time that an edit never waits."""


class Variable(Input):
    key: str
    words: str
    """What the key stood for when it was chosen: deleting a layer gives its key to another."""
    unit: str
    low: float = entry("Low", "", "In kN and m. The 5 % fractile, unless it is uniform.")
    high: float = entry("High", "", "In kN and m. The 95 % fractile, unless it is uniform.")
    spread: Literal["uniform", "normal", "lognormal"] = entry(
        "Distribution", "", "For Reliability only.", default="uniform"
    )

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if self.high <= self.low:
            raise wrong("high", f"Give more than the low value, {self.low:g}.")
        between(self.spread, self.low, self.high)
        return self


class Correlation(Input):
    first: int = entry("Input", "", "Its number in the list above.", ge=1)
    second: int = entry("With input", "", "Its number in the list above.", ge=1)
    coefficient: float = entry("Correlation", "", "From −1 to 1.", gt=-1, lt=1)


class StudySettings(Input):
    """It is no part of the project."""

    variables: Many[Variable] = ()
    correlations: Many[Correlation] = ()
    steps: int = entry(
        "Sweep steps", "", "Values of each input in a sweep.", default=5, ge=2, le=1000
    )
    samples: int = entry("Samples", "", "Best a power of two.", default=256, ge=1, le=MOST_VARIANTS)
    seed: int = entry("Seed", "", "The same seed gives the same samples.", default=0, ge=0)
    checks: bool = entry("With checks", "", "Slower: also find the utilisation.", default=False)
    limit: float | None = entry(
        "Limit", "", "In the result's unit: gives the probability of exceeding it.", default=None
    )
    survey: SurveyOptions = SurveyOptions()


class StudyState(State):
    """Its model is the study's settings, and `owner` is the state of the app."""

    model_class = StudySettings
    share = traitlets.Float()
    """Of the running study that is done."""

    def __init__(self, owner: State) -> None:
        self.owner = owner
        self.rows: list[study.Reading] = []
        self.outcome: Outcome | None = None
        self.studied: Any = None
        """The model that the outcome is of."""
        self._bands: tuple[Any, ...] = ()
        self._readings: tuple[object, study.Readings | None] = None, None
        self.job: DebouncedJob | None = None
        self._conclude: Callable[[], Outcome] = pd.DataFrame
        super().__init__(StudySettings(), owner.workspace)
        self.observe(lambda change: setattr(owner, "message", change["new"]), "message")

    def analyse(self, model: StudySettings) -> None:
        return None

    @property
    def readings(self) -> study.Readings | None:
        """None unless they can be of the wall on show."""
        if self._readings[0] != (given := (self.rows, self.model.survey, self.owner.model)):
            self._readings = given, None
            with suppress(InputError):
                self._readings = given, self.require_readings()
        return self._readings[1]

    def require_readings(self) -> study.Readings:
        if not self.rows:
            raise InputError("Open the readings first.")
        readings = study.Readings(rows=self.rows, **dict(self.model.survey))
        readings.require_on(self.owner.model)
        return readings

    @property
    def is_running(self) -> bool:
        return bool(self.job and self.job.running)

    @property
    def is_current(self) -> bool:
        """Whether the outcome is of the model on show, or is the fit that made it."""
        if isinstance(fit := self.outcome, study.Fit):
            return self.owner.model in (self.studied, fit.model) and self.readings == fit.readings
        return self.outcome is not None and self.owner.model == self.studied

    @property
    def samples(self) -> study.Samples | None:
        """Those of a reliability study, or of a fit's prediction."""
        found = self.outcome.prediction if isinstance(self.outcome, study.Fit) else self.outcome
        return found if isinstance(found, study.Samples) else None

    def overlays(self, quantity: str, phase: int) -> list[Line]:
        """The band and the readings to draw on a wall's diagram."""
        samples, lines = self.samples, []
        if samples and samples.has_bands and self.is_current:
            if self._bands[:2] != (samples, phase):
                self._bands = samples, phase, samples.bands(phase)
            lines.append(Line("band", *studies.band(self._bands[2], quantity)))
        if quantity == "displacement_mm" and (readings := self.readings):
            lines.append(Line("reading", *studies.crosses(self.owner.result, readings, phase)))
        return [line for line in lines if line.x.size]

    def forces_read(self, phase: int) -> dict[str, float]:
        rows = readings.rows if (readings := self.readings) else ()
        return {r.support: r.value for r in rows if r.phase == phase and r.support is not None}

    def delete(self, number: int) -> None:
        """An input goes with its correlations, and the others keep to their own inputs."""
        ends, variables = ("first", "second"), self.draft["variables"]
        pairs = [
            pair | {e: n - 1 for e in ends if isinstance(n := pair.get(e), int) and n > number}
            for pair in self.draft["correlations"]
            if number not in map(pair.get, ends)
        ]
        kept = [*variables[: number - 1], *variables[number:]]
        self.revise(self.draft | {"variables": kept, "correlations": pairs})

    def _ranges(self) -> dict[str, tuple[float, float]]:
        if self.owner.problems:
            raise InputError("Correct the project's input first.")
        if self.problems:
            raise InputError("Fill in or correct the marked fields of the study first.")
        variables = self.model.variables
        chosen = parameters(self.owner.model, [variable.key for variable in variables])
        for variable, parameter in zip(variables, chosen, strict=True):
            if parameter.column.words != variable.words:
                raise InputError(
                    f"'{variable.words}' has moved or gone: delete it, and add it again."
                )
        return {variable.key: (variable.low, variable.high) for variable in variables}

    def sweep(self) -> None:
        values = {
            k: np.linspace(*ends, self.model.steps).tolist() for k, ends in self._ranges().items()
        }
        run = sweep_run(self.owner.model, values, outputs := Outputs(self.model.checks))
        self._run(run, partial(table_of, run, outputs))

    def tornado(self) -> None:
        run = tornado_run(self.owner.model, self._ranges(), outputs := Outputs(self.model.checks))
        self._run(run, partial(study.Tornado, run, outputs))

    def sample(self) -> None:
        plan, keys = self.model, dict(enumerate(self._ranges(), start=1))
        joined = [frozenset({c.first, c.second}) & keys.keys() for c in plan.correlations]
        if any(len(pair) != 2 or joined.count(pair) > 1 for pair in joined):
            raise InputError(f"Give each correlation once, between two of inputs 1 to {len(keys)}.")
        pairs = {(keys[c.first], keys[c.second]): c.coefficient for c in plan.correlations}
        spreads = {v.key: between(v.spread, v.low, v.high) for v in plan.variables}
        run = sample_run(self.owner.model, spreads, plan.samples, plan.seed, pairs, plan.checks)
        self._run(run, partial(study.Samples, run))

    def fit(self) -> None:
        found = study.Fit(
            self.owner.model, self.require_readings(), self._ranges(), self.model.seed
        )
        self._start(found.steps(size=_CHUNK), found.conclude)

    def _run(self, run: Run, conclude: Callable[[], Outcome]) -> None:
        self._start(run.steps(size=1 if self.model.checks else _CHUNK), conclude)

    def _start(self, steps: Steps, conclude: Callable[[], Outcome]) -> None:
        def watched() -> Steps:
            try:
                for share in steps:
                    self.share = round(share, 2)
                    yield share
            finally:
                self.notify_views()

        self.outcome, self.studied, self.share = None, self.owner.model, 0.0
        self._conclude, self.job = conclude, DebouncedJob(self, watched(), self._finished)
        self.owner.notify_views()

    def cancel(self) -> None:
        """What is finished is kept."""
        if self.job and self.is_running:
            self.job.cancel()
            self._finished()

    def _finished(self) -> None:
        try:
            self.outcome = self._conclude()
        finally:
            self.owner.notify_views()
