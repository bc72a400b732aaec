"""One equilibrium after another, each from the history of the phase that it starts from."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from geodesign.core.errors import InputError
from geodesign.core.numbers import Array
from geodesign.core.text import Text
from geodesign.wall.analysis.collapse import Collapse, describe_collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.meshed import Beams, Meshed
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.fem.kernel import head_start
from geodesign.wall.fem.solver import NotConverged, solve
from geodesign.wall.model.model import Model
from geodesign.wall.results.result import Result

Solver = Callable[[Sequence[Problem]], list[Array]]
"""Gives the shape of each wall in one phase, or raises `Collapse`."""


def require_no_mechanism(problems: Sequence[Problem]) -> None:
    for index, problem in enumerate(problems):
        if (mechanism := problem.mechanism).collapses:
            mode, remedy = describe_collapse(problem.site, mechanism)
            which = f"in the {('left', 'right')[index]} wall, " if len(problems) > 1 else ""
            raise Collapse(Text("{}{}", which, mode), remedy, mechanism)


def _alone(problems: Sequence[Problem]) -> list[Array]:
    """An equilibrium with force to spare is proof enough that the wall stands."""
    (problem,), doubt = problems, partial(require_no_mechanism, problems)
    system = problem.beam, problem.springs(), problem.loads()
    shape = solve(*system, head_start(*system, problem.start), doubt)
    if not problem.is_firm(shape):
        doubt()
    return [shape]


def stage(
    models: Sequence[Model], solver: Solver = _alone, beams: Beams | None = None
) -> list[Result]:
    """Every phase that can be reached, for walls that share their phases. No collapse is raised."""
    walls = [Meshed(model, beams) for model in models]
    solved: dict[int, Sequence[Equilibrium | None]] = {0: [None] * len(walls)}
    collapses = {}
    for number, parent in enumerate(models[0].parents, start=1):
        if parent in solved:
            pairs = zip(walls, solved[parent], strict=True)
            try:
                solved[number] = _settle(
                    [Problem(w, number, before) for w, before in pairs], solver
                )
            except Collapse as collapse:
                collapses[number] = collapse
    results = []
    for index, model in enumerate(models):
        own = [phase for phases in solved.values() if (phase := phases[index])]
        results.append(Result(model, own, collapses, partial(_varied, models, solver, index)))
    return results


def _varied(
    models: Sequence[Model], solver: Solver, index: int, change: Callable[[Model], Model]
) -> Result:
    return stage([change(model) for model in models], solver)[index]


def _settle(problems: Sequence[Problem], solver: Solver) -> list[Equilibrium]:
    """Second-order couples are found by repeating the solve; they run away if the wall buckles."""
    for _ in range(300):
        try:
            shapes = solver(problems)
        except NotConverged:
            raise InputError(
                "The stiffnesses are too far apart for the wall's position to be computed."
                " Check the units of EI, kh and the supports' stiffness."
            ) from None
        leaning = any(p.couples is not p.wall.zeros for p in problems)
        if leaning and max(float(np.abs(shape[::2]).max()) for shape in shapes) > 1e3:
            break
        if not [p for p, shape in zip(problems, shapes, strict=True) if _leans_further(p, shape)]:
            return list(map(Problem.finish, problems, shapes))
    raise Collapse(
        "the wall buckles under the vertical force of its inclined members",
        "Stiffen the wall, or flatten the anchors.",
    )


def _leans_further(problem: Problem, shape: Array) -> bool:
    if not problem.wall.model.second_order:
        return False
    couples = problem.leaning(shape)
    change = couples - problem.couples
    if np.abs(change).max() <= 1e-7 * (np.abs(couples).max() + 1e-3):
        return False
    # Under a great uplift each change overshoots the last, so Aitken's rule shortens it. None is
    # ever lengthened: that could settle on the unstable shape of a wall that has buckled.
    share, last = problem.leaned
    growth = change - last
    share *= -float(np.sum(last * growth)) / max(float(growth @ growth), 1e-300)
    share = share if 0 < share < 1 else 1.0
    problem.lean(share, change)
    return True
