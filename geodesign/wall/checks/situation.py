"""Each phase under each set of factors."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf, radians, tan
from typing import NamedTuple, TypeVar

import numpy as np

from geodesign.core.numbers import Array
from geodesign.core.working import MissingInput, NotChecked, Step
from geodesign.wall.actions.supports import Support
from geodesign.wall.analysis.collapse import Collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.phases import Analysis
from geodesign.wall.checks.factoring import (
    beyond_reach,
    digs,
    factored_both_ways,
    is_pushed,
    with_branches,
)
from geodesign.wall.model.criteria import Criteria, FactorSet
from geodesign.wall.model.model import Model
from geodesign.wall.site.bands import Band
from geodesign.wall.site.layers import Section
from geodesign.wall.site.site import Piece, Side, Site, opposite

Kind = TypeVar("Kind", bound=Support)


class Situation(NamedTuple):
    """One phase under one set of factors. `real` is that phase without them, if it stands."""

    model: Model
    number: int
    factors: FactorSet
    site: Site
    real: Equilibrium | None
    found: Equilibrium | Collapse
    dug: Side
    beyond_reach: str = ""
    """Why the factors do not reach the pressures on the wall."""
    members_only: bool = False

    @property
    def retained(self) -> Side:
        return opposite(self.dug)

    @property
    def criteria(self) -> Criteria:
        return self.model.criteria

    @property
    def solved(self) -> Equilibrium:
        if isinstance(self.found, Collapse):
            raise NotChecked("The wall has no equilibrium with the factors.")
        self.require_factored()
        return self.found

    def design(self, words: str, value: float, unit: str) -> tuple[float, list[Step]]:
        """The design value of a force from the analysis, and its working."""
        effects = self.factors.effects
        return effects * value, [Step(words, value, unit), Step("Factor on effects", effects)]

    def require_factored(self) -> None:
        if self.beyond_reach:
            raise NotChecked(self.beyond_reach)

    def require_strengths(self) -> None:
        """A slip through the ground needs φ and c, which given coefficients may stand in for."""
        for ground in self.site.ground.values():
            for _, _, layer in ground.present(inf):
                soil, (ka, _, kp, _, cohesion) = layer.soil, layer.coefficients
                if not soil.phi and (kp > 1.001 * ka or (cohesion and not soil.c)):
                    raise MissingInput(
                        f"Give {soil.name} the φ and c behind its coefficients.", "phi", "c"
                    )

    def supports(self, kind: type[Kind]) -> Iterator[Kind]:
        """The actions that placed the members of one kind which are in place."""
        for name in self.site.members:
            _, phase, _, index, _ = self.site.set_by["support", name]
            action = self.model.phases[int(phase)].actions[int(index)]
            if isinstance(action, kind):
                yield action

    def sections(self) -> Iterator[tuple[str, Section, Piece]]:
        """The name of each section that is built, what the user gave, and where it stands."""
        pairs = enumerate(zip(self.model.sections, self.site.pieces, strict=True), start=1)
        return ((f"Section {n}", section, piece) for n, (section, piece) in pairs if piece.ei)

    def anchor_tension(self, name: str) -> tuple[float, list[Step]]:
        if (force := self.solved.support_forces[name]) < -1e-3:
            raise NotChecked("The anchor is in compression, which is out of scope.")
        return self.design("Force in one anchor", force, "kN")

    def zero_shear(self, towards: int) -> float:
        """The depth under the dig at which the ground has taken all the push, or else the toe's."""
        phase = self.solved
        depths, push = phase.mesh.depths, towards * phase.curve("shear")[0]
        floor = max(ground.floor for ground in self.site.ground.values())
        noise = 1e-6 * np.abs(push).max()
        ends = np.flatnonzero((push[:-1] > noise) & (push[1:] <= noise) & (depths[1:] > floor))
        if not ends.size:
            return self.site.built[1] if self.site.built else 0.0
        at = int(ends[0])
        return float(np.interp(0, -push[at : at + 2], depths[at : at + 2]))

    def down_to(self, depth: float, pressure: Array) -> float:
        """The force [kN/m] of a pressure at the mesh's points, above a depth."""
        phase = self.solved
        sums = phase.mesh.integral(pressure * phase.soil["left"].width)
        return float(np.interp(depth, phase.mesh.edges, sums))

    def friction(self, side: Side, depth: float, *, active: bool) -> float:
        """The vertical force [kN/m] of the soil on one face above a depth, active or as it is."""
        ground, soil, bands = self.site.ground[side], self.solved.soil[side], []
        for top, bottom, layer in ground.present(depth):
            share = layer.wall_friction_active if active else layer.wall_friction_passive
            slope = tan(share * radians(ground.strength(layer)[0]))
            bands.append(Band(top, max(bottom, self.site.axis.length), slope, slope))
        pressure = soil.stresses.least if active else soil.pressure
        return self.down_to(depth, pressure * soil.mesh.sample(bands))


