"""The results as a workbook, with numbers as numbers and native charts."""

from io import BytesIO
from math import isfinite
from numbers import Real
from textwrap import wrap
from typing import Any

import pandas as pd
import xlsxwriter

from geodesign.core.tables import Column, headings_of, in_units, make_table
from geodesign.core.text import text_in_units
from geodesign.drawing.styles import BLUE, GREEN, SKY, VERMILION
from geodesign.formats.report.contents import Chart, Contents, Fact, Sheet
from geodesign.formats.report.inputs import input_table

_HEAD = 2
"""The row of a table's headings, under its title."""
_CHART_WIDTH = 300
"""[px]"""


class _Workbook:
    def __init__(self, contents: Contents, target: BytesIO) -> None:
        self.contents = contents
        self.book = book = xlsxwriter.Workbook(target, {"in_memory": True})
        book.set_properties({"title": contents.title, "comments": contents.stamp})
        self.title = book.add_format(
            {"bold": True, "font_color": BLUE, "text_wrap": True, "valign": "top"}
        )
        self.text = book.add_format(
            {"text_wrap": True, "valign": "top", "align": "left", "indent": 1}
        )

    def _heading(self, *, is_text: bool) -> Any:
        look = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#f5f7fa"}
        return self.book.add_format(
            look | {"align": "left" if is_text else "right", "indent": int(is_text)}
        )

    def _number(self, digits: int | None) -> Any:
        pattern = "General" if digits is None or digits < 0 else f"{0:.{digits}f}"
        return self.book.add_format({"num_format": pattern, "valign": "top"})

    def add(self, sheet: Sheet) -> None:
        page, table = (
            self.book.add_worksheet(sheet.name),
            in_units(sheet.table, self.contents.units),
        )
        widths = [self._column(page, i, table, key) for i, key in enumerate(table.columns)]
        if len(widths) > 1:
            page.merge_range(0, 0, 0, len(widths) - 1, "", self.title)
        title = text_in_units(sheet.title, self.contents.units)
        _write(page, 0, 0, title, self.title)
        page.set_row(0, _height(title, sum(widths)))
        page.set_row(_HEAD, max(map(_height, headings_of(table), widths)))
        for row, cells in enumerate(table.to_numpy(dtype=object), start=_HEAD + 1):
            texts = ((c, w) for c, w in zip(cells, widths, strict=True) if isinstance(c, str))
            page.set_row(row, max((_height(*text) for text in texts), default=15))
        page.freeze_panes(_HEAD + 1, int(len(widths) > 8))
        for index, chart in enumerate(sheet.charts):
            place = {"x_offset": 15 + index * _CHART_WIDTH}
            page.insert_chart(_HEAD + 1, len(widths), self._chart(sheet.name, table, chart), place)
        self._for_print(page, len(table), len(widths))

    def _column(self, page: Any, index: int, table: pd.DataFrame, key: str) -> float:
        digits, values = table.attrs["digits"][key], table[key].tolist()
        heading, number = headings_of(table)[index], self._number(digits)
        _write(page, _HEAD, index, heading, self._heading(is_text=digits is None))
        for row, value in enumerate(values, start=_HEAD + 1):
            _write(page, row, index, value, self.text if isinstance(value, str) else number)
        texts = [*heading.split(), *(value for value in values if isinstance(value, str))]
        width = min(max(9.0, 1.1 * max(map(len, texts)) + 3), 110 if table.shape[1] < 3 else 45)
        page.set_column(index, index, width)
        return width

    def _chart(self, name: str, table: pd.DataFrame, wanted: Chart) -> Any:
        def cells(key: str) -> list[Any]:
            column = list(table.columns).index(key)
            return [name, _HEAD + 1, column, _HEAD + len(table), column]

        chart = self.book.add_chart({"type": "scatter", "subtype": "straight"})
        words, units = table.attrs["words"], table.attrs["units"]
        for key, colour in zip(wanted.across, (BLUE, VERMILION, SKY, GREEN), strict=False):
            series = {"name": words[key], "categories": cells(key), "values": cells(wanted.down)}
            chart.add_series(series | {"line": {"color": colour, "width": 1.5}})
        grid = {"major_gridlines": {"visible": True, "line": {"color": "#e4e7eb"}}}
        axis = grid | {"label_position": "low", "num_format": "General"}
        chart.set_title(
            {"name": f"{wanted.title} [{units[wanted.across[0]]}]", "name_font": {"size": 10}}
        )
        chart.set_x_axis(axis)
        down = f"{words[wanted.down]} [{units[wanted.down]}]"
        chart.set_y_axis(axis | {"name": down, "reverse": wanted.downward})
        chart.set_legend({"position": "bottom" if len(wanted.across) > 1 else "none"})
        chart.set_size({"width": _CHART_WIDTH - 10, "height": 460})
        return chart

    def _for_print(self, page: Any, rows: int, columns: int) -> None:
        page.set_paper(9)  # A4
        if columns > 8:
            page.set_landscape()
        page.print_area(0, 0, _HEAD + rows, columns - 1)
        page.fit_to_pages(1, 0)
        page.repeat_rows(0, _HEAD)
        # The space keeps a title that starts with a digit from being read as a font size.
        page.set_header(f"&L {self.contents.title[:100].replace('&', '&&')}&R&A")
        page.set_footer(f"&L{self.contents.stamp}&RPage &P of &N")


def _height(text: str, width: float) -> float:
    """Of a row [pt] in which a text is wrapped: not every spreadsheet works that out."""
    lines = sum(len(wrap(line, int(width / 1.1) - 2)) or 1 for line in text.split("\n"))
    return min(15 * lines, 400)


def _write(page: Any, row: int, column: int, value: Any, look: Any) -> None:
    """Text is only ever text, and what has no value is blank."""
    if isinstance(value, str) and value:
        # xlsxwriter would take text between these tags for XML of its own.
        page.write_string(row, column, value + " " * value.endswith("</r>"), look)
    elif isinstance(value, Real) and isfinite(value):
        page.write_number(row, column, value, look)
    elif value == float("inf"):
        page.write_string(row, column, "∞", look)


def _project(contents: Contents) -> Sheet:
    facts = [
        Fact("Project", contents.title),
        *contents.information,
        Fact("Notes", contents.model.info.notes),
        Fact("Verdict", contents.verdict.text),
        Fact("Units", contents.units_note),
        Fact("Program", contents.stamp),
    ]
    data = {"item": [fact.title for fact in facts], "value": [fact.value for fact in facts]}
    return Sheet(
        "Project", contents.subject, make_table(data, {k: Column(k.title()) for k in data})
    )


def write_workbook(contents: Contents) -> bytes:
    target = BytesIO()
    workbook = _Workbook(contents, target)
    inputs = Sheet("Inputs", "Every input", input_table(contents.model, contents.units))
    notices = Sheet("Notices", "What the engineer should know", contents.notices_table())
    for sheet in _project(contents), inputs, *contents.sheets(), notices:
        if len(sheet.table):
            workbook.add(sheet)
    workbook.book.close()
    return target.getvalue()
