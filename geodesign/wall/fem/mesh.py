"""Where along the wall the calculation looks.

The wall is cut into short *cells*, with an edge on every level that any phase names. Each cell has
three *points*, at its top, middle and bottom, where the soil's springs sit and Simpson's rule sums
them. Beam *elements* are runs of whole cells, so a cell a millimetre long never becomes an element
that would ruin the conditioning.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, pairwise
from math import ceil

import numpy as np

from geodesign.core.numbers import Array, Indices, Values

_SIMPSON = np.array([[1 / 6, 4 / 6, 1 / 6]])


class Mesh:
    def __init__(self, edges: Array, nodes: Indices, named: Indices) -> None:
        self.edges = edges
        """Depth of each edge of a cell [m]."""
        self.nodes = nodes
        """The edges at which elements meet."""
        self.named = named
        """The edges at which a value may jump."""
        self.lengths: Array = edges[1:] - edges[:-1]
        centres = edges[:-1] + self.lengths / 2
        self._centres: list[float] = centres.tolist()
        self.middles: Array = centres.repeat(3)
        """For each point, the middle of its cell: it settles which side of a jump a point is on."""
        self.depths: Array = np.array([edges[:-1], centres, edges[1:]]).T.ravel()
        self.weights: Array = self.lengths[:, None].dot(_SIMPSON).ravel()
        """The height of wall that each point stands for [m]."""

    @cached_property
    def rows(self) -> Indices:
        """The points that tables list: each depth once, but twice where a value may jump."""
        listed = np.ones(len(self.depths), dtype=bool)
        listed[::3] = np.isin(np.arange(len(self.lengths)), self.named)
        return np.flatnonzero(listed)

    def sample(
        self, bands: Iterable[tuple[float, float, float, float]], base: Values | None = None
    ) -> Array:
        """The value at each point, where later bands cover earlier ones, and those cover `base` or 0.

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

        A cell is a number, or a column with a number for each variant.
        """
        counts = [b - a for a, b in pairwise([0, *map(self.under, tops), len(self.depths)])]
        if np.ndarray not in set(map(type, chain(*rows))):
            return list(np.array(rows, dtype=float).T.repeat(counts, axis=1))
        columns = (np.hstack(np.broadcast_arrays(*column)) for column in zip(*rows, strict=True))
        return [column.repeat(counts, axis=-1) for column in columns]

    def under(self, depth: float) -> int:
        """The first point under a depth."""
        return 3 * bisect_left(self._centres, depth)

    def integral(self, values: Array) -> Array:
        """From the top to each edge."""
        return np.append(0.0, np.cumsum((values * self.weights).reshape(-1, 3).sum(axis=1)))

    def edge(self, depth: float) -> int:
        """The edge at a named depth."""
        return int(self.edges.searchsorted(depth))

    def node(self, point: int) -> int:
        """The number of the node at a point."""
        return int(self.nodes.searchsorted(self.edge(self.depths[point])))

    def point(self, depth: float, built: tuple[float, float] | None) -> int:
        """The point at a named depth that lies in the wall that is built."""
        return 3 * self.edge(depth) - bool(built and depth >= built[1])


def make_mesh(
    named: Iterable[float],
    finer: Iterable[float],
    ends: Iterable[float],
    loaded: Iterable[float],
    length: float,
    steps: tuple[float, float],
) -> Mesh:
    """A mesh for a wall of a length, whose longest element and longest cell are `steps` [m].

    There is an edge at each of the `named` depths, where a value may jump, and of the `finer` ones.
    Of the named depths, the `ends` are nodes, and so are the `loaded` unless another is very near.
    """
    element, cell = steps

    def on_wall(depths: Iterable[float]) -> list[float]:
        return sorted({0.0, length, *(depth for depth in depths if 0 < depth < length)})

    named, ends = on_wall(named), on_wall(ends)
    edges = _divide(on_wall([*named, *finer]), cell)
    wanted = [d for d in loaded if min(abs(end - d) for end in ends) >= element / 20]
    nodes = _nodes(edges, on_wall([*wanted, *ends]), set(ends), element)
    jumps = [bisect_left(edges, depth) for depth in named]
    return Mesh(np.array(edges), np.array(nodes), np.array(jumps))


def _divide(depths: Sequence[float], longest: float) -> list[float]:
    edges = []
    for top, bottom in pairwise(depths):
        parts = max(ceil((bottom - top) / longest - 1e-6), 1)
        step = (bottom - top) / parts
        edges += [top + part * step for part in range(parts)]
    return [*edges, depths[-1]]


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
