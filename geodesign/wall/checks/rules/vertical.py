"""Whether the ground carries the downward forces on the wall."""

from collections.abc import Iterator
from math import inf

from geodesign.core.working import Step
from geodesign.wall.checks.base import Outcome, attempt, needed, register
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.site import OUTWARD

_METHOD = (
    "Wall friction counts above the point of zero shear: that of the active pressure downward,"
    " and that of the pressure in front upward."
)


@register("vertical", "Vertical balance", order=90, method=_METHOD, clause="EN 1997-1, 9.7.5")
def vertical(case: Situation) -> Iterator[Outcome]:
    yield attempt("", _vertical, case)


def _vertical(case: Situation) -> Outcome:
    """Friction counts above the point of zero shear, where its way is known."""
    weight, toe = needed(case.criteria, "wall_weight", "toe_resistance")
    site, phase = case.site, case.solved
    top, bottom = site.built or (0.0, 0.0)
    depth = case.zero_shear(OUTWARD[case.dug])
    parts = [
        Step("Weight of the wall", weight * (bottom - top), "kN/m"),
        Step("Vertical force of the members", phase.thrust(inf), "kN/m"),
        Step(
            "Friction of the active soil", case.friction(case.retained, depth, active=True), "kN/m"
        ),
    ]
    demand, steps = case.design("Downward force", sum(part.value for part in parts), "kN/m")
    front = case.friction(case.dug, depth, active=False)
    steps += [
        Step("Friction of the soil in front", front, "kN/m"),
        Step("Toe resistance", toe, "kN/m"),
        Step("Factor on bearing", case.factors.bearing),
    ]
    steps = [Step("Level of zero shear", site.axis.level(depth), "m"), *parts, *steps]
    if demand < 0:
        return Outcome("", missing="The members lift the wall, and its pull-out is out of scope.")
    return Outcome("", demand, (front + toe) / case.factors.bearing, "kN/m", steps)
