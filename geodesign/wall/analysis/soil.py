"""The soil on one side as springs with a history (RIDO 4.20 manual, annexes B-1 and B-3).

With d the wall's movement into the soil, the pressure is ``at_rest + kh·(d − set)``, held between
its limits. The permanent set moves only where a limit is reached.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.solver import Springs
from geodesign.wall.pressures.stresses import Stresses
from geodesign.wall.site.ground import Restart
from geodesign.wall.site.site import OUTWARD, Side

_AT_LIMIT = 1e-6
"""How near to a limit [kPa] a pressure is said to be on it."""


@dataclass
class SoilSide:
    """The soil on one side, and where the wall stands in it."""

    mesh: Mesh
    side: Side
    stresses: Stresses
    set: Array
    """The movement into the soil [m] at which the pressure is the at-rest one."""
    displacement: Array
    """The wall's, to the right [m]."""
    width: Array
    """The share of a metre of wall that the soil bears on: 0 where none is built."""

    @property
    def _movement(self) -> Array:
        return OUTWARD[self.side] * self.displacement

    @property
    def _trial(self) -> Array:
        return self.stresses.at_rest + self.stresses.kh * (self._movement - self.set)

    @cached_property
    def pressure(self) -> Array:
        """Effective horizontal pressure [kPa]."""
        return self._limited(self._trial)

    def _limited(self, trial: Array) -> Array:
        return np.minimum(np.maximum(trial, self.stresses.least), self.stresses.most)

    @property
    def _can_part(self) -> np.ndarray:
        """Where cohesion lets the wall leave the soil. Whole cells do, as cracks end on edges."""
        return _of_cells(self.stresses.active < 0)

    def springs(self, held: np.ndarray | None = None) -> Springs:
        """Those that are `held` keep their present pressure however the wall moves."""
        soil, outward = self.stresses, OUTWARD[self.side]
        weights = self.mesh.weights * self.width
        first = len(soil.in_soil) - int(np.count_nonzero(soil.in_soil))
        push = -outward * weights
        rest = push * (soil.at_rest - soil.kh * self.set)
        low, high = (push * soil.least, push * soil.most)[::-outward]
        stiffness = weights * soil.kh
        if held is not None:
            rest, stiffness = np.where(held, push * self.pressure, rest), stiffness * ~held
        laws = [values[..., first:] for values in (rest, stiffness, low, high)]
        return Springs(np.arange(first, len(push)), *laws)

    def _set_for(self, pressure: Array) -> Array:
        """The set that gives a pressure with the wall where it stands."""
        kh = self.stresses.kh
        excess = pressure - self.stresses.at_rest
        return self._movement - excess / np.where(kh > 0, kh, np.inf)

    def set_after(self, gap_memory: bool) -> Array:
        """The permanent set that this equilibrium leaves."""
        pressure = self._limited(trial := self._trial)
        after = self._set_for(pressure)
        if gap_memory:
            after = np.where(self._can_part & (trial < pressure), self.set, after)
        # A modulus that grows from zero leaves the surface's own set open: take that just under it.
        return np.where(self.stresses.kh > 0, after, _of_cells(after))

    def at(self, displacement: Array) -> "SoilSide":
        """The same soil with the wall somewhere else."""
        return SoilSide(self.mesh, self.side, self.stresses, self.set, displacement, self.width)

    def moved_by(self, movement: Array) -> "SoilSide":
        """The soil once it has itself moved to the right [m]."""
        return replace(self, set=self.set + OUTWARD[self.side] * movement)

    def turned(self, stiffer: Array) -> Array:
        """How the set changes if the modulus is so many times greater, at the same pressure."""
        return (self._movement - self._set_for(self.pressure)) * (1 - 1 / stiffer)

    def set_with(self, restart: Restart) -> Array:
        """The permanent set once new soil, with no history, bears on the wall as it stands."""
        soil = self.stresses
        if restart.ki is None:
            start = soil.at_rest
        elif restart.ki == 0:
            start = soil.least
        else:
            reserve = soil.k0 - soil.ka
            spread = (soil.at_rest - soil.active) / np.maximum(reserve, 1e-9)
            spread = np.where(reserve > 1e-9, spread, soil.vertical)
            start = np.clip(soil.at_rest + (restart.ki - soil.k0) * spread, soil.least, soil.most)
        inside = (self.mesh.middles > restart.top) & (self.mesh.middles < restart.bottom)
        return np.where(inside, self._set_for(start), self.set)

    def states(self) -> np.ndarray:
        """The soil's state at each point, in words."""
        soil, trial = self.stresses, self._trial
        lowest, highest = trial <= soil.least + _AT_LIMIT, trial >= soil.most - _AT_LIMIT
        states = np.select(
            [~soil.in_soil, lowest & self._can_part, lowest, highest],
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
        available = self.stresses.most.dot(weights)
        return self.pressure.dot(weights) / np.where(available > 0, available, np.inf)


def _of_cells(values: np.ndarray) -> np.ndarray:
    """At each point, the value in the middle of its cell."""
    return values.T[1::3].repeat(3, axis=0).T


def balance(left: SoilSide, right: SoilSide) -> tuple[Array, np.ndarray]:
    """The least movement [m] at which two soils with no wall between them press equally, and
    where there is none. It is then that at which both have yielded."""

    def excess(movement: Array) -> Array:
        one, other = (soil.at(movement).pressure for soil in (left, right))
        return one - other

    way = np.sign(excess(np.zeros(len(left.set))))
    utmost = np.maximum(way * excess(1e3 * way), 0)
    near, far = np.zeros(len(way)), np.full(len(way), 1e3)
    for _ in range(55):
        middle = (near + far) / 2
        short = way * excess(way * middle) > utmost
        near, far = np.where(short, middle, near), np.where(short, far, middle)
    return way * far, utmost > _AT_LIMIT
