"""Where along the wall the calculation looks.

The wall is cut into short *cells*, with an edge on every level that any phase names. Each cell has
three *points*, at its top, middle and bottom, where the soil's springs sit and Simpson's rule sums
them. Beam *elements* are runs of whole cells, so a cell a millimetre long never becomes an element
that would ruin the conditioning.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise
from math import ceil

import numpy as np

from geodesign.core.numbers import Array, Indices, stacked
from geodesign.wall.model.limits import MOST_STEPS
from geodesign.wall.model.model import Model
from geodesign.wall.site.bands import Band
from geodesign.wall.site.site import Site

_SIMPSON = np.array([1 / 6, 4 / 6, 1 / 6])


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
        self.weights: Array = (_SIMPSON[:, None] * self.lengths).T.ravel()
        """The height of wall that each point stands for [m]."""

    @cached_property
    def rows(self) -> Indices:
        """The points that tables list: each depth once, but twice where a value may jump."""
        listed = np.ones(len(self.depths), dtype=bool)
        listed[::3] = np.isin(np.arange(len(self.lengths)), self.named)
        return np.flatnonzero(listed)

    def paint(self, bands: Iterable[Band], base: float | Array = 0.0) -> Array:
        """The value at each point, where later bands cover earlier ones."""
        values = np.empty(len(self.depths))
        values[:] = base
        for top, bottom, start, end in bands:
            inside = slice(self.under(top), self.under(bottom))
            if start == end:
                values[inside] = start
            else:
                values[inside] = start + (end - start) * (self.depths[inside] - top) / (
                    bottom - top
                )
        return values

    def layered(self, tops: Iterable[float], rows: Sequence[Sequence[float]]) -> list[Array]:
        """Each column of a table at the points. The first row holds above the first top."""
        counts = [b - a for a, b in pairwise([0, *map(self.under, tops), len(self.depths)])]
        if np.ndarray in set(map(type, chain(*rows))):
            return [stacked(column).repeat(counts, axis=0).T for column in zip(*rows, strict=True)]
        return list(np.array(rows, dtype=float).T.repeat(counts, axis=1))

    def under(self, depth: float) -> int:
        """The first point under a depth."""
        return 3 * bisect_left(self._centres, depth)

    def integral(self, values: Array) -> Array:
        """From the top to each edge."""
        return np.append(0.0, np.cumsum((values * self.weights).reshape(-1, 3).sum(axis=1)))

    def edge(self, depth: float) -> int:
        """The edge at a named depth."""
        return int(self.edges.searchsorted(depth))

    def point(self, depth: float, built: tuple[float, float] | None) -> int:
        """The point at a named depth that lies in the wall that is built."""
        return 3 * self.edge(depth) - bool(built and depth >= built[1])


def make_mesh(model: Model, sites: Sequence[Site], extra: Iterable[float] = ()) -> Mesh:
    """A mesh for all phases, with edges at the `extra` depths too."""
    length = model.axis.length
    joints = [model.axis.depth(section.bottom) for section in model.sections]
    element, cell = step_lengths(model, sites)

    def on_wall(depths: Iterable[float]) -> list[float]:
        return sorted({0.0, length, *(d for d in depths if 0 < d < length)})

    named = on_wall([*joints, *extra, *(depth for site in sites for depth in site.depths())])
    edges = _divide(on_wall([*named, *_graded(sites, cell)]), cell)
    loaded = [d for site in sites for d in (*site.loads, *(m.depth for m in site.members.values()))]
    loaded += [link.depth for site in sites for link in site.links.values()]
    # The wall may end at these for a time, so they must be nodes whatever lies near.
    ends = on_wall(depth for site in sites for depth in site.built or ())
    wanted = [d for d in {*joints, *loaded} if min(abs(end - d) for end in ends) >= element / 20]
    nodes = _nodes(edges, on_wall([*wanted, *ends]), set(ends), element)
    jumps = [bisect_left(edges, depth) for depth in named]
    return Mesh(np.array(edges), np.array(nodes), np.array(jumps))


def step_lengths(model: Model, sites: Sequence[Site]) -> tuple[float, float]:
    """The longest element and the longest cell [m]."""
    length, element = model.axis.length, _element_length(model, sites)
    return element, max(
        min(element, length / 150, 0.125, model.step or length), length / MOST_STEPS
    )


def _element_length(model: Model, sites: Sequence[Site]) -> float:
    """Short against the length over which the wall bends, yet no shorter than rounding allows."""
    length = model.axis.length
    modulus = 0.0
    for ground in (ground for site in sites for ground in site.ground.values()):
        load = ground.surcharge
        moduli = [
            la.kh + la.kh_per_stress * (load + la.soil.gamma * length) for *_, la in ground.strata
        ]
        modulus = max(
            modulus, max(moduli) * max([1.0, *(max(band[2:]) for band in ground.modulus)])
        )
    pieces = {piece for site in sites for piece in site.pieces}
    modulus = max(modulus + max(piece.ring for piece in pieces) / 2, 1e-3)
    stiffness = [piece.ei for piece in pieces if piece.ei] or [1e5]
    # Hetényi's characteristic length, with soil on both sides.
    supple, stiff = ((2 * ei / modulus) ** 0.25 for ei in (min(stiffness), max(stiffness)))
    return float(min(0.15 * supple, length / 8, max(min(length / 60, 0.25), 0.03 * stiff)))


def _graded(sites: Sequence[Site], cell: float) -> Iterator[float]:
    """Finer edges where pressure changes fast: just under the ground, and under a near strip."""
    grounds = [ground for site in sites for ground in site.ground.values()]
    starts = {(ground.surface, cell / 4) for ground in grounds}
    starts |= {
        (s.depth, min(s.near or s.far, 1e3) / 3) for ground in grounds for s in ground.strips
    }
    for depth, first in starts:
        below = max(first, cell / 100)
        while below < 2 * cell:
            yield round(depth + below, 4)
            below *= 1.6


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
