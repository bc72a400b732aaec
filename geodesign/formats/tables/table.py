"""From rows of cells to typed columns in the engine's units. Whatever is in doubt is refused."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from geodesign.core.errors import InputError
from geodesign.core.notices import Notice, note
from geodesign.core.units import SI, US, Units
from geodesign.formats.tables.cells import Cells
from geodesign.formats.tables.header import Column, Row, Spec, is_note
from geodesign.formats.tables.prescan import UnreadableCell
from geodesign.formats.tables.spelling import (
    DASHES,
    Unit,
    decimal_marks,
    key,
    read_number,
    unit_named,
)

_LONGEST_CELL = 200
_SUMS = ("total", "totals", "sum", "subtotal", "average", "mean")
_GUARD = re.compile(r"^'(?='*[=+\-@\t\r])")
_SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_UNIT_IN_TITLE = re.compile(r"\b(ft|feet|[kp][sc]f|psi|kips?|t/m[23²³]?|M(Pa|N))\b", re.IGNORECASE)


class Record(NamedTuple):
    """The values of a row's filled cells, by the name of their column."""

    line: int
    values: dict[str, float | str]


class Table(NamedTuple):
    """`places` gives each column's index in a row, and `remarks` what the user must be told."""

    records: list[Record]
    places: dict[str, int]
    remarks: list[Notice]


class _Found(NamedTuple):
    column: Column
    place: int
    unit: Unit | None


def read_table(cells: Cells, spec: Spec, units: Units = SI) -> Table:
    """The table under the header. A column that states no unit is in `units`."""
    (_, named), at = spec.best_row(cells.rows)
    if named < 2:
        wanted = ", ".join(column.title for column in spec.columns if column.required)
        raise cells.error(
            f"No header was found. Put one above the {spec.noun}, with at least {wanted},"
            " separated by tabs, semicolons or commas.",
            cells.rows[0].line if cells.rows else None,
        )
    header, body = cells.rows[at], cells.rows[at + 1 :]
    found = list(_columns(cells, spec, header))
    if body and _holds_units(body[0], found):
        _require_aligned(cells, header, body[0])
        found, body = [_with_unit_under(cells, body[0], f) for f in found], body[1:]
    if not body:
        raise cells.error(f"There are no {spec.noun} under this header.", header.line)
    if len(body) > spec.most_rows:
        reason = f"Keep a table to {spec.most_rows:,} {spec.noun}."
        raise cells.error(reason, body[spec.most_rows].line)
    for row in body:
        _require_aligned(cells, header, row)
    _require_unmerged(cells, body, found)
    _require_only_titles(cells, cells.rows[:at], found)
    remarks = [
        note("column-not-read", "The column '{}' is not read.", c)
        for c in header.cells
        if is_note(c)
    ]
    remarks += _assumed_units(cells, header, cells.rows[:at], found, units)
    places = {f.column.name: f.place for f in found}
    return Table(list(_records(cells, body, found, units)), places, remarks)


def _columns(cells: Cells, spec: Spec, header: Row) -> Iterator[_Found]:
    seen: dict[str, int] = {}
    for place, cell in enumerate(header.cells):
        if cell == "" or (isinstance(cell, str) and is_note(cell)):
            continue
        if isinstance(cell, UnreadableCell):
            raise cells.error(cell.reason, header.line, place)
        if (named := spec.recognise(cell)) is None:
            reason = f"The column '{str(cell)[:40]}' is not known. {spec.advice(str(cell))}"
            raise cells.error(reason, header.line, place)
        column, unit = named
        if (first := seen.setdefault(column.name, place)) != place:
            reason = f"'{header.cells[first]}' and '{cell}' both give {column.title}: keep one."
            raise cells.error(reason, header.line, place)
        yield _Found(column, place, _unit(cells, column, unit, header.line, place))
    if missing := [c.title for c in spec.columns if c.required and c.name not in seen]:
        raise cells.error(f"Add a column for {', '.join(missing)}.", header.line)


def _unit(cells: Cells, column: Column, text: str, line: int, place: int) -> Unit | None:
    if not text.strip("[]() "):
        return None
    unit, wanted = unit_named(text), unit_named(column.unit or "-")
    if unit and wanted and unit.powers == wanted.powers:
        return unit
    fault = f"is no unit of {column.title}" if unit else "is not a known unit"
    remedy = f"give {column.title} in {column.unit}" if column.unit else "give it none"
    raise cells.error(f"'{text[:40].strip('[]()')}' {fault}: {remedy}.", line, place)


def _holds_units(row: Row, found: Sequence[_Found]) -> bool:
    """Whether the row under the header has a unit, and neither a number nor a name."""
    pairs = [(f.column, row.cells[f.place]) for f in found if f.place < len(row.cells)]
    if not all(isinstance(cell, str) for _, cell in pairs):
        return False
    names = (key(cell).strip("[]():") for column, cell in pairs if column.unit is None)
    others = [cell for column, cell in pairs if column.unit is not None]
    return (
        all(name in ("", "unit", "units", *DASHES) for name in names)
        and not any(re.fullmatch(r"[+−-]?[\d.,]+", cell) for cell in others)
        and any(map(unit_named, others))
    )


def _with_unit_under(cells: Cells, row: Row, found: _Found) -> _Found:
    if found.column.unit is None:
        return found
    unit = _unit(cells, found.column, row.cells[found.place], row.line, found.place)
    if unit and found.unit and not math.isclose(unit.size, found.unit.size):
        raise cells.error("The header gives another unit: keep one.", row.line, found.place)
    return found._replace(unit=unit or found.unit)


