"""Newton's method for a structure on springs. Every array has a row for each variant.

The energy is convex and piecewise quadratic. Each step solves with the stiffness of the springs
that are elastic, and an exact line search scales a step that would miss the least energy. A failure
to converge never counts as a collapse: mechanics decides that.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, cast

import numpy as np

from geodesign.core.numbers import Array, Indices
from geodesign.wall.fem.beam import ROUNDING
from geodesign.wall.fem.springs import Springs

_PRECISION = 1e-11
"""The out-of-balance force that is allowed, as a share of all the forces on the wall."""
_USUAL_STEPS, _MOST_STEPS = 10, 500
"""After the usual number, every step is searched, which is sure to converge."""
_STEEP, _FLAT, _NO_ENERGY = 0.9, 1e-6, 1e-12
"""Two shares of the energy's slope that may remain after a step, and a slope that is rounding."""
_FAR = 1.0
"""A variant that moves so far [m], or needs more than the usual steps, is tested for collapse."""


class Structure(Protocol):
    """What the solver needs of a beam, or of two. `Beam` says what each is."""

    stations: int
    fixed_dofs: list[int]
    rigid: Array
    rounding: float

    def deform(self, dofs: Array) -> tuple[Array, Array]: ...

    def nodal_forces(self, forces: Array, moments: Array) -> Array: ...

    def movement_under(self, springs: Array, loads: Array) -> tuple[Array, list[int]]: ...


class State(NamedTuple):
    """The structure in one shape."""

    dofs: Array
    displacement: Array
    """Of each station."""
    trial: Array
    force: Array
    """Of each spring."""
    residual: Array
    """The nodal forces that are out of balance."""
    reactions: Array
    """What holds each fixed dof."""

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
    equations = _Equations(structure, springs, loads, np.arange(len(start)))
    first, stands = equations.state(start), np.ones(len(start), dtype=bool)
    final = _iterate(equations, first, 0, stands, collapses)
    if not stands.all():
        final.put(~stands, first.of_variants(~stands))
    return final, stands


def _iterate(
    equations: "_Equations", state: State, taken: int, stands: Any, collapses: Callable[[int], bool]
) -> State:
    """Go on from so many steps, until each variant is in balance or is found not to stand."""
    for count in range(taken, _MOST_STEPS):
        state, is_far_from_done = equations.next_state(state, always_search=count >= _USUAL_STEPS)
        if is_far_from_done:
            continue
        moved = np.abs(state.dofs).max(axis=1)
        for variant in equations.variants[(moved > _FAR) | (count == _USUAL_STEPS)].tolist():
            stands[variant] = not collapses(variant)
        going = stands[equations.variants] & ~equations.is_balanced(state, moved)
        if (unsolved := np.count_nonzero(going)) < len(going):
            if unsolved:  # These go on by themselves.
                rest = equations.of_variants(going), state.of_variants(going)
                state.put(going, _iterate(*rest, count + 1, stands, collapses))
            return state
    raise NotConverged


class _Equations:
    """The equilibrium of the variants that are still being solved."""

    def __init__(
        self, structure: Structure, springs: Springs, loads: Array, variants: Indices
    ) -> None:
        self.structure, self.springs, self.loads = structure, springs, loads
        self.variants = variants
        self.stiffness: Any = -springs.push * springs.rate
        self.places = (springs.point + structure.stations * np.arange(len(loads))[:, None]).ravel()
        """Where each spring acts, among the stations of all the variants."""

    def of_variants(self, which: Any) -> "_Equations":
        springs = self.springs.of_variants(which)
        return _Equations(self.structure, springs, self.loads[which], self.variants[which])

    def on_stations(self, values: Array) -> Array:
        """A value of each spring, summed on each station."""
        sums: Any = np.bincount(self.places, values.ravel(), len(values) * self.structure.stations)
        return cast(Array, sums.reshape(len(values), -1))

    def at_springs(self, values: Array) -> Array:
        """The value on each spring's station."""
        return values.take(self.places).reshape(len(values), -1)

    def state(self, dofs: Array) -> State:
        structure, springs = self.structure, self.springs
        displacement, moments = structure.deform(dofs)
        trial = springs.trial(self.at_springs(displacement))
        force = springs.limit(trial)
        residual = self.loads + structure.nodal_forces(
            self.on_stations(springs.push * force), moments
        )
        reactions = residual[:, :0]
        if structure.fixed_dofs:
            reactions, residual[:, structure.fixed_dofs] = -residual[:, structure.fixed_dofs], 0
        return State(dofs, displacement, trial, force, residual, reactions)

    def is_balanced(self, state: State, moved: Array) -> np.ndarray:
        """Whether each node balances as well as rounding allows, and the whole wall does too."""
        springs, force = self.springs, state.force
        total = np.abs(springs.push * force).sum(axis=1) + np.abs(self.loads).sum(axis=1) + 1e-3
        elastic = self.at_springs(np.abs(state.displacement)) * (force == state.trial)
        allowed = _PRECISION * total + ROUNDING * np.vecdot(self.stiffness, elastic)
        worst = np.abs(state.residual).max(axis=1) - self.structure.rounding * moved
        whole = np.abs(state.residual.dot(self.structure.rigid.T)).sum(axis=1)
        return np.asarray(np.maximum(worst, whole) <= allowed)

    def newton_step(self, state: State) -> Array:
        elastic = state.force == state.trial
        springs = self.on_stations(self.stiffness * elastic)
        step, floating = self.structure.movement_under(springs, state.residual)
        # With too few springs elastic the wall floats, so yielded ones lend a trace of stiffness.
        # That only steers the step: the line search and the residual use the true law.
        for trace in 1e-8, 1e-6, 1e-4, 1e-2, 1:
            if not floating:
                break
            springs = self.on_stations(self.stiffness * np.where(elastic, 1, trace))[floating]
            step[floating], still = self.structure.movement_under(springs, state.residual[floating])
            floating = [floating[index] for index in still]
        return step

    def next_state(self, state: State, *, always_search: bool) -> tuple[State, bool]:
        """The state after a step, and True if the tests of balance and collapse can be skipped.

        A whole step is kept if it flattens the slope of the energy along it. The tests wait until
        half of the variants have next to no slope left, or a step had to be searched.
        """
        step = self.newton_step(state)
        after = self.state(state.dofs + step)
        descent, remaining = np.vecdot(state.residual, step), np.vecdot(after.residual, step)
        slopes = zip(descent.tolist(), remaining.tolist(), strict=True)
        kept = [abs(end) / start if start > _NO_ENERGY else 0.0 for start, end in slopes]
        if missed := [row for row, share in enumerate(kept) if share > _STEEP or always_search]:
            searched, step = self.of_variants(missed), step[missed]
            multiple = searched.line_search(state.trial[missed], step, descent[missed])
            after.put(missed, searched.state(state.dofs[missed] + multiple[:, None] * step))
        return after, not missed and sorted(kept)[len(kept) // 2] > _FLAT

    def line_search(self, trial: Array, step: Array, descent: Array) -> Array:
        """The multiple of each step that has the least energy."""
        structure, springs = self.structure, self.springs
        displacement, moments = structure.deform(step)
        bending = -np.vecdot(step, structure.nodal_forces(0 * displacement, moments))
        movement = self.at_springs(displacement)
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
