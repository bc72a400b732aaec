"""The mechanisms that matter: the critical one at a heel, Tmax and Tob."""

from typing import Any, NamedTuple

import numpy as np

from geodesign.core.numbers import Array
from geodesign.slope.maximise import GRID, grid_maxima, refine_maxima
from geodesign.slope.wedge import BAND, Wedges

_FAR = 0.975
"""Sets the reach of the search: 39 times the slope's size."""
_SAME = 2e-4
"""A heel in the band is reported on the baseline itself, unless it needs this share more."""


class Place(NamedTuple):
    """A mechanism as `Wedges` takes it: the heel's x [m], θ2 and θ1 [rad]."""

    x: Any
    base: Any
    angle: Any


def critical(wedges: Wedges, x: Array, base: Array, looks: int = 4) -> tuple[Array, Array]:
    """The θ1 that needs most force at each heel, and that force.

    The first look is at 30 angles, and each further one is four times as fine.
    """
    angles, forces = np.empty((2, len(x)))
    for start in range(0, len(x), 512):  # Pieces that fit the processor's cache.
        part = slice(start, start + 512)
        angles[part], forces[part] = _critical(wedges, x[part, None], base[part, None], looks)
    return angles, forces


def _critical(wedges: Wedges, x: Array, base: Array, looks: int) -> tuple[Array, Array]:
    rows = np.arange(len(x))
    low, high = wedges.flattest(base), wedges.steepest
    step = (high - low) / 29
    tried = low + step * np.arange(30)
    for _ in range(looks):
        forces = wedges.force(x, base, tried)
        best = forces.argmax(axis=1)
        angle, step = tried[rows, best], step / 4
        tried = np.clip(angle[:, None] + step * np.arange(-3, 4), low, high)
    return angle, forces[rows, best]


def heel_x(wedges: Wedges, share: Any) -> Any:
    """From the toe at 0 to far into the slope at 1, most finely near the face."""
    stretched = _FAR * share**1.5
    return wedges.ground.size * (1e-8 + stretched / (1 - stretched))


def heel_share(wedges: Wedges, x: Any) -> Any:
    """The inverse of `heel_x`."""
    return np.minimum((x / (x + wedges.ground.size) / _FAR) ** (1 / 1.5), 1)


def _steepest_base(wedges: Wedges, x: Any) -> Any:
    """The greatest θ2 that keeps a heel in the ground."""
    return np.minimum(np.arctan(wedges.ground.level(x) / x), wedges.steepest) - 1e-6


def heel_in_body(wedges: Wedges, along: Any, up: Any) -> tuple[Any, Any]:
    """x and θ2 of every mechanism that does not slide on a layer, for two shares from 0 to 1."""
    x = heel_x(wedges, along)
    lowest = BAND - wedges.dip + 1e-9
    highest = _steepest_base(wedges, x)
    return x, np.minimum(lowest, highest) + up * np.maximum(highest - lowest, 0)


def with_angle(wedges: Wedges, x: Any, base: Any, steepness: Any) -> Place:
    low = wedges.flattest(base)
    return Place(x, base, low + steepness * (wedges.steepest - low))


def negligible(wedges: Wedges) -> float:
    """A force [kN/m] that is only the search's own imprecision."""
    return float(1e-6 * wedges.gamma * wedges.ground.height**2)


class Maxima(NamedTuple):
    baseline: Place
    body: Place
    bounded: bool
    """False if the force still grows at the end of the search."""


def maxima(wedges: Wedges) -> Maxima:
    """The mechanism that needs most force along the baseline, and the one in the body."""

    def place(in_body: Any, along: Any, up: Any, steepness: Any) -> Place:
        x, base = heel_in_body(wedges, along, up)
        # Far out, even the narrow band along the baseline rises above flat ground.
        sliding = up * np.minimum(BAND, _steepest_base(wedges, x) + wedges.dip) - wedges.dip
        return with_angle(wedges, x, np.where(in_body, base, sliding), steepness)

    def force(*shares: Any) -> Any:
        return wedges.force(*place(*shares))

    def share_of_weight(*shares: Any) -> Any:
        one, two, water = wedges.blocks(*place(*shares))
        return wedges.balance(one, two, water)[0] / (one.weight + two.weight + 1e-12)

    def starts(objective: Any) -> tuple[Any, Array]:
        found = [grid_maxima(objective(family, *GRID)[None], 4)[1] for family in (0, 1)]
        return np.repeat([0, 1], [len(part) for part in found]), np.concatenate(found)

    family, shares = starts(force)
    shares, forces = refine_maxima(force, family, shares)
    if forces.max() <= negligible(wedges):
        # Vanishing wedges need no force, and can hide a small real peak. Per weight they cannot.
        others, places = starts(share_of_weight)
        places = np.concatenate([shares, refine_maxima(share_of_weight, others, places)[0]])
        family = np.concatenate([family, others])
        shares, forces = refine_maxima(force, family, places)
    best = [int(np.where(family == f, forces, -np.inf).argmax()) for f in (0, 1)]
    baseline, body = (Place(*map(float, place(family[i], *shares[i]))) for i in best)
    if shares[best[0], 1] > 0:
        start = shares[best[:1]] * [1, 0, 1]
        (level,), (exact,) = refine_maxima(
            lambda f, a, b, c: force(f, a, 0 * b, c), family[:1], start
        )
        if exact >= forces[best[0]] - _SAME * abs(exact):
            baseline = Place(*map(float, place(0, level[0], 0, level[2])))
    return Maxima(baseline, body, bounded=bool(shares[forces.argmax(), 0] < 1))


class NeverBalances(Exception):
    """However long the block that slides on the baseline, it needs reinforcement."""


def tob(wedges: Wedges, peak: Place) -> Place | None:
    """The baseline mechanism beyond which none needs any force, or None if none does at all."""
    xs = np.sort(np.append(heel_x(wedges, np.linspace(0, 1, 64)), peak.x))
    for attempt in range(3):
        angles, forces = critical(wedges, xs, np.full(len(xs), -wedges.dip))
        needy = np.flatnonzero(forces > (0 if attempt else negligible(wedges)))
        if not needy.size:
            return None
        last = max(needy[-1], np.flatnonzero(forces > 0)[-1])
        if last == len(xs) - 1:
            raise NeverBalances
        inner, outer = xs[last : last + 2]
        share = forces[last] / (forces[last] - forces[last + 1])
        xs = np.linspace(inner, outer, 17)
    return Place(float(inner + share * (outer - inner)), -wedges.dip, float(angles[last]))
