"""The wall as a beam: cubic elements for its shape, and statics for its forces.

Each node has two unknowns, the displacement [m] and its slope with depth.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy  # It loads each of its slow parts on first use.
from scipy.linalg import null_space
from scipy.linalg.blas import dgbmv
from scipy.linalg.lapack import dpbsv

from geodesign.core.numbers import Array, Indices
from geodesign.wall.fem.maps import Gather, Scatter
from geodesign.wall.fem.mesh import Mesh

_ROW, _COLUMN = np.tril_indices(4)
_UNKNOWNS = np.arange(4)[:, None]
_IN_BAND = (4 * _COLUMN + _ROW - _COLUMN)[:, None]
"""Where the lower triangle of the first element's matrix goes in the flattened band."""
_SHAPES = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
"""Hermite's cubics on an element of unit length, by powers of x."""
_SLOPES = _SHAPES[:, 1:] * [1, 2, 3]
_FLEXIBILITY = np.array([[1.0, -2, 1], [0, 1, -1], [0, 0, 1]])
"""(1 − x)², x·(1 − x) and x², likewise."""
ROUNDING = 8 * float(np.finfo(float).eps)


class Gauge(NamedTuple):
    """A mix of the displacement and the slope at a point, on which a link's spring acts."""

    point: int
    displacement: float
    slope: float


