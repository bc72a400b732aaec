"""Any layout against the whole field of mechanisms: the force needed over the force available.

Mechanisms leave the face at the toe, or along any layer. Each layer that one cuts gives the lesser
of its strength and its pull-out beyond the slip surface. The facing is taken to be structural: no
layer pulls out of the wedges, and the lowest layer holds the wedges even if they pass under it.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from math import cos, inf, sin, tan
from typing import Any

import numpy as np
import pandas as pd

from geodesign.core.numbers import Array, Indices
from geodesign.core.tables import Displayable, Report, make_table
from geodesign.core.text import Text
from geodesign.slope.glossary import GLOSSARY
from geodesign.slope.maximise import GRID, grid_maxima, refine_maxima
from geodesign.slope.mechanisms import Mechanism
from geodesign.slope.model import Layer, Model
from geodesign.slope.pullout import Bond, crossing
from geodesign.slope.search import Place, heel_in_body, heel_share, heel_x, with_angle
from geodesign.slope.wedge import Wedges


@dataclass(frozen=True, repr=False)
class Verification(Displayable):
    """The worst mechanism of a layout. `utilisation` is infinite if no layer reaches beyond it."""

    mechanism: Mechanism
    available: float
    """[kN/m]"""
    utilisation: float
    shortfall: float
    """The most force [kN/m] that any mechanism lacks, which may be another one than the worst."""
    layers: pd.DataFrame
    """What each layer gives to that mechanism, and what limits it."""

    @property
    def required(self) -> float:
        return self.mechanism.force

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1

    @property
    def verdict(self) -> Text:
        """The outcome in a sentence."""
        worst = self.mechanism
        if not self.utilisation:
            return Text("The layout passes: no mechanism needs any force.")
        leaves = Text(", leaving the face {:.2f m} above the toe", worst.toe) if worst.toe else ""
        gives = (
            Text(
                "the layers give {:.1f kN/m}, a utilisation of {:.2f}",
                self.available,
                self.utilisation,
            )
            if self.available
            else "no layer reaches beyond it"
        )
        return Text(
            "The layout {}. The worst mechanism has its heel at x = {:.2f m}, y = {:z.2f m} and"
            " θ1 = {:.1f}°{}. It needs {:.1f kN/m}, and {}.{}",
            "passes, with a structural facing" if self.passes else "fails",
            worst.x,
            worst.y,
            worst.angle,
            leaves,
            worst.force,
            gives,
            Text(" The greatest shortfall is {:.1f kN/m}.", self.shortfall)
            if self.shortfall
            else "",
        )

    def _report(self) -> Report:
        return [self.verdict, self.layers], []


class Resistance:
    """The layers of a layout as arrays. Each method adds a last axis that runs over them."""

    def __init__(self, model: Model, layers: Sequence[Layer]) -> None:
        self.layers = sorted(layers, key=lambda layer: layer.depth)
        self.products = [model.product_of(layer) for layer in self.layers]
        self.wedges = Wedges.of(model, self.products)
        self.heights = np.array([max(model.geometry.height - x.depth, 0) for x in self.layers])
        self.lengths = np.array([layer.length for layer in self.layers])
        self.strengths = np.array([product.design_strength for product in self.products])
        self.bond = Bond(
            self.heights,
            np.array([product.pullout_factor for product in self.products]),
            np.array([product.confinement(model.design_phi) for product in self.products]),
        )

    def anchored(self, place: Place, toe: Any) -> tuple[Any, Any]:
        """Where each layer leaves the wedges [m], and its length beyond them: 0 if it misses."""
        above = self.heights - np.expand_dims(toe, -1)
        start = crossing(self.wedges, Place(*(np.expand_dims(v, -1) for v in place)), above)
        lowest = np.where(above >= 0, above, inf).min(axis=-1, keepdims=True, initial=inf)
        holds = (above >= 0) & ((start >= 0) | (above == lowest))
        start = np.maximum(start, 0)
        return start, np.maximum(self.lengths - start, 0) * holds

    def pullout(self, place: Place, toe: Any) -> Any:
        return self.bond.resistance(self.wedges, *self.anchored(place, toe))

    def available(self, place: Place, toe: Any) -> Any:
        own = self._down_to(float(np.min(toe)))
        return np.minimum(own.pullout(place, toe), own.strengths).sum(axis=-1)

    def _down_to(self, toe: float) -> "Resistance":
        """Without the layers under a toe, which hold nothing and would take half the time."""
        own, count = copy(self), int(np.count_nonzero(self.heights >= toe))
        own.heights, own.lengths = self.heights[:count], self.lengths[:count]
        own.strengths, own.bond = self.strengths[:count], Bond(*(v[:count] for v in self.bond))
        return own

    def table(self, mechanism: Mechanism) -> pd.DataFrame:
        at = mechanism.place, mechanism.toe
        pullout = self.pullout(*at)
        limits = [pullout == 0, pullout < self.strengths]
        data = {
            "name": [product.label for product in self.products],
            "depth": [layer.depth for layer in self.layers],
            "length": self.lengths,
            "anchored": self.anchored(*at)[1],
            "strength": self.strengths,
            "pullout": pullout,
            "available": np.minimum(pullout, self.strengths),
            "governs": np.select(limits, ["no anchorage", "pull-out"], "strength"),
        }
        return make_table(data, GLOSSARY)


def check_layout(model: Model, layers: Sequence[Layer]) -> Verification:
    """Search for the mechanism that uses a layout most."""
    field = _MechanismField(model, layers)
    # Tob needs no force and has none to spare, so the friction on 5 mm of its base is let pass.
    wedges = field.wedges
    slack = 0.005 * wedges.gamma * wedges.ground.height * wedges.friction
    tips = field.at_tips()
    lacking = field.worst(lambda needed, given: needed - given, tips)
    starts = [np.concatenate(parts) for parts in zip(tips, lacking, strict=True)]
    found = field.worst(lambda needed, given: (needed - slack) / np.maximum(given, 1e-9), starts)
    (worst, available), (furthest, given) = field.mechanism(*found), field.mechanism(*lacking)
    available = available if available > 1e-9 else 0.0
    ratio = 0.0 if worst.force <= slack else worst.force / available if available else inf
    shortfall = max(furthest.force - given, worst.force - available) if ratio > 1 else 0.0
    return Verification(worst, available, ratio, shortfall, field.resistance.table(worst))


class _MechanismField:
    """Every mechanism. Each level that one can leave the face at has two families: those that
    slide along a layer there, and the rest."""

    def __init__(self, model: Model, layers: Sequence[Layer]) -> None:
        self.resistance = Resistance(model, layers)
        self.wedges = self.resistance.wedges
        toes = np.unique([0.0, *self.resistance.heights])
        self.toes = toes[(toes == 0) | (toes < 0.999 * self.wedges.ground.height)]
        along, up, steepness = GRID
        self.first_look = np.empty((2, 2 * len(self.toes), along.size, up.size, steepness.size))
        for family in range(2 * len(self.toes)):
            # Along a layer, the heel has no height to try.
            forces = self.forces(family, along, up if family % 2 else up[:, :1], steepness)
            self.first_look[0, family], self.first_look[1, family] = forces

    def place(self, family: Any, along: Any, up: Any, steepness: Any) -> tuple[Place, Any]:
        toe = self.toes[family // 2]
        own = self.wedges.above(toe)
        x, base = heel_in_body(own, along, up)
        return with_angle(own, x, np.where(family % 2, base, -own.dip), steepness), toe

    def forces(self, *shares: Any) -> tuple[Any, Any]:
        """The force needed, and the force available."""
        place, toe = self.place(*shares)
        return self.wedges.above(toe).force(*place), self.resistance.available(place, toe)

    def at_tips(self) -> tuple[Indices, Array]:
        """Mechanisms that slide along each layer to its very end: peaks too narrow for the grid."""
        layers = self.resistance
        level = np.minimum(np.searchsorted(self.toes, layers.heights), len(self.toes) - 1)
        along = heel_share(
            self.wedges.above(self.toes[level]), layers.lengths * cos(self.wedges.dip)
        )
        family, steepness = 2 * level, np.linspace(0, 1, 60)
        needed, given = self.forces(family[:, None], along[:, None], 0.0, steepness)
        at_end = np.column_stack([along, 0 * along, steepness[(needed - given).argmax(axis=1)]])

        # And those on the baseline whose upper wedge just clears a tip: ridges that stall a search.
        wedges, along = self.wedges, np.linspace(0.02, 0.6, 120)
        x, dip = heel_x(wedges, along), wedges.dip
        tip_x = layers.heights / wedges.ground.face + layers.lengths * cos(dip)
        tip_y = layers.heights - layers.lengths * sin(dip)
        angle = np.arctan2(tip_y[:, None] + x * tan(dip), tip_x[:, None] - x) - 1e-7
        low = wedges.flattest(-dip)
        steep = np.clip((angle - low) / (wedges.steepest - low), 0, 1)
        needed, given = self.forces(0, along, 0.0, steep)
        best = (needed / (given + 1e-3)).argmax(axis=1)
        past = np.column_stack([along[best], 0.0 * best, steep[np.arange(len(best)), best]])
        return np.concatenate([family, 0 * best]), np.concatenate([at_end, past])

    def worst(
        self, measure: Callable[[Any, Any], Any], hints: Sequence[Any]
    ) -> tuple[Indices, Array]:
        """The family and place with the greatest measure of those two forces."""
        likeliest = np.argsort(-measure(*self.forces(hints[0], *hints[1].T)))[:4]
        from_grid = grid_maxima(measure(*self.first_look), 9)
        family = np.concatenate([from_grid[0], hints[0][likeliest]])
        shares = np.concatenate([from_grid[1], hints[1][likeliest]])
        shares, found = refine_maxima(lambda *at: measure(*self.forces(*at)), family, shares)
        best = [int(found.argmax())]
        return family[best], shares[best]

    def mechanism(self, family: Indices, shares: Array) -> tuple[Mechanism, float]:
        """A mechanism, and the force available to it."""
        place, toe = self.place(family[0], *shares[0])
        mechanism = Mechanism.at(self.wedges, Place(*map(float, place)), float(toe))
        return mechanism, float(self.resistance.available(place, toe))
