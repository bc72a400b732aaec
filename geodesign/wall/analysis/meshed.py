"""A model on its mesh, and what its phases, or its variants, need not make twice."""

from collections.abc import Sequence

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.analysis.equilibrium import History
from geodesign.wall.fem.beam import Beam, Gauge
from geodesign.wall.fem.mesh import Mesh, make_mesh
from geodesign.wall.model.model import Model
from geodesign.wall.pressures.stresses import Stresses, crack_depths, stresses
from geodesign.wall.site.ground import Ground
from geodesign.wall.site.site import Piece, Side, Site


class Beams:
    """The beams on the mesh that was last used. Variants of a wall often have the same ones."""

    def __init__(self) -> None:
        self._layout: list[bytes] = []
        self._made: dict[object, Beam] = {}

    def on(self, mesh: Mesh) -> dict[object, Beam]:
        if (layout := [mesh.edges.tobytes(), mesh.nodes.tobytes()]) != self._layout:
            self._layout, self._made = layout, {}
        return self._made


class Meshed:
    """It keeps what most phases share with the one before."""

    def __init__(
        self, model: Model, beams: Beams | None = None, sites: Sequence[Site] = ()
    ) -> None:
        """Any `sites` are the model's own with other soils, which are no stiffer."""
        own = list(model.sites())
        self.model, self.sites = model, sites or own
        self._use(make_mesh(model, own))
        if model.gap_memory and (cracks := self._cracks()):
            self._use(make_mesh(model, own, cracks))
        self._beams = beams.on(self.mesh) if beams else {}

    def _use(self, mesh: Mesh) -> None:
        self.mesh = mesh
        # Once glibc has freed a block this large, it reuses the solver's memory and does not
        # ask the system for new pages, which are over a third of a fine mesh's time.
        np.empty(32 * len(mesh.depths))
        self._last: dict[Side, tuple[Ground, Stresses]] = {}
        self._along: dict[object, list[Array]] = {}
        self.zeros = np.zeros(len(mesh.depths))
        """One at each point, for every phase to share."""
        self.zeros.flags.writeable = False

    def _cracks(self) -> list[float]:
        """The soil's history jumps at the foot of each open crack, so an edge must lie there."""
        return [
            depth
            for number in set(self.model.parents) - {0}
            for side, ground in self.sites[number - 1].ground.items()
            if any(np.count_nonzero(s.layer.coefficients.cohesion_active) for s in ground.strata)
            for depth in crack_depths(self.mesh, self.stresses(side, ground))
        ]

    def stresses(self, side: Side, ground: Ground) -> Stresses:
        before, then = self._last.get(side, (None, None))
        if before != ground:
            now = stresses(self.model, self.mesh, ground)
            if then and np.array_equal(now.water, then.water):
                now = now._replace(water=then.water)  # Every phase is kept, so alike ones share it.
            self._last[side] = ground, now
        return self._last[side][1]

    def along(self, pieces: tuple[Piece, ...]) -> list[Array]:
        """At each point: 1 if there is a wall, its EI, and its ring stiffness."""
        if pieces not in self._along:
            rows = [(1, p.ei, p.ring) if p.ei else (0, 0, 0) for p in pieces]
            self._along[pieces] = self.mesh.layered([p.top for p in pieces[1:]], rows)
        return self._along[pieces]

    def beam(
        self, pieces: tuple[Piece, ...], gauges: tuple[Gauge, ...] = (), held: tuple[int, ...] = ()
    ) -> Beam:
        key = pieces, gauges, held
        if key not in self._beams:
            self._beams[key] = Beam(self.mesh, self.along(pieces)[1], gauges, held)
        return self._beams[key]

    def untouched(self) -> History:
        return History(np.zeros(2 * len(self.mesh.nodes)), None, self.zeros, {}, 0.0)
