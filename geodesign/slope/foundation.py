"""Slip circles through the ground under a slope, which the wedges take to be sound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import atan, cos, degrees, radians, sin, tan
from typing import Any

import numpy as np
import pandas as pd

from geodesign.core.notices import Notice, note, warning
from geodesign.core.tables import Displayable, Report, make_table
from geodesign.slope.glossary import GLOSSARY
from geodesign.slope.ground import Ground
from geodesign.slope.model import Layer, Model
from geodesign.soil import Soil
from geodesign.stability import Slip, Stratum, Surcharge, Tie
from geodesign.stability.analysis import critical
from geodesign.stability.model import Problem
from geodesign.stability.section import Section

_PIECES = 200
_DIP = 0.002
"""How far under the toe a circle must pass to be in the foundation, as a share of the height."""


@dataclass(frozen=True, repr=False)
class Foundation(Displayable):
    """The critical circle under the toe. `slip` and `passes` are None if it is not checked."""

    slip: Slip | None
    required: float
    """The least factor that passes, on the design strengths."""
    notices: Sequence[Notice] = ()

    @property
    def passes(self) -> bool | None:
        return self.slip.factor >= self.required if self.slip else None

    @property
    def verdict(self) -> str:
        """The outcome in a sentence."""
        if not self.slip:
            return "The foundation is not checked: give the foundation layers."
        return (
            f"The foundation {'passes' if self.passes else 'fails'}. The critical circle under the"
            f" toe has a factor of {self.slip.factor:.3f} on the design strengths, and"
            f" {self.required:g} is required."
        )

    @property
    def table(self) -> pd.DataFrame:
        """The circle in one row, or in none if it is not checked."""
        keys = (
            "factor",
            "required",
            "centre_x",
            "centre_y",
            "radius",
            "driving",
            "resisting",
            "held",
        )
        data: dict[str, list[Any]] = {key: [] for key in keys}
        if slip := self.slip:
            moments = slip.driving, slip.resisting
            row = slip.factor, self.required, *slip.circle, *moments, float(sum(slip.tie_forces))
            data = {key: [value] for key, value in zip(keys, row, strict=True)}
        return make_table(data, GLOSSARY)

    def parts(self) -> list[str | pd.DataFrame]:
        return [self.verdict, self.table] if self.slip else [self.verdict]

    def _report(self) -> Report:
        return self.parts(), self.notices


def _design_soil(model: Model, soil: Soil) -> Soil:
    if soil.critical_state:
        return soil
    phi = degrees(atan(tan(radians(soil.phi)) / model.phi_factor))
    return soil.replace(phi=phi, c=soil.c / model.c_factor, classification=None)


def _tie(model: Model, layer: Layer, section: Section) -> Tie:
    """A layer as a tie, with a bond that never gives more than its pull-out beyond a slip.

    The bond is λp·(σn·tan φ + c), in whatever soil the layer lies, with no help from a surcharge.
    """
    product, height = model.product_of(layer), max(model.geometry.height - layer.depth, 0)
    head, dip = (height / Ground.of(model.geometry).face, height), radians(product.dip)
    step = layer.length / _PIECES
    along = layer.length - step * np.r_[0, np.arange(_PIECES) + 0.5]
    x, y = head[0] + along * cos(dip), height - along * sin(dip)
    over, soil = section.columns(x, y), section.stratum(x, y)
    vertical = np.maximum(over.soil - section.pore_pressure(x, y, soil, over), 0)
    normal = np.array([product.confinement(phi) for phi in section.phi])[soil] * vertical
    grip = product.pullout_factor * (normal * section.friction[soil] + section.c[soil])
    # What the last metre holds, the last two, and so on, until the strength is reached.
    holds = step * grip[1:].cumsum()
    holds = holds[: np.searchsorted(holds, product.design_strength) + 1]
    rate = (holds / (step * np.arange(1, len(holds) + 1))).min()
    force = min(product.design_strength, rate * layer.length)
    return Tie(head, (x[0], y[0]), force, force / rate if force else 0)


def problem_of(model: Model, layers: Sequence[Layer]) -> Problem:
    """The slope on its foundation, with design strengths."""
    ground, depth = Ground.of(model.geometry), model.foundation[-1].depth
    tops = [0.0, *(-layer.depth for layer in model.foundation[:-1])]
    ru = model.design_ru if model.water_depth is None else None
    strata = [Stratum(_design_soil(model, model.soil), ru=model.design_ru)]
    strata += [
        Stratum(_design_soil(model, layer.soil), top, ru=ru)
        for layer, top in zip(model.foundation, tops, strict=True)
    ]
    crest = ground.breadth + (0 if ground.is_endless else ground.upper_breadth)
    margin = 3 * (depth + float(ground.level(crest)))
    right = max(crest, ground.breadth + max((x.length for x in layers), default=0)) + margin
    bare = Problem(
        # Rounding makes a true step of a vertical face.
        ground=np.vstack([(-margin, 0), np.column_stack(ground.corners(right))]).round(9).tolist(),
        strata=strata,
        water=None if model.water_depth is None else -model.water_depth,
        surcharges=[Surcharge(crest, right, model.surcharge)] if model.surcharge else [],
        base=-depth,
        under=(0, -min(_DIP * ground.height, depth / 2)),
    )
    section = Section(bare, -margin, right)
    return bare.replace(ties=[_tie(model, layer, section) for layer in layers])


def _notices(model: Model, slip: Slip) -> Iterator[Notice]:
    soils = [layer.soil for layer in model.foundation]
    for index, soil in enumerate(soils):
        yield from (notice.about("foundation", index, "soil") for notice in soil.notices)
    bare = (
        not soil.critical_state and (model.phi_factor if soil.phi else model.c_factor) == 1
        for soil in soils
    )
    if model.foundation_factor == 1 and any(bare):
        yield warning(
            "foundation-without-margin",
            "the foundation's strength has no partial factor, and only 1 is required. That"
            " leaves no margin, unless the strengths given are design values.",
            field=("foundation_factor",),
        )
    if model.water_depth is None:
        yield note(
            "foundation-uses-ru",
            "With no water level, the foundation has the slope's ru, {:.2f}.",
            model.design_ru,
            field=("water_depth",),
        )
    elif model.design_ru:
        yield note(
            "foundation-ignores-ru",
            "The foundation's pore pressure comes from its water level alone, and not from ru.",
            field=("water_depth",),
        )
    if slip.outline[1].min() < -0.99 * model.foundation[-1].depth:
        yield note(
            "circle-on-firm-ground",
            "The circle rests on the ground under the last layer, which is taken as firm.",
            field=("foundation", len(soils) - 1, "depth"),
        )
    for notice in slip.notices:  # Their own fields are those of the search, not of the slope.
        yield Notice(notice.message, severity=notice.severity, code=notice.code, field="foundation")


def check_foundation(model: Model, layers: Sequence[Layer]) -> Foundation:
    """Search the circles that pass beneath the toe, with the layers as ties."""
    if not model.foundation:
        return Foundation(None, model.foundation_factor)
    slip = critical(problem_of(model, layers))
    return Foundation(slip, model.foundation_factor, tuple(_notices(model, slip)))
