"""Whether a wall can move as a rigid body, with all its springs at their limits."""

from typing import NamedTuple

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.springs import Springs


class Mechanism(NamedTuple):
    """The rigid turn of the wall that comes nearest to collapse."""

    utilisation: float
    """The work that drives it over the most that can resist it: 1 or more is collapse."""
    pivot: float
    """Its depth [m]: infinite for a slide, which is to the right if `clockwise`."""
    clockwise: bool
    resisting: float = 0.0
    """The moment about the pivot of all that resists [kNm/m], or for a slide its force."""

    @property
    def collapses(self) -> bool:
        return self.utilisation >= 1 - 1e-7


def weakest_mechanism(beam: Beam, springs: Springs, forces: Array, moments: Array) -> Mechanism:
    """Try a turn each way about every point, with all springs of one variant at their limits.

    The work is linear between two such turns, so these stand for every rigid movement, sliding too.
    `forces` to the right and clockwise `moments` act at the points. A gauge never yields.
    """
    if not beam.built.any():
        return Mechanism(0.0, 0.0, clockwise=True)
    depths, gauges = beam.mesh.depths, [*beam.gauges, *beam.fixed]
    can_turn = all(gauge.displacement for gauge in gauges)
    least, most = springs.force_bounds()
    # What each spring does along a movement to the right, and along one to the left.
    along = np.array([least, -most])
    endless = np.isinf(along)
    along[endless] = 0
    pushing = np.maximum(along, 0.0)
    # Six rows: what drives, what resists and what has no limit, each to the right and the left.
    parts = [*pushing, *(pushing - along), *endless]
    amounts = np.array([np.bincount(springs.point, part, beam.stations) for part in parts], float)
    amounts = amounts[:, : len(depths)]
    amounts[:2] += forces, -forces
    amounts[4:, [gauge.point for gauge in gauges if gauge.displacement]] = 1

    # In a clockwise turn all that is above the pivot goes right, and all that is below goes left.
    amounts = amounts.reshape(-1, 2, len(depths))
    if can_turn:
        spans, work = depths[1:] - depths[:-1], np.zeros(amounts.shape)
        work[..., 1:] = _levers(amounts, spans)
        work[..., :-1] += _levers(amounts[:, ::-1, ::-1], spans[::-1])[..., ::-1]
        work[0] += [[moments.sum()], [-moments.sum()]]
    else:
        work = amounts.sum(axis=2, keepdims=True)
    driving, resisting, blocked = work
    unresisted = np.where(driving >= 0, np.inf, 0.0)
    ratio = np.divide(driving, resisting, out=unresisted, where=resisting > 0)
    ratio[(blocked > 0) | (ratio < 0)] = 0
    way, worst = divmod(int(ratio.argmax()), ratio.shape[1])
    pivot = float(depths[worst]) if can_turn else np.inf
    return Mechanism(float(ratio[way, worst]), pivot, not way, float(resisting[way, worst]))


def _levers(amounts: Array, spans: Array) -> Array:
    """The moment about each point but the first, of the amounts before it."""
    moments: Array = (amounts[..., :-1].cumsum(axis=-1) * spans).cumsum(axis=-1)
    return moments


def has_force_to_spare(beam: Beam, springs: Springs, force: Array) -> np.ndarray:
    """Whether each variant, in equilibrium with these forces, is surely no mechanism.

    This is quicker than `weakest_mechanism`. In any rigid turn, the resisting work exceeds the
    driving work by that of the force that the springs have to spare, which is at least its second
    moment over the wall's length.
    """
    depths, push = beam.mesh.depths, np.abs(springs.push)
    spare = np.minimum(force - springs.low, springs.high - force)
    # What a spring gains in a metre is finite, and is nothing where its force is held.
    spare = push * np.minimum(spare, np.abs(springs.rate))
    if beam.gauges:
        spare[springs.point >= len(depths)] = 0
    along = (depths / depths[-1]).take(springs.point, mode="clip")
    whole, first, second = spare.sum(1), np.vecdot(spare, along), np.vecdot(spare * along, along)
    needed = 1e-5 * np.vecdot(push, np.abs(force)) + 1e-6
    return np.asarray((second - needed) * whole > (1 + 1e-12) * first * first)
