"""The wall as a beam of cubic elements.

Its degrees of freedom, `dofs`, are the displacement [m] and its slope with depth, at each node.
Springs act on its *stations*: the displacement at each point of the mesh, and then each gauge.
Any axis before the last is of variants.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import null_space
from scipy.linalg.lapack import dpbsv

from geodesign.core.numbers import Array
from geodesign.core.sparse import SparseMatrix
from geodesign.wall.fem.mesh import Mesh

ROUNDING = 8 * float(np.finfo(float).eps)
_SHAPES = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
"""Hermite's four cubics on an element of unit length, by powers of x."""
_SLOPES = _SHAPES[:, 1:] * [1, 2, 3]
_FLEXIBILITY = np.array([[1.0, -2, 1], [0, -1, 1], [0, 0, 1]])
"""(1 − x)², −x·(1 − x) and x², likewise."""
_BENDS_BY_SLOPE = np.array([[0.0, 1, 0, 0], [0, 0, 0, 1]])[..., None]
_BENDS_BY_CHORD = np.array([[1.0, 0, -1, 0], [1, 0, -1, 0]])[..., None]
"""The chord rotation at each end of an element is its slope there, less that of its chord."""
_UNKNOWNS = np.arange(4)[:, None]
_ROW, _COLUMN = np.tril_indices(4)
_IN_BAND = (4 * _COLUMN + _ROW - _COLUMN)[:, None]
"""Where the lower triangle of the first element's matrix goes, in LAPACK's band of four."""


class Gauge(NamedTuple):
    """What a link or a restraint acts on: `displacement`·y + `slope`·dy/dz at a point."""

    point: int
    displacement: float
    slope: float


