"""Newton's method for a structure on springs. Every array has a row for each variant.

The energy is convex and piecewise quadratic. Each step solves with the stiffness of the springs
that are elastic, and an exact line search scales a step that would miss the least energy. A failure
to converge never counts as a collapse: mechanics decides that.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import ROUNDING
from geodesign.wall.fem.springs import Springs

_PRECISION = 1e-11
"""The out-of-balance force that is allowed, as a share of all the forces on the wall."""
_USUAL_STEPS, _MOST_STEPS = 10, 500
_FAR = 1.0
"""A variant that moves so far [m], or needs more than the usual steps, is tested for collapse."""


class Structure(Protocol):
    """What the solver needs of a beam, or of two. `Beam` says what each is."""

    rows: int
    held: list[int]
    rigid: Array
    rounding: float

    def deform(self, shape: Array) -> tuple[Array, Array]: ...

    def nodal_forces(self, forces: Array, moments: Array) -> Array: ...

    def movement_under(self, springs: Array, loads: Array) -> list[Array | None]: ...


class State(NamedTuple):
    """The structure in one shape."""

    shape: Array
    displacement: Array
    """Of each row."""
    trial: Array
    force: Array
    """Of each spring."""
    residual: Array
    """The nodal forces that are out of balance."""
    reactions: Array
    """What holds each held unknown."""

    def of_variants(self, which: Any) -> "State":
        return State._make(field[which] for field in self)

    def put(self, which: Any, other: "State") -> None:
        """Overwrite some variants."""
        for whole, part in zip(self, other, strict=True):
            whole[which] = part


class NotConverged(ArithmeticError):
    """Rounding hides the equilibrium."""


def solve(
    structure: Structure,
    springs: Springs,
    loads: Array,
    start: Array,
    collapses: Callable[[int], bool],
) -> tuple[State, np.ndarray]:
    """The state at equilibrium under nodal loads, and whether each variant has one.

    `springs` come from `stack`. `collapses` says whether a variant is a mechanism: one that is
    stays in the shape that it starts from.
    """
    equations = _Equations(structure, springs, loads)
    final = state = equations.state(start.copy())
    stands, tested = np.ones(len(start), dtype=bool), set[int]()
    going = np.arange(len(start))
    for count in range(_MOST_STEPS):
        is_slow, moved = count >= _USUAL_STEPS, np.abs(state.shape).max(axis=1)
        finished = settled = equations.is_balanced(state, moved)
        if is_slow or moved.max() > _FAR:
            for variant in set(going[is_slow | (moved > _FAR)].tolist()) - tested:
                stands[variant] = not collapses(variant)
                tested.add(variant)
            settled, finished = settled & stands[going], settled | ~stands[going]
        if done := np.count_nonzero(finished):
            final.put(going[settled], state.of_variants(settled))
            if done == len(going):
                return final, stands
            going, state = going[~finished], state.of_variants(~finished)
            equations = equations.of_variants(~finished)
        state = equations.next_state(state, always_search=count >= 2 * _USUAL_STEPS)
    raise NotConverged


class _Equations:
    """The equilibrium of the variants that are still being solved."""

    def __init__(self, structure: Structure, springs: Springs, loads: Array) -> None:
        self.structure, self.springs, self.loads = structure, springs, loads
        self.stiffness: Any = -springs.push * springs.rate
        self.places = springs.point + structure.rows * np.arange(len(loads))[:, None]
        """Where each spring acts, among the rows of all the variants."""

    def of_variants(self, which: Any) -> "_Equations":
        return _Equations(self.structure, self.springs.of_variants(which), self.loads[which])

    def on_rows(self, values: Array) -> Array:
        """A value of each spring, summed on each row."""
        shape = len(values), self.structure.rows
        sums: Any = np.bincount(self.places.ravel(), values.ravel(), shape[0] * shape[1])
        return np.reshape(sums, shape)

    def state(self, shape: Array) -> State:
        structure, springs = self.structure, self.springs
        displacement, moments = structure.deform(shape)
        trial = springs.trial(displacement.take(self.places))
        force = springs.limit(trial)
        residual = self.loads + structure.nodal_forces(self.on_rows(springs.push * force), moments)
        reactions = residual[:, :0]
        if structure.held:
            reactions, residual[:, structure.held] = -residual[:, structure.held], 0
        return State(shape, displacement, trial, force, residual, reactions)

    def is_balanced(self, state: State, moved: Array) -> np.ndarray:
        """Whether each node balances as well as rounding allows, and the whole wall does too."""
        springs, worst = self.springs, np.abs(state.residual).max(axis=1)
        total = np.abs(springs.push * state.force).sum(axis=1) + np.abs(self.loads).sum(axis=1)
        elastic = np.vecdot(self.stiffness, state.force == state.trial)
        allowed = _PRECISION * (total + 1e-3) + ROUNDING * elastic * moved
        whole = np.abs(state.residual @ self.structure.rigid.T).max(axis=1, initial=0)
        return np.asarray((worst <= allowed + self.structure.rounding * moved) & (whole <= allowed))

    def newton_step(self, state: State) -> Array:
        elastic, structure = state.force == state.trial, self.structure
        steps = structure.movement_under(self.on_rows(self.stiffness * elastic), state.residual)
        # With too few springs elastic the wall floats, so yielded ones lend a trace of stiffness.
        # That only steers the step: the line search and the residual use the true law.
        for trace in 1e-8, 1e-6, 1e-4, 1e-2, 1:
            if not (floating := [index for index, step in enumerate(steps) if step is None]):
                break
            springs = self.on_rows(self.stiffness * np.where(elastic, 1, trace))[floating]
            found = structure.movement_under(springs, state.residual[floating])
            for index, step in zip(floating, found, strict=True):
                steps[index] = step
        return np.array([0 * state.shape[0] if step is None else step for step in steps])

    def next_state(self, state: State, *, always_search: bool) -> State:
        """A whole step is kept if it ends a little short of the least energy, as most do."""
        step = self.newton_step(state)
        after = self.state(state.shape + step)
        descent, remaining = np.vecdot(state.residual, step), np.vecdot(after.residual, step)
        missed = (remaining < -1e-6 * descent) | (remaining > 0.9 * descent) | always_search
        if np.count_nonzero(missed):
            searched, step = self.of_variants(missed), step[missed]
            share = searched.line_search(state.trial[missed], step, descent[missed])
            after.put(missed, searched.state(state.shape[missed] + share[:, None] * step))
        return after

    def line_search(self, trial: Array, step: Array, descent: Array) -> Array:
        """The multiple of each step that has the least energy."""
        structure, springs = self.structure, self.springs
        displacement, moments = structure.deform(step)
        bending = -np.vecdot(step, structure.nodal_forces(0 * displacement, moments))
        movement = displacement.take(self.places)
        rate = springs.rate * movement
        rate[np.abs(rate) < 1e-200] = 1e-200
        limits = (springs.low - trial) / rate, (springs.high - trial) / rate
        curvature = self.stiffness * movement * movement
        each = np.minimum(*limits), np.maximum(*limits), curvature, bending, descent
        return np.array(list(map(_least_energy, *each)))


def _least_energy(
    enters: Array, leaves: Array, curvature: Array, bending: float, descent: float
) -> float:
    """Where the slope of the energy along a step is 0. It starts at −`descent`.

    The beam always adds `bending` to the slope's rate, and each spring adds its `curvature` from
    where it enters its elastic range to where it leaves it.
    """
    at_start = bending + curvature.dot((enters <= 0) & (leaves > 0))
    for reach in 2.0, 1e100:  # Few springs change state near a good step, so look there first.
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
