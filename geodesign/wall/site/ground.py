"""The ground on one side of the wall in one phase. Heights are depths under the wall's top [m]."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf, radians, tan
from typing import Literal, NamedTuple

import numpy as np

from geodesign.core.errors import FieldPath
from geodesign.wall.site.bands import Band, Bands, limits, value_above, value_at
from geodesign.wall.site.layers import Layer

StripKind = Literal["boussinesq", "active", "graux"]
DEEP = 1e5
"""A depth under anything."""


class Stratum(NamedTuple):
    top: float
    bottom: float
    layer: Layer


class Strip(NamedTuple):
    kind: StripKind
    depth: float
    near: float
    far: float
    pressure: float
    phase: FieldPath
    """Where in the model the phase that placed it stands."""
    image: float = 1.0
    angles: tuple[float, float] = (0.0, 0.0)
    """Graux's two [°]."""


class Relief(NamedTuple):
    """Ground that is level for `near` from the wall, and at another depth beyond `far`."""

    depth: float
    near: float
    far: float


class Restart(NamedTuple):
    """Soil that forgets its history and starts from the coefficient ki, or at rest."""

    top: float
    bottom: float
    ki: float | None
    at_end: bool = False
    """Whether it has that pressure at the end of the phase, not at its start."""


class Factors(NamedTuple):
    """The multipliers of a `PartialFactors` action."""

    weight: float = 1.0
    active: float = 1.0
    passive: float = 1.0
    cohesion: float = 1.0
    tan_phi: float = 1.0
    surcharge: float = 1.0
    direct: float = 1.0


