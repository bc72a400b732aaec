"""The strength of the wall, its anchors and its struts."""

from collections.abc import Iterator
from math import pi

import numpy as np

from geodesign.core.working import MissingInput, NotChecked, Step, Worked
from geodesign.sections import strut_resistance, strut_tension
from geodesign.sections.construction import Construction
from geodesign.wall.actions.supports import Anchor, Strut
from geodesign.wall.checks.outcome import Outcome, attempt, needed
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.ground import Ground
from geodesign.wall.site.layers import Section
from geodesign.wall.site.site import Piece


def _sections(case: Situation) -> Iterator[tuple[str, Section, Piece]]:
    pairs = zip(case.model.sections, case.site.pieces, strict=True)
    for number, (section, piece) in enumerate(pairs, start=1):
        if piece.ei:
            yield f"Section {number}", section, piece


def _points(case: Situation, piece: Piece) -> slice:
    return slice(*np.searchsorted(case.solved.mesh.middles, [piece.top, piece.bottom]))


def _steel(section: Section, field: str) -> Construction:
    if section.construction is None:
        raise MissingInput(
            f"Give the section a steel construction, or its {field} resistance.",
            "construction",
            f"{field}_resistance",
        )
    return section.construction


def bending(case: Situation) -> Iterator[Outcome]:
    return (attempt(name, _bending, case, *rest) for name, *rest in _sections(case))


def _bending(case: Situation, section: Section, piece: Piece) -> Outcome:
    """At each peak of moment, as the axial force and head differ, and where the shear is great."""
    steel = None if section.moment_resistance else _steel(section, "moment")
    phase, site = case.solved, case.site
    inside, effects = _points(case, piece), case.factors.effects
    depths, middles = phase.mesh.depths[inside], phase.mesh.middles[inside]
    moment, shear = (np.abs(phase.curve(key)[0][inside]) for key in ("moment", "shear"))
    peak = max(phase.extremes_of("moment", piece.top, piece.bottom), key=lambda p: abs(p.value))
    moment[moment.argmax()] = abs(peak.value)
    held = np.isin(depths, [member.depth for member in site.members.values()])
    head = np.abs(phase.soil["left"].stresses.water - phase.soil["right"].stresses.water)[inside]
    length = site.axis.length - min((m.depth for m in site.members.values()), default=0.0)

    def at(point: int) -> Outcome:
        resistance = Worked(section.moment_resistance or 0.0)
        if steel:
            resistance = steel.bending_resistance(
                shear=effects * float(shear[point]),
                axial=effects * phase.thrust(float(middles[point])),
                length=length or site.axis.length,
                head=float(head[point]) / site.gamma_water,
                factor=case.factors.steel,
                buckling_factor=case.factors.buckling,
            )
        demand, steps = case.design("Bending moment", float(moment[point]), "kNm/m")
        steps = [Step("At level", site.axis.level(depths[point]), "m"), *steps, *resistance.steps]
        return Outcome("", demand, resistance.value, "kNm/m", steps)

    around = np.pad(moment, 1)
    peaks = (moment >= np.maximum(around[:-2], around[2:])) & (moment > 0.05 * moment.max())
    points = {int(moment.argmax()), int(shear.argmax()), *np.flatnonzero(held | peaks).tolist()}
    return max(map(at, sorted(points)), key=lambda outcome: outcome.utilisation)


def shear(case: Situation) -> Iterator[Outcome]:
    return (attempt(name, _shear, case, *rest) for name, *rest in _sections(case))


def _shear(case: Situation, section: Section, piece: Piece) -> Outcome:
    resistance = Worked(section.shear_resistance or 0.0)
    if not section.shear_resistance:
        resistance = _steel(section, "shear").shear_resistance(factor=case.factors.steel)
    extremes = case.solved.extremes_of("shear", piece.top, piece.bottom)
    peak = max(extremes, key=lambda peak: abs(peak.value))
    demand, steps = case.design("Shear force", abs(peak.value), "kN/m")
    steps = [Step("At level", peak.level, "m"), *steps, *resistance.steps]
    return Outcome("", demand, resistance.value, "kN/m", steps)


