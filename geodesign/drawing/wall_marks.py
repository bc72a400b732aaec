"""Symbols on a wall's section for what has no shape of its own: links, bands and factors."""

from collections.abc import Iterator
from math import inf

import numpy as np

from geodesign.core.text import text_in_units
from geodesign.drawing.wall_sheet import INNER, OUTER, Sheet
from geodesign.wall.site.bands import Bands, value_at
from geodesign.wall.site.site import OUTWARD, Side


def draw_marks(sheet: Sheet) -> None:
    for side in sheet.site.ground:
        _pore_pressure(sheet, side)
        for index, (bands, words) in enumerate(_ranges(sheet, side)):
            _bracket(sheet, side, index, bands, words)
    _wall_pressures(sheet)
    _links(sheet)
    side = sheet.site.dug
    for line, note in enumerate(_notes(sheet)):
        depth = sheet.top + (1.7 + line) * sheet.em
        sheet.label(f"load {OUTER[side]}", OUTWARD[side] * sheet.half, depth, note)


def _varying(bands: Bands) -> str:
    values = [value for band in bands for value in band[2:]]
    low, high = min(values), max(values)
    return f"{low:.3g}" if low == high else f"{low:.3g} to {high:.3g}"


def _ranges(sheet: Sheet, side: Side) -> Iterator[tuple[Bands, str]]:
    """What holds between two levels on one side, and its label."""
    site = sheet.site
    ground = site.ground[side]
    if ground.modulus:
        yield ground.modulus, f"kh ×{_varying(ground.modulus)}"
    if ground.slides:
        most = max((value for band in ground.slides for value in band[2:]), key=abs)
        yield ground.slides, f"slides {sheet.units.say(1e3 * most, 'mm')}"
    for curves, words in (ground.given, "given p"), (ground.added, "added p"):
        if curves[0]:
            yield curves[0], words
    if side == site.retained and site.correction:
        yield site.correction, "seepage"
    if side == site.dug and site.widths:
        piles = tuple(b._replace(top=max(b.top, site.lagged)) for b in site.widths)
        if piles := tuple(band for band in piles if band.bottom > band.top):
            yield piles, f"width ×{_varying(piles)}"


def _bracket(sheet: Sheet, side: Side, index: int, bands: Bands, words: str) -> None:
    top = max(min(band.top for band in bands), sheet.top)
    bottom = min(max(band.bottom for band in bands), sheet.bottom)
    x, tick = OUTWARD[side] * (1.2 + 0.5 * index) * sheet.em, OUTWARD[side] * 0.3 * sheet.em
    upper, lower = sheet.level(top), sheet.level(bottom)
    sheet.drawing.line("load", (x - tick, upper), (x, upper), (x, lower), (x - tick, lower))
    sheet.label(f"load {INNER[side]}", x, (top + bottom) / 2 + 1.1 * index * sheet.em, words)


def _pore_pressure(sheet: Sheet, side: Side) -> None:
    """The shape of a profile that is not hydrostatic."""
    ground = sheet.site.ground[side]
    if not ground.pore:
        return
    bands = ground.pore_bands(sheet.site.gamma_water)
    depths = np.linspace(sheet.top, sheet.bottom, 200)
    pressures = np.array([value_at(bands, depth, 0) for depth in depths])
    x = OUTWARD[side] * 0.4 * sheet.half * pressures / max(pressures.max(), 1.0)
    sheet.drawing.curve("water", np.where(pressures > 0, x, np.nan), sheet.site.axis.levels(depths))


def _wall_pressures(sheet: Sheet) -> None:
    bands, em = sheet.site.pressures, sheet.em
    if not any(band.start or band.end for band in bands):
        return
    depths = np.arange(em / 4, sheet.site.axis.length, em / 1.5)
    ends = [depth for band in bands for depth in (band.top, band.bottom - 1e-9)]
    loaded = [(value_at(bands, depth, 0), depth) for depth in [*depths, *ends]]
    most, where = max(loaded, key=lambda pair: abs(pair[0]))
    for pressure, depth in loaded:
        if abs(pressure) > 0.05 * abs(most):
            level, tip = sheet.level(depth), -np.sign(pressure) * 0.2 * em
            tail = tip - 2 * em * pressure / abs(most)
            sheet.drawing.arrow("load", (tail, level), (tip, level), 0.25 * em)
    if most:
        side: Side = "left" if most > 0 else "right"
        words = sheet.units.say(abs(most), "kPa")
        sheet.label(f"load {INNER[side]}", OUTWARD[side] * 2.3 * em, where, words)


def _links(sheet: Sheet) -> None:
    draw, em, side = sheet.drawing, sheet.em, sheet.site.dug
    for link in sheet.site.links.values():
        level, held = sheet.level(link.depth), (link.stiffness == inf, link.rotational == inf)
        if any(held):
            words = "fixed" if all(held) else "pinned" if held[0] else "guided"
            draw.box("mark", (-0.6 * em, level - 0.2 * em), (0.6 * em, level + 0.2 * em))
            sheet.label("member start", 0.8 * em, link.depth, words)
        else:
            x = OUTWARD[side] * em * np.linspace(0, 2.4, 9)
            draw.curve("tendon", x, level + 0.35 * em * np.array([0, 0, 1, -1, 1, -1, 1, 0, 0]))
            sheet.label(f"member {INNER[side]}", x[-1], link.depth, "link")


def _notes(sheet: Sheet) -> Iterator[str]:
    site = sheet.site
    if site.limit_state:
        yield "Limit state"
    yield from (text_in_units(label, sheet.units) for label in site.labels.values() if label)
    for name, movement in site.moves.items():
        yield f"{name}'s end moves {sheet.units.say(1e3 * movement, 'mm')}"
