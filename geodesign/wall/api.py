"""The way in: a model is analysed, and what the analysis kept becomes a result."""

from geodesign.core.errors import InputError
from geodesign.core.notices import note
from geodesign.wall.analysis.meshed import MeshedWall
from geodesign.wall.analysis.phases import solve_phases
from geodesign.wall.analysis.searches import solve_with_searches
from geodesign.wall.model.model import Model
from geodesign.wall.model.pair import Pair
from geodesign.wall.results.result import Result


def analyse(model: Model) -> Result:
    """Displacements, forces and pressures in every phase, by the subgrade reaction method.

    Raises `NoEquilibrium` if the wall collapses; its `result` holds the phases that stand.
    """
    if not isinstance(model, Model):
        raise InputError(f"Give a wall.Model to analyse, not a {type(model).__name__}.")
    return Result(solve_with_searches(model)).unless_collapsed()


def analyse_pair(pair: Pair) -> tuple[Result, Result]:
    """The left wall's result and the right's. A collapse of either raises `NoEquilibrium`."""
    if not isinstance(pair, Pair):
        raise InputError(f"Give a wall.Pair to analyse, not a {type(pair).__name__}.")
    analyses = solve_phases([MeshedWall(pair.left), MeshedWall(pair.right)], pair.shared)
    said = "{} joins this wall to another on its {}."
    left, right = (
        Result(found._replace(notices=(note("joined-wall", said, ", ".join(pair.shared), side),)))
        for found, side in zip(analyses, ("right", "left"), strict=True)
    )
    return left.unless_collapsed(), right
