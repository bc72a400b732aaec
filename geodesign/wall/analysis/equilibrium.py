"""The wall at the end of one phase."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geodesign.core.notices import Notice
from geodesign.core.numbers import Array
from geodesign.wall.analysis.soil import SoilSide
from geodesign.wall.analysis.supports import Prop
from geodesign.wall.fem.mechanism import Mechanism
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.statics import shear_and_moment, turning_points
from geodesign.wall.site.site import Load, Side, Site

if TYPE_CHECKING:
    from geodesign.wall.analysis.problem import Problem

QUANTITIES = ("displacement_mm", "moment", "shear")


class Peak(NamedTuple):
    value: float
    level: float


class History(NamedTuple):
    """What a phase hands on to those that start from it."""

    shape: Array
    unstressed: tuple[Array, Array] | None
    """The bends at which each element has no moment, unless all are straight then."""
    cast_at: Array
    """The displacement of each point at which its ring has no force [m]."""
    locks: dict[object, tuple[float, float]]
    """The displacement and slope at which each link was placed."""
    ground_movement: float


@dataclass
class Equilibrium:
    """Arrays over the points of the mesh, in kN, m and kPa.

    In a batch they have a row for each variant, and only `curve`, `greatest`, `support_forces`
    and the soil can be read.
    """

    number: int
    site: Site
    mesh: Mesh
    displacement: Array
    soil: dict[Side, SoilSide]
    props: dict[str, Prop]
    reactions: dict[float | str, Load]
    """Of each link and held end, on the wall."""
    other_pressure: Array
    """All but the soil's, to the right, per metre of wall."""
    couples: Array
    history: History
    notices: list[Notice]
    problem: "Problem"

    @cached_property
    def rotation(self) -> Array:
        return (self.problem.beam.rotation @ self.history.shape) * self.problem.built

    @property
    def mechanism(self) -> Mechanism:
        return self.problem.mechanism

    @cached_property
    def support_forces(self) -> dict[str, float]:
        """Axial force in one member of each row."""
        return {name: prop.force(self.displacement) for name, prop in self.props.items()}

    @cached_property
    def net_pressure(self) -> Array:
        """All the pressure on a metre of wall, to the right."""
        left, right = self.soil["left"], self.soil["right"]
        return (left.pressure - right.pressure) * left.width + self.other_pressure

    def thrust(self, depth: float) -> float:
        """The downward force [kN/m] of the members above a depth."""
        above = ((name, prop) for name, prop in self.props.items() if prop.member.depth < depth)
        return sum(prop.downward * self.support_forces[name] for name, prop in above)

    def berm_slides(self, side: Side) -> bool:
        """Whether a berm gives all that it can without sliding."""
        soil = self.soil[side]
        return bool(np.any(soil.stresses.sliding & (soil.pressure >= soil.stresses.most - 1e-6)))

    @cached_property
    def _shear_and_moment(self) -> tuple[Array, Array]:
        mesh = self.mesh
        forces, moments = np.zeros((2, len(mesh.edges), *self.displacement.shape[:-1]))
        reactions = [(self.site.links[key].depth, load) for key, load in self.reactions.items()]
        for depth, (force, moment) in [*self.site.loads.items(), *reactions]:
            forces[mesh.edge(depth)] += force
            moments[mesh.edge(depth)] += moment
        for name, prop in self.props.items():
            forces[mesh.edge(prop.member.depth)] += prop.to_wall * self.support_forces[name]
        return shear_and_moment(mesh, self.net_pressure, forces.T, moments.T, self.couples)

    def curve(self, quantity: str) -> tuple[Array, Array]:
        """displacement_mm, moment or shear, with its slope against depth."""
        if quantity == "displacement_mm":
            return 1000 * self.displacement, 1000 * self.rotation
        shear, moment = self._shear_and_moment
        curves = {"moment": (moment, shear + self.couples), "shear": (shear, self.net_pressure)}
        return curves[quantity]

    @cached_property
    def extremes(self) -> dict[str, tuple[Peak, Peak]]:
        """The least and the greatest of each quantity, between the points too."""
        built = self.site.built or (0.0, self.site.axis.length)
        return {quantity: self.extremes_of(quantity, *built) for quantity in QUANTITIES}

    def extremes_of(self, quantity: str, top: float, toe: float) -> tuple[Peak, Peak]:
        """The same between two named depths."""
        values, slopes = self.curve(quantity)
        built = slice(self.mesh.under(top), self.mesh.under(toe))
        depths, values, slopes = self.mesh.depths[built], values[built], slopes[built]
        _, between, turned = turning_points(depths, values, slopes)
        depths, values = np.concatenate([depths, between]), np.concatenate([values, turned])
        least, most = (
            Peak(values.item(i), self.site.axis.level(depths.item(i)))
            for i in (values.argmin(), values.argmax())
        )
        return least, most

    def greatest(self, quantity: str) -> Array:
        """The size of the peak, in each variant."""
        values, slopes = self.curve(quantity)
        if values.ndim == 1:
            return np.array(abs(self.peak(quantity).value))
        variants, _, turned = turning_points(self.mesh.depths, values, slopes)
        sizes: Array = np.abs(values).max(axis=1)
        np.maximum.at(sizes, variants, np.abs(turned))
        return sizes

    def peak(self, quantity: str) -> Peak:
        """The extreme of greatest size."""
        return max(self.extremes[quantity], key=lambda peak: abs(peak.value))

    @property
    def mobilisation(self) -> float:
        """The share of the passive pressure in use, on the side where that is greater."""
        return float(max(soil.mobilisation() for soil in self.soil.values()))