class Beam:
    """The stiffness of a meshed wall, and the maps between its dofs and its stations.

    `ei` [kNm²/m] is given at each point, and is 0 where the wall is not built, which never moves.
    Each of the `fixed` gauges is one dof of a node, which then keeps its value.
    """

    def __init__(
        self, mesh: Mesh, ei: Array, gauges: Sequence[Gauge] = (), fixed: Sequence[Gauge] = ()
    ) -> None:
        self.mesh, self.gauges, self.fixed = mesh, gauges, fixed
        self.size, self.stations = 2 * len(mesh.nodes), len(mesh.depths) + len(gauges)
        self.built = one = np.sign(ei)
        """1 at each point that is built, and 0 at the others."""
        self.fixed_dofs = [2 * mesh.node(gauge.point) + bool(gauge.slope) for gauge in fixed]
        nodes = mesh.edges[mesh.nodes]
        self._spans = spans = nodes[1:] - nodes[:-1]
        elements = np.arange(len(spans))
        self._element = element = elements.repeat(np.add.reduceat(mesh.owned, mesh.nodes[:-1]))
        span = spans[element]
        x = one * (mesh.depths - nodes[element]) / span
        self._powers = np.array([one, x, x * x, x * x * x])

        # Each station weighs the four dofs of its element, as does each end's chord rotation.
        rows = _SHAPES.dot(self._powers)
        rows[1::2] *= span
        if gauges:
            at, (moves, turns) = [g.point for g in gauges], np.transpose([g[1:] for g in gauges])
            rows = np.hstack([rows, moves * rows[:, at] + turns * self._slopes.values[:, at]])
            element = np.concatenate([element, element[at]])
        self._bends = upper, lower = _BENDS_BY_SLOPE + _BENDS_BY_CHORD / spans
        self._flexibility, self._stiffness = self._element_matrices(ei)
        (k11, k12), (_, k22) = self._stiffness
        moments = k11 * upper + k12 * lower, k12 * upper + k22 * lower

        unknowns = 2 * np.concatenate([element, elements, elements]) + _UNKNOWNS
        self.deforming = SparseMatrix(np.concatenate([rows, *moments], 1), unknowns, self.size)
        """From the dofs to the stations, and then to the end moments."""
        self.working = SparseMatrix(np.concatenate([rows, -upper, -lower], 1), unknowns, self.size)
        """From the dofs to the movements through which those forces and moments do work."""
        self._springs = SparseMatrix(_triangle(rows, rows), 8 * element + _IN_BAND, 4 * self.size)
        own = _triangle(upper, moments[0]) + _triangle(lower, moments[1])
        self._band = np.bincount((8 * elements + _IN_BAND).ravel(), own.ravel(), 4 * self.size)
        diagonal = self._band[::4]
        self.rounding = ROUNDING * diagonal.item(diagonal.argmax())
        """The error in a nodal force [kN/m] from rounding a displacement of 1 m."""
        diagonal[diagonal == 0] = 1  # A node with no wall stays where it is.

        self.rigid = np.zeros((2, self.size))
        """A slide and a turn of the whole wall, of about 1 m, or what fixed ends leave of them."""
        self.rigid[0, ::2] = 1
        self.rigid[1, ::2], self.rigid[1, 1::2] = nodes / nodes[-1], 1 / nodes[-1]
        if fixed:
            self.rigid = null_space(self.rigid[:, self.fixed_dofs].T).T @ self.rigid

    def _element_matrices(self, ei: Array) -> tuple[Any, Any]:
        """From the moments at an element's two ends to its chord rotations, and back.

        Inverting the flexibility stays exact when a section ends inside an element.
        """
        mesh, (_, middle, _) = self.mesh, self.mesh.cells
        firsts, rigidity = mesh.nodes[:-1], ei[middle]
        absent, means = rigidity == 0, self._powers[:3].take(middle, axis=1)
        # The mean of x² in a cell is more than its value in the middle.
        means[2] += (mesh.lengths / self._spans[self._element[middle]]) ** 2 / 12
        compliance = means * (mesh.lengths / (rigidity + absent))
        f11, f12, f22 = _FLEXIBILITY.dot(np.add.reduceat(compliance, firsts, axis=1))
        scale = np.where(np.logical_or.reduceat(absent, firsts), np.inf, f11 * f22 - f12 * f12)
        k12 = -f12 / scale
        return ((f11, f12), (f12, f22)), ((f22 / scale, k12), (k12, f11 / scale))

    @cached_property
    def _slopes(self) -> SparseMatrix:
        slopes = _SLOPES.dot(self._powers[:3])
        slopes[::2] /= self._spans[self._element]
        return SparseMatrix(slopes, 2 * self._element + _UNKNOWNS, self.size)

    def deform(self, dofs: Array) -> tuple[Array, Array]:
        """The displacement of each station, and the moments at the ends of the elements."""
        both = self.deforming.times(dofs)
        return both[..., : self.stations], both[..., self.stations :]

    def slope(self, dofs: Array) -> Array:
        """At each point."""
        return self._slopes.times(dofs)

    def nodal_forces(self, forces: Array, moments: Array) -> Array:
        """What rightward forces on the stations, and the elements' end moments, put on the nodes.

        Each element's forces balance by themselves, so a large rigid movement adds no false force.
        """
        return self.working.transposed_times(np.concatenate([forces, moments], -1))

    def nodal_loads(self, forces: Array, moments: Array, unstressed: Array | None = None) -> Array:
        """The same for forces and clockwise moments at the points.

        `unstressed` are the chord rotations at which the elements have no moment, if not zero.
        """
        others = np.zeros(len(self.gauges) + self.size - 2)
        loads = self.working.transposed_times(np.concatenate([forces, others]))
        if np.count_nonzero(moments):
            loads -= self._slopes.transposed_times(moments)
        if unstressed is not None:
            ends = self.end_moments(unstressed).reshape(*unstressed.shape[:-2], -1)
            loads = loads - self.nodal_forces(np.zeros((*ends.shape[:-1], self.stations)), ends)
        return loads

    def band(self, springs: Array) -> Array:
        """Each variant's stiffness matrix with a spring on each station [kN/m per m], as a band."""
        flat = np.ascontiguousarray(self._springs.transposed_times(springs) + self._band)
        bands: Array = flat.reshape(len(springs), self.size, 4)
        for unknown in self.fixed_dofs:
            back = np.arange(min(unknown + 1, 4))
            bands[:, unknown - back, back] = 0
            bands[:, unknown] = 1, 0, 0, 0
        return bands

    def movement_under(self, springs: Array, loads: Array) -> tuple[Array, list[int]]:
        """Each variant's movement under nodal loads, and those that nothing holds.

        Those get no movement.
        """
        bands, movements, floating = self.band(springs), np.zeros(loads.shape), []
        for row in range(len(loads)):
            _, movement, failed = dpbsv(bands[row].T, loads[row], lower=1, overwrite_ab=1)
            if failed:
                floating.append(row)
            else:
                movements[row] = movement
        return movements, floating

    def chord_rotations(self, dofs: Array) -> Array:
        """How far the upper end and the lower end of each element turn from its chord."""
        unknowns = 2 * np.arange(len(self._spans)) + _UNKNOWNS
        return np.asarray(np.einsum("ike,...ke->...ie", self._bends, dofs[..., unknowns]))

    def end_moments(self, bends: Array) -> Array:
        return np.asarray(np.einsum("ije,...je->...ie", self._stiffness, bends))

    def rotations_under(self, end_moments: Array) -> Array:
        return np.asarray(np.einsum("ije,...je->...ie", self._flexibility, end_moments))


def _triangle(one: Array, other: Array) -> Array:
    """The lower triangle of the outer product of two columns of four."""
    return one.take(_ROW, axis=0) * other.take(_COLUMN, axis=0)
