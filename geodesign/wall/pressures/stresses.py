"""The stresses in the ground on one side of the wall (RIDO 4.20 manual, annexes B-1 and B-2)."""

from typing import NamedTuple

import numpy as np

from geodesign.core.numbers import Array, read_only
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.model.model import Model
from geodesign.wall.pressures.surcharges import berm_limit, relief_stress, strip_stresses
from geodesign.wall.site.bands import Band
from geodesign.wall.site.ground import Ground
from geodesign.wall.site.site import Side, Site


class Stresses(NamedTuple):
    """Values at each point of the mesh, in kPa and kPa/m. Only the water acts above the soil.

    What follows from a number that differs between variants has a row for each.
    """

    in_soil: np.ndarray
    vertical: Array
    """Effective."""
    active: Array
    """Negative where cohesion alone would hold the soil up."""
    at_rest: Array
    passive: Array
    least: Array
    """The lower limit of the pressure: soil cannot pull."""
    most: Array
    """The upper limit: the passive pressure, unless that is under the lower one."""
    kh: Array
    water: Array
    restarts: tuple[Array, ...]
    """For each of the ground's `restarts`, the pressure from which its new soil starts."""
    lifted: bool
    """Whether an upward load would make the vertical stress negative, where it is taken as 0."""
    sliding: np.ndarray
    """Where a berm's own stability sets the passive pressure."""


def stresses(model: Model, mesh: Mesh, ground: Ground) -> Stresses:
    """The stresses that do not depend on the wall's movement."""
    factors, toe = ground.factors, float(mesh.edges[-1])
    in_soil = mesh.middles > ground.surface
    bands = ground.overburden(ground.surface, max(toe, ground.surface), model.gamma_water)
    rows = [_NO_SOIL, *(_row(ground, band) for band in bands)]
    table = mesh.sample_table([band.top for band in bands], rows)
    at_top, gradient, ka, k0, kp, c_active, c_passive, kh, kh_per_stress = table
    if ground.passive_factor:
        kp = kp * mesh.sample(ground.passive_factor, 1.0)

    vertical = at_top + gradient * mesh.depths
    if ground.strips:
        from_strips, added = strip_stresses(model, mesh, ground)
        vertical += (factors.surcharge * ground.surcharge + from_strips) * in_soil
    elif ground.surcharge:
        vertical += factors.surcharge * ground.surcharge * in_soil
    if ground.relief:
        vertical += relief_stress(model, mesh, ground) * in_soil
    if (lowest := vertical.item(vertical.argmin())) < 0:
        vertical = np.maximum(vertical, 0.0)

    active = ka * vertical - c_active
    if ground.least_ka:
        active = np.maximum(active, ground.least_ka * vertical)
    earth = [active, k0 * vertical, kp * vertical + c_passive]
    if ground.strips:
        earth = [pressure + added * in_soil for pressure in earth]
    for index, (given, extra) in enumerate(zip(ground.given, ground.added, strict=True)):
        if given or extra:
            earth[index] = (mesh.sample(given, earth[index]) + mesh.sample(extra)) * in_soil
    active, at_rest, passive = earth
    sliding = np.zeros(len(in_soil), dtype=bool)
    if ground.has_berm:
        usable = berm_limit(model, mesh, ground, passive)
        passive, sliding = usable, usable < passive - 1e-6
    modulus = kh + kh_per_stress * vertical
    if ground.modulus:
        modulus *= mesh.sample(ground.modulus, 1.0)
    water, least = mesh.sample(ground.pore_bands(model.gamma_water)), np.maximum(active, 0.0)
    most = np.maximum(passive, least)

    def starting_from(ki: float | None) -> Array:
        """The pressure of new soil with this coefficient, or at rest."""
        if not ki:
            return at_rest if ki is None else least
        spread = np.where(k0 - ka > 1e-9, (at_rest - active) / np.maximum(k0 - ka, 1e-9), vertical)
        return np.clip(at_rest + (ki - k0) * spread, least, most)

    restarts = tuple(starting_from(restart.ki) for restart in ground.restarts)
    pressures = active, at_rest, passive, least, most
    found = Stresses(
        in_soil, vertical, *pressures, modulus, water, restarts, lowest < -1e-6, sliding
    )
    read_only(*found)
    return found


def takes_variants(ground: Ground) -> bool:
    """Whether `stresses` can take layers that have a column of values in the place of a number."""
    return not ground.relief and all(strip.kind != "active" for strip in ground.strips)


_NO_SOIL = (0.0,) * 9


def _row(ground: Ground, overburden: Band) -> tuple[float, ...]:
    """A straight piece of the overburden, drawn on to the wall's top, and its layer's numbers."""
    top, bottom, start, end = overburden
    factors, layer = ground.factors, ground.layer_at(top)
    ka, k0, kp, c_active, c_passive = layer.weakened(factors.tan_phi)
    ka, kp, gradient = ka * factors.active, kp * factors.passive, (end - start) / (bottom - top)
    cohesion = factors.cohesion * c_active, factors.cohesion * c_passive
    return start - gradient * top, gradient, ka, k0, kp, *cohesion, layer.kh, layer.kh_per_stress


def under_toe(model: Model, site: Site) -> tuple[Mesh, dict[Side, Stresses]]:
    """The stresses on a mesh that starts at the toe and ends 0.5 m under it."""
    toe = site.built[1] if site.built else site.axis.length
    mesh = Mesh(toe + np.array([0, 0.001, 0.499, 0.5]), np.array([0, 3]), [0, 3])
    return mesh, {side: stresses(model, mesh, ground) for side, ground in site.ground.items()}


def crack_depths(mesh: Mesh, soil: Stresses) -> list[float]:
    """The depths at which the active pressure passes through zero."""
    depths, above, below = mesh.depths, soil.active[..., :-1], soil.active[..., 1:]
    crossing = ((above * below < 0) & (depths[1:] > depths[:-1])).nonzero()
    share, point = above[crossing] / (above[crossing] - below[crossing]), crossing[-1]
    found = depths[point] + share * (depths[point + 1] - depths[point])
    return [round(depth, 4) for depth in found.tolist()]
