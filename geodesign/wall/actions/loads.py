"""Loads on the ground and on the wall."""

from math import inf
from typing import Any, Literal

from geodesign.core.errors import wrong
from geodesign.core.inputs import entry, level_entry
from geodesign.wall.actions.base import Action, amount, bottom_entry, side_entry, top_entry
from geodesign.wall.site.bands import Band
from geodesign.wall.site.ground import Strip, StripKind
from geodesign.wall.site.site import Load, Side, Site


class Surcharge(Action):
    """A uniform load on the whole surface of one side. It replaces the last; 0 removes it."""

    title = "Uniform surcharge"
    group = "loads"
    type: Literal["surcharge"] = "surcharge"
    side: Side = side_entry()
    pressure: float = amount(
        "Pressure", "kPa", "Replaces the uniform surcharge on that side. 0 removes it.", 0
    )

    def apply(self, site: Site) -> None:
        site.change(self.side, surcharge=self.pressure)
        site.record("surcharge", self.side, "pressure")


class PlacedLoad(Action):
    """A load some way behind the wall. It adds to those already there."""

    group = "loads"
    side: Side = side_entry()
    level: float = level_entry("Level", "Level of the loaded surface.")
    near: float = amount("Near edge", "m", "Distance from the wall to the load.", 0)
    pressure: float = amount("Pressure", "kPa", "Downward pressure on it.")

    def place(self, site: Site, kind: StripKind, far: float, **more: Any) -> None:
        if far <= self.near:
            raise wrong("far", f"Give a distance beyond the near edge, {self.near:g} m.")
        depth = site.axis.depth(self.level)
        strip = Strip(kind, depth, self.near, far, self.pressure, site.phase, **more)
        site.change(self.side, strips=(*site.ground[self.side].strips, strip))

    @classmethod
    def suggest(cls, site: Site) -> dict[str, Any]:
        return {"side": site.retained, "level": site.axis.level(site.ground[site.retained].surface)}


def _far_entry() -> Any:
    return amount("Far edge", "m", "Distance from the wall to the strip's far edge.", 0)


class StripLoad(PlacedLoad):
    """A loaded strip parallel to the wall, after Boussinesq."""

    title = "Strip load"
    type: Literal["strip_load"] = "strip_load"
    far: float = _far_entry()
    image: float = entry(
        "Image factor",
        "",
        "Multiplies the effect: 1 for a yielding wall, up to 2 for one that cannot move.",
        default=1.0,
        ge=1,
        le=2,
    )

    def apply(self, site: Site) -> None:
        self.place(site, "boussinesq", self.far, image=self.image)


class ActiveStripLoad(PlacedLoad):
    """A strip on soil that is in its active state."""

    title = "Strip load on an active wedge"
    type: Literal["active_strip_load"] = "active_strip_load"
    far: float = _far_entry()

    def apply(self, site: Site) -> None:
        self.place(site, "active", self.far)
        site.interprets(
            "an active strip's thrust is spread evenly, between lines from its edges at φ and"
            " 45° + φ/2."
        )


class GrauxLoad(PlacedLoad):
    """A load from `near` outward without end, which the soil feels between two angles."""

    title = "Endless load (Graux)"
    type: Literal["graux_load"] = "graux_load"
    alpha: float = entry("α", "°", "No effect above a line at this dip.", ge=0, le=89)
    beta: float = entry("β", "°", "The full load below a line at this dip.", ge=0, le=89)

    def apply(self, site: Site) -> None:
        if self.beta < self.alpha:
            raise wrong("beta", f"Give α, {self.alpha:g}°, or more.")
        self.place(site, "graux", inf, angles=(self.alpha, self.beta))
        site.interprets("a Graux load builds up linearly between its two lines.")


class RemoveStripLoads(Action):
    """Take the strip loads of one kind, from earlier phases, off one side."""

    title = "Remove the strip loads"
    group = "loads"
    type: Literal["remove_strip_loads"] = "remove_strip_loads"
    side: Side = side_entry()
    kind: StripKind = entry("Kind", "", "Which loads go.", default="boussinesq")

    def apply(self, site: Site) -> None:
        strips = site.ground[self.side].strips
        kept = (strip for strip in strips if strip.kind != self.kind or strip.phase == site.phase)
        site.change(self.side, strips=tuple(kept))


class PointLoad(Action):
    """A force and a moment on the wall. They replace the last at that level; 0 removes them."""

    title = "Force or moment on the wall"
    group = "loads"
    type: Literal["point_load"] = "point_load"
    level: float = level_entry("Level", "Where it acts. It replaces an earlier load at this level.")
    force: float = amount("Force", "kN/m", "Positive to the right.", default=0.0)
    moment: float = amount("Moment", "kNm/m", "Positive clockwise.", default=0.0)

    def apply(self, site: Site) -> None:
        depth = site.axis.depth(self.level)
        site.loads[depth] = Load(self.force, self.moment)
        site.record("load", str(depth))

    def check(self, site: Site) -> None:
        site.require_wall(self.level)

    @classmethod
    def suggest(cls, site: Site) -> dict[str, Any]:
        return {"level": site.axis.top}


class DistributedLoad(Action):
    """A pressure on the wall itself. It replaces any earlier one between its levels."""

    title = "Pressure on the wall"
    group = "loads"
    type: Literal["distributed_load"] = "distributed_load"
    top: float = top_entry()
    bottom: float = bottom_entry()
    pressure: float = amount("At the top", "kPa", "Positive to the right.")
    pressure_bottom: float | None = amount(
        "At the bottom", "kPa", "Left blank: the same pressure.", default=None
    )

    def apply(self, site: Site) -> None:
        end = self.pressure if self.pressure_bottom is None else self.pressure_bottom
        site.pressures += (Band(*site.span(self.top, self.bottom), self.pressure, end),)

    def check(self, site: Site) -> None:
        (top, bottom), built = site.span(self.top, self.bottom), site.built or (inf, -inf)
        if top < built[0] or bottom > built[1]:
            site.note("off-wall", "a pressure reaches beyond the wall, and acts only on the wall.")
