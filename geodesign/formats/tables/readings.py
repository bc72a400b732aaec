"""Inclinometer profiles and support loads from a table."""

from typing import Any

from geodesign.formats.files import FilePath
from geodesign.formats.tables.header import Column, Spec
from geodesign.formats.tables.inputs import TableReader
from geodesign.study.readings import MOST_READINGS, Reading, Readings

_COLUMNS = [
    Column("phase", "Phase", "", ["stage"], required=True),
    Column("level", "Level", "m", ["elevation", "z"]),
    Column("displacement_mm", "Displacement", "mm", ["deflection", "movement"]),
    Column("support", "Support", None, ["anchor", "strut", "name"]),
    Column("force", "Force", "kN", ["load", "axial force"]),
]
_MISTAKES = {
    "Give each reading in the wall's own levels, in a column named Level.": ("depth",),
    "Give the number of the phase that had just ended, in a column named Phase.": ("date", "time"),
}
READINGS = TableReader(
    Spec("readings", _COLUMNS, MOST_READINGS, _MISTAKES),
    "phase level displacement_mm support force",
    lambda values, _: Reading(**values),
)


def read_readings(path: FilePath, sheet: str | int | None = None, **how: Any) -> Readings:
    """A row a reading: its phase, and a level and displacement or a support and force.

    The files are those of `read_layers`. `how` gives the other fields of `study.Readings`.
    """
    return Readings(rows=READINGS.from_path(path, sheet), **how)
