"""Equilibrium of a beam on elastoplastic springs. Soil, anchors and struts are all alike here.

The energy is convex and piecewise quadratic. Newton's method finds its minimum, with an exact line
search where a whole step will not do. Whether there is one is never judged by convergence.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from scipy.linalg.blas import dasum, idamax

from geodesign.core.numbers import Array, Indices
from geodesign.wall.fem.beam import ROUNDING

PRECISION = 1e-11
"""Out-of-balance force, as a share of all the forces on the wall."""
_MOST_STEPS = 500
_QUICK_STEPS = 20
"""After so many, every step is searched."""
_SHORT = 0.9
"""A whole step is kept if the energy then still falls, by at most this share of its first rate."""


class Structure(Protocol):
    """What the solver needs of a beam, or of two. `Beam` says what each is."""

    displacement: Any
    nodal_forces: Any
    held: list[int]
    rigid: Array
    rounding: float

    def resistance(self, shape: Array) -> Array: ...

    def newton_step(self, springs: Array, residual: Array) -> Array | None: ...


class Springs(NamedTuple):
    """Springs that push the wall to the right with ``clip(rest − stiffness·y, low, high)``.

    Forces are in kN per metre of wall, and y is the displacement [m] at each one's point.
    """

    point: Indices
    rest: Array
    stiffness: Array
    low: Array
    high: Array

    @classmethod
    def join(cls, groups: Sequence["Springs"]) -> "Springs":
        return cls._make(map(_joined, zip(*groups, strict=True)))

    @property
    def reach(self) -> tuple[Array, Array]:
        """The least and greatest force. A spring with no stiffness keeps the one that it has."""
        if np.count_nonzero(self.stiffness > 0) == len(self.point):
            return self.low, self.high
        held, moves = np.clip(self.rest, self.low, self.high), self.stiffness > 0
        return np.where(moves, self.low, held), np.where(moves, self.high, held)

    def forces(self, displacement: Array) -> Array:
        trial = self.rest - self.stiffness * displacement.T[self.point].T
        return np.minimum(np.maximum(trial, self.low), self.high)

    def by_point(self, values: np.ndarray, points: int) -> Array:
        """A value of each spring, summed at each of so many points."""
        return np.bincount(self.point, values, points).astype(float, copy=False)


def _joined(parts: Sequence[np.ndarray]) -> np.ndarray:
    """Of variants, some parts may have a row for each, and others one for all."""
    for varied in parts:
        if varied.ndim > 1:
            columns = [np.broadcast_to(p, (len(varied), p.shape[-1])).T for p in parts]
            return np.concatenate(columns).T
    return np.concatenate(parts)


class NotConverged(ArithmeticError):
    """Rounding hides the equilibrium."""


def solve(
    beam: Structure,
    springs: Springs,
    loads: Array,
    start: Array,
    doubt: Callable[[], None] = lambda: None,
) -> Array:
    """The shape at equilibrium under nodal loads.

    `doubt` is called whenever a whole step will not do, and must raise if the wall is a mechanism.
    """
    point, rest, stiffness, low, high = springs
    rows, applied = beam.displacement.shape[0], _total(loads) + 1e-3

    def state_at(shape: Array) -> tuple[Array, Array, Array, Array, Array]:
        trial = (beam.displacement @ shape)[point]
        np.subtract(rest, np.multiply(stiffness, trial, out=trial), out=trial)
        force = np.maximum(trial, low)
        np.minimum(force, high, out=force)
        outer = beam.nodal_forces @ np.bincount(point, force, rows) + loads
        residual = outer - beam.resistance(shape)
        if beam.held:
            residual[beam.held] = 0
        return shape, trial, force, outer, residual

    now = state_at(start)
    for count in range(_MOST_STEPS):
        shape, trial, force, outer, residual = now
        elastic, worst, total = force == trial, _largest(residual), _total(force) + applied
        # Only a residual that is nearly nothing is worth the whole test.
        if worst <= 1e-5 * total or count >= _QUICK_STEPS:
            allowed = PRECISION * total + ROUNDING * _total((rest - trial) * elastic)
            settled = worst <= allowed + beam.rounding * _largest(shape)
            if settled and all(abs(lack) <= allowed for lack in beam.rigid.dot(outer).tolist()):
                return shape

        # With too few springs elastic the wall floats, so yielded ones lend a trace of stiffness.
        # That only steers the step: the line search and the residual use the true law.
        for trace in 0, 1e-8, 1e-6, 1e-4, 1e-2, 1:
            tangent = np.where(elastic, stiffness, trace * stiffness if trace else 0.0)
            if (step := beam.newton_step(springs.by_point(tangent, rows), residual)) is not None:
                break
        else:
            doubt()
            raise NotConverged

        # Most whole steps stop just short of the least energy, and need no search.
        descent = float(residual.dot(step))
        if count < _QUICK_STEPS and not trace:
            now = state_at(shape + step)
            if will_do(descent, float(now[-1].dot(step))):
                continue
        doubt()
        movement = (beam.displacement @ step)[point]
        bending = float(step.dot(beam.resistance(step)))
        now = state_at(shape + step * line_search(springs, trial, movement, bending, descent))
    raise NotConverged


def will_do(descent: Any, remaining: Any) -> Any:
    """Whether to keep a whole step, from the rates at which the energy falls at its two ends."""
    return (remaining >= -1e-6 * descent) & (remaining <= _SHORT * descent)


def _total(values: Array) -> float:
    """``abs(values).sum()``, several times as fast on a few hundred values."""
    return float(dasum(values)) if len(values) else 0.0


def _largest(values: Array) -> float:
    """``abs(values).max()``, likewise."""
    return abs(float(values[idamax(values)]))


def line_search(
    springs: Springs, trial: Array, movement: Array, bending: float, descent: float
) -> float:
    """The multiple of a step with least energy: where the energy's piecewise linear slope is 0."""
    rate = springs.stiffness * movement
    moving = (np.abs(rate) > 1e-200).nonzero()[0]
    rate, trial = rate[moving], trial[moving]
    to_low, to_high = (trial - springs.low[moving]) / rate, (trial - springs.high[moving]) / rate
    enters, leaves = np.minimum(to_low, to_high), np.maximum(to_low, to_high)
    curvature = rate * movement[moving]
    at_start = bending + curvature.dot((enters <= 0) & (leaves > 0))

    # Few springs change state near a good step, so look there first.
    for reach in 2.0, 1e100:
        entering, leaving = (enters > 0) & (enters < reach), (leaves > 0) & (leaves < reach)
        events = np.concatenate([[0.0], enters[entering], leaves[leaving], [reach]])
        changes = np.concatenate([[at_start], curvature[entering], -curvature[leaving], [0.0]])
        order = events.argsort()
        events, curvatures = events[order], np.maximum(changes[order].cumsum(), 0.0)
        slopes = (curvatures[:-1] * (events[1:] - events[:-1])).cumsum() - descent
        last = int(slopes.searchsorted(0.0))
        if last < len(slopes) and curvatures[last] > 0:
            before = slopes[last - 1] if last else -descent
            return float(events[last] - before / curvatures[last])
    return 1.0
