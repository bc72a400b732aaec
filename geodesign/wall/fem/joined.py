"""Two beams with springs between them, solved as one structure."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy  # It loads each of its slow parts on first use.

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.solver import solve
from geodesign.wall.fem.springs import Springs, stack
from geodesign.wall.fem.system import Solution, System, by_group


class _JoinedBeams:
    """The stations of both, then one for each tie: the left beam's movement less the right's."""

    def __init__(self, left: Beam, right: Beam, ends: Sequence[Sequence[int]]) -> None:
        def joined(one: Any, other: Any) -> Any:
            rows = [[one[: left.stations], None], [None, other[: right.stations]]]
            elements = [[one[left.stations :], None], [None, other[right.stations :]]]
            return scipy.sparse.block_array([*rows, [one[ends[0]], -other[ends[1]]], *elements])

        self._deform = joined(left.deforming.csr, right.deforming.csr).tocsr()
        self._work = joined(left.working.csr, right.working.csr).tocsr()
        self.stations = left.stations + right.stations + len(ends[0])
        self.rigid = np.asarray(scipy.linalg.block_diag(left.rigid, right.rigid))
        self.fixed_dofs = [*left.fixed_dofs, *(left.size + unknown for unknown in right.fixed_dofs)]
        self.rounding = max(left.rounding, right.rounding)

    def deform(self, dofs: Array) -> tuple[Array, Array]:
        both = (self._deform @ dofs.T).T
        return both[:, : self.stations], both[:, self.stations :]

    def nodal_forces(self, forces: Array, moments: Array) -> Array:
        return np.asarray(np.hstack([forces, moments]) @ self._work)

    def movement_under(self, springs: Array, loads: Array) -> tuple[Array, list[int]]:
        """Of a single variant."""
        each = np.concatenate([springs[0], -np.ones(self._work.shape[0] - self.stations)])
        matrix = (self._work.T @ scipy.sparse.diags_array(each) @ self._deform).tocsr()
        # In this order the unknowns of the two beams alternate, and the matrix is banded again.
        order = scipy.sparse.csgraph.reverse_cuthill_mckee(matrix)
        order = order[(matrix.diagonal()[order] > 0) & ~np.isin(order, self.fixed_dofs)]
        entries = scipy.sparse.tril(matrix[order][:, order], format="coo")
        band = np.zeros(((entries.row - entries.col).max(initial=0) + 1, len(order)))
        band[entries.row - entries.col, entries.col] = entries.data
        movement = np.zeros(loads.shape)
        if order.size:
            _, movement[0, order], failed = scipy.linalg.lapack.dpbsv(
                band, loads[0, order], lower=1
            )
            if failed:
                return 0 * loads, [0]
        return movement, []


def solve_joined(left: System, right: System, ties: Sequence[Sequence[int]]) -> list[Solution]:
    """Each system's solution, or an empty list if the two sway over together.

    `ties[0][i]` and `ties[1][i]` are the places of one shared spring among each system's springs.
    """
    systems, first = (left, right), len(left.springs)
    ends = [[int(s.springs[n].point[0]) for n in own] for s, own in zip(systems, ties, strict=True)]
    beams, start = _JoinedBeams(left.beam, right.beam, ends), np.hstack([left.start, right.start])
    groups = [
        *left.springs,
        *(s._replace(point=s.point + left.beam.stations) for s in right.springs),
    ]
    far_ends = right.beam.deform(right.start)[0][ends[1]]
    for index, (near, far) in enumerate(zip(*ties, strict=True)):
        row = np.array([left.beam.stations + right.beam.stations + index])
        groups[near] = groups[near].shifted(-far_ends[index])._replace(point=row)
        groups[first + far] = groups[first + far]._replace(push=0.0)
    springs, loads = stack([groups]), np.hstack([left.nodal_loads(), right.nodal_loads()])
    if not _can_balance(beams, springs.of_variants(0), loads):
        return []
    state = solve(beams, springs, loads[None], start[None], lambda _: False)[0].of_variants(0)
    forces = by_group(groups, state.force)
    for near, far in zip(*ties, strict=True):
        forces[first + far] = forces[near]
    dofs = np.split(state.dofs, [left.beam.size])
    displacements = np.split(state.displacement, [left.beam.stations])
    reactions = np.split(state.reactions, [len(left.beam.fixed_dofs)])
    return list(map(Solution, dofs, displacements, (forces[:first], forces[first:]), reactions))


def _can_balance(beams: _JoinedBeams, springs: Springs, loads: Array) -> bool:
    """Whether some forces within the springs' limits balance the loads in every rigid movement."""
    work = beams.deform(beams.rigid)[0][:, springs.point]
    bounds = list(zip(*springs.force_bounds(), strict=True))
    balance: dict[str, Any] = {"A_eq": work, "b_eq": -beams.rigid @ loads, "bounds": bounds}
    return bool(scipy.optimize.linprog(np.zeros(len(bounds)), **balance).success)
