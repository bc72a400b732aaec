"""Whether undrained soil squeezes up into the dig."""

from collections.abc import Iterator
from math import inf, sqrt

import numpy as np

from geodesign.core.working import Step
from geodesign.wall.checks.base import Outcome, attempt, needed, register
from geodesign.wall.checks.situation import Situation

_METHOD = (
    "After Bjerrum and Eide, with no help from the wall under the dig. Nc is read from their"
    " chart, as Caltrans' Trenching and Shoring Manual reprints it. The slip may stop on any layer"
    " under the toe."
)
_DEPTH_OVER_WIDTH = 0, 0.5, 1, 1.5, 2, 2.5, 3, 4
_NC_SQUARE = 6.23, 7.05, 7.68, 8.16, 8.48, 8.70, 8.86, 8.99
"""Bjerrum and Eide's chart, as read from figure 10-15 of Caltrans' Trenching and Shoring Manual."""


@register("basal_heave", "Basal heave", order=120, method=_METHOD, clause="Bjerrum and Eide (1956)")
def basal_heave(case: Situation) -> Iterator[Outcome]:
    """It applies where undrained soil lies under the dig, within the depth that would slip.

    The slip may also stop on any layer under the toe, so that firm clay hides no soft one over it.
    """
    site, floor = case.site, case.site.ground[case.dug].floor
    top = min(depth for _, depth in site.ground[case.retained].outline(0))
    deepest = floor + (case.criteria.dig_width or 1e3) / sqrt(2)
    for ground in site.ground.values() if floor > top else ():
        clay = [s for s in ground.between(floor, deepest) if s.layer.soil.phi == 0]
        for count, (_, bottom, _) in enumerate(clay, start=1):
            if count == len(clay) or bottom > site.cut_off(floor):
                strengths = [ground.strength(s.layer)[1] for s in clay[:count]]
                cu = np.average(strengths, weights=[s.bottom - s.top for s in clay[:count]])
                yield attempt("", _basal_heave, case, top, bottom - floor, float(cu))


def _basal_heave(case: Situation, top: float, reach: float, cu: float) -> Outcome:
    """For a slip that reaches so far under the dig and behind the wall."""
    (width,) = needed(case.criteria, "dig_width")
    case.require_strengths()
    site, front = case.site, case.site.ground[case.dug]
    behind = site.ground[case.retained].with_weight(max(front.factors.weight, 1))
    height, water = front.floor - top, site.gamma_water
    shape = 0.84 + 0.16 * width / (case.criteria.dig_length or inf)
    nc = shape * float(np.interp(height / width, _DEPTH_OVER_WIDTH, _NC_SQUARE))
    load = behind.load_between(0, reach, front.floor) / reach
    stress = behind.total_stress(top, front.floor, water) + load
    stress -= front.pore_pressure(front.floor - 1e-9, water)
    demand, steps = case.design("γ·H + q, less any water in the dig", stress, "kPa")
    steps += [
        Step("Depth of the dig, H", height, "m"),
        Step("Depth of the slip under it", reach, "m"),
        Step("Design cu over that depth", cu, "kPa"),
        Step("Nc", nc),
        Step("Factor on bearing", case.factors.bearing),
    ]
    return Outcome("", demand, nc * cu / case.factors.bearing, "kPa", steps)