@dataclass(frozen=True)
class Ground:
    """The strata cover every depth; only those under `surface` bear on the wall."""

    surface: float
    water: float
    """The table: infinite where there is none."""
    strata: tuple[Stratum, ...]
    relief: Relief | None = None
    """A berm if it is deeper than the surface, else a bank."""
    pore: Bands = ()
    """Pore pressure, where it is not hydrostatic under the table."""
    extra_weight: Bands = ()
    surcharge: float = 0.0
    strips: tuple[Strip, ...] = ()
    given: tuple[Bands, Bands, Bands] = ((), (), ())
    """Active, at-rest and passive pressures in the place of the soil's own."""
    added: tuple[Bands, Bands, Bands] = ((), (), ())
    modulus: Bands = ()
    passive_factor: Bands = ()
    least_ka: float = 0.0
    factors: Factors = Factors()  # noqa: RUF009
    restarts: tuple[Restart, ...] = ()
    slides: Bands = ()
    """Like `restarts`, in this phase only: the soil's own movement to the right [m]."""

    @property
    def has_berm(self) -> bool:
        return self.relief is not None and self.relief.depth > self.surface

    @property
    def floor(self) -> float:
        """The depth under which the soil fills its side."""
        return max(self.surface, self.relief.depth) if self.relief else self.surface

    def outline(self, reach: float) -> list[tuple[float, float]]:
        """The corners of the surface, each as its distance from the wall and its depth."""
        depth, near, far = self.relief or (self.surface, 0.0, 0.0)
        return [(0, self.surface), (near, self.surface), (far, depth), (max(reach, far), depth)]

    def surface_at(self, distance: float) -> float:
        """The ground's depth so far from the wall."""
        distances, depths = np.transpose(self.outline(distance))
        return float(np.interp(distance, distances, depths))

    def strength(self, layer: Layer) -> tuple[float, float]:
        """A layer's φ [°] and c [kPa], with the factors on them."""
        return layer.phi_with(self.factors.tan_phi), layer.soil.c * self.factors.cohesion

    def pore_pressure(self, depth: float, gamma_water: float) -> float:
        return value_at(self.pore_bands(gamma_water), depth, 0.0)

    def effective_stress(self, top: float, bottom: float, gamma_water: float) -> float:
        """What the soil between two depths gives at the lower [kPa]."""
        return self.overburden(top, bottom, gamma_water)[-1].end if bottom > top else 0.0

    def total_stress(self, top: float, bottom: float, gamma_water: float) -> float:
        """The same with the water's pressure, that of any free water too [kPa]."""
        water = self.pore_pressure(bottom - 1e-9, gamma_water)
        return self.effective_stress(top, bottom, gamma_water) + water

    def with_weight(self, factor: float) -> "Ground":
        """With that factor on its weight, and no correction for seepage."""
        return replace(self, extra_weight=(), factors=self.factors._replace(weight=factor))

    def holding_down(self) -> "Ground":
        """A factor on weight that is meant to drive the wall must not hold the floor down."""
        return self.with_weight(min(self.factors.weight, 1))

    def load_between(self, near: float, far: float, above: float) -> float:
        """The downward load [kN/m] between two distances from the wall, over a depth."""
        strips = (
            strip.pressure * max(min(far, strip.far) - max(near, strip.near), 0)
            for strip in self.strips
            if strip.depth < above
        )
        return self.factors.surcharge * (self.surcharge * (far - near) + sum(strips))

    def width_at(self, depth: float) -> float:
        """How far from the wall the slope of a berm or bank is, at a depth."""
        far_depth, near, far = self.relief or (inf, 0, 0)
        return near + (far - near) * (depth - self.surface) / (far_depth - self.surface)

    def between(self, top: float, bottom: float) -> list[Stratum]:
        return [
            Stratum(max(upper, top), min(lower, bottom), layer)
            for upper, lower, layer in self.strata
            if top < lower and upper < bottom and top < bottom
        ]

    def present(self, down_to: float) -> list[Stratum]:
        """The strata as they stand between the surface and a depth."""
        return self.between(self.surface, down_to)

    def layer_at(self, depth: float) -> Layer:
        for stratum in self.strata:
            if stratum.bottom > depth:
                break
        return stratum.layer

    def strata_with(self, new: Stratum) -> tuple[Stratum, ...]:
        """The strata with a new one in the place of whatever lay between its top and bottom."""
        return *self.between(-inf, new.top), new, *self.between(new.bottom, inf)

    def pore_bands(self, gamma_water: float) -> Bands:
        """The pore pressure [kPa] at all depths; it is zero outside them."""
        if self.water >= DEEP:
            return self.pore
        return (Band(self.water, DEEP, 0, gamma_water * (DEEP - self.water)), *self.pore)

    def is_wet(self, top: float, bottom: float) -> bool:
        """Whether there is any pore pressure between two depths."""
        pore = self.pore_bands(1.0)
        depths = sorted({top, bottom, *(d for d in limits(pore) if top < d < bottom)})
        return any(value_at(pore, (upper + lower) / 2, 0) > 0 for upper, lower in pairwise(depths))

    def overburden(self, top: float, bottom: float, gamma_water: float) -> Bands:
        """The effective stress [kPa] that the soil from `top` down gives, with any seepage."""
        pore = self.pore_bands(gamma_water)
        corners = {stratum.bottom for stratum in self.strata} | limits((*pore, *self.extra_weight))
        depths = sorted({top, bottom, *(d for d in corners if top < d < bottom)})
        bands, stress, before = [], 0.0, value_above(pore, top, 0)
        for upper, lower in pairwise(depths):
            middle, layer = (upper + lower) / 2, self.layer_at(upper)
            start, halfway = value_at(pore, upper, 0), value_at(pore, middle, 0)
            stress = stress + before - start  # A jump in pore pressure bears on the soil under it.
            before = 2 * halfway - start
            if halfway > 0:
                weight = layer.submerged_weight(gamma_water) + value_at(
                    self.extra_weight, middle, 0
                )
                seepage = gamma_water * (lower - upper) - (before - start)
            else:
                weight, seepage = layer.soil.gamma, 0.0
            gain = self.factors.weight * weight * (lower - upper) + seepage
            bands.append(Band(upper, lower, stress, stress := stress + gain))
        return tuple(bands)

    def reach_of(self, strip: Strip) -> tuple[float, float]:
        """The depths between which an active strip bears, or a Graux load builds up."""
        if strip.kind == "graux":
            upper, lower = (strip.near * tan(radians(angle)) for angle in strip.angles)
        else:
            phi = radians(self.layer_at(max(strip.depth, self.surface)).soil.phi)
            upper, lower = strip.near * tan(phi), strip.far * tan(radians(45) + phi / 2)
        return round(strip.depth + upper, 6), round(strip.depth + lower, 6)

    def depths(self) -> set[float]:
        """Every depth at which something starts, ends or acts."""
        found = {self.surface, self.water, *(stratum.bottom for stratum in self.strata)}
        found |= {self.relief.depth} if self.relief else set()
        found |= {depth for restart in self.restarts for depth in restart[:2]}
        for strip in self.strips:
            found |= {strip.depth, *(self.reach_of(strip) if strip.kind != "boussinesq" else ())}
        varying = self.pore, self.extra_weight, self.modulus, self.slides, *self.given, *self.added
        return found | limits(sum(varying, ()))
