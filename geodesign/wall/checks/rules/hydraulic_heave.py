"""Whether water that flows up under the dig lifts the soil beside the wall."""

from collections.abc import Iterator
from math import inf

from geodesign.core.working import Step
from geodesign.wall.checks.base import Outcome, register
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.bands import limits
from geodesign.wall.site.ground import DEEP, Ground
from geodesign.wall.site.site import SIDES, Side, opposite

_METHOD = (
    "EN 1997-1, equation 2.9b, on the column of soil beside the wall. Half of any step in pore"
    " pressure across the toe is lost in it, as in uniform ground and a wide dig. Piles with gaps"
    " cut off no water."
)
_LEAKS = "Water passes between the piles, straight into the dig: lower it behind the wall too."


@register(
    "hydraulic_heave",
    "Hydraulic heave",
    order=100,
    method=_METHOD,
    clause="EN 1997-1, equation 2.9b",
)
def hydraulic_heave(case: Situation) -> Iterator[Outcome]:
    """On the column beside the wall, at the depth where it is worst."""
    for side in SIDES:
        yield from _columns(case, side)


def _columns(case: Situation, side: Side) -> Iterator[Outcome]:
    """Half of any step in pressure at the toe is lost on each side: exact in uniform level
    ground, and safe where the path behind the wall is the longer."""
    site, factors, water = case.site, case.factors, case.site.gamma_water
    given, other = site.ground[side], site.ground[opposite(side)]
    ground, toe = given.holding_down(), site.built[1] if site.built else -inf
    corners = limits((*ground.pore, *given.extra_weight)) | {s.bottom for s in ground.strata}
    ends = {toe, site.cut_off(ground.floor)}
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


def _excess(ground: Ground, depth: float, gamma_water: float) -> float:
    """The pore pressure [kPa] over that of still water under the side's own table."""
    return ground.pore_pressure(depth, gamma_water) - gamma_water * max(depth - ground.water, 0)
