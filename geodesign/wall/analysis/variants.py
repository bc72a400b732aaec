"""Variants of a wall that differ only in their soils, taken through its phases together.

They share a mesh and its beam, and go through the same `Problem` as a single wall. What differs
between them is an array, with a value or a row for each.
"""

from collections.abc import Mapping
from dataclasses import replace
from types import SimpleNamespace
from typing import Any, cast

import numpy as np

from geodesign.core.errors import FieldPath
from geodesign.core.numbers import Array
from geodesign.soil.earth_pressure import MAX_PHI
from geodesign.wall.analysis.batch_solver import solve_batch
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.meshed import Meshed
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.model.model import Model
from geodesign.wall.site.layers import Coefficients, Layer, coefficients_for
from geodesign.wall.site.site import Site

# Other actions work something out from a layer's numbers, or change the beam.
_ACTIONS = {
    *("excavate", "backfill", "redefine_layer", "water", "water_profile", "water_correction"),
    *("anchor", "strut", "preload", "remove_support", "change_stiffness", "move_anchor_point"),
    *("surcharge", "strip_load", "graux_load", "remove_strip_loads", "point_load"),
    *("distributed_load", "acting_width", "lagging", "change_modulus", "landslide"),
    *("partial_factors", "minimum_active", "mobilisation_limit"),
}


def can_batch(model: Model, paths: list[FieldPath]) -> bool:
    """Whether variants of the numbers at these paths can be solved together."""
    return (
        all(path[0] in ("layers", "left_layers") and path[-1] != "bottom" for path in paths)
        and all(action.type in _ACTIONS for action in model.all_actions())
        and all(section.bending for section in model.sections)
        and not model.second_order
    )


class _Spread:
    """Stands for a `Layer` of which some numbers have a value for each variant."""

    def __init__(self, layer: Layer, varied: Mapping[str, Array]) -> None:
        self.soil = own = SimpleNamespace(**vars(layer.soil) | vars(layer) | dict(varied))
        self.kh, self.kh_per_stress = own.kh, own.kh_per_stress
        self._weakened: dict[float, Coefficients] = {}

    submerged_weight = Layer.submerged_weight

    @property
    def coefficients(self) -> Coefficients:
        return self.weakened(1.0)

    def weakened(self, factor: float) -> Coefficients:
        if factor not in self._weakened:
            found = [getattr(self.soil, name) for name in Coefficients._fields]
            if any(given is None for given in found):
                computed = self._computed(factor)
                found = [c if g is None else g for g, c in zip(found, computed, strict=True)]
            self._weakened[factor] = Coefficients._make(found)
        return self._weakened[factor]

    def _computed(self, factor: float) -> Coefficients:
        own = self.soil
        phi = np.minimum(np.degrees(np.arctan(factor * np.tan(np.radians(own.phi)))), MAX_PHI)
        strength = own.phi if factor == 1 else phi, own.c
        friction = own.wall_friction_active, own.wall_friction_passive
        found = Coefficients(*coefficients_for(*np.broadcast_arrays(*strength, *friction)))
        return found if factor == 1 else found._replace(k0=self.coefficients.k0)


def _sites(model: Model, values: Mapping[FieldPath, Array]) -> list[Site]:
    varied: dict[Any, dict[str, Array]] = {}
    for path, column in values.items():
        varied.setdefault(path[:2], {})[str(path[-1])] = column
    spreads = {}
    for (field, index), own in varied.items():
        layer = getattr(model, field)[index]
        spreads[id(layer)] = cast(Layer, _Spread(layer, own))
    sites = [replace(site, ground=dict(site.ground)) for site in model.sites()]
    for site in sites:
        for side, ground in site.ground.items():
            strata = (s._replace(layer=spreads.get(id(s.layer), s.layer)) for s in ground.strata)
            site.ground[side] = replace(ground, strata=tuple(strata))
    return sites


def analyse_batch(
    model: Model, values: Mapping[FieldPath, Array]
) -> tuple[list[Equilibrium], np.ndarray]:
    """Each phase, and which variants surely stand in all. The others' rows mean nothing.

    The mesh is made for `model`, which must have the greatest of each of the `values`.
    """
    wall = Meshed(model, sites=_sites(model, values))
    standing = np.ones(len(next(iter(values.values()))), dtype=bool)
    phases: list[Equilibrium] = []
    for number, parent in enumerate(model.parents, start=1):
        problem = Problem(wall, number, phases[parent - 1] if parent else None)
        shapes, standing = solve_batch(problem, standing)
        phases.append(problem.finish(shapes))
    return phases, standing
