"""Inputs over given values, and which of them matter most."""

import warnings
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from itertools import product
from math import prod
from threading import Event
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from geodesign.core.notices import Notice, warning, warnings_among
from geodesign.core.plotting import plot
from geodesign.core.tables import Column, Displayable, Report, make_table
from geodesign.core.text import Text, join_texts
from geodesign.study.outputs import Outputs, require_output, table_of
from geodesign.study.parameters import Subject, finite, parameters, spans
from geodesign.study.running import Run, require_count, run_steps

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sweep_run(model: Subject, values: Mapping[str, Sequence[float]], outputs: Outputs) -> Run:
    chosen, lists = parameters(model, list(values)), [finite(*each) for each in values.items()]
    require_count(prod(map(len, lists)))
    return Run(model, chosen, np.array(list(product(*lists))), outputs)


def sweep(
    model: Subject,
    values: Mapping[str, Sequence[float]],
    *,
    checks: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
    cancel: Event | None = None,
) -> pd.DataFrame:
    """A row for every combination of the values, which are given by their inputs' keys.

    With `checks` each also has its greatest utilisation. Interrupting it, or setting `cancel`,
    keeps the rows that are finished. The warnings among its ``attrs["notices"]`` are also issued.
    """
    run = sweep_run(model, values, outputs := Outputs(checks))
    run_steps(run.steps(executor), progress, cancel)
    table = table_of(run, outputs)
    for notice in warnings_among(table.attrs["notices"]):
        warnings.warn(str(notice.message), stacklevel=2)
    return table


def _both_notes(low: str, high: str) -> str:
    ends = ("Low", low), ("High", high)
    return join_texts("; ", (Text("{}: {}", end, text) for end, text in ends if text)) or ""


class Tornado(Displayable):
    """Each input at its low and high value, with the others as they are.

    `variants` has the model itself in its first row, and a blank where an input is not changed.
    """

    def __init__(self, run: Run, outputs: Outputs) -> None:
        self.variants, self._chosen = table_of(run, outputs), run.chosen
        self.notices: list[Notice] = [*self.variants.attrs["notices"]]
        for own in run.variants[:1]:
            if own.status != "stands":
                self.notices.append(
                    warning("base-model-fails", "the model itself fails. {}", own.note)
                )

    def table(self, output: str | None = None) -> pd.DataFrame:
        """By falling swing in an output. An input that brings a collapse comes first."""
        output, rows = require_output(self.variants, output), self.variants
        chosen = self._chosen[: max(len(rows) - 1, 0) // 2]
        lows, highs = (rows.iloc[first::2].head(len(chosen)) for first in (1, 2))
        ends = [end[output].to_numpy() for end in (lows, highs)]
        data = {
            "input": [parameter.column.words for parameter in chosen],
            "low": [lows[p.key].iloc[index] for index, p in enumerate(chosen)],
            "high": [highs[p.key].iloc[index] for index, p in enumerate(chosen)],
            "in": [parameter.column.unit for parameter in chosen],
            "at_low": ends[0],
            "at_high": ends[1],
            "swing": np.ptp([*ends, rows[output].to_numpy()[:1].repeat(len(chosen))], axis=0),
            "note": [
                _both_notes(low, high)
                for low, high in zip(lows["note"], highs["note"], strict=True)
            ],
        }
        unit, digits = rows.attrs["units"][output], rows.attrs["digits"][output]
        glossary = {key: Column(key.title()) for key in ("input", "note")} | {"in": Column("Unit")}
        glossary |= {key: Column(key.title(), "", -5) for key in ("low", "high")}
        for key in "at_low", "at_high", "swing":
            glossary[key] = Column(key.replace("_", " ").capitalize(), unit, digits)
        table = make_table(data, glossary)
        return table.sort_values("swing", ascending=False, na_position="first", ignore_index=True)

    def plot(self, output: str | None = None) -> "Figure":
        return plot(self, output)

    def _report(self) -> Report:
        title = self.variants.attrs["words"][require_output(self.variants, None)]
        return [title, self.table()], self.notices


def tornado_run(model: Subject, ranges: Mapping[str, Sequence[float]], outputs: Outputs) -> Run:
    chosen = parameters(model, list(ranges))
    rows = np.full((1 + 2 * len(chosen), len(chosen)), np.nan)
    for index, ends in enumerate(spans(ranges)):
        rows[1 + 2 * index : 3 + 2 * index, index] = ends
    return Run(model, chosen, rows, outputs)


def tornado(
    model: Subject,
    ranges: Mapping[str, Sequence[float]],
    *,
    checks: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
    cancel: Event | None = None,
) -> Tornado:
    """How far each input moves the results, alone, between its (low, high)."""
    run = tornado_run(model, ranges, outputs := Outputs(checks))
    run_steps(run.steps(executor), progress, cancel)
    return Tornado(run, outputs)
