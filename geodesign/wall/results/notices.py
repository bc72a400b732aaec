"""What the engineer should be told: assumptions made, and limits neared."""

from collections.abc import Iterator, Sequence

import numpy as np

from geodesign.wall.analysis.collapse import describe_collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.model.model import Model
from geodesign.wall.model.notices import doubts
from geodesign.wall.pressures.stresses import under_toe
from geodesign.wall.site.ground import Factors
from geodesign.wall.site.layers import Layer
from geodesign.wall.site.site import INTERPRETATION, Site, opposite

NEAR_COLLAPSE = 0.9
"""The utilisation of a mechanism that earns a notice."""
LARGE_MOVEMENT = 0.02
"""The displacement, as a share of the wall's length, that earns a notice."""
_ARCHING = {
    False: "on the Lyon metro they gave 40 to 54 % less than was measured in such struts",
    True: "in model tests they gave up to 42 % less than was measured in such anchors",
}


def notices(model: Model, solved: Sequence[Equilibrium]) -> list[str]:
    """Every notice on a model and its solved phases, each once."""
    found = [*model.remarks, *doubts(model), *_short_logs(model), *_buried(model)]
    found += (text for s in model.sections if s.construction for text in s.construction.notices)
    piled = any(s.construction and s.construction.type == "soldier_piles" for s in model.sections)
    if piled and not all(phase.site.widths for phase in solved):
        found.append(
            "Warning: the soil bears on the soldier piles as on a continuous wall, which overstates"
            " the resistance under the dig. Give them their acting width in phase 1."
        )
    for phase in solved:
        found += _soils(model, phase.site)
        said = *phase.site.notices, *phase.notices, *_phase(phase), *_ground(model, phase)
        said += (*_unfactored(phase.site), *_unlagged(phase), *_wide_toe(phase.site))
        found += (f"Phase {phase.number}: {text}" for text in said)
    found += (text for site in list(model.sites())[len(solved) :] for text in _soils(model, site))
    found += _arching(model, solved)
    return list(dict.fromkeys(found))


def _arching(model: Model, solved: Sequence[Equilibrium]) -> Iterator[str]:
    """Soil arches onto a support that holds the wall still while the wall under it moves.

    Measured on the Lyon metro (Kastner and Ferrand, table 1), where the lower of two rows of struts
    carried what was calculated, and on model anchors (Masrouri and Kastner).
    """
    sites = {phase.number: phase.site for phase in solved}
    names: dict[str, bool] = {}
    for phase in solved:
        site, before = phase.site, sites.get(model.parents[phase.number - 1])
        dig = site.ground[site.dug].surface
        if dig <= (before.ground[site.dug].surface if before else model.axis.depth(model.ground)):
            continue
        above = {name: prop for name, prop in phase.props.items() if prop.member.depth < dig}
        upper = sorted({prop.member.depth for prop in above.values()})
        for name, prop in above.items():
            passive = not prop.locked_force and abs(phase.support_forces[name]) > 1e-3
            if passive and prop.member.depth in (upper[:-1] or upper):
                names[name] = prop.member.pulls
    for pulls, evidence in _ARCHING.items():
        if rows := [name for name in names if names[name] == pulls]:
            yield (
                f"{', '.join(rows)} may carry about twice the force calculated. Soil arches onto an"
                " upper support with no preload as the dig goes on, and springs miss this:"
                f" {evidence}."
            )


def _short_logs(model: Model) -> Iterator[str]:
    axis = model.axis
    for layers in filter(None, (model.layers, model.left_layers)):
        last = layers[-1]
        if axis.depth(last.bottom) < axis.length:
            yield (
                f"Warning: the layers end at {last.bottom:g}, above the toe at {axis.toe:g}:"
                f" {last.soil.name} is taken to continue down."
            )


def _buried(model: Model) -> Iterator[str]:
    cover = -model.axis.depth(model.ground)
    if cover > 0:
        yield (
            f"{'Warning: the' if cover > model.axis.length / 4 else 'The'} ground is {cover:g} m"
            " above the top of the wall. That soil weighs on the ground below, and nothing here"
            " checks that it stands."
        )


def _soils(model: Model, site: Site) -> Iterator[str]:
    for ground in site.ground.values():
        for top, bottom, layer in ground.present(site.axis.length):
            yield from _coefficients(layer)
            yield from layer.soil.notices
            if layer.soil.gamma_sub is None and ground.is_wet(top, bottom):
                weight = layer.submerged_weight(model.gamma_water)
                yield (
                    f"{layer.soil.name} has no submerged weight, so it is taken as γ less that of"
                    f" water: {weight:.4g} kN/m³."
                )


def _coefficients(layer: Layer) -> Iterator[str]:
    ka, k0, kp, *_ = layer.coefficients
    if ka > kp * (1 + 1e-9):
        yield (
            f"Warning: {layer.soil.name} has Ka = {ka:.3g} above Kp = {kp:.3g}. Are they swapped?"
            " Where the limits cross, the pressure is held at the active one."
        )
    elif not ka * (1 - 1e-9) <= k0 <= kp * (1 + 1e-9):
        yield (
            f"{layer.soil.name} has K0 = {k0:.3g} outside Ka to Kp, {ka:.3g} to {kp:.3g}:"
            " it may be at a limit before the wall moves."
        )