def anchors(case: Situation) -> list[Anchor]:
    return [support for support in case.supports() if isinstance(support, Anchor)]


def surface_at(ground: Ground, distance: float) -> float:
    """The ground's depth so far from the wall [m]."""
    distances, depths = np.transpose(ground.outline(distance))
    return float(np.interp(distance, distances, depths))


def _tension(case: Situation, anchor: Anchor) -> tuple[float, list[Step]]:
    force = case.solved.support_forces[anchor.name]
    if force < -1e-3:
        raise NotChecked("The anchor is in compression, which is out of scope.")
    return case.design("Force in one anchor", force, "kN")


def anchor_steel(case: Situation) -> Iterator[Outcome]:
    return (attempt(anchor.name, _tendon, case, anchor) for anchor in anchors(case))


def _tendon(case: Situation, anchor: Anchor) -> Outcome:
    """EN 1993-5, 7.2.3."""
    yields, breaks = needed(anchor, "yield_force", "breaking_force")
    factors, (demand, steps) = case.factors, _tension(case, anchor)
    limits = [
        Step("Yield force / γM0", yields / factors.steel, "kN"),
        Step("kt × breaking force / γM2", factors.thread * breaks / factors.rupture, "kN"),
    ]
    return Outcome("", demand, min(limit.value for limit in limits), "kN", steps + limits)


def pullout(case: Situation) -> Iterator[Outcome]:
    return (attempt(anchor.name, _pullout, case, anchor) for anchor in anchors(case))


def _pullout(case: Situation, anchor: Anchor) -> Outcome:
    """The bond's friction is a strength of the ground, and takes that factor if it is greater."""
    length, diameter, friction = needed(anchor, "bond_length", "bond_diameter", "skin_friction")
    member, ground = case.site.members[anchor.name], case.site.ground[anchor.side]
    # With no free length, the bond may start at the wall.
    ends = (member.point((anchor.free_length or 0) + along) for along in (0, length))
    if any(depth < surface_at(ground, distance) for distance, depth in ends):
        raise NotChecked(
            "The bond is not all in the ground: check its side, angle and free length."
        )
    demand, steps = _tension(case, anchor)
    bond = pi * diameter * length * friction
    factor = max(case.factors.pullout, case.factors.tan_phi)
    steps += [Step("Bond, π·D·L·qs", bond, "kN"), Step("Factor on it", factor)]
    return Outcome("", demand, bond / factor, "kN", steps)


def strut(case: Situation) -> Iterator[Outcome]:
    struts = (support for support in case.supports() if isinstance(support, Strut))
    return (attempt(support.name, _strut, case, support) for support in struts)


def _strut(case: Situation, strut: Strut) -> Outcome:
    if not (strut.resistance or strut.profile or strut.tube_diameter):
        raise MissingInput(
            "Give the strut a profile, a tube or a resistance.",
            "profile",
            "tube_diameter",
            "resistance",
        )
    force, resistance = case.solved.support_forces[strut.name], Worked(strut.resistance or 0.0)
    if strut.resistance and force < -1e-3:
        raise NotChecked("The strut is in tension, and its resistance is for compression.")
    if not strut.resistance:
        tube = () if strut.profile else ("tube_thickness",)
        length, strength, *_ = needed(strut, "length", "yield_strength", *tube)
        made = strut.model_dump(include={"profile", "tube_diameter", "tube_thickness"})
        made |= {"yield_strength": strength, "factor": case.factors.steel}
        resistance = (
            strut_tension(**made)
            if force < 0
            else strut_resistance(
                **made,
                hot_finished=strut.hot_finished,
                length=length,
                buckling_factor=case.factors.buckling,
            )
        )
    words = f"{'Tension' if force < 0 else 'Compression'} in one strut"
    demand, steps = case.design(words, abs(force), "kN")
    return Outcome("", demand, resistance.value, "kN", [*steps, *resistance.steps])
