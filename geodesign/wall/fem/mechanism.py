"""Whether a wall can move as a rigid body, with all its springs at their limits."""

from typing import Any, NamedTuple

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.solver import Springs


class Loads(NamedTuple):
    """What acts at each point whatever the wall does: rightward forces and clockwise moments."""

    forces: Array
    moments: Array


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


def weakest_mechanism(
    depths: Array, springs: Springs, loads: Loads, *, can_turn: bool = True
) -> Mechanism:
    """Try a turn each way about every point, with all springs at their limits.

    The work is linear between two such turns, so these stand for every rigid movement, sliding too.
    """
    low, high = springs.reach
    # What each spring does along a movement to the right, and along one to the left.
    along = np.array([low, -high])
    endless = np.isinf(along)
    blocked = np.count_nonzero(endless)
    along[endless] = 0
    pushing = np.maximum(along, 0.0)
    parts = [*pushing, *(pushing - along), *(endless if blocked else ())]
    amounts = np.array([springs.by_point(part, len(depths)) for part in parts])
    amounts[0] += loads.forces
    amounts[1] -= loads.forces

    # In a clockwise turn all that is above the pivot goes right, and all that is below goes left.
    amounts = amounts.reshape(-1, 2, len(depths))
    if can_turn:
        spans, work = depths[1:] - depths[:-1], np.zeros(amounts.shape)
        work[..., 1:] = _levers(amounts, spans)
        work[..., :-1] += _levers(amounts[:, ::-1, ::-1], spans[::-1])[..., ::-1]
        if couple := float(loads.moments.sum()):
            work[0] += [[couple], [-couple]]
    else:
        work = amounts.sum(axis=2, keepdims=True)
    driving, resisting = work[:2]
    if np.count_nonzero(resisted := resisting > 0) == resisted.size:
        ratio = driving / resisting
    else:
        ratio = np.divide(
            driving, resisting, out=np.where(driving >= 0, np.inf, 0.0), where=resisted
        )
    if blocked:
        ratio[work[2] > 0] = 0
    found = [
        Mechanism(
            max(float(ratio[way, worst]), 0.0),
            float(depths[worst]) if can_turn else np.inf,
            clockwise=not way,
            resisting=float(resisting[way, worst]),
        )
        for way, worst in enumerate(ratio.argmax(axis=1).tolist())
    ]
    return max(found, key=lambda mechanism: mechanism.utilisation)


def _levers(amounts: Array, spans: Array) -> Array:
    """The moment about each point but the first, of the amounts before it."""
    moments: Array = (amounts[..., :-1].cumsum(axis=-1) * spans).cumsum(axis=-1)
    return moments


def is_firm(depths: Array, springs: Springs, forces: Array) -> Any:
    """Whether springs that balance their loads with these forces surely form no mechanism.

    In any rigid turn, the resisting work exceeds the driving work by that of the force that the
    springs have to spare, which is at least its second moment over the wall's length.
    """
    spare = np.minimum(forces - springs.low, springs.high - forces)
    spare = np.minimum(spare, springs.stiffness)  # Finite, and none where a force is held.
    along = depths[springs.point] / depths[-1]
    whole, first, second = (spare.dot(by) for by in (np.ones(len(along)), along, along * along))
    needed = 1e-5 * (np.abs(forces).sum(axis=-1) + 0.1) + 1e-12 * second
    return whole * (second - needed) > first * first
