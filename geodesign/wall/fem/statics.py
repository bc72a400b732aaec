"""Shear and moment from the loads on a wall, and the peaks of a curve between its points.

Values run along the last axis. Any axis before it is of variants.
"""

from typing import Any

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.mesh import Mesh


def shear_and_moment(
    mesh: Mesh, pressure: Array, forces: Array, moments: Array, couples: Array
) -> tuple[Array, Array]:
    """Shear [kN/m] and moment [kNm/m] at each point, summed from the top.

    `pressure` [kPa] acts to the right at the points, and so do clockwise `couples` [kNm/m per m].
    Rightward `forces` and clockwise `moments` act just above the points.
    """
    spans, middles = np.diff(mesh.depths), mesh.cells[1].repeat(mesh.owned)[1:]

    def summed(values: Array, bulge: Array, jumps: Array) -> Array:
        """The trapezium rule, less a twelfth of what the curve bulges between two points."""
        gains = (values[..., 1:] + values[..., :-1]) * (spans / 2) - bulge * (spans / 12)
        return np.concatenate([jumps[..., :1], jumps[..., 1:] + gains], -1).cumsum(axis=-1)

    # That is exact, as in each cell a load is a parabola and the shear a cubic.
    bulges = [np.diff(load, 2).take(middles - 1, axis=-1) for load in (pressure, couples)]
    shear = summed(pressure, bulges[0], forces)
    return shear, summed(shear + couples, spans * np.diff(pressure) + bulges[1], moments)


def turning_points(depths: Array, values: Array, slopes: Array) -> tuple[Any, Array, Array]:
    """Where the slope changes sign between two points: the variant, the depth and the value."""
    crossing = (slopes[..., :-1] * slopes[..., 1:] < 0).nonzero()
    point, start = crossing[-1], slopes[crossing]
    reach = (depths[point + 1] - depths[point]) * start / (start - slopes[..., 1:][crossing])
    return crossing[:-1], depths[point] + reach, values[crossing] + start * reach / 2
