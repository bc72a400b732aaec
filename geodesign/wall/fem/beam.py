"""The wall as a beam of cubic elements.

Its *shape* is two unknowns at each node: the displacement [m], and its slope with depth. Springs
act on its *rows*: the displacement at each point of the mesh, and then each gauge's reading.
Any axis before the last is of variants.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import null_space
from scipy.linalg.lapack import dpbsv
from scipy.sparse import csc_array, csr_array

from geodesign.core.numbers import Array, Indices
from geodesign.wall.fem.mesh import Mesh

ROUNDING = 8 * float(np.finfo(float).eps)
_SHAPES = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
"""Hermite's four cubics on an element of unit length, with a row for each power of x."""
_SLOPES = _SHAPES[1:] * [[1], [2], [3]]
_FLEXIBILITY = np.array([[1.0, -2, 1], [0, -1, 1], [0, 0, 1]]).T
"""(1 − x)², −x·(1 − x) and x², likewise."""
_ROW, _COLUMN = np.tril_indices(4)
_IN_BAND = 4 * _COLUMN + _ROW - _COLUMN
"""Where the lower triangle of the first element's matrix goes, in LAPACK's band of four."""
_FOUR = np.arange(4)


class Gauge(NamedTuple):
    """A mix of the displacement and the slope at a point."""

    point: int
    displacement: float
    slope: float


