"""Slip circles under the toe. To `stability`, x runs to the right of the wall and y is −depth."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf, isfinite

import numpy as np

from geodesign.core.working import Step
from geodesign.stability import Force, Stratum, Surcharge, Tie, search
from geodesign.wall.checks.base import Outcome, attempt, register
from geodesign.wall.checks.situation import Situation
from geodesign.wall.model.limits import HEAD_STEPS
from geodesign.wall.site.bands import limits, value_at
from geodesign.wall.site.ground import DEEP, Ground
from geodesign.wall.site.site import OUTWARD, SIDES, Side, opposite

_METHOD = (
    "Bishop's simplified method, on circles that pass under the toe. Level struts, and anchors"
    " whose bond lies outside the circle, give the force that they carry. Other members count only"
    " where they push towards the dig."
)
_FAR = 2e3
"""A height over, or a depth under, any circle [m]."""
Polyline = list[tuple[float, float]]


@register("overall", "Overall stability", order=130, method=_METHOD, is_slow=True)
def overall(case: Situation) -> Iterator[Outcome]:
    site = case.site
    if site.built and (site.ground["left"] != site.ground["right"] or site.loads or site.pressures):
        found = attempt("", _critical, case, site.built[1])
        if found.missing or found.demand:
            yield found


def _stepped(depths: dict[Side, float]) -> Polyline:
    left, right = (-min(max(depths[side], -_FAR), _FAR) for side in SIDES)
    return [(-1, left), (0, left), (0, right), (1, right)]


def _strata(ground: Ground, side: Side, gamma_water: float) -> Iterator[Stratum]:
    """One side's, with no thickness on the other. A profile of pore pressure becomes thin strata,
    each with the greatest head in it."""
    corners = sorted(depth for depth in limits(ground.pore) if depth < DEEP)

    def head_at(depth: float) -> float:
        return ground.pore_pressure(depth, gamma_water) / gamma_water - depth

    cuts = set(corners[:1] + corners[-1:])
    if corners:
        # Cuts at even steps of the head's whole variation, so that their number has a bound.
        faces = [corner + face for corner in corners for face in (-1e-6, 0)][1:]
        varied = np.cumsum(np.abs(np.diff([head_at(z) for z in faces], prepend=head_at(faces[0]))))
        steps = np.linspace(0, varied[-1], HEAD_STEPS + 1 if varied[-1] > 1e-3 else 2)[1:-1]
        cuts |= {round(float(np.interp(step, varied, faces)), 5) for step in steps}
    tops = sorted({-_FAR, *cuts, *(stratum.top for stratum in ground.strata[1:])})
    for top, bottom in pairwise([*tops, _FAR]):
        layer, head = ground.layer_at(top), None
        if corners and top >= corners[0]:
            inside = (z - face for z in corners if top < z < bottom for face in (0, 1e-6))
            head = max(map(head_at, (top, bottom - 1e-6, *inside)))
        phi, c = ground.strength(layer)
        weights = {"gamma": layer.soil.gamma, "gamma_sub": layer.soil.gamma_sub}
        if (factor := ground.factors.weight) != 1:
            weights["gamma_sub"] = layer.submerged_weight(gamma_water)
            weights = {name: factor * (weight or 0) for name, weight in weights.items()}
        soil = layer.soil.model_copy(update={"phi": phi, "c": c, "classification": None, **weights})
        line = _stepped({side: top, opposite(side): -_FAR if side == "left" else _FAR})
        yield Stratum(soil=soil, top=line, water=head)


def _surcharges(ground: Ground, side: Side, reach: float) -> Iterator[Surcharge]:
    loads = [(0, reach, ground.surcharge), *((s.near, s.far, s.pressure) for s in ground.strips)]
    for near, far, pressure in loads:
        start, end = sorted(OUTWARD[side] * x for x in (near, min(far, reach)))
        if pressure > 0 and near < reach:
            yield Surcharge(start=start, end=end, pressure=ground.factors.surcharge * pressure)


def _held(case: Situation) -> tuple[list[Tie], list[Force]]:
    """Members give the force that they carry. A raking strut may bear inside the circle, so it
    counts only where it does harm, as does an anchor with no lengths."""
    site, ties, direct = case.site, [], case.site.ground[case.dug].factors.direct
    pushes = [(depth, load.force) for depth, load in site.loads.items()]
    head, toe = site.built or (0.0, site.axis.length)
    couple = sum(load.moment for load in site.loads.values()) / (toe - head)
    pushes += [(head, couple), (toe, -couple)]
    for top, bottom in pairwise(sorted(limits(site.pressures))):
        for depth in top + (bottom - top) * (np.arange(4) + 0.5) / 4:
            pushes.append((depth, direct * value_at(site.pressures, depth, 0) * (bottom - top) / 4))
    for name, member in site.members.items():
        force = case.solved.support_forces[name]
        harms = OUTWARD[case.dug] * member.to_wall * force > 0
        if member.lengths and force > 0 and not harms:
            distance, depth = member.point(sum(member.lengths))
            ends = {"head": (0, -member.depth), "end": (OUTWARD[member.side] * distance, -depth)}
            ties.append(Tie(**ends, force=force / member.spacing, bond_length=member.lengths[1]))
        elif harms or (not member.pulls and member.angle == 0):
            pushes.append((member.depth, member.to_wall * force))
    return ties, [Force(x=0, y=-depth, horizontal=push) for depth, push in pushes if push]


def _critical(case: Situation, toe: float) -> Outcome:
    case.require_strengths()
    site, (ties, forces) = case.site, _held(case)
    reach = 4 * (toe - min(0, *(depth for g in site.ground.values() for _, depth in g.outline(0))))
    left, right = ([(OUTWARD[s] * x, -z) for x, z in site.ground[s].outline(reach)] for s in SIDES)
    slip = search(
        [*reversed(left), *right],
        [stratum for s in SIDES for stratum in _strata(site.ground[s], s, site.gamma_water)],
        water=_stepped({side: site.ground[side].water for side in SIDES}),
        surcharges=[load for s in SIDES for load in _surcharges(site.ground[s], s, reach)],
        ties=ties,
        forces=forces,
        gamma_water=site.gamma_water,
        under=(0, -toe),
    )
    if not isfinite(slip.factor):
        return Outcome("", 0.0, inf)
    demand, steps = case.design("Driving moment", slip.driving, "kNm/m")
    steps += [
        Step("Centre, to the right of the wall", slip.circle.x, "m"),
        Step("Its level", site.axis.level(-slip.circle.y), "m"),
        Step("Radius", slip.circle.radius, "m"),
        Step("Resisting moment", slip.resisting, "kNm/m"),
        Step("Bishop's factor, on design strengths", slip.factor),
        Step("Factor on the resistance", case.factors.overall),
    ]
    outline = slip.outline[0], -slip.outline[1]
    return Outcome(
        "", demand, slip.resisting / case.factors.overall, "kNm/m", steps, outline=outline
    )
