"""One phase as springs and loads on a beam, from the site and from what the last phase left."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from math import inf
from typing import Any

import numpy as np

from geodesign.core.notices import Notice, warning
from geodesign.core.numbers import Array
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.meshed import Meshed
from geodesign.wall.analysis.soil import SoilSide, balance
from geodesign.wall.analysis.supports import Prop, linear_springs, place_props, prop_springs
from geodesign.wall.fem.beam import Gauge
from geodesign.wall.fem.mechanism import Loads, Mechanism, is_firm, weakest_mechanism
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.solver import Springs
from geodesign.wall.pressures.stresses import under_toe
from geodesign.wall.site.bands import Band
from geodesign.wall.site.site import SIDES, Link, Load, Piece, Side, Site


class Problem:
    """`number` counts from 1, and `before` is the phase that it starts from, if any."""

    def __init__(self, wall: Meshed, number: int, before: Equilibrium | None) -> None:
        self.wall, self.number, self.before = wall, number, before
        self.mesh, self.site = mesh, site = wall.mesh, wall.sites[number - 1]
        self.history = before.history if before else wall.untouched()
        self.notices: list[Notice] = []
        self.built, _, self.ring = wall.along(site.pieces)
        parts = [(key, *p) for key, link in site.links.items() for p in _parts(mesh, link, site)]
        self._links = [(key, gauge, rate) for key, gauge, rate in parts if rate < inf]
        self._ends = [(key, gauge, rate) for key, gauge, rate in parts if rate == inf]
        self._unknowns = tuple(_unknown(mesh, site.links[key], g) for key, g, _ in self._ends)
        """Those of the beam that the ends hold."""
        gauges = tuple(gauge for _, gauge, _ in self._links)
        self.beam = wall.beam(site.pieces, gauges, self._unknowns)
        self._ringed = any(piece.ring for piece in site.pieces)
        cast = self._cast()
        if before and before.site.pieces != site.pieces:
            self._stiffen(before.site.pieces)
        self.width = mesh.paint(site.widths, 1.0) * self.built if site.widths else self.built
        self.soil, self._held = self._soil(cast)
        self.props = place_props(mesh, site, before.props if before else {}, self.displacement)
        self.far_ends: dict[str, float] = {}
        """How far the other wall of a pair moves each shared member in this phase [m]."""

        left, right = (self.soil[side].stresses.water for side in SIDES)
        direct = left - right
        for bands in filter(None, (site.correction, site.pressures)):
            direct += mesh.paint(bands)
        self.applied: Array = direct * self.width * site.ground["left"].factors.direct
        if before and np.array_equal(self.applied, before.problem.applied):
            self.applied = before.problem.applied  # Every phase is kept, so alike ones share it.
        self.couples = wall.zeros
        """From second-order effects [kNm/m per m]."""
        self.leaned: tuple[float, Array | float] = 1.0, 0.0
        """The share of their last change that was taken, and that change."""
        self._link_springs = self._lock_links() if self._links or self.history.locks else None

    def _cast(self) -> Array | None:
        """Stand new sections upright. Gives how far that moves each point, if any is new."""
        history, beam, points = self.history, self.beam, len(self.built)
        old = self.before.site.built if self.before else None
        self.start = history.shape
        was = self.before.displacement if self.before else self.wall.zeros
        self.displacement = was
        if old is None or old == self.site.built:
            return None
        nodes = self.mesh.edges[self.mesh.nodes]
        nearest = np.searchsorted(nodes, np.clip(nodes, *old))
        outside = nearest != np.arange(len(nodes))
        self.start = history.shape.copy()
        self.start[::2], self.start[1::2] = (
            history.shape[2 * nearest],
            history.shape[1::2] * ~outside,
        )
        self.displacement = (beam.displacement @ self.start)[:points] * self.built
        moved: Array = self.displacement - was
        return moved

    def _stiffen(self, old: tuple[Piece, ...]) -> None:
        """Stiffness that is gained, by a new section too, starts with no stress."""
        pairs = zip(old, self.site.pieces, strict=True)
        firm = tuple(then._replace(ei=max(then.ei, now.ei)) for then, now in pairs)
        history, (above, below) = self.history, self.beam.bends(self.start)
        unstressed = history.unstressed or (0.0, 0.0)
        moments = self.wall.beam(old).end_moments(above - unstressed[0], below - unstressed[1])
        strained = self.wall.beam(firm).bends_for(*moments)
        ring = self.wall.along(old)[2]
        kept = np.divide(ring, self.ring, out=np.ones(len(ring)), where=self.ring > ring)
        self.history = history._replace(
            unstressed=(above - strained[0], below - strained[1]),
            cast_at=self.displacement - kept * (self.displacement - history.cast_at),
        )

    def _soil(self, cast: Array | None) -> tuple[dict[Side, SoilSide], dict[Side, np.ndarray]]:
        """Each side's soil as the phase begins, and where its pressure is held through it."""
        mesh, soil, held = self.mesh, {}, {}
        shift = self._global_movement()
        moved = cast
        if shift != (earlier := self.history.ground_movement):
            moved = (self.wall.zeros if cast is None else cast) + shift - earlier
            self.history = self.history._replace(ground_movement=shift)
        for side, ground in self.site.ground.items():
            if self.before:
                set_ = self.before.soil[side].set_after(self.wall.model.gap_memory)
            else:
                set_ = self.wall.zeros
            if self.before and ground.modulus != (then := self.before.site.ground[side].modulus):
                stiffer = mesh.paint(ground.modulus, 1.0) / mesh.paint(then, 1.0)
                set_ = set_ + self.before.soil[side].turned(stiffer)
            now = SoilSide(
                mesh, side, self.wall.stresses(side, ground), set_, self.displacement, self.width
            )
            slides = [mesh.paint([band]) for band in ground.slides]
            for movement in slides if moved is None else [moved, *slides]:
                now = now.moved_by(movement)
            for restart in ground.restarts:
                now = replace(now, set=now.set_with(restart))
            soil[side] = now
            if late := [Band(r.top, r.bottom, 1, 1) for r in ground.restarts if r.at_end]:
                held[side] = mesh.paint(late) > 0
        if not all(piece.ei for piece in self.site.pieces):
            soil = self._without_wall(soil)
        return soil, held

    def _global_movement(self) -> float:
        if not self.site.global_movement:
            return 0.0
        mesh, under = under_toe(self.wall.model, self.site)
        none = np.zeros(len(mesh.depths))
        movement, _ = balance(*(SoilSide(mesh, s, under[s], none, none, none + 1) for s in SIDES))
        return self.site.global_movement * float(movement[0])

    def _without_wall(self, soil: dict[Side, SoilSide]) -> dict[Side, SoilSide]:
        """Where no wall is built, the two soils balance each other."""
        movement, unheld = balance(soil["left"], soil["right"])
        absent = self.built == 0
        movement, unheld = movement * absent, self.mesh.depths[unheld & absent]
        if unheld.size:
            said = "from {:.2f level} to {:.2f level} the soil needs a wall, and has none."
            self.notices.append(warning("no-wall", said, *self.site.axis.levels(unheld[[0, -1]])))
        settled = {}
        for side, now in soil.items():
            moved = now.at(now.displacement + movement)
            set_ = np.where(self.built, now.set, moved.set_after(self.wall.model.gap_memory))
            settled[side] = replace(now, set=set_).moved_by(-movement)
        return settled

    def _lock_links(self) -> Springs:
        locks: dict[object, tuple[float, float]] = {}
        stiffness, start = [], []
        slope = self.beam.rotation @ self.start if self._links else self.displacement
        for key, gauge, rate in self._links:
            name = key, self.site.links[key].since
            here = float(self.displacement[gauge.point]), float(slope[gauge.point])
            y, turn = locks[name] = self.history.locks.get(name, here)
            start.append(gauge.displacement * y + gauge.slope * turn)
            stiffness.append(rate)
        self.history = self.history._replace(locks=locks)
        rows = len(self.built) + np.arange(len(self._links))
        return linear_springs(rows, np.array(stiffness), np.array(start))

    def at_points(self, without: Sequence[str] = ()) -> list[Springs]:
        groups = [soil.springs(self._held.get(side)) for side, soil in self.soil.items()]
        if props := [prop for name, prop in self.props.items() if name not in without]:
            groups.append(prop_springs(props))
        if self._ringed:
            ringed = np.flatnonzero(self.ring)
            stiffness = (self.ring * self.mesh.weights)[ringed]
            groups.append(linear_springs(ringed, stiffness, self.history.cast_at[ringed]))
        return groups

    @cached_property
    def _springs(self) -> Springs:
        return Springs.join(self.at_points())

    def springs(self, without: Sequence[str] = ()) -> Springs:
        """All that holds the wall, but for some members."""
        springs = Springs.join(self.at_points(without)) if without else self._springs
        return Springs.join([springs, self._link_springs]) if self._link_springs else springs

    def loads_at_points(self) -> Loads:
        mesh, site = self.mesh, self.site
        forces, moments = self.applied * mesh.weights, self.couples * mesh.weights
        for depth, (force, moment) in site.loads.items():
            forces[mesh.point(depth, site.built)] += force
            moments[mesh.point(depth, site.built)] += moment
        return Loads(forces, moments)

    def loads(self) -> Array:
        loads, unstressed = self.beam.load_vector(*self.loads_at_points()), self.history.unstressed
        return loads + self.beam.forces_for(*unstressed) if unstressed else loads

    def is_firm(self, shape: Array) -> Any:
        """Whether, in equilibrium in this shape, it is surely no mechanism."""
        springs = self._springs
        return is_firm(self.mesh.depths, springs, springs.forces(self.beam.displacement @ shape))

    @cached_property
    def mechanism(self) -> Mechanism:
        if self.site.built is None:
            return Mechanism(0.0, 0.0, clockwise=True)
        springs = vars(self).get("_springs") or Springs.join(self.at_points())
        gauges = [gauge for _, gauge, _ in self._links + self._ends]
        if pinned := [gauge.point for gauge in gauges if gauge.displacement]:
            ones = np.ones(len(pinned))
            springs = Springs.join([springs, linear_springs(np.array(pinned), ones, ones)])
        can_turn = all(gauge.displacement for gauge in gauges)
        return weakest_mechanism(
            self.mesh.depths, springs, self.loads_at_points(), can_turn=can_turn
        )

    def leaning(self, shape: Array) -> Array:
        """The couples that the members' vertical forces give on the wall in a shape."""
        displacement, thrust = self.beam.displacement @ shape, np.zeros(len(self.built))
        for prop in self.props.values():
            thrust += (
                prop.downward * prop.force(displacement) * (self.mesh.middles > prop.member.depth)
            )
        couples: Array = -thrust * (self.beam.rotation @ shape) * self.built
        return couples

    def lean(self, share: float, change: Array) -> None:
        """Take a share of a change in the couples."""
        self.couples, self.leaned = self.couples + share * change, (share, change)
        vars(self).pop("mechanism", None)

    def _reactions(
        self, shape: Array, gauged: Array, props: dict[str, Prop]
    ) -> dict[float | str, Load]:
        """A link gives what its springs do, and a held end what its node lacks to balance."""
        forces = self._link_springs.forces(gauged).tolist() if self._link_springs else []
        if self._ends:
            springs = Springs.join([self.springs(list(props)), prop_springs(list(props.values()))])
            outer = self.beam.nodal_forces @ springs.by_point(springs.forces(gauged), len(gauged))
            lacking = self.beam.resistance(shape) - outer - self.loads()
            forces += lacking[list(self._unknowns)].tolist()
        reactions = dict.fromkeys(self.site.links, Load(0.0, 0.0))
        for (key, gauge, _), force in zip(self._links + self._ends, forces, strict=True):
            so_far = reactions[key]
            reactions[key] = Load(
                so_far.force + gauge.displacement * force, so_far.moment - gauge.slope * force
            )
        return reactions

    def finish(self, shape: Array) -> Equilibrium:
        gauged = self.beam.displacement @ shape
        displacement = gauged[..., : len(self.built)] * self.built
        soil = {side: before.at(displacement) for side, before in self.soil.items()}
        for side, held in self._held.items():
            soil[side] = soil[side].moved_by((displacement - self.displacement) * held)
        other = self.applied
        if self._ringed:
            other = other - self.ring * (displacement - self.history.cast_at)
        props = {name: p.moved_by(self.far_ends.get(name, 0.0)) for name, p in self.props.items()}
        reactions = self._reactions(shape, gauged, props) if self.site.links else {}
        vars(self).pop("_springs", None)  # The result keeps the problem, and these are large.
        return Equilibrium(
            self.number,
            self.site,
            self.mesh,
            displacement,
            soil,
            props,
            reactions,
            other,
            self.couples,
            self.history._replace(shape=shape),
            self.notices,
            self,
        )


def _unknown(mesh: Mesh, end: Link, gauge: Gauge) -> int:
    """The beam's unknown that a gauge reads at an end of the wall, which is always a node."""
    return 2 * int(np.searchsorted(mesh.nodes, mesh.edge(end.depth))) + bool(gauge.slope)


def _parts(mesh: Mesh, link: Link, site: Site) -> list[tuple[Gauge, float]]:
    """A link's matrix as one or two independent springs."""
    point = mesh.point(link.depth, site.built)
    lever = link.coupling / link.stiffness if link.coupling else 0.0
    parts = [
        (Gauge(point, 1.0, lever), link.stiffness),
        (Gauge(point, 0.0, 1.0), link.rotational - lever * link.coupling),
    ]
    return [(gauge, stiffness) for gauge, stiffness in parts if stiffness > 0]
