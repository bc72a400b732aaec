"""The soil on each side as springs (RIDO 4.20 manual, annexes B-1 and B-3).

A spring's force is the effective horizontal pressure [kPa]. It is the at-rest pressure at the
spring's origin, and changes by kh for each metre that the wall moves into the soil.
"""

from typing import Any, NamedTuple

import numpy as np

from geodesign.core.numbers import Array, Values
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.springs import Springs
from geodesign.wall.pressures.stresses import Stresses
from geodesign.wall.site.ground import Ground
from geodesign.wall.site.site import OUTWARD, Side

_AT_LIMIT = 1e-6
"""How near to a limit [kPa] a pressure is said to be on it."""


class SoilState(NamedTuple):
    """The soil on one side at the end of a phase."""

    side: Side
    ground: Ground
    mesh: Mesh
    stresses: Stresses
    springs: Springs
    displacement: Array
    pressure: Array
    width: Array
    """The share of a metre of wall that the soil bears on: 0 where none is built."""

    def states(self) -> np.ndarray:
        """The soil's state at each point, in words."""
        soil, trial = self.stresses, self.springs.trial(self.displacement)
        lowest, highest = trial <= soil.least + _AT_LIMIT, trial >= soil.most - _AT_LIMIT
        states = np.select(
            [~soil.in_soil, lowest & _is_cracked(soil), lowest, highest],
            ["no soil", "gap", "active", "passive"],
            "elastic",
        ).reshape(-1, 3)
        # At a free surface both limits are zero, and the point takes the state just under it.
        blind = (soil.most <= soil.least + _AT_LIMIT)[::3]
        states[blind, 0] = states[blind, 1]
        return states.ravel()

    def mobilisation(self) -> Any:
        """The whole pressure on this side over the whole passive pressure."""
        weights = self.mesh.weights * self.width
        available = self.stresses.most @ weights
        return self.pressure @ weights / np.where(available > 0, available, np.inf)


def soil_springs(
    side: Side, soil: Stresses, heights: Values, origin: Values = 0.0, gap_memory: bool = False
) -> Springs:
    """A spring at each point, which stands for some `heights` of a metre of wall [m]."""
    outward, points = OUTWARD[side], np.arange(len(soil.in_soil))
    law = soil.at_rest, origin, soil.least, soil.most, gap_memory and _is_cracked(soil)
    return Springs(points, -outward * heights, outward * soil.kh, *law)


def origin_after(springs: Springs, pressure: Array, displacement: Array) -> Array:
    """The history that an equilibrium leaves. Soil with no modulus follows the wall."""
    stiff = np.not_equal(springs.rate, 0)
    origin = np.where(stiff, springs.yielded(pressure, displacement).origin, displacement)
    # A modulus that grows from zero leaves the surface's own origin open: take that just under it.
    return np.where(stiff, origin, _of_cells(origin))


def inherited_origin(before: SoilState, ground: Ground) -> Array:
    """Where a phase finds the springs. A new modulus turns each about its last equilibrium."""
    origin = origin_after(before.springs, before.pressure, before.displacement)
    if ground.modulus == before.ground.modulus:
        return origin
    now, then = (before.mesh.sample(each.modulus, 1.0) for each in (ground, before.ground))
    return origin + before.springs.stretch(before.pressure) * (1 - then / now)


def balance(left: Springs, right: Springs, start: Array) -> tuple[Array, np.ndarray]:
    """The least movement [m] from `start` at which two soils with no wall between them press
    equally, and where there is none. It is then the movement at which both have yielded."""

    def excess(movement: Values) -> Array:
        return left.force(start + movement) - right.force(start + movement)

    way = np.sign(excess(0.0))
    utmost = np.maximum(way * excess(1e3 * way), 0)
    near, far = np.zeros(way.shape), np.full(way.shape, 1e3)
    for _ in range(55):
        middle = (near + far) / 2
        short = way * excess(way * middle) > utmost
        near, far = np.where(short, middle, near), np.where(short, far, middle)
    return way * far, utmost > _AT_LIMIT


def _is_cracked(soil: Stresses) -> np.ndarray:
    """Where cohesion lets the wall leave the soil. Whole cells do, as cracks end on edges."""
    return _of_cells(soil.active < 0)


def _of_cells(values: np.ndarray) -> np.ndarray:
    """At each point, the value in the middle of its cell."""
    return values[..., 1::3].repeat(3, axis=-1)
