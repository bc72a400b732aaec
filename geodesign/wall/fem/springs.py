"""The one law of every spring: soil, anchors, struts, links and rings.

    force
      |         ________ high
      |        /
      |       /  slope: rate, of either sign
      |      o   (origin, initial)
      |_____/   low
      +------------------ displacement of the wall

A spring with several branches is several of these at one point.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from geodesign.core.numbers import Array, Indices, Values


class Springs(NamedTuple):
    """Springs whose force is ``initial + rate·(y − origin)``, held between `low` and `high`.

    y is the wall's displacement to the right at each spring [m]. The force is in the spring's own
    unit, such as kPa for soil. A field is one number for all, or has a value for each spring along
    its last axis. Any axis before that is of variants.
    """

    point: Indices
    """The station of the beam on which each acts."""
    push: Values
    """The rightward force on a metre of wall [kN/m] for a unit of the spring's force."""
    rate: Values
    """The signed stiffness. Its sign is not that of `push`, so a spring always resists."""
    initial: Values = 0.0
    origin: Values = 0.0
    """The displacement at which the force is `initial`. Plastic slip moves it."""
    low: Values = -np.inf
    high: Values = np.inf
    gaps: Any = False
    """Whether the wall leaves the spring at its lower limit, instead of making it yield."""

    def trial(self, displacement: Array) -> Array:
        """The force that it would have with no limits."""
        return self.initial + self.rate * (displacement - self.origin)

    def limit(self, trial: Array) -> Array:
        return np.minimum(np.maximum(trial, self.low), self.high)

    def force(self, displacement: Array) -> Array:
        return self.limit(self.trial(displacement))

    def stretch(self, force: Array) -> Array:
        """The elastic displacement from the origin that gives a force [m]."""
        return (force - self.initial) / np.where(self.rate == 0, np.inf, self.rate)

    def with_force_at(self, force: Array, displacement: Array, where: Any) -> "Springs":
        """The springs with a new origin where a mask is set: they have this force here."""
        origin = np.where(where, displacement - self.stretch(force), self.origin)
        return self._replace(origin=origin)

    def after_slip(self, force: Array, displacement: Array) -> "Springs":
        """The springs after an equilibrium. The origin moves only where they reached a limit."""
        beyond = self.trial(displacement) - force
        slips = np.where(beyond < 0, np.logical_not(self.gaps), beyond > 0)
        return self.with_force_at(force, displacement, slips)

    def shifted(self, movement: Values) -> "Springs":
        """The springs once their far ends have moved to the right [m]."""
        return self._replace(origin=self.origin + movement)

    def with_constant_force(self, displacement: Array, where: Any) -> "Springs":
        """Where a mask is set, they keep the force that they have here, however the wall moves."""
        initial = np.where(where, self.force(displacement), self.initial)
        return self._replace(initial=initial, rate=np.where(where, 0.0, self.rate))

    def force_bounds(self) -> tuple[Array, Array]:
        """The least and the greatest force that each can put on the wall, to the right [kN/m]."""
        moves, fixed = self.push * self.rate != 0, self.force(np.zeros(len(self.point)))
        ends = [self.push * np.where(moves, limit, fixed) for limit in (self.low, self.high)]
        return np.minimum(*ends), np.maximum(*ends)

    def of_variants(self, which: Any) -> "Springs":
        """Some of the variants. A field with no axis of variants is the same in all."""
        fields: Sequence[Any] = self
        return Springs._make(f[which] if getattr(f, "ndim", 0) > 1 else f for f in fields)


def stack(systems: Sequence[Sequence[Springs]], variants: int = 1) -> Springs:
    """The springs of several systems as whole arrays, with a row for each variant of each system.

    A system that has fewer springs than another is filled up with springs that do nothing.
    `gaps` is left out, as it only affects the history.
    """
    most = max(sum(len(group.point) for group in groups) for groups in systems)
    shape = len(systems), variants, most
    fields: list[Any] = [np.zeros(shape, dtype=np.intp), *np.zeros((6, *shape))]
    for index, groups in enumerate(systems):
        end = 0
        for group in groups:
            start, end = end, end + len(group.point)
            for whole, part in zip(fields, group, strict=False):
                whole[index, :, start:end] = part
    point, *law = (field.reshape(-1, most) for field in fields)
    return Springs(point, *law)
