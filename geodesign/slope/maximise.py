"""The greatest value of a function with several peaks, by a grid and then a pattern search."""

from collections.abc import Callable
from typing import Any

import numpy as np

from geodesign.core.numbers import Array, Indices

Objective = Callable[[Any, Any, Any, Any], Any]
"""Takes a family's number and three coordinates from 0 to 1, as arrays that broadcast."""

_COUNTS = (36, 11, 15)
_STENCIL = np.linspace(-1, 1, 5)
_FINEST = 1e-3
"""The last step, as a share of the grid's."""
GRID = np.ix_(*(np.linspace(0, 1, count) for count in _COUNTS))
"""The three coordinates of the first look."""


def grid_maxima(values: Array, most: int) -> tuple[Indices, Array]:
    """The families and places of the highest peaks, from each family's values on the grid."""
    around = values
    for axis in 1, 2, 3:
        index = np.arange(values.shape[axis])
        shifted = (around.take(index + by, axis, mode="clip") for by in (-1, 1))
        around = np.maximum(around, np.maximum(*shifted))
    peaks = np.flatnonzero(values == around)
    # One of each height: a plateau must not take every start.
    _, first = np.unique(-values.flat[peaks].astype(np.float32), return_index=True)
    family, *indices = np.unravel_index(peaks[first[:most]], values.shape)
    return family, np.column_stack([axis.ravel()[i] for axis, i in zip(GRID, indices, strict=True)])


def refine_maxima(objective: Objective, family: Indices, places: Array) -> tuple[Array, Array]:
    """The peak near each start, and its value. All the starts are refined together."""
    starts = np.arange(len(places))
    places, best = places.copy(), np.full(len(places), -np.inf)
    reach = np.ones(len(places))
    for _ in range(80):
        spans = reach[:, None] / (np.array(_COUNTS) - 1)
        tried = np.clip(places[:, :, None] + spans[:, :, None] * _STENCIL, 0, 1)
        a, b, c = tried[:, 0, :, None, None], tried[:, 1, None, :, None], tried[:, 2, None, None, :]
        values = objective(family[:, None, None, None], a, b, c).reshape(len(places), -1)
        top = values.argmax(axis=1)
        steps = np.column_stack(np.unravel_index(top, (len(_STENCIL),) * 3))
        moved = tried[starts[:, None], np.arange(3), steps]
        # A best point on the stencil's rim may be on a ridge: follow it before looking closer.
        on_rim = (np.abs(moved - places) > 0.99 * spans).any(axis=1)
        gains = values[starts, top] > best + 1e-9 * np.abs(values[starts, top])
        reach = np.where(on_rim & gains, np.minimum(1.5 * reach, 1), reach / 3)
        places, best = moved, values[starts, top]
        if reach.max() < _FINEST:
            break
    return places, best
