"""Where along the wall the calculation looks.

    depth →     0           named
    points      o  o  o  o  oo  o  o  o  o
    cells       |-----|-----|------|-----|
    elements    |===========|============|

The wall is cut into short *cells*, with an edge on every *named* depth: one that the model gives.
There is a *point* at each edge and middle, where springs sit and Simpson's rule sums them. A named
depth has two, as a value may jump there. Beam *elements* are runs of whole cells, so a cell a
millimetre long never becomes an element that would ruin the conditioning.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain, pairwise
from math import ceil
from typing import Any

import numpy as np

from geodesign.core.numbers import Array, Indices, Values, read_only

_SIMPSON = np.array([[1 / 6], [4 / 6], [1 / 6]])
_FROM_BOTTOM = np.array([[-3], [-2], [-1]])


class Mesh:
    """`edges` are depths [m], and the other arguments choose among them.

    Elements meet at the `nodes`. A value may jump at the `named` edges and at the `stepped` ones.
    """

    def __init__(
        self, edges: Array, nodes: Indices, named: Sequence[int], stepped: Sequence[int] = ()
    ) -> None:
        self.edges, self.nodes, self._unnamed = edges, nodes, set(stepped) - set(named)
        self.lengths: Array = edges[1:] - edges[:-1]
        centres = edges[:-1] + self.lengths / 2
        self.owned = np.full(len(centres), 2)
        """The number of points that each cell owns. It shares its top, unless that may jump."""
        self.owned[[*named[:-1], *stepped]] = 3
        self.cells: Indices = self.owned.cumsum() + _FROM_BOTTOM
        """The top, middle and bottom point of each cell, in three rows."""
        self.middles: Array = centres.repeat(self.owned)
        """For each point, the middle of its cell: it settles which side of a jump a point is on."""
        self.depths = np.empty(len(self.middles))
        self.depths[self.cells] = edges[:-1], centres, edges[1:]
        self.weights: Any = np.bincount(self.cells.ravel(), (_SIMPSON * self.lengths).ravel())
        """The height of wall that each point stands for [m]."""
        read_only(edges, self.depths, self.middles, self.weights)
        self._centres: list[float] = centres.tolist()
        self._tops: list[int] = [*self.cells[0].tolist(), len(self.depths)]

    @cached_property
    def rows(self) -> Indices:
        """The points that tables list: each depth once, but a named depth twice."""
        return np.delete(np.arange(len(self.depths)), self.cells[0, sorted(self._unnamed)])

    def in_cells(self, values: Array) -> Array:
        """The integral over each cell of a value at the points."""
        return np.asarray(_SIMPSON[:, 0] @ values[self.cells] * self.lengths)

    def at_middles(self, values: np.ndarray) -> np.ndarray:
        """At each point, the value in the middle of its cell."""
        return values[..., self.cells[1]].repeat(self.owned, axis=-1)

    def sample(
        self, bands: Iterable[tuple[float, float, float, float]], base: Values | None = None
    ) -> Array:
        """The value at each point, where later bands cover earlier ones and `base`, or else 0.

        A band runs linearly between two depths: it is a top, a bottom, and the value at each.
        """
        values = np.zeros(len(self.depths)) if base is None else base + np.zeros(len(self.depths))
        for top, bottom, start, end in bands:
            inside = slice(self.under(top), self.under(bottom))
            slope = (end - start) / (bottom - top)
            values[..., inside] = start + slope * (self.depths[inside] - top) if slope else start
        return values

    def sample_table(self, tops: Iterable[float], rows: Sequence[Sequence[Values]]) -> list[Array]:
        """Each column of a table at the points. The first row holds above the first top.

        An entry is a number, or a column with a number for each variant.
        """
        counts = [b - a for a, b in pairwise([0, *map(self.under, tops), len(self.depths)])]
        if np.ndarray not in set(map(type, chain(*rows))):
            return list(np.array(rows, dtype=float).T.repeat(counts, axis=1))
        columns = (np.hstack(np.broadcast_arrays(*column)) for column in zip(*rows, strict=True))
        return [column.repeat(counts, axis=-1) for column in columns]

    def under(self, depth: float) -> int:
        """The first point under a depth."""
        return self._tops[bisect_left(self._centres, depth)]

    def integral(self, values: Array) -> Array:
        """From the top to each edge."""
        return np.append(0.0, self.in_cells(values).cumsum())

    def edge(self, depth: float) -> int:
        """The edge at a named depth."""
        return int(self.edges.searchsorted(depth))

    def node(self, point: int) -> int:
        """The number of the node at a point."""
        return int(self.nodes.searchsorted(self.edge(self.depths[point])))

    def point(self, depth: float, built: tuple[float, float] | None) -> int:
        """The point at a named depth that lies in the wall that is built."""
        return self._tops[self.edge(depth)] - bool(built and depth >= built[1])


def make_mesh(
    named: Iterable[float],
    finer: Iterable[float],
    ends: Iterable[float],
    loaded: Iterable[float],
    stepped: Iterable[tuple[float, float]],
    length: float,
    steps: tuple[float, float],
) -> Mesh:
    """A mesh for a wall of a length, whose longest element and longest cell are `steps` [m].

    There is an edge at each of the `named` depths, where a value may jump, and of the `finer` ones.
    Of the named depths, the `ends` are nodes, and so are the `loaded` unless another is very near.
    Between each pair of named depths in `stepped`, a value may jump at every edge.
    """
    element, cell = steps

    def on_wall(depths: Iterable[float]) -> list[float]:
        return sorted({0.0, length, *(depth for depth in depths if 0 < depth < length)})

    named, ends = on_wall(named), on_wall(ends)
    cuts = on_wall([*named, *finer])
    parts = (max(ceil((bottom - top) / cell - 1e-6), 1) for top, bottom in pairwise(cuts))
    edge_at = dict(zip(cuts, accumulate(parts, initial=0), strict=True))
    edges = np.interp(np.arange(edge_at[length] + 1), list(edge_at.values()), cuts)
    wanted = [d for d in loaded if min(abs(end - d) for end in ends) >= element / 20]
    nodes = _nodes(edges.tolist(), on_wall([*wanted, *ends]), set(ends), element)
    spans = (range(*edges[:-1].searchsorted(span)) for span in stepped)
    return Mesh(edges, np.array(nodes), [edge_at[depth] for depth in named], [*chain(*spans)])


def _nodes(
    edges: list[float], wanted: list[float], needed: set[float], element: float
) -> list[int]:
    """Nodes at the wanted depths, unless those all but touch, and about an element apart."""
    nodes, last, apart, clear = [0], edges[0], 0.6 * element, 0.3 * element
    for end in (bisect_left(edges, depth) for depth in wanted[1:]):
        bottom = edges[end]
        if bottom not in needed and bottom - last < element / 20:
            continue
        for edge in range(nodes[-1] + 1, end):
            if edges[edge] - last >= apart and bottom - edges[edge] >= clear:
                nodes.append(edge)
                last = edges[edge]
        nodes.append(end)
        last = bottom
    return nodes