class Beam:
    """The stiffness of a meshed wall, and the maps between its shape and its rows.

    `ei` [kNm²/m] is given at each point, and is 0 where the wall is not built, which never moves.
    Each of the `fixed` gauges reads one unknown at a node, and that unknown keeps its value.
    """

    def __init__(
        self, mesh: Mesh, ei: Array, gauges: Sequence[Gauge] = (), fixed: Sequence[Gauge] = ()
    ) -> None:
        self.mesh, self.gauges, self.fixed = mesh, gauges, fixed
        self.size, self.rows = 2 * len(mesh.nodes), len(mesh.depths) + len(gauges)
        self.built = ei > 0
        self.held = [2 * mesh.node(gauge.point) + bool(gauge.slope) for gauge in fixed]
        """The unknowns that keep their values."""
        nodes, firsts = mesh.edges[mesh.nodes], 3 * mesh.nodes
        self._spans = spans = nodes[1:] - nodes[:-1]
        elements = np.arange(len(spans))
        self._element = element = elements.repeat(firsts[1:] - firsts[:-1])
        x = (mesh.depths - nodes[element]) / spans[element]
        self._powers = (np.array([np.ones(len(x)), x, x * x, x * x * x]) * self.built).T

        # Each row, and the bend at each end of an element, weighs the four unknowns of an element.
        rows = self._powers @ _SHAPES
        rows[:, 1::2] *= spans[element, None]
        if gauges:
            at, mix = [g.point for g in gauges], np.array([g[1:] for g in gauges])
            rows = np.vstack([rows, mix[:, :1] * rows[at] + mix[:, 1:] * self._slopes[at]])
            element = np.concatenate([element, element[at]])
        bends = np.zeros((2, len(spans), 4))
        bends[..., 0], bends[..., 2] = 1 / spans, -1 / spans
        bends[0, :, 1] = bends[1, :, 3] = 1
        self._bends = bends
        self._flexibility, self._stiffness = self._element_matrices(ei)
        moments = np.einsum("ije,jek->iek", self._stiffness, bends)

        unknowns = 2 * np.concatenate([element, elements, elements])[:, None] + _FOUR
        self._deform = _sparse(csr_array, [rows, *moments], unknowns, self.size)
        self._gather = _sparse(csc_array, [rows, *-bends], unknowns, self.size)
        springs = rows[:, _ROW] * rows[:, _COLUMN]
        self._assemble = _sparse(
            csc_array, [springs], 8 * element[:, None] + _IN_BAND, 4 * self.size
        )
        own = (bends[..., _ROW] * moments[..., _COLUMN]).sum(axis=0)
        places = 8 * elements[:, None] + _IN_BAND
        self._band = np.bincount(places.ravel(), own.ravel(), 4 * self.size)
        diagonal = self._band[::4]
        self.rounding = ROUNDING * float(diagonal.max())
        """The error in a nodal force [kN/m] from rounding a displacement of 1 m."""
        diagonal[diagonal == 0] = 1  # A node with no wall stays where it is.

        self.rigid = np.zeros((2, self.size))
        """A slide and a turn of the whole wall, of about 1 m, or what held ends leave of them."""
        self.rigid[0, ::2], self.rigid[1, ::2], self.rigid[1, 1::2] = (
            1,
            nodes / nodes[-1],
            1 / nodes[-1],
        )
        if fixed:
            self.rigid = null_space(self.rigid[:, self.held].T).T @ self.rigid

    def _element_matrices(self, ei: Array) -> tuple[Array, Array]:
        """From an element's end moments to its bends, and back.

        Inverting the flexibility stays exact when a section ends inside an element.
        """
        firsts, absent = 3 * self.mesh.nodes[:-1], ~self.built
        compliance = self._powers[:, :3] * (self.mesh.weights / (ei + absent))[:, None]
        f11, f12, f22 = (np.add.reduceat(compliance, firsts) @ _FLEXIBILITY).T
        scale = 1 / np.where(np.logical_or.reduceat(absent, firsts), np.inf, f11 * f22 - f12 * f12)
        return np.array([[f11, f12], [f12, f22]]), np.array([[f22, -f12], [-f12, f11]]) * scale

    @cached_property
    def _slopes(self) -> Array:
        slopes: Array = self._powers[:, :3] @ _SLOPES
        slopes[:, ::2] /= self._spans[self._element, None]
        return slopes

    @cached_property
    def _turn(self) -> Any:
        return _sparse(csr_array, [self._slopes], 2 * self._element[:, None] + _FOUR, self.size)

    def deform(self, shape: Array) -> tuple[Array, Array]:
        """The displacement of each row, and the moments at the ends of the elements."""
        both: Array = (self._deform @ shape.T).T
        return both[..., : self.rows], both[..., self.rows :]

    def slope(self, shape: Array) -> Array:
        """At each point."""
        return np.asarray(self._turn @ shape.T).T

    def nodal_forces(self, forces: Array, moments: Array) -> Array:
        """What rightward forces on the rows, and the elements' end moments, put on the nodes.

        Each element's forces balance by themselves, so a large rigid movement adds no false force.
        """
        return np.asarray(self._gather @ np.concatenate([forces.T, moments.T])).T

    def nodal_loads(self, forces: Array, moments: Array, unstressed: Array | None = None) -> Array:
        """The same for forces and clockwise moments at the points.

        `unstressed` are the bends at which the elements have no moment, unless they are straight.
        """
        on_rows = np.concatenate([forces, np.zeros(len(self.gauges))])
        loads = self.nodal_forces(on_rows, np.zeros(self.size - 2))
        if moments.any():
            loads -= self._turn.T @ moments
        if unstressed is not None:
            ends = self.end_moments(unstressed).reshape(*unstressed.shape[:-2], -1)
            loads = loads - self.nodal_forces(np.zeros((*ends.shape[:-1], self.rows)), ends)
        return loads

    def band(self, springs: Array) -> Array:
        """Each variant's stiffness matrix with a spring on each row [kN/m per m], as a band."""
        flat = np.add((self._assemble @ springs.T).T, self._band, order="C")
        bands: Array = flat.reshape(len(springs), self.size, 4)
        for unknown in self.held:
            back = np.arange(min(unknown + 1, 4))
            bands[:, unknown - back, back] = 0
            bands[:, unknown] = 1, 0, 0, 0
        return bands

    def movement_under(self, springs: Array, loads: Array) -> list[Array | None]:
        """Each variant's change of shape under nodal loads, or None if nothing holds it."""
        solved = (
            dpbsv(band.T, load, lower=1, overwrite_ab=1)
            for band, load in zip(self.band(springs), loads, strict=True)
        )
        return [None if failed else movement for _, movement, failed in solved]

    def bends(self, shape: Array) -> Array:
        """How far the upper end and the lower end of each element turn from its chord."""
        unknowns = 2 * np.arange(len(self._spans))[:, None] + _FOUR
        return np.asarray(np.einsum("iek,...ek->...ie", self._bends, shape[..., unknowns]))

    def end_moments(self, bends: Array) -> Array:
        return np.asarray(np.einsum("ije,...je->...ie", self._stiffness, bends))

    def bends_under(self, end_moments: Array) -> Array:
        return np.asarray(np.einsum("ije,...je->...ie", self._flexibility, end_moments))


def _sparse(kind: Any, parts: Sequence[Array], places: Indices, size: int) -> Any:
    """A matrix whose rows (CSR) or columns (CSC) have these values at these places."""
    count, each = places.shape
    entries = np.concatenate(parts).ravel(), places.ravel(), np.arange(0, places.size + 1, each)
    return kind(entries, (count, size) if kind is csr_array else (size, count))
