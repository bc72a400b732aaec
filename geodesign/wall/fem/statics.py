"""Shear and moment from the loads on a wall, and the peaks of a curve between its points.

Values run along the last axis. Any axis before it is of variants.
"""

from typing import Any

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.mesh import Mesh

_GAINS = np.array([[0, 0, 0], [5, 8, -1], [-1, 8, 5]]).T / 24
"""The integral of a parabola through a unit cell's three points, to each from the one before."""


def shear_and_moment(
    mesh: Mesh, pressure: Array, forces: Array, moments: Array, couples: Array
) -> tuple[Array, Array]:
    """Shear [kN/m] and moment [kNm/m] at each point, summed from the top.

    `pressure` [kPa] acts to the right at the points, and so do clockwise `couples` [kNm/m per m].
    Rightward `forces` and clockwise `moments` act at the edges.
    """

    def gains(spread: Array) -> Array:
        in_unit_cells: Array = (spread.reshape(-1, 3) @ _GAINS).reshape(spread.shape)
        return in_unit_cells * mesh.lengths.repeat(3)

    loads = gains(pressure)
    loads[..., ::3] = forces[..., :-1]
    shear = loads.cumsum(axis=-1)
    # The trapezium rule with its correction for the slopes is exact, as the shear is a cubic.
    spans, turns = np.diff(mesh.depths), gains(couples) + np.zeros(shear.shape)
    turns[..., 1:] += spans / 2 * (shear[..., 1:] + shear[..., :-1])
    turns[..., 1:] -= spans**2 / 12 * np.diff(pressure)
    turns[..., ::3] = moments[..., :-1]
    return shear, turns.cumsum(axis=-1)


def turning_points(depths: Array, values: Array, slopes: Array) -> tuple[Any, Array, Array]:
    """Where the slope changes sign between two points: the variant, the depth and the value."""
    crossing = (slopes[..., :-1] * slopes[..., 1:] < 0).nonzero()
    point, start = crossing[-1], slopes[crossing]
    reach = (depths[point + 1] - depths[point]) * start / (start - slopes[..., 1:][crossing])
    return crossing[:-1], depths[point] + reach, values[crossing] + start * reach / 2