def _phase(phase: Equilibrium) -> Iterator[str]:
    if phase.mechanism.utilisation >= NEAR_COLLAPSE:
        mode, _ = describe_collapse(phase.site, phase.mechanism)
        yield (
            f"the wall is close to collapse. With {100 * (1 - phase.mechanism.utilisation):.1f} %"
            f" less resistance from the soil, {mode}."
        )
    movement = abs(phase.peak("displacement_mm").value)
    if movement > 1000 * LARGE_MOVEMENT * phase.site.axis.length:
        yield (
            f"the wall moves {movement:.0f} mm, over {100 * LARGE_MOVEMENT:g} % of its length."
            " The method assumes small movements."
        )
    limit = phase.site.mobilisation_limit
    if limit and phase.mobilisation > limit:
        used = f"{100 * phase.mobilisation:.0f} %"
        yield f"Warning: {used} of the passive pressure is used: the limit is {100 * limit:g} %."
    for name, prop in phase.props.items():
        force = phase.support_forces[name]
        if force < -1e-3:
            yield f"{name} is in {'compression' if prop.member.pulls else 'tension'}."
        elif force == 0 and prop.rate * (phase.displacement[prop.point] - prop.locked_at) > 1e-3:
            yield f"{name} is slack: the wall moves the way that it cannot hold."
    for side, soil in phase.soil.items():
        if not soil.stresses.in_soil[soil.width > 0].any() and phase.site.built:
            yield f"Warning: the {side} side is dug to the toe, and soil can flow under the wall."
        if soil.stresses.lifted:
            yield (
                f"the vertical stress on the {side} would be negative, and is taken as 0."
                " Check the unit weights, the pore pressures and any upward load."
            )


def _unfactored(site: Site) -> Iterator[str]:
    """What a reader would expect the partial factors to reach, and they do not."""
    for ground in site.ground.values():
        factors = ground.factors
        if any((*ground.given, *ground.added)) and factors._replace(direct=1.0) != Factors():
            yield "Warning: the partial factors do not change pressures given point by point."
        strata = ground.present(site.axis.length)
        cohesive = any(layer.coefficients.cohesion_passive for _, _, layer in strata)
        if cohesive and factors.passive < 1 and factors.cohesion == 1:
            yield "Warning: the factor on Kp does not reduce the passive pressure due to cohesion."


def _wide_toe(site: Site) -> Iterator[str]:
    """Lengthening a wall does not lengthen its acting width."""
    lowest = max(site.widths, key=lambda band: band.bottom, default=None)
    if lowest and lowest.end < 1 and lowest.bottom < site.axis.length:
        yield (
            f"Warning: the acting width ends at {site.axis.level(lowest.bottom):g}, above the toe."
            " Under that, the soil resists as on a continuous wall."
        )


def _unlagged(phase: Equilibrium) -> Iterator[str]:
    site = phase.site
    behind, front = phase.soil[site.retained], phase.soil[site.dug]
    bare = behind.stresses.in_soil & ~front.stresses.in_soil & (behind.width > 0)
    depths = phase.mesh.depths[bare & (behind.width < 1 - 1e-9)]
    if depths.size:
        top, bottom = (f"{site.axis.level(depth):g}" for depth in depths[[0, -1]])
        yield (
            f"from {top} to {bottom}, above the dig, the soil bears on only part of each metre of"
            " wall. If boards hold it there, add the lagging."
        )


def _ground(model: Model, phase: Equilibrium) -> Iterator[str]:
    site, (mesh, under) = phase.site, under_toe(model, phase.site)
    for side, ground in site.ground.items():
        if under[side].least[-1] > under[opposite(side)].most[-1] + 1e-6:
            yield (
                f"Warning: the soil is unstable at level {site.axis.level(mesh.edges[-1]):g}, under"
                f" the toe: active pressure on the {side} exceeds passive pressure across from it."
                " Check the overall stability and heave."
            )
        if phase.berm_slides(side):
            yield f"the berm on the {side} gives all that it can without sliding."
        if ground.has_berm and ground.surcharge:
            yield (
                f"the uniform surcharge on the {side} counts in full inside the berm, as on level"
                " ground, but not against its sliding."
            )
        spans = [ground.reach_of(strip) for strip in ground.strips if strip.kind != "boussinesq"]
        if model.houy_banks and ground.relief and not ground.has_berm:
            spans.append((ground.surface, max(site.ground[site.dug].surface, ground.surface)))
            yield (
                "the bank bears between lines at φ from its foot and 45° + φ/2 from its crest."
                f" {INTERPRETATION}"
            )
        middles = phase.mesh.middles
        states = (phase.soil[side].states()[(middles > a) & (middles < b)] for a, b in spans)
        if any(np.isin(within, ["elastic", "passive"]).any() for within in states):
            yield f"a load on the {side} assumes active soil, but not all that it reaches is."
