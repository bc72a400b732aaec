"""Shear and moment from the loads on a wall, and the peaks of a curve between its points.

Values run along the last axis. Any axis before it is of variants.
"""

from typing import Any

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.mesh import Mesh

_GAINS = np.array([[0, 0, 0], [5 / 24, 8 / 24, -1 / 24], [1 / 6, 4 / 6, 1 / 6]])
"""The integral of a parabola through a unit cell's three points, from its top to each of them."""
_TURNS = np.array([[0, 0, 0], [7 / 96, 6 / 96, -1 / 96], [1 / 6, 2 / 6, 0]])
"""The integral of that again."""
_ALONG = np.array([[0], [0.5], [1]])


def shear_and_moment(
    mesh: Mesh, pressure: Array, forces: Array, moments: Array, couples: Array
) -> tuple[Array, Array]:
    """Shear [kN/m] and moment [kNm/m] at each point, summed from the top.

    pressure [kPa] acts to the right at the points; forces to the right and clockwise moments act
    at the edges, and clockwise couples [kNm/m per m] at the points.
    """
    h = mesh.lengths[:, None, None]

    def by_cell(values: Array) -> Array:
        """By cell, point or edge of it, and variant."""
        return np.reshape(values.T, (len(h), 3, -1))

    def at_tops(gains: Array, jumps: Array) -> Array:
        ends = gains[:, 2:]
        totals: Array = (jumps.T[:-1].reshape(len(h), 1, -1) + ends).cumsum(axis=0)
        return totals - ends

    cells = by_cell(pressure)
    loaded = _GAINS @ cells * h
    shear = at_tops(loaded, forces)
    turned = (_ALONG * shear + _TURNS @ cells * h) * h
    if np.count_nonzero(couples):
        turned += _GAINS @ by_cell(couples) * h
    shape = pressure.shape[::-1]
    return (shear + loaded).reshape(shape).T, (at_tops(turned, moments) + turned).reshape(shape).T


def turning_points(depths: Array, values: Array, slopes: Array) -> tuple[Any, Array, Array]:
    """Where the slope changes sign between two points: the variant, the depth and the value."""
    crossing = (slopes.T[:-1] * slopes.T[1:] < 0).nonzero()
    point, start = crossing[0], slopes.T[crossing]
    reach = (depths[point + 1] - depths[point]) * start / (start - slopes.T[1:][crossing])
    return crossing[1:], depths[point] + reach, values.T[crossing] + start * reach / 2
