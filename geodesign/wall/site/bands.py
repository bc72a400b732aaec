"""Values that vary with depth, as straight pieces."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple


class Band(NamedTuple):
    """A value that runs linearly from `start` at depth `top` to `end` at depth `bottom`."""

    top: float
    bottom: float
    start: float
    end: float

    def at(self, depth: float) -> float:
        return self.start + (self.end - self.start) * (depth - self.top) / (self.bottom - self.top)


Bands = tuple[Band, ...]


def through(depths: Sequence[float], values: Sequence[float]) -> Bands:
    """The pieces between points, where a depth given twice is a jump."""
    pieces = zip(pairwise(depths), pairwise(values), strict=True)
    return tuple(Band(*span, *ends) for span, ends in pieces if span[1] > span[0])


def value_at(bands: Bands, depth: float, otherwise: float) -> float:
    """The value just under a depth, where later bands cover earlier ones."""
    for band in reversed(bands):
        if band.top <= depth < band.bottom:
            return band.at(depth)
    return otherwise


def value_above(bands: Bands, depth: float, otherwise: float) -> float:
    """The value just over a depth."""
    return next((b.at(depth) for b in reversed(bands) if b.top < depth <= b.bottom), otherwise)


def limits(bands: Iterable[Band]) -> set[float]:
    return {depth for band in bands for depth in band[:2]}
