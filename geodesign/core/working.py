"""The intermediate values of a check, for a checker to follow."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import pandas as pd

from geodesign.core.tables import Column, make_table

_GLOSSARY = {
    "quantity": Column("Quantity"),
    "value": Column("Value", "", -5),
    "unit": Column("Unit"),
}


class _Line(NamedTuple):
    words: str
    value: float
    unit: str = ""


class Step(_Line):
    """One line of a calculation. It unpacks as `words, value, unit`.

    `unit` is one of the engine's. `formula` gives the value, in TeX, and `clause` says where that
    formula is published. Either may be empty.
    """

    formula = clause = ""

    def __new__(
        cls, words: str, value: float, unit: str = "", *, formula: str = "", clause: str = ""
    ) -> Self:
        step = super().__new__(cls, words, value, unit)
        step.formula, step.clause = formula, clause
        return step


class Worked(NamedTuple):
    """A value, and the steps that lead to it."""

    value: float
    steps: Sequence[Step] = ()


class NotChecked(Exception):
    """A check cannot be made. `reason` says what is out of scope, and may be a `Text`."""

    def __init__(self, reason: str = "") -> None:
        super().__init__(reason)
        self.reason = reason


class MissingInput(NotChecked):
    """A check cannot be made until the user gives an input. `fields` names those that it lacks."""

    def __init__(self, reason: str, *fields: str) -> None:
        super().__init__(reason)
        self.fields = fields


def working_table(steps: Sequence[Step]) -> pd.DataFrame:
    columns = {key: [step[index] for step in steps] for index, key in enumerate(_GLOSSARY)}
    return make_table(columns, _GLOSSARY)
