"""Anchors and struts."""

from collections.abc import Iterator
from math import cos, radians
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, model_validator

from geodesign.core.errors import wrong
from geodesign.core.inputs import entry, level_entry
from geodesign.core.limits import LONGEST_NAME
from geodesign.core.notices import Notice, warning
from geodesign.core.text import Text
from geodesign.sections import profile
from geodesign.wall.actions.base import Action, amount, side_entry
from geodesign.wall.site.site import Member, Side, Site


class Support(Action):
    """A row of members at one level (RIDO 4.20 manual, annex C-1).

    With a preload it is a pure force in its own phase, and a spring afterwards. With none it is
    a spring from where the wall stood at the end of the phase before.
    """

    group = "supports"
    pulls: ClassVar[bool]
    name: str = entry(
        "Name", "", "The name in tables and later actions.", min_length=1, max_length=LONGEST_NAME
    )
    side: Side = side_entry("The side of the wall on which the member lies.")
    level: float = level_entry("Level", "Where it meets the wall.")
    spacing: float = entry(
        "Spacing", "m", "Distance between members along the wall.", default=1.0, ge=1e-3, le=1e3
    )
    angle: float = entry(
        "Angle", "°", "Slope below the horizontal, away from the wall.", default=0.0, ge=-85, le=85
    )
    stiffness: float = entry(
        "Stiffness", "kN/m", "EA/L of one member, over its free length.", ge=0, le=1e12
    )
    preload: float = amount(
        "Preload",
        "kN",
        "Axial force locked into one member: tension in an anchor, compression in a strut."
        " It is held through its own phase, so dig in the next.",
        default=0.0,
    )
    two_way: bool = entry(
        "Two-way", "", "Carries both tension and compression, and never goes slack.", default=False
    )

    gap_mm: float = entry(
        "Gap",
        "mm",
        "How much too short a strut is, or too slack an anchor. A two-way one is closed by force.",
        default=0.0,
        ge=0,
        le=1e4,
    )

    @property
    def lengths(self) -> tuple[float, float] | None:
        return None

    def check(self, site: Site) -> None:
        site.require_wall(self.level)

    def apply(self, site: Site) -> None:
        if self.gap_mm and self.preload:
            raise wrong("gap_mm", "A preloaded member has no gap: give one or the other.")
        if self.name in site.names_used:
            raise wrong("name", f"Another anchor or strut is named '{self.name}': choose another.")
        site.names_used |= {self.name}
        site.members[self.name] = member = Member(
            self.name,
            self.side,
            site.axis.depth(self.level),
            self.spacing,
            self.angle,
            self.stiffness,
            self.two_way,
            self.pulls,
            self.gap_mm / 1e3,
            self.lengths,
        )
        site.record("support", self.name)
        if self.preload:
            _jack(site, member, self.preload, "preload")

    def likely_mistakes(self, site: Site) -> Iterator[Notice]:
        yield from _soft_member(self.name, self.stiffness)
        dig = max(ground.surface for ground in site.ground.values())
        # A member may lie in a trench in untouched ground, or in a slab's thickness under a dig.
        if site.axis.depth(self.level) > dig + (0.3 if dig > site.first_ground else 1.0) + 1e-9:
            said = (
                "{} is placed at {:g level}, under the dig level of {:g level}. Unless it is built"
                " in the ground, dig to it first: as it is, it holds the wall too early."
            )
            values = self.name, self.level, site.axis.level(dig)
            yield warning("buried-support", said, *values, field=("level",))

    @classmethod
    def suggest(cls, site: Site) -> dict[str, Any]:
        names = (f"{cls.title[0]}{number}" for number in range(1, len(site.names_used) + 2))
        depth = min(max(site.ground[site.dug].surface - 0.5, 0), site.axis.length)
        return {
            "name": next(name for name in names if name not in site.names_used),
            "side": site.retained if cls.pulls else site.dug,
            "level": site.axis.level(depth),
        }


def _soft_member(name: str, stiffness: float) -> Iterator[Notice]:
    if 0 < stiffness < 500:
        said = "{} has a stiffness of {:g kN/m}, which is very soft. Is that in MN/m or kN/mm?"
        said += " Each is 1000 kN/m."
        yield warning("low-stiffness", said, name, stiffness, field=("stiffness",))


def _jack(site: Site, member: Member, force: float | None, field: str) -> None:
    if force is not None and force < 0 and not member.two_way:
        raise wrong(field, "Give a positive force: its direction follows from the member's side.")
    site.preloads[member.name] = force


def _for_checks(title: str, unit: str, hint: str, most: float, least: float = 0.0) -> Any:
    return entry(title, unit, f"For the checks. {hint}", default=None, gt=least, le=most)


