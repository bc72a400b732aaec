"""The floor of the dig: hydraulic heave, uplift and basal heave."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, sqrt

import numpy as np

from geodesign.core.working import MissingInput, NotChecked, Step
from geodesign.wall.checks.outcome import Outcome, attempt, needed
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.bands import limits, value_at
from geodesign.wall.site.ground import DEEP, Ground
from geodesign.wall.site.site import SIDES, Side, Site, opposite

_DEPTH_OVER_WIDTH = 0, 0.5, 1, 1.5, 2, 2.5, 3, 4
_NC_SQUARE = 6.23, 7.05, 7.68, 8.16, 8.48, 8.70, 8.86, 8.99
"""Bjerrum and Eide's chart, as read from figure 10-15 of Caltrans' Trenching and Shoring Manual."""
_LEAKS = "Water passes between the piles, straight into the dig: lower it behind the wall too."


def _excess(ground: Ground, depth: float, gamma_water: float) -> float:
    """The pore pressure [kPa] over that of still water under the side's own table."""
    return ground.pore_pressure(depth, gamma_water) - gamma_water * max(depth - ground.water, 0)


def _plain(ground: Ground, weight: float) -> Ground:
    """With that factor on its weight, and no correction for seepage."""
    return replace(ground, extra_weight=(), factors=ground.factors._replace(weight=weight))


def _holding_down(ground: Ground) -> Ground:
    """A factor on weight that is meant to drive the wall must not hold the floor down."""
    return _plain(ground, min(ground.factors.weight, 1))


def _total_stress(ground: Ground, top: float, depth: float, gamma_water: float) -> float:
    """Of the soil and any free water on it, with no surcharge [kPa]."""
    above = ground.pore_pressure(depth - 1e-9, gamma_water)
    return ground.effective_stress(top, depth, gamma_water) + above


def _cut_off(site: Site, floor: float) -> float:
    """The depth to which the wall is closed under a floor: the floor's own, between piles."""
    toe = site.built[1] if site.built else floor
    corners = [floor, *(depth for depth in limits(site.widths) if depth > floor)]
    return min([toe, *(depth for depth in corners if value_at(site.widths, depth, 1) < 1)])


def hydraulic_heave(case: Situation) -> Iterator[Outcome]:
    """EN 1997-1, 2.9b, on the column beside the wall, at the depth where it is worst."""
    for side in SIDES:
        yield from _columns(case, side)


def _columns(case: Situation, side: Side) -> Iterator[Outcome]:
    """Half of any step in pressure at the toe is lost on each side: exact in uniform level
    ground, and safe where the path behind the wall is the longer."""
    site, factors, water = case.site, case.factors, case.site.gamma_water
    given, other = site.ground[side], site.ground[opposite(side)]
    ground, toe = _holding_down(given), site.built[1] if site.built else -inf
    corners = limits((*ground.pore, *given.extra_weight)) | {s.bottom for s in ground.strata}
    ends = {toe, _cut_off(site, ground.floor)}
    inner = {d - above for d in corners if ground.floor + 1e-3 < d < DEEP for above in (0, 1e-6)}
    for depth in sorted(ends | inner):
        step = max(other.pore_pressure(depth, water) - ground.pore_pressure(depth, water), 0)
        step *= depth in ends
        lightened = -sum(
            band.start * max(min(band.bottom, depth) - max(band.top, ground.floor), 0)
            for band in given.extra_weight
        )
        own = _excess(ground, depth, water)
        if (excess := own + max(step / 2, lightened)) <= 1e-6:
            continue
        if depth == ground.floor < toe:
            yield Outcome(side.title(), missing=_LEAKS)
            continue
        weight = max(ground.effective_stress(ground.floor, depth + 1e-9, water) + own, 0)
        weight *= depth > ground.floor
        steps = [
            Step("At level", site.axis.level(depth), "m"),
            Step("Step in pore pressure across the toe", step, "kPa"),
            Step("Excess pore pressure", excess, "kPa"),
            Step("Factor on it", factors.seepage),
            Step("Effective weight of the column in still water", weight, "kPa"),
            Step("Factor on that", factors.stabilising),
        ]
        demand, resistance = factors.seepage * excess, factors.stabilising * weight
        yield Outcome(side.title(), demand, resistance, "kPa", steps)


def uplift(case: Situation) -> Iterator[Outcome]:
    """It applies wherever water on either side stands higher than on the floor of the dig."""
    site, dug = case.site, case.site.ground[case.dug]
    depths = {
        dug.floor,
        site.axis.length,
        *(d for g in site.ground.values() for d in limits(g.pore)),
    }
    wet = min(dug.floor, dug.water)
    pressed = any(
        ground.pore_pressure(depth, site.gamma_water) > site.gamma_water * (depth - wet) + 1e-6
        for ground in site.ground.values()
        for depth in depths
        if depth >= dug.floor
    )
    if pressed or (case.criteria.seal_bottom, case.criteria.aquifer_head) != (None, None):
        yield attempt("", _uplift, case)


def _uplift(case: Situation) -> Outcome:
    """EN 1997-1, 2.8, with no help from friction."""
    site, factors = case.site, case.factors
    head, water = case.criteria.aquifer_head, site.gamma_water
    if case.criteria.seal_bottom is None:
        raise MissingInput(
            "Give the seal bottom, or leave this out if no tight layer is under the dig.",
            "seal_bottom",
        )
    ground = _holding_down(site.ground[case.dug])
    depth = site.axis.depth(case.criteria.seal_bottom)
    pressure = max(side.pore_pressure(depth, water) for side in site.ground.values())
    if head is not None:
        pressure = water * max(depth - site.axis.depth(head), 0)
    if depth <= ground.floor:
        raise NotChecked("The dig goes through the seal: give the underside of a deeper one.")
    weight = _total_stress(ground, ground.floor, depth, water)
    steps = [
        Step("Thickness under the dig", depth - ground.floor, "m"),
        Step("Water pressure under the seal", pressure, "kPa"),
        Step("Factor on it", factors.uplift),
        Step("Total weight over it", weight, "kPa"),
        Step("Factor on that", factors.stabilising),
    ]
    return Outcome("", factors.uplift * pressure, factors.stabilising * weight, "kPa", steps)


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
            if count == len(clay) or bottom > _cut_off(site, floor):
                strengths = [ground.strength(s.layer)[1] for s in clay[:count]]
                cu = np.average(strengths, weights=[s.bottom - s.top for s in clay[:count]])
                yield attempt("", _basal_heave, case, top, bottom - floor, float(cu))


def _basal_heave(case: Situation, top: float, reach: float, cu: float) -> Outcome:
    """Bjerrum and Eide (1956), for a slip that reaches so far under the dig and behind the wall."""
    (width,) = needed(case.criteria, "dig_width")
    case.require_strengths()
    site, front = case.site, case.site.ground[case.dug]
    behind = _plain(site.ground[case.retained], max(front.factors.weight, 1))
    height, water = front.floor - top, site.gamma_water
    shape = 0.84 + 0.16 * width / (case.criteria.dig_length or inf)
    nc = shape * float(np.interp(height / width, _DEPTH_OVER_WIDTH, _NC_SQUARE))
    load = behind.load_between(0, reach, front.floor) / reach
    stress = _total_stress(behind, top, front.floor, water) + load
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