def has_own_factors(model: Model, site: Site) -> bool:
    """Whether it is a limit state of the user's, with partial factors that are meant for it."""
    path = site.set_by.get(("set of factors", ""))
    return site.limit_state and path is not None and model.phases[int(path[1])].limit_state


def _beside_own(sets: Sequence[FactorSet]) -> FactorSet:
    """The severest of the factors that a `PartialFactors` has no way to give."""
    greater = "steel", "buckling", "rupture", "pullout", "seepage", "uplift"
    worst = {name: max(getattr(each, name) for each in sets) for name in greater}
    worst |= {name: min(getattr(each, name) for each in sets) for name in ("thread", "stabilising")}
    return FactorSet(name="As given", **worst)


def situations(analysis: Analysis) -> Iterator[Situation]:
    """A limit state with its own factors, or a phase that collapses as it is, has no branch."""
    model, criteria = analysis.model, analysis.model.criteria
    plain = {p.number: p for p in analysis.equilibria if not has_own_factors(model, p.site)}
    for number, site in enumerate(model.sites(), start=1):
        found = analysis.solved(number) or analysis.collapses.get(number)
        if found and number not in plain:
            factors = _beside_own(criteria.factors)
            yield from (Situation(model, number, factors, site, None, found, s) for s in digs(site))
    sets = [factors for factors in criteria.factors if criteria.over_dig or not factors.is_unity]
    branches = list(_branches(analysis, sets, list(plain.values()))) if sets else []
    for factors in criteria.factors:
        yield from (case for case in branches if case.factors == factors)
        # An over-dig, a greater load or a weaker soil can also relieve a member.
        branched = factors in sets
        named = factors.replace(name=f"{factors.name}, as analysed") if branched else factors
        for number, phase in plain.items():
            real = None if phase.site.limit_state else phase
            for dug in digs(phase.site):
                yield Situation(model, number, named, phase.site, real, phase, dug, "", branched)


def _branches(
    analysis: Analysis, sets: Sequence[FactorSet], phases: Sequence[Equilibrium]
) -> Iterator[Situation]:
    """Each phase under each set of factors, all solved together.

    A phase has a second branch where a load pushes away from the dig, or neither side is dug.
    """
    model = analysis.model
    wanted = [
        (phase, action)
        for both_ways in (factored_both_ways(factors, model.criteria.over_dig) for factors in sets)
        for phase in phases
        for action in both_ways
        if not action.other_way
        or len(low := digs(phase.site)) > 1
        or is_pushed(phase.site, opposite(low[0]))
    ]
    starts = [(phase.number, action) for phase, action in wanted]
    branched = analysis.repeated(partial(with_branches, branches=starts))
    for branch, (phase, action) in enumerate(wanted, start=len(model.phases) + 1):
        found = branched.solved(branch) or branched.collapses.get(branch)
        found = found or next(iter(branched.collapses.values()))
        site = branched.sites[branch - 1]
        real, factors = None if phase.site.limit_state else phase, action.factors
        dug, unreached = action.dug(phase.site), beyond_reach(phase.site, site, factors)
        yield Situation(model, phase.number, factors, site, real, found, dug, unreached)