class Anchor(Support):
    """A row of anchors or ties. Its force is positive in tension."""

    title = "Anchor"
    pulls = True
    type: Literal["anchor"] = "anchor"
    free_length: float | None = _for_checks("Free length", "m", "From the wall to the bond.", 500)
    bond_length: float | None = _for_checks("Bond length", "m", "Of the grouted part.", 100)
    bond_diameter: float | None = _for_checks("Bond diameter", "m", "Of the grout body.", 2)
    skin_friction: float | None = _for_checks(
        "Skin friction", "kPa", "Characteristic ultimate bond of the grout in the ground.", 1e4
    )
    yield_force: float | None = _for_checks(
        "Yield force", "kN", "Characteristic, of one tendon: fy·A, or its 0.1 % proof force.", 1e6
    )
    breaking_force: float | None = _for_checks(
        "Breaking force", "kN", "Characteristic, of one tendon at its thread: fu·As.", 1e6
    )

    @property
    def lengths(self) -> tuple[float, float] | None:
        return (
            (self.free_length, self.bond_length) if self.free_length and self.bond_length else None
        )

    def likely_mistakes(self, site: Site) -> Iterator[Notice]:
        yield from super().likely_mistakes(site)
        if 0 < (friction := self.skin_friction or 0) < 5:
            said = "{} has a skin friction of {:g kPa}. Is that in MPa? 1 MPa is 1000 kPa."
            yield warning("low-skin-friction", said, self.name, friction, field=("skin_friction",))


class Strut(Support):
    """A row of struts, or a slab. Its force is positive in compression."""

    title = "Strut"
    pulls = False
    type: Literal["strut"] = "strut"
    length: float | None = _for_checks("Buckling length", "m", "About its weak axis.", 500)
    yield_strength: float | None = _for_checks(
        "Yield strength", "kPa", "355 MPa is 355000.", 2e6, 1e5
    )
    profile: Annotated[str, AfterValidator(lambda name: name and profile(name).name)] = entry(
        "Profile", "", "For the checks: a name such as HEB 300, unless it is a tube.", default=""
    )
    tube_diameter: float | None = _for_checks("Tube diameter", "m", "Outside.", 5)
    tube_thickness: float | None = _for_checks("Tube wall", "m", "Its thickness.", 0.2)
    hot_finished: bool = entry(
        "Hot finished", "", "Or else the tube is cold formed.", default=False
    )
    resistance: float | None = _for_checks(
        "Resistance",
        "kN",
        "Design value for a slab or other member, in the place of a section.",
        1e9,
    )

    @model_validator(mode="after")
    def _has_one_section(self) -> Self:
        tube = self.tube_diameter or self.tube_thickness
        if sum(map(bool, (self.profile, tube, self.resistance))) > 1:
            field = "resistance" if self.resistance else "profile"
            raise wrong(field, "Give only one of a profile, a tube and a resistance.")
        if 2 * (self.tube_thickness or 0) >= (self.tube_diameter or 1):
            raise wrong("tube_thickness", "Give less than half the diameter, in metres.")
        return self


class SupportAction(Action):
    """Work on an anchor or strut that is in place."""

    group = "supports"
    name: str = entry(
        "Name",
        "",
        "The name of an anchor or strut in place.",
        min_length=1,
        max_length=LONGEST_NAME,
    )

    @classmethod
    def suggest(cls, site: Site) -> dict[str, Any]:
        return {"name": next(reversed(site.members))} if site.members else {}


class Preload(SupportAction):
    """Jack an anchor or strut again: a pure force in this phase, and a spring afterwards."""

    title = "Preload again"
    type: Literal["preload"] = "preload"
    force: float | None = amount(
        "Preload",
        "kN",
        "Axial force in one member. Left blank, it is held at its force of the phase before.",
        default=None,
    )

    def apply(self, site: Site) -> None:
        member = site.member(self.name)
        if site.set_in_this_phase("support", self.name):
            raise wrong("name", f"'{self.name}' is placed in this phase: give its preload there.")
        site.record("preload", self.name, "force")
        _jack(site, member, self.force, "force")


class RemoveSupport(SupportAction):
    """Take an anchor or strut away."""

    title = "Remove an anchor or strut"
    type: Literal["remove_support"] = "remove_support"

    def apply(self, site: Site) -> None:
        del site.members[site.member(self.name).name]
        site.labels.pop(f"stiffness {self.name}", None)


class ChangeStiffness(SupportAction):
    """Give a member a new stiffness, from where it was locked. A softer one sheds force."""

    title = "Change a support's stiffness"
    type: Literal["change_stiffness"] = "change_stiffness"
    stiffness: float = entry("Stiffness", "kN/m", "EA/L of one member.", ge=0, le=1e12)

    def apply(self, site: Site) -> None:
        member = site.member(self.name)
        if self.stiffness > member.stiffness:
            site.interprets(
                f"the greater stiffness of {self.name} acts on all its movement since it was"
                " locked. To stiffen it only from now on, place a second member."
            )
        site.members[self.name] = member._replace(stiffness=self.stiffness)
        site.record("stiffness", self.name, "stiffness")
        site.labels[f"stiffness {self.name}"] = Text("{}: {:.0f kN/m}", self.name, self.stiffness)

    def likely_mistakes(self, site: Site) -> Iterator[Notice]:
        return _soft_member(self.name, self.stiffness)


class MoveAnchorPoint(SupportAction):
    """Move the far end of a member, by so much more than it has moved already."""

    title = "Move a support's far end"
    type: Literal["move_anchor_point"] = "move_anchor_point"
    movement_mm: float = entry("Movement", "mm", "Positive to the right.", ge=-1e5, le=1e5)
    horizontal: bool = entry("Horizontal", "", "Or else along the member.", default=False)

    def apply(self, site: Site) -> None:
        slope = 1.0 if self.horizontal else cos(radians(site.member(self.name).angle))
        name = site.member(self.name).name
        site.moves[name] = site.moves.get(name, 0.0) + self.movement_mm / 1e3 / slope
        site.interprets("a movement of an anchor point adds to its earlier ones.")
