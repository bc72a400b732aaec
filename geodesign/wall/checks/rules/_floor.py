"""What the checks of the floor of the dig share."""

from dataclasses import replace

from geodesign.wall.site.bands import limits, value_at
from geodesign.wall.site.ground import Ground
from geodesign.wall.site.site import Site


def with_weight(ground: Ground, weight: float) -> Ground:
    """With that factor on its weight, and no correction for seepage."""
    return replace(ground, extra_weight=(), factors=ground.factors._replace(weight=weight))


def holding_down(ground: Ground) -> Ground:
    """A factor on weight that is meant to drive the wall must not hold the floor down."""
    return with_weight(ground, min(ground.factors.weight, 1))


def total_stress(ground: Ground, top: float, depth: float, gamma_water: float) -> float:
    """Of the soil and any free water on it, with no surcharge [kPa]."""
    above = ground.pore_pressure(depth - 1e-9, gamma_water)
    return ground.effective_stress(top, depth, gamma_water) + above


def cut_off(site: Site, floor: float) -> float:
    """The depth to which the wall is closed under a floor: the floor's own, between piles."""
    toe = site.built[1] if site.built else floor
    corners = [floor, *(depth for depth in limits(site.widths) if depth > floor)]
    return min([toe, *(depth for depth in corners if value_at(site.widths, depth, 1) < 1)])
