"""A cantilever's pivot and the passive pressure that it needs under it (RIDO's TLS)."""

from typing import NamedTuple

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.model.model import Phase
from geodesign.wall.site.site import OUTWARD

ON_SPRINGS, AT_LIMIT = "On springs", "Limit equilibrium"


class Pivot(NamedTuple):
    """Depths [m], the share of the passive pressure used under the pivot, and the peak moment."""

    zero_pressure: float
    pivot: float
    mobilisation: float
    moment: float


def pivots(asked: Phase, phase: Equilibrium) -> dict[str, Pivot | None]:
    """By each method that a phase asks for. There is none unless the wall is a cantilever."""
    site = phase.site
    is_free = not (site.members or site.links or any(piece.ring for piece in site.pieces))
    found = {ON_SPRINGS: _on_springs(phase)} if asked.limit_state and is_free else {}
    if asked.limit_equilibrium:
        found[AT_LIMIT] = _at_limit(phase) if is_free else None
    return found


def _crossings(depths: Array, values: Array) -> Array:
    at = np.flatnonzero((values[:-1] > 0) != (values[1:] > 0))
    found: Array = depths[at] + np.diff(depths)[at] * values[at] / (values[at] - values[at + 1])
    return found


def _under_dig(phase: Equilibrium, push: Array) -> Array:
    """The depths under the dig at which a pressure towards it changes its sign."""
    dig = phase.site.ground[phase.site.dug].surface
    crossings = _crossings(phase.mesh.depths, push)
    toe = phase.site.built[1] if phase.site.built else dig
    return crossings[(crossings >= dig) & (crossings < toe)]


def _on_springs(phase: Equilibrium) -> Pivot | None:
    """From the pressures as they are, if they reverse under the dig and reverse again."""
    crossings = _under_dig(phase, OUTWARD[phase.site.dug] * phase.net_pressure)
    if len(crossings) < 2:
        return None
    behind = phase.soil[phase.site.retained]

    def under_pivot(pressure: Array) -> float:
        sums = phase.mesh.integral(behind.width * pressure)
        return float(sums[-1] - np.interp(crossings[-1], phase.mesh.edges, sums))

    used = under_pivot(behind.pressure) / max(under_pivot(behind.stresses.most), 1e-12)
    return Pivot(float(crossings[0]), float(crossings[-1]), used, abs(phase.peak("moment").value))


def _at_limit(phase: Equilibrium) -> Pivot | None:
    """By limit equilibrium, with no springs.

    Above the pivot the soil is active behind and passive in front. Under it, it is active in
    front, and behind gives the share of its passive pressure that balances the wall.
    """
    site, mesh, towards = phase.site, phase.mesh, OUTWARD[phase.site.dug]
    behind, front = phase.soil[site.retained], phase.soil[site.dug]
    width, other, edges = front.width, towards * phase.other_pressure, mesh.edges
    upper = width * (behind.stresses.least - front.stresses.most) + other
    lower, reserve = other - width * front.stresses.least, width * behind.stresses.most
    loads = [
        (depth, towards * force, towards * moment) for depth, (force, moment) in site.loads.items()
    ]

    def sums(arm: Array | float) -> tuple[Array, Array]:
        """For a pivot at each edge: all that is known, and the whole passive pressure under it."""
        above, below, counter = (phase.mesh.integral(p * arm) for p in (upper, lower, reserve))
        return above + below[-1] - below, counter[-1] - counter

    force, counter = sums(1.0)
    moment, counter_moment = sums(mesh.depths)
    force = force + sum(push for _, push, _ in loads)
    moment = moment + sum(push * depth - turn for depth, push, turn in loads)
    usable = np.flatnonzero((counter > 0) & (edges > site.ground[site.dug].surface))
    shares = -force[usable] / counter[usable]
    found = _crossings(edges[usable], moment[usable] + shares * counter_moment[usable])
    zero = _under_dig(phase, upper)
    found = found[np.interp(found, edges[usable], shares) > 0] if usable.size else found
    if not (found.size and zero.size):
        return None
    above = edges <= found[-1]
    bending = edges * phase.mesh.integral(upper) - phase.mesh.integral(upper * mesh.depths)
    bending += sum((edges > depth) * (push * (edges - depth) + turn) for depth, push, turn in loads)
    share = -np.interp(found[-1], edges, force) / np.interp(found[-1], edges, counter)
    return Pivot(
        float(zero[0]), float(found[-1]), float(share), float(np.abs(bending[above]).max())
    )