def _require_aligned(cells: Cells, header: Row, row: Row) -> None:
    needed = max(place for place, cell in enumerate(header.cells) if cell != "") + 1
    count, commas = len(row.cells), cells.delimiter == ","
    # Between commas even an empty cell too many may come from a decimal comma.
    if count < needed or (commas and count > len(header.cells)):
        remedy = "Give every cell, even an empty one, or delete the row."
        if count > needed:
            remedy = "Between commas, write decimals with a point, and put text in quotes."
        reason = f"The header has {needed} cells, and this row {count}. {remedy}"
        raise cells.error(reason, row.line, min(count, needed))
    for place, cell in enumerate(row.cells):
        if cell != "" and (place >= needed or header.cells[place] == ""):
            raise cells.error("This cell has no heading: add one, or clear it.", row.line, place)


def _require_unmerged(cells: Cells, body: Sequence[Row], found: Sequence[_Found]) -> None:
    for rows, columns in cells.merged:
        if rows.stop < body[0].line or rows.start >= body[-1].line:
            continue
        lines = range(max(rows.start + 1, body[0].line), rows.stop + 1)[:2]
        for line, place in ((n, f.place) for n in lines for f in found if f.place in columns):
            if (line - 1, place) != (rows.start, columns.start):
                raise cells.error("This cell is merged: give it its own value.", line, place)


def _require_only_titles(cells: Cells, above: Sequence[Row], found: Sequence[_Found]) -> None:
    places = [f.place for f in found if f.column.required and f.column.unit is not None]
    for row in above:
        under = [str(row.cells[place]) if place < len(row.cells) else "" for place in places]
        if under and all(re.fullmatch(r"[+−-]?[\d.,\s]+", cell) for cell in under):
            raise cells.error("These numbers are above the header: move them under it.", row.line)


def _assumed_units(
    cells: Cells, header: Row, above: Sequence[Row], found: Sequence[_Found], units: Units
) -> list[Notice]:
    """Refuse a column with no unit where the table points to other units than those assumed."""
    bare = [f for f in found if f.unit is None and f.column.unit not in (None, "", "°")]
    if not bare:
        return []
    stated = [f.unit for f in found if f.unit]
    other = any(unit.system not in (None, units) for unit in stated)
    other |= units is US and any(unit.powers[1] and not unit.system for unit in stated)
    titled = any(_UNIT_IN_TITLE.search(str(cell)) for row in above for cell in row.cells)
    if other or titled:
        column, where = bare[0].column, "other columns are" if other else "the title may be"
        raise cells.error(
            f"Give this column its unit, like {column.heading(units)}: {where} in other units.",
            header.line,
            bare[0].place,
        )
    headings = ", ".join(f.column.heading(units) for f in bare)
    return (
        []
        if units is SI
        else [note("units-assumed", "With no unit given, these are read as {}.", headings)]
    )


def _records(
    cells: Cells, body: Sequence[Row], found: Sequence[_Found], units: Units
) -> Iterator[Record]:
    numeric = (f.place for f in found if f.column.unit is not None)
    marks = {place: decimal_marks(row.cells[place] for row in body) for place in numeric}
    in_table = set().union(*marks.values()) or ({"."} if cells.delimiter == "," else set())
    for row in body:
        values: dict[str, float | str] = {}
        for column, place, unit in found:
            try:
                cell = _filled(row.cells[place], column)
                if cell is None:
                    continue
                if column.unit is None:
                    values[column.name] = cell if isinstance(cell, str) else f"{cell:.12g}"
                    continue
                number = (
                    read_number(cell, in_table, marks[place]) if isinstance(cell, str) else cell
                )
                values[column.name] = _converted(number, column.unit, unit, units)
            except InputError as error:
                raise cells.error(f"{column.title}: {error}", row.line, place) from None
        yield Record(row.line, values)


def _filled(cell: Any, column: Column) -> str | float | None:
    """A cell's text or number, or None if it is blank and may be."""
    if isinstance(cell, UnreadableCell):
        raise InputError(cell.reason)
    if isinstance(cell, bool) and column.unit is None:
        return str(cell).lower()
    if type(cell) in (int, float):
        return float(cell)
    if not isinstance(cell, str):
        kind = "TRUE or FALSE" if isinstance(cell, bool) else "a date or a time"
        raise InputError(f"This cell holds {kind}: change its format, and type it again.")
    if len(cell) > _LONGEST_CELL:
        raise InputError(f"Keep a cell to {_LONGEST_CELL} characters.")
    if _SPREADSHEET_ERROR.fullmatch(cell):
        raise InputError(f"This cell holds the error {cell}: correct its formula.")
    if key(cell).rstrip(":") in _SUMS:
        raise InputError(f"'{cell}' sums up other rows: delete its row.")
    if cell not in ("", *DASHES):
        return " ".join(unicodedata.normalize("NFC", _GUARD.sub("", cell)).split())
    if column.required:
        raise InputError("Give a value.")
    return None


def _converted(number: float, wanted: str, stated: Unit | None, units: Units) -> float:
    engine = unit_named(wanted)
    size = stated.size / (engine.size if engine else 1) if stated else units.size(wanted)
    # Twelve digits drop the binary noise of the product.
    value = number if size == 1 else float(f"{number * size:.12g}")
    if not math.isfinite(value):
        raise InputError("Give a finite number.")
    return value
