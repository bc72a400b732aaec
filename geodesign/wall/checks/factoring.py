"""What a set of factors does to a site, in a limit-state branch that the sequence never follows."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial

from geodesign.wall.actions import Action
from geodesign.wall.model.criteria import FactorSet
from geodesign.wall.model.model import Model, Phase
from geodesign.wall.site.bands import Band, limits, value_above
from geodesign.wall.site.ground import Ground, Relief
from geodesign.wall.site.layers import Coefficients, Layer
from geodesign.wall.site.site import OUTWARD, SIDES, Load, Side, Site, opposite


def digs(site: Site) -> list[Side]:
    """The side with the lower ground, or both if neither has."""
    low = {side: (g.floor, g.surface, g.outline(0)[-1][1]) for side, g in site.ground.items()}
    return [side for side in SIDES if low[side] == max(low.values())]


def is_pushed(site: Site, towards: Side) -> bool:
    """Whether any load, on the ground or on the wall, pushes the wall towards a side."""
    behind, front = site.ground[opposite(towards)], site.ground[towards]
    on_wall = [value for load in site.loads.values() for value in load]
    on_wall += [value for band in site.pressures for value in (band.start, band.end)]
    pushes = [behind.surcharge, *(strip.pressure for strip in behind.strips)]
    pushes += [-strip.pressure for strip in front.strips]
    return max(pushes + [OUTWARD[towards] * value for value in on_wall]) > 0


def weakened(layer: Layer, factors: FactorSet) -> Layer:
    """With its design strength. A given coefficient changes as the computed one does."""
    soil = layer.soil
    on_c = factors.cohesion if soil.phi else factors.undrained
    if factors.tan_phi == on_c == 1:
        return layer
    weak = {"phi": layer.phi_with(1 / factors.tan_phi), "c": soil.c / on_c, "classification": None}
    unit = layer.model_copy(update=dict.fromkeys(Coefficients._fields))
    before, after = (
        unit.model_copy(update={"soil": soil.model_copy(update={"phi": phi, "c": c})}).coefficients
        for phi, c in ((soil.phi, 1.0), (weak["phi"], 1 / on_c))
    )
    given = {
        name: value * getattr(after, name) / getattr(before, name)
        for name in Coefficients._fields
        if (value := getattr(layer, name)) is not None
    }
    kept = {"k0": layer.coefficients.k0, "soil": soil.model_copy(update=weak)}
    return layer.model_copy(update=given | kept)


def _over_dig(site: Site, dug: Side, factors: FactorSet, given: float | None) -> float:
    """EN 1997-1, 9.3.2.2 [m]."""
    floor, behind = site.ground[dug].floor, site.ground[opposite(dug)].surface
    if floor <= behind:
        return 0.0
    held = max([behind, *(m.depth for m in site.members.values() if m.depth <= floor)])
    return min(factors.over_dig * (floor - held), factors.most_over_dig) if given is None else given


def _deepened(ground: Ground, by: float) -> Ground:
    """A berm stays, on a lower floor. Water that was kept under the floor still is."""
    floor = round(ground.floor + by, 6)
    if ground.floor <= ground.water < floor:
        pore = ground.pore
        if any(band.top < floor for band in pore):
            corner = min(depth for depth in limits(pore) if depth > floor)
            first = Band(floor, corner, 0.0, value_above(pore, corner, 0))
            pore = (first, *(band for band in pore if band.top >= corner))
        ground = replace(ground, water=floor, pore=pore)
    if ground.relief and ground.has_berm:
        return replace(ground, relief=Relief(floor, ground.relief.near, ground.width_at(floor)))
    return replace(ground, surface=floor)


def _load(site: Site, towards: Side, factors: FactorSet) -> None:
    """Raise the loads that push the wall towards a side."""

    def on_wall(value: float) -> float:
        return value * (factors.wall_loads if OUTWARD[towards] * value > 0 else 1)

    def on_ground(value: float, side: Side) -> float:
        return value * (factors.surcharge if (value > 0) != (side == towards) else 1)

    for side, ground in site.ground.items():
        strips = tuple(s._replace(pressure=on_ground(s.pressure, side)) for s in ground.strips)
        site.change(side, surcharge=on_ground(ground.surcharge, side), strips=strips)
    site.loads = {depth: Load(*map(on_wall, load)) for depth, load in site.loads.items()}
    site.pressures = tuple(
        band._replace(start=on_wall(band.start), end=on_wall(band.end)) for band in site.pressures
    )


class Factored(Action):
    """Made by the checks only, so no project file holds one."""

    type: str = "factored"
    factors: FactorSet
    weaken: Callable[[Layer], Layer]
    over_dig: float | None
    other_way: bool
    """Whether the loads that push away from the dig are raised. In level ground, to the right."""

    def dug(self, site: Site) -> Side:
        return digs(site)[-1 if self.other_way else 0]

    def apply(self, site: Site) -> None:
        factors, dug, first = self.factors, self.dug(site), digs(site)[0]
        _load(site, opposite(first) if self.other_way else first, factors)
        if extra := _over_dig(site, dug, factors, self.over_dig):
            site.ground[dug] = _deepened(site.ground[dug], extra)
        for side, ground in site.ground.items():
            strata = tuple(s._replace(layer=self.weaken(s.layer)) for s in ground.strata)
            site.change(side, strata=strata, least_ka=max(ground.least_ka, factors.least_ka))


def factored_both_ways(factors: FactorSet, over_dig: float | None) -> list[Factored]:
    """The two actions of a set of factors. All the phases that have them share their layers."""
    weaken = cache(partial(weakened, factors=factors))
    ways = False, True
    return [Factored(factors=factors, weaken=weaken, over_dig=over_dig, other_way=w) for w in ways]


def with_branches(model: Model, branches: Sequence[tuple[int, Factored]]) -> Model:
    """With a last phase for each, which starts from the phase of that number."""
    added = (
        Phase(limit_state=True, start_from=number).model_copy(update={"actions": (action,)})
        for number, action in branches
    )
    return model.model_copy(update={"phases": (*model.phases, *added)})


def beyond_reach(before: Site, after: Site, factors: FactorSet) -> str:
    """Why the factors or the over-dig do not reach the pressures on the wall, or nothing."""
    weakens = max(factors.tan_phi, factors.cohesion, factors.undrained) > 1
    for side, ground in after.ground.items():
        if any(ground.given) and (weakens or ground.floor != before.ground[side].floor):
            what = "Factors on strength" if weakens else "An over-dig"
            return f"{what} cannot change pressures given point by point."
        for _, _, layer in ground.present(after.axis.length) if weakens else ():
            if not layer.soil.phi and layer.coefficients.kp > 1.001 * layer.coefficients.ka:
                return (
                    f"The factors cannot reach {layer.soil.name}: give the φ behind its Ka and Kp."
                )
    return ""
