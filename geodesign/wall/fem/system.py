"""A beam with its springs and loads, and the way to solve several of them together."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.mechanism import Mechanism, has_force_to_spare, weakest_mechanism
from geodesign.wall.fem.solver import solve
from geodesign.wall.fem.springs import Springs, stack


class Solution(NamedTuple):
    """A system at equilibrium. Its arrays have an axis of variants only if the system has one."""

    shape: Array
    displacement: Array
    """Of each row of the beam."""
    forces: list[Array]
    """Of each group of springs."""
    reactions: Array
    """Of each fixed gauge."""
    stands: np.ndarray


class System(NamedTuple):
    beam: Beam
    springs: Sequence[Springs]
    forces: Array
    """To the right, at each point [kN/m]."""
    moments: Array
    """Clockwise, at each point [kNm/m]."""
    start: Array
    """The shape from which the solver starts. Any axis before its last is that of the variants."""
    unstressed: Array | None = None
    """The bends at which each element has no moment, unless all are straight then."""

    def nodal_loads(self) -> Array:
        return self.beam.nodal_loads(self.forces, self.moments, self.unstressed)

    def mechanism(self) -> Mechanism:
        """The rigid movement that comes nearest to collapse, in a system with no variants."""
        springs = stack([self.springs]).of_variants(0)
        return weakest_mechanism(self.beam, springs, self.forces, self.moments)

    def by_group(self, forces: Array) -> list[Array]:
        """The forces of all its springs, split into their groups."""
        ends = accumulate((len(group.point) for group in self.springs), initial=0)
        return [forces[..., start:end] for start, end in pairwise(ends)]


def solve_together(systems: Sequence[System]) -> list[Solution]:
    """Systems on one beam, each with as many variants. To the solver they are all variants."""
    beam, count = systems[0].beam, systems[0].start.size // systems[0].beam.size
    springs = stack([system.springs for system in systems], count)
    start, loads = np.empty((2, len(systems), count, beam.size))
    for index, system in enumerate(systems):
        start[index], loads[index] = system.start, system.nodal_loads()

    def collapses(row: int) -> bool:
        system, own = systems[row // count], springs.of_variants(row)
        return weakest_mechanism(beam, own, system.forces, system.moments).collapses

    if count > 1:
        # Variants move much alike, so the others start from the movement of the first.
        firsts = springs.of_variants(slice(None, None, count))
        first, _ = solve(beam, firsts, loads[:, 0], start[:, 0], lambda n: collapses(n * count))
        start += (first.shape - start[:, 0])[:, None]
    state, stands = solve(
        beam, springs, loads.reshape(-1, beam.size), start.reshape(-1, beam.size), collapses
    )
    for row in np.flatnonzero(stands & ~has_force_to_spare(beam, springs, state.force)).tolist():
        stands[row] = not collapses(row)

    solutions = []
    for index, system in enumerate(systems):
        rows = slice(index * count, (index + 1) * count) if system.start.ndim > 1 else index
        own = state.of_variants(rows)
        forces = system.by_group(own.force)
        solutions.append(Solution(own.shape, own.displacement, forces, own.reactions, stands[rows]))
    return solutions
