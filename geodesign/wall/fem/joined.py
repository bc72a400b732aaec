"""Two beams with springs between them, solved as one structure."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import scipy  # It loads each of its slow parts on first use.
from scipy import linalg, sparse

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.solver import solve
from geodesign.wall.fem.springs import Springs, stack
from geodesign.wall.fem.system import Solution, System


class _Joined:
    """The rows of each beam, then one for each tie: the left beam's movement less the right's."""

    def __init__(self, left: Beam, right: Beam, ends: Sequence[Sequence[int]]) -> None:
        self.left, self.right = left, right
        picks = [
            sparse.eye_array(b.rows, format="csr")[e]
            for b, e in zip((left, right), ends, strict=True)
        ]
        self.ties: Any = sparse.hstack([picks[0], -picks[1]], format="csr")
        """From the rows of the two beams to those of the ties."""
        self.own_rows = left.rows + right.rows
        self.rows = self.own_rows + len(ends[0])
        self.rigid = np.asarray(linalg.block_diag(left.rigid, right.rigid))
        self.held = [*left.held, *(left.size + unknown for unknown in right.held)]
        self.rounding = max(left.rounding, right.rounding)
        pulls = np.eye(len(ends[0]), self.rows, self.own_rows)
        self.pulls = self.nodal_forces(pulls, np.zeros((len(pulls), left.size + right.size - 4)))
        """The nodal forces of a unit force in each tie."""
        self.pulls[:, self.held] = 0

    def deform(self, shape: Array) -> tuple[Array, Array]:
        left, right = np.split(shape, [self.left.size], axis=1)
        own, moments = map(
            np.hstack, zip(self.left.deform(left), self.right.deform(right), strict=True)
        )
        return np.hstack([own, own @ self.ties.T]), moments

    def nodal_forces(self, forces: Array, moments: Array) -> Array:
        own = forces[:, : self.own_rows] + forces[:, self.own_rows :] @ self.ties
        parts = np.split(own, [self.left.rows], 1), np.split(moments, [self.left.size - 2], 1)
        return np.hstack(list(map(Beam.nodal_forces, (self.left, self.right), *parts)))

    def movement_under(self, springs: Array, loads: Array) -> tuple[Array, list[int]]:
        """Of a single variant."""
        left, right, shared = np.split(springs, [self.left.rows, self.own_rows], axis=1)
        band = np.hstack([self.left.band(left), self.right.band(right)])[0].T
        lower = sparse.dia_array((band, -np.arange(4)), shape=(band.shape[1],) * 2)
        pulls = sparse.csr_array(self.pulls)
        ties = pulls.T @ sparse.diags_array(shared[0]) @ pulls
        matrix = sparse.csr_array(lower + sparse.tril(lower, -1).T + ties)
        # In this order the unknowns of the two beams alternate, and the matrix is banded again.
        order = sparse.csgraph.reverse_cuthill_mckee(matrix, symmetric_mode=True)
        entries = sparse.tril(matrix[order][:, order], format="coo")
        band = np.zeros(((entries.row - entries.col).max() + 1, len(order)))
        band[entries.row - entries.col, entries.col] = entries.data
        _, movement, failed = linalg.lapack.dpbsv(band, loads[0, order], lower=1)
        return (0 * loads, [0]) if failed else (movement[None, np.argsort(order)], [])


def solve_joined(
    left: System, right: System, ties: Sequence[Springs], right_ends: Sequence[int]
) -> tuple[list[Solution], list[Array]] | None:
    """Each system's solution, and each tie's force. None if the two sway over together.

    A tie is one spring on the left beam, whose far end moves with a point of the right beam.
    """
    joined = _Joined(left.beam, right.beam, [[int(tie.point[0]) for tie in ties], right_ends])
    groups = [*left.springs, *(s._replace(point=s.point + left.beam.rows) for s in right.springs)]
    groups += (tie._replace(point=np.array([row])) for row, tie in enumerate(ties, joined.own_rows))
    springs, loads = stack([groups]), np.hstack([left.nodal_loads(), right.nodal_loads()])
    if not _can_balance(joined, springs.of_variants(0), loads):
        return None
    start = np.hstack([left.start, right.start])
    state = solve(joined, springs, loads[None], start[None], lambda _: False)[0].of_variants(0)
    counts = [sum(len(group.point) for group in system.springs) for system in (left, right)]
    *forces, shared = np.split(state.force, np.cumsum(counts))
    parts = (
        np.split(state.shape, [left.beam.size]),
        np.split(state.displacement[: joined.own_rows], [left.beam.rows]),
        map(System.by_group, (left, right), forces),
        np.split(state.reactions, [len(left.beam.held)]),
    )
    return list(map(Solution, *parts, np.ones(2, dtype=bool))), list(shared[:, None])


def _can_balance(joined: _Joined, springs: Springs, loads: Array) -> bool:
    """Whether some forces within the springs' limits balance the loads in every rigid movement."""
    if not len(joined.rigid):
        return True
    work = joined.deform(joined.rigid)[0][:, springs.point]
    bounds = list(zip(*springs.reach(), strict=True))
    balance: dict[str, Any] = {"A_eq": work, "b_eq": -joined.rigid @ loads, "bounds": bounds}
    return bool(scipy.optimize.linprog(np.zeros(len(bounds)), **balance).success)
