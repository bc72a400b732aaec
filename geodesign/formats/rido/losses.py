"""What a wall loses when it is written as a RIDO data file and read again."""

from collections.abc import Iterator

import numpy as np

from geodesign.core.errors import InputError
from geodesign.core.numbers import Array
from geodesign.core.units import GAMMA_WATER
from geodesign.wall import Anchor, Model, Strut
from geodesign.wall.actions.supports import Support
from geodesign.wall.analysis.searches import solve_with_searches
from geodesign.wall.results.result import Result

_PEAKS = ["min_displacement_mm", "max_displacement_mm", "min_moment", "max_moment"]


def losses(model: Model, back: Model) -> list[str]:
    """Both walls are analysed, so that no change in the results goes unsaid."""
    found = list(_known(model, back))
    given, read = _peaks(model), _peaks(back)
    if given.shape != read.shape or not np.allclose(read, given, rtol=1e-3, atol=1e-3):
        found.insert(0, "Warning: the RIDO file gives other results than this wall. Compare them.")
    return found


def _peaks(model: Model) -> Array:
    try:
        result = Result(solve_with_searches(model))
    except InputError:
        return np.empty(0)
    return np.asarray(result.summary[["phase", *_PEAKS]], dtype=float)


def _supports(model: Model) -> list[Anchor | Strut]:
    return [a for a in model.all_actions() if isinstance(a, Anchor | Strut)]


def _known(model: Model, back: Model) -> Iterator[str]:
    if not model.gap_memory:
        yield "Warning: RIDO always remembers an open gap, so the results may change."
    if model.gamma_water != GAMMA_WATER:
        yield f"Warning: water will weigh {GAMMA_WATER} kN/m³, so the results will change."
    for given, read in zip(_supports(model), _supports(back), strict=True):
        if given.side != read.side:
            changes = "Warning: its gap changes direction, and t" if given.gap_mm else "T"
            yield (
                f"{given.name} will be read as on the {read.side}."
                f" {changes}he sign of its force turns."
            )
    if any((p.reduce_toe or p.limit_equilibrium) and not p.limit_state for p in model.phases):
        yield "Only a limit-state phase can ask for the shortest toe or the plastic cantilever."
    if any(section.construction for section in model.sections):
        yield "A section keeps its stiffness, but not its construction."
    if any(layer.soil.classification for layer in (*model.layers, *model.left_layers)):
        yield "A soil keeps its values, but not its classification."
    for_checks = (
        a.model_dump(exclude=set(Support.model_fields), exclude_defaults=True)
        for a in _supports(model)
    )
    resistances = (s.moment_resistance or s.shear_resistance for s in model.sections)
    if model.criteria != back.criteria or any(for_checks) or any(resistances):
        yield "The criteria, and what only the checks use, are left out."
    if model.info != back.info:
        yield "The project's information is left out."
    yield "The names of soils and supports stay only as comments."
