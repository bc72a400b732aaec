"""Factors and limits for design. Each holds from its phase on."""

from typing import Any, Literal

from geodesign.core.errors import wrong
from geodesign.core.inputs import entry
from geodesign.core.text import Text
from geodesign.wall.actions.base import Action
from geodesign.wall.site.ground import Factors
from geodesign.wall.site.site import Site, ToeLimits

_SYMBOLS = "γ", "Ka", "Kp", "c", "tan φ", "q", "water"


def _factor(title: str, what: str) -> Any:
    return entry(title, "", f"Multiplies {what}.", default=1.0, ge=0.01, le=100)


class PartialFactors(Action):
    """Multipliers: for a resistance, give the reciprocal of its partial factor.

    The real sequence can have one set. A limit-state phase can have its own.
    """

    title = "Partial factors"
    group = "design"
    type: Literal["partial_factors"] = "partial_factors"
    weight: float = _factor("Soil weight ×", "the unit weights of the soils")
    active: float = _factor("Ka ×", "the active coefficients")
    passive: float = _factor("Kp ×", "the passive coefficients: below 1 for safety")
    cohesion: float = _factor("c ×", "the cohesion: below 1 for safety")
    tan_phi: float = _factor("tan φ ×", "tan φ, in the coefficients that are not given")
    surcharge: float = _factor("Surcharges ×", "the uniform, strip and Graux loads")
    direct: float = _factor("Direct loads ×", "net water and distributed loads on the wall")

    def apply(self, site: Site) -> None:
        if ("set of factors", "") in site.set_by and not site.limit_state:
            raise wrong(
                "weight", "The sequence has its factors: give others in a limit-state phase."
            )
        site.record("set of factors", "", "weight")
        factors = Factors(*(getattr(self, name) for name in Factors._fields))
        site.change("both", factors=factors)
        for symbol, factor in zip(_SYMBOLS, factors, strict=True):
            site.labels[f"factor {symbol}"] = f"{symbol} ×{factor:.3g}" * (factor != 1)

    def check(self, site: Site) -> None:
        layers = (s.layer for g in site.ground.values() for s in g.present(site.axis.length))
        if self.tan_phi != 1 and any(la.ka is not None or la.kp is not None for la in layers):
            site.warn(
                "factor-misses-coefficient", "the factor on tan φ does not change a given Ka or Kp."
            )


class MinimumActive(Action):
    """Keep the pressure of a cohesive soil at `ka` times the vertical stress or more."""

    title = "Minimum Ka"
    group = "design"
    type: Literal["minimum_active"] = "minimum_active"
    ka: float = entry("Least Ka", "", "0 removes the limit.", ge=0, le=1)

    def apply(self, site: Site) -> None:
        site.record("minimum", "", "ka")
        site.change("both", least_ka=self.ka)
        site.labels["least Ka"] = f"Ka ≥ {self.ka:g}" if self.ka else ""


class MobilisationLimit(Action):
    """Warn when more than this share of the passive pressure is in use."""

    title = "Limit on passive used"
    group = "design"
    type: Literal["mobilisation_limit"] = "mobilisation_limit"
    ratio: float = entry("Ratio", "", "From 0 to 1. 0 removes the limit.", ge=0, le=1)

    def apply(self, site: Site) -> None:
        site.record("limit", "", "ratio")
        site.mobilisation_limit = self.ratio or None
        site.labels["limit"] = f"Passive used ≤ {100 * self.ratio:g} %" if self.ratio else ""


class ToeSearch(Action):
    """If the wall collapses or moves too far, find how much toe it lacks."""

    title = "Search for missing toe"
    group = "design"
    type: Literal["toe_search"] = "toe_search"
    most: float = entry("Search up to", "m", "The most length to try adding.", ge=0, le=200)
    displacement_mm: float | None = entry(
        "Allowed movement", "mm", "Left blank: only a collapse counts.", default=None, gt=0
    )
    margin: float | None = entry(
        "Restart with",
        "m",
        "Analyse again with the missing length and this much more. Left blank: only report it.",
        default=None,
        gt=0,
        le=200,
    )

    def apply(self, site: Site) -> None:
        site.record("search", "", "most")
        allowed = self.displacement_mm and self.displacement_mm / 1e3
        site.toe_limits = ToeLimits(allowed, self.most, self.margin)
        site.labels["search"] = Text("Toe search: {:.4g m}", self.most)
