"""The ground's hold on the wall: passive resistance, displacement and vertical balance."""

from collections.abc import Iterator
from math import inf, radians, tan

import numpy as np

from geodesign.core.working import Step
from geodesign.wall.analysis.collapse import Collapse
from geodesign.wall.checks.outcome import Outcome, attempt, needed
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.bands import Band
from geodesign.wall.site.site import OUTWARD, SIDES, Side, opposite


def passive(case: Situation) -> Iterator[Outcome]:
    """The wall as a rigid body, and then the share in use, which alone would miss overturning."""
    mechanism = case.found.mechanism
    yield from _unretained(case)
    if isinstance(case.found, Collapse) and mechanism is None:
        yield Outcome(case.found.mode.capitalize(), 1.0, 0.0)
        return
    if mechanism and mechanism.utilisation:
        yield attempt("Rigid movement", _turning, case)
    if not isinstance(case.found, Collapse) and case.found.mobilisation:
        yield attempt("Share in use", _in_use, case)


def _unretained(case: Situation) -> Iterator[Outcome]:
    """A dig that reaches the toe, and soil that cannot stand where no wall is built yet."""
    site, phase = case.site, case.found
    toe, surface = site.axis.length, site.ground[case.dug].surface
    if surface >= toe and surface > site.ground[case.retained].surface:
        steps = [_dig_level(case), Step("Toe level", site.axis.toe, "m")]
        yield Outcome("Dig reaches the toe", 1.0, 0.0, steps=steps)
    if isinstance(phase, Collapse):
        return
    top, bottom = site.built or (0.0, 0.0)
    bare = (phase.mesh.middles < top) | (phase.mesh.middles > bottom)
    for side in SIDES:
        pushes, holds = phase.soil[side].stresses.least, phase.soil[opposite(side)].stresses.most
        at = int(np.argmax((pushes - holds) * bare))
        if bare[at] and pushes[at] > holds[at] + 1e-6:
            steps = [Step("At level", site.axis.level(phase.mesh.depths[at]), "m")]
            yield Outcome("Soil with no wall", float(pushes[at]), float(holds[at]), "kPa", steps)


def _dig_level(case: Situation) -> Step:
    return Step("Dig level", case.site.axis.level(case.site.ground[case.dug].floor), "m")


def _turning(case: Situation) -> Outcome:
    mechanism = case.found.mechanism
    if mechanism is None or mechanism.utilisation == inf:
        return Outcome("", 1.0, 0.0)
    if not mechanism.collapses:
        case.require_factored()
    slides = mechanism.pivot == inf
    unit, what = ("kN/m", "force") if slides else ("kNm/m", "moment about it")
    driving = (
        max(mechanism.utilisation, float(mechanism.collapses) * (1 + 1e-9)) * mechanism.resisting
    )
    demand, steps = case.design(f"Driving {what}, at the limits", driving, unit)
    steps[:0] = [] if slides else [Step("Pivot level", case.site.axis.level(mechanism.pivot), "m")]
    steps += [
        _dig_level(case),
        Step(f"Resisting {what}, at the limits", mechanism.resisting, unit),
        Step("Factor on passive resistance", case.factors.passive),
    ]
    return Outcome("", demand, mechanism.resisting / case.factors.passive, unit, steps)


def _in_use(case: Situation) -> Outcome:
    soil = max(case.solved.soil.values(), key=lambda soil: soil.mobilisation())
    used, most = (case.down_to(inf, pressure) for pressure in (soil.pressure, soil.stresses.most))
    demand, steps = case.design(f"Earth force on the {soil.side}", used, "kN/m")
    steps += [
        _dig_level(case),
        Step("Passive force there", most, "kN/m"),
        Step("Factor on passive resistance", case.factors.passive),
    ]
    return Outcome("", demand, most / case.factors.passive, "kN/m", steps)


def displacement(case: Situation) -> Iterator[Outcome]:
    if case.real is None:
        return
    peak = case.real.peak("displacement_mm")

    def compared() -> Outcome:
        (allowed,) = needed(case.criteria, "displacement_mm")
        steps = [
            Step("Displacement, unfactored", peak.value, "mm"),
            Step("At level", peak.level, "m"),
        ]
        return Outcome("", abs(peak.value), allowed, "mm", steps)

    yield attempt("", compared)


def vertical(case: Situation) -> Iterator[Outcome]:
    yield attempt("", _vertical, case)


def _friction(case: Situation, side: Side, depth: float, *, active: bool) -> float:
    """The vertical force [kN/m] of the soil on one face, above a depth."""
    ground, phase, bands = case.site.ground[side], case.solved, []
    for top, bottom, layer in ground.present(depth):
        share = layer.wall_friction_active if active else layer.wall_friction_passive
        slope = tan(share * radians(ground.strength(layer)[0]))
        bands.append(Band(top, max(bottom, case.site.axis.length), slope, slope))
    soil = phase.soil[side]
    pressure = soil.stresses.least if active else soil.pressure
    return case.down_to(depth, pressure * phase.mesh.sample(bands))


def active_drag(case: Situation, side: Side, depth: float) -> float:
    """How hard active soil drags the wall down [kN/m], above a depth."""
    return _friction(case, side, depth, active=True)


def _vertical(case: Situation) -> Outcome:
    """EN 1997-1, 9.7.5. Friction counts above the point of zero shear, where its way is known."""
    weight, toe = needed(case.criteria, "wall_weight", "toe_resistance")
    site, phase = case.site, case.solved
    top, bottom = site.built or (0.0, 0.0)
    depth = case.zero_shear(OUTWARD[case.dug])
    parts = [
        Step("Weight of the wall", weight * (bottom - top), "kN/m"),
        Step("Vertical force of the members", phase.thrust(inf), "kN/m"),
        Step("Friction of the active soil", active_drag(case, case.retained, depth), "kN/m"),
    ]
    demand, steps = case.design("Downward force", sum(part.value for part in parts), "kN/m")
    front = _friction(case, case.dug, depth, active=False)
    steps += [
        Step("Friction of the soil in front", front, "kN/m"),
        Step("Toe resistance", toe, "kN/m"),
        Step("Factor on bearing", case.factors.bearing),
    ]
    steps = [Step("Level of zero shear", site.axis.level(depth), "m"), *parts, *steps]
    if demand < 0:
        return Outcome("", missing="The members lift the wall, and its pull-out is out of scope.")
    return Outcome("", demand, (front + toe) / case.factors.bearing, "kN/m", steps)