class Beam:
    """The stiffness of a meshed wall, and the maps between its nodes and its points.

    `ei` is given at each point, and is 0 where the wall is not built. `displacement` has a row for
    each point, and then one for each gauge. The unknowns that are `held` keep their values.
    """

    def __init__(
        self, mesh: Mesh, ei: Array, gauges: Sequence[Gauge] = (), held: Sequence[int] = ()
    ) -> None:
        self.size = 2 * len(mesh.nodes)
        self.held = list(held)
        depths = mesh.edges[mesh.nodes]
        self._spans = spans = depths[1:] - depths[:-1]
        firsts = 3 * mesh.nodes
        element = np.arange(len(spans)).repeat(firsts[1:] - firsts[:-1])
        h = spans[element]
        self._x = x = (mesh.depths - depths[element]) / h
        square = x * x
        powers = np.array([np.ones(len(x)), x, square, square * x])
        shape = _SHAPES.dot(powers)
        shape[1::2] *= h
        self._unknowns = unknowns = 2 * element + _UNKNOWNS
        self._gauge_band = None
        if gauges:
            slope = self.rotation.weights
            mixes = np.column_stack(
                [g.displacement * shape[:, g.point] + g.slope * slope[:, g.point] for g in gauges]
            )
            owner = element[[gauge.point for gauge in gauges]]
            self._gauge_band = Scatter(_products(mixes), 8 * owner + _IN_BAND, 4 * self.size)
            shape, unknowns = (
                np.hstack([shape, mixes]),
                np.hstack([unknowns, 2 * owner + _UNKNOWNS]),
            )
        self.displacement = Gather(shape, unknowns, self.size)
        self.nodal_forces = Scatter(shape, unknowns, self.size)

        # Inverting the flexibility stays exact when a section ends inside an element.
        absent = ei == 0
        compliance = powers[:3] * (mesh.weights / (ei + absent))
        self._flexibility = _FLEXIBILITY.dot(np.add.reduceat(compliance, firsts[:-1], axis=1))
        f11, f12, f22 = self._flexibility
        built = ~np.logical_or.reduceat(absent, firsts[:-1])
        self._stiffness = self._flexibility[::-1] * (built / (f11 * f22 - f12 * f12))
        self._assemble()
        self.rigid = np.zeros((2, self.size))
        """A slide and a turn of the whole wall, of about 1 m, or what held ends leave of them."""
        self.rigid[0, ::2], self.rigid[1, 1::2] = 1, 1 / depths[-1]
        self.rigid[1, ::2] = depths / depths[-1]
        if held:
            self.rigid = null_space(self.rigid[:, self.held].T).T @ self.rigid

    def _assemble(self) -> None:
        """The band of the bare beam, and its two factors: shape to end moments, those to forces."""
        k11, k12, k22 = self._stiffness
        per_span = 1 / self._spans
        upper, lower = (k11 + k12) * per_span, (k12 + k22) * per_span
        sway, nil = (upper + lower) * per_span, np.zeros(len(per_span))
        less_upper, less_lower, less, one = -upper, -lower, -per_span, nil + 1
        self._factor = self.size, self.size - 2, 3, 1
        """The rows and columns of each, and its diagonals under and over the main one."""
        self._to_moments, self._to_forces = (
            np.array(element).T.reshape(-1, 5).T
            for element in (
                [nil, upper, k11, less_upper, k12, lower, k12, less_lower, k22, nil],
                [nil, per_span, one, less, nil, per_span, nil, less, one, nil],
            )
        )
        band = np.zeros((len(sway) + 1, 8))
        band[:-1] = np.array([sway, upper, -sway, lower, k11, less_upper, k12, nil]).T
        band[1:, 0] += sway
        band[1:, 1] += less_lower
        band[1:, 4] += k22
        self._band = band.ravel()
        diagonal = self._band[::4]
        self.rounding = ROUNDING * diagonal.item(diagonal.argmax())
        """The error in a nodal force [kN/m] from rounding a displacement of 1 m."""
        diagonal[diagonal == 0] = 1  # Nodes of no wall stay where they are.

    @cached_property
    def rotation(self) -> Gather:
        x = self._x
        slope = _SLOPES.dot(np.array([np.ones(len(x)), x, x * x]))
        slope[::2] /= self._spans[self._unknowns[0] // 2]
        return Gather(slope, self._unknowns, self.size)

    @cached_property
    def arrays(self) -> tuple[np.ndarray, ...]:
        """The beam as the compiled kernel takes it."""
        weights, places, _ = self.displacement
        held = np.array(self.held, dtype=np.intp)
        arrays = self._spans, self._stiffness, self._band, weights, places[0], held
        return tuple(map(np.ascontiguousarray, arrays))

    @cached_property
    def _cells(self) -> tuple[Array, Indices]:
        """What the three springs of each cell add to the band, and where their sum goes."""
        shape = self.displacement.weights[:, : len(self._x)]
        products = _products(shape.reshape(4, -1, 3).transpose(0, 2, 1).copy())
        return products, (4 * self._unknowns[0, ::3] + _IN_BAND).ravel()

    def stiffness(self, springs: Array) -> Array:
        """The lower band, as LAPACK stores it, with a spring [kN/m per m] at each point."""
        (products, places), points = self._cells, len(self._x)
        cells = np.einsum("ijk,jk->ik", products, springs[:points].reshape(-1, 3).T.copy())
        flat: Array = np.add(self._band, np.bincount(places, cells.ravel(), 4 * self.size))
        if self._gauge_band:
            flat += self._gauge_band @ springs[points:]
        band: Array = flat.reshape(self.size, 4).T
        for unknown in self.held:
            back = np.arange(min(unknown + 1, 4))
            band[back, unknown - back] = 0
            band[:, unknown] = 1, 0, 0, 0
        return band

    def newton_step(self, springs: Array, residual: Array) -> Array | None:
        """The movement under some forces, or None if the springs do not hold the wall."""
        _, step, failed = dpbsv(self.stiffness(springs), residual, lower=1, overwrite_ab=1)
        return None if failed else np.asarray(step)

    def load_vector(self, forces: Array, moments: Array) -> Array:
        """The nodal forces for rightward forces and clockwise moments at the points."""
        gauges = np.zeros(self.displacement.shape[0] - len(forces))
        loads = self.nodal_forces @ np.concatenate([forces, gauges])
        return loads - Scatter(*self.rotation) @ moments if np.count_nonzero(moments) else loads

    def bends(self, shape: Array) -> tuple[Array, Array]:
        """How far each element's ends turn from its chord."""
        chord = (shape[2::2] - shape[:-2:2]) / self._spans
        return shape[1:-2:2] - chord, shape[3::2] - chord

    def resistance(self, shape: Array) -> Array:
        """The nodal forces that hold the beam in a shape.

        They come from each element's own bending, so a large rigid movement adds no false force.
        """
        return self._forces(dgbmv(*self._factor, 1.0, self._to_moments, shape, trans=1))

    def _forces(self, end_moments: Array) -> Array:
        forces: Array = dgbmv(*self._factor, 1.0, self._to_forces, end_moments)
        return forces

    def end_moments(self, above: Array, below: Array) -> tuple[Array, Array]:
        """What bends each element so."""
        k11, k12, k22 = self._stiffness
        return k11 * above + k12 * below, k12 * above + k22 * below

    def bends_for(self, upper: Array, lower: Array) -> tuple[Array, Array]:
        """The inverse of `end_moments`."""
        f11, f12, f22 = self._flexibility
        return f11 * upper - f12 * lower, f22 * lower - f12 * upper

    def forces_for(self, above: Array, below: Array) -> Array:
        return self._forces(np.column_stack(self.end_moments(above, below)).ravel())

    def matrices(self, points: Indices) -> "Matrices":
        """For springs at these points, on a beam that has no gauge and no held end."""
        weights, places = self.displacement.weights[:, points], self._unknowns[:, points]
        shape, offsets = self._factor[:2], [1, 0, -1, -2, -3]
        to_moments, to_forces = (
            scipy.sparse.dia_array((band, np.array(offsets)), shape)
            for band in (self._to_moments, self._to_forces)
        )
        return Matrices(
            Gather(weights, places, self.size).sparse(),
            to_moments.T.tocsr(),
            to_forces.tocsr(),
            Gather(_products(weights), 4 * places[0] + _IN_BAND, 4 * self.size).sparse().T,
            self._band,
        )


class Matrices(NamedTuple):
    """A beam's maps as scipy's sparse matrices, which act on many columns at once."""

    to_springs: Any
    to_moments: Any
    to_forces: Any
    to_band: Any
    """From the springs' stiffnesses to what they add to the flattened band."""
    band: Array


def _products(shapes: Array) -> Array:
    """The lower triangle of the matrix that a unit spring gives, from the four shapes under it."""
    products: Array = shapes.take(_ROW, axis=0)
    products *= shapes.take(_COLUMN, axis=0)
    return products
