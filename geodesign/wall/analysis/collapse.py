"""How a wall collapses, in words."""

from math import inf
from typing import NamedTuple

from geodesign.core.text import Text
from geodesign.wall.fem.mechanism import Mechanism
from geodesign.wall.site.site import Site


class Collapse(NamedTuple):
    mode: str
    remedy: str
    mechanism: Mechanism | None = None


def describe_collapse(site: Site, mechanism: Mechanism) -> Collapse:
    """The mode of a collapse, and what would help."""
    if all(ground.surface >= site.axis.length for ground in site.ground.values()):
        return Collapse("no soil holds the wall", "Lengthen the wall, or dig less.", mechanism)
    head, toe = ("right", "left") if mechanism.clockwise else ("left", "right")
    if mechanism.pivot == inf:
        remedy = "Lengthen the wall, dig less, or add a support."
        return Collapse(f"the wall slides to the {head}", remedy, mechanism)
    level = site.axis.level(mechanism.pivot)
    at = [name for name, member in site.members.items() if member.depth == mechanism.pivot]
    pivot = (
        Text("{} at level {:g level}", at[0], level) if at else Text("level {:.2f level}", level)
    )
    if mechanism.pivot < site.axis.length / 2:
        mode = Text("the toe kicks out to the {} as the wall turns about {}", toe, pivot)
        remedy = "Lengthen the wall, dig less, or add a lower support."
    else:
        mode = Text("the wall overturns to the {} about {}", head, pivot)
        remedy = "Lengthen the wall, dig less, or add an anchor or strut near the top."
    if site.preloads:
        remedy += (
            f" {', '.join(site.preloads)} can carry no more than the preload in this phase:"
            " give preloading a phase of its own, and check its size."
        )
    return Collapse(mode, remedy, mechanism)
