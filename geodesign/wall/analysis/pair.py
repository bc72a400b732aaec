"""The equilibrium of two walls that share members, as one system of equations."""

from collections.abc import Sequence

import numpy as np
from scipy import linalg, sparse
from scipy.linalg.lapack import dpbsv
from scipy.optimize import linprog
from scipy.sparse.csgraph import reverse_cuthill_mckee

from geodesign.core.numbers import Array
from geodesign.wall.analysis.collapse import Collapse
from geodesign.wall.analysis.phases import require_no_mechanism
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.analysis.supports import prop_springs
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.solver import Springs, solve


class _Joined:
    """Two beams, with a row for each shared member: the left wall's movement less the right's."""

    def __init__(self, beams: Sequence[Beam], ends: Sequence[Sequence[int]]) -> None:
        self.beams = left, right = beams
        maps = [beam.displacement.sparse() for beam in beams]
        self.ties = sparse.hstack([maps[0][ends[0]], -maps[1][ends[1]]])
        own = sparse.block_diag(maps)
        self.displacement = sparse.vstack([own, self.ties], format="csr")
        self.nodal_forces = self.displacement.T
        self.rigid = np.asarray(linalg.block_diag(left.rigid, right.rigid))
        self.held = [*left.held, *(left.size + unknown for unknown in right.held)]
        self.free = np.ones(left.size + right.size)
        self.free[self.held] = 0
        self.rounding = max(left.rounding, right.rounding)
        self.firsts = np.cumsum([beam.displacement.shape[0] for beam in beams])
        """The first row of the right wall, and that of the members."""

    def split(self, shape: Array) -> list[Array]:
        return np.split(shape, [self.beams[0].size])

    def resistance(self, shape: Array) -> Array:
        return np.concatenate(list(map(Beam.resistance, self.beams, self.split(shape))))

    def newton_step(self, springs: Array, residual: Array) -> Array | None:
        *own, shared = np.split(springs, self.firsts)
        bands = np.hstack(list(map(Beam.stiffness, self.beams, own)))
        lower = sparse.dia_array((bands, -np.arange(4)), shape=(len(residual),) * 2)
        ties = self.ties @ sparse.diags_array(self.free)
        matrix = sparse.csr_array(
            lower + sparse.tril(lower, -1).T + ties.T @ sparse.diags_array(shared) @ ties
        )
        # In this order the unknowns of the two walls alternate, and the matrix is banded again.
        order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
        place, entries = np.argsort(order), matrix.tocoo()
        column, under = place[entries.col], place[entries.row] - place[entries.col]
        band, kept = np.zeros((under.max() + 1, len(order))), under >= 0
        band[under[kept], column[kept]] = entries.data[kept]
        _, step, failed = dpbsv(band, residual[order], lower=1)
        return None if failed else np.asarray(step[place])


def solve_together(shared: Sequence[str], problems: Sequence[Problem]) -> list[Array]:
    """Each wall's shape, with the members of these names between the two."""
    require_no_mechanism(problems)
    names = [name for name in shared if name in problems[0].props]
    ends = [[problem.props[name].point for name in names] for problem in problems]
    joined = _Joined([problem.beam for problem in problems], ends)
    own = [problem.springs(without=names) for problem in problems]
    before = [problem.displacement[points] for problem, points in zip(problems, ends, strict=True)]
    ties = prop_springs([problems[0].props[name] for name in names])
    ties = ties._replace(
        point=joined.firsts[1] + np.arange(len(names)), rest=ties.rest - ties.stiffness * before[1]
    )
    springs = Springs.join([own[0], own[1]._replace(point=own[1].point + joined.firsts[0]), ties])
    loads = np.concatenate([problem.loads() for problem in problems])
    _require_balance(joined, springs, loads)
    shapes = joined.split(
        solve(joined, springs, loads, np.concatenate([p.start for p in problems]))
    )

    # To each wall, the other's movement is that of the member's far end.
    for near, far in (0, 1), (1, 0):
        moved = (problems[far].beam.displacement @ shapes[far])[ends[far]] - before[far]
        problems[near].far_ends = dict(zip(names, moved.tolist(), strict=True))
    return shapes


def _require_balance(joined: _Joined, springs: Springs, loads: Array) -> None:
    """Each wall may stand against a fixed strut while the two sway over together."""
    effect = (joined.displacement @ joined.rigid.T)[springs.point].T
    bounds = list(zip(*springs.reach, strict=True))
    found = linprog(np.zeros(len(bounds)), A_eq=effect, b_eq=-joined.rigid @ loads, bounds=bounds)
    if not found.success:
        raise Collapse("the two walls sway over together", "Lengthen them, or anchor one.")
