"""Anchors and struts as horizontal springs per metre of wall (RIDO 4.20 manual, annex C-1)."""

from collections.abc import Mapping, Sequence
from math import cos, inf, radians, sin
from typing import NamedTuple, cast

import numpy as np

from geodesign.core.numbers import Array, Indices, stacked
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.solver import Springs
from geodesign.wall.site.site import Member, Site


class Prop(NamedTuple):
    """A row of members, and the state in which it was locked to the wall."""

    member: Member
    point: int
    locked_force: float
    """Axial, in one member [kN]."""
    locked_at: float
    """The wall's displacement [m]."""
    jacked: bool
    """Whether a jack holds its force through this phase."""

    @property
    def to_wall(self) -> float:
        """The rightward force on a metre of wall for 1 kN along one member."""
        return self.member.push * cos(radians(self.member.angle)) / self.member.spacing

    @property
    def rate(self) -> float:
        """The axial force lost [kN] as the wall moves 1 m to the right."""
        member = self.member
        return 0.0 if self.jacked else member.push * member.stiffness * cos(radians(member.angle))

    @property
    def downward(self) -> float:
        """The downward force on a metre of wall for 1 kN along one member."""
        member = self.member
        return (1 if member.pulls else -1) * sin(radians(member.angle)) / member.spacing

    def moved_by(self, movement: float) -> "Prop":
        """The same once its far end has moved to the right [m]."""
        return self._replace(locked_at=self.locked_at + movement)

    def force(self, displacement: Array) -> float:
        """Axial force in one member [kN]."""
        force = self.locked_force - self.rate * (_at(displacement, self.point) - self.locked_at)
        return force if self.member.two_way else (force + abs(force)) / 2


def _at(displacement: Array, point: int) -> float:
    """With a row for each variant, this and what follows from it have a value for each."""
    return (
        displacement.item(point) if displacement.ndim == 1 else cast(float, displacement[:, point])
    )


def place_props(
    mesh: Mesh, site: Site, before: Mapping[str, Prop], displacement: Array
) -> dict[str, Prop]:
    """The supports of a phase, from those of the phase before and where the wall then stood."""
    props = {}
    for name, member in site.members.items():
        point = mesh.point(member.depth, site.built)
        here = _at(displacement, point)
        slack = member.push * member.gap / cos(radians(member.angle))
        prop = before.get(name) or Prop(member, point, 0.0, here - slack, jacked=False)
        if name in site.preloads:
            given = site.preloads[name]
            force = prop.force(displacement) if given is None else given
            prop = Prop(member, point, force, here, jacked=True)
        elif prop.jacked:
            prop = prop._replace(locked_at=here, jacked=False)
        props[name] = prop._replace(member=member, point=point).moved_by(site.moves.get(name, 0.0))
    return props


def prop_springs(props: Sequence[Prop]) -> Springs:
    def law(prop: Prop) -> list[float]:
        limits = sorted([-inf if prop.member.two_way else 0.0, inf], reverse=prop.to_wall < 0)
        rest = prop.locked_force + prop.rate * prop.locked_at
        return [prop.to_wall * value for value in (rest, prop.rate, *limits)]

    laws = list(map(law, props))
    columns = [stacked([each[index] for each in laws]).T for index in range(4)]
    return Springs(np.array([p.point for p in props], dtype=np.intp), *columns)


def linear_springs(rows: Indices, stiffness: Array, start: Array) -> Springs:
    """Springs with no limits, which give no force at `start`."""
    endless = np.full(len(rows), inf)
    return Springs(rows, stiffness * start, stiffness, -endless, endless)
