"""One equilibrium after another, each from the phase that it starts from."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from geodesign.core.errors import InputError
from geodesign.core.frozen import FrozenDict
from geodesign.core.notices import Notice
from geodesign.wall.analysis.collapse import Collapse, describe_collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.meshed import MeshedWall
from geodesign.wall.analysis.pair import solve_pair
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.analysis.second_order import BUCKLES, SecondOrder
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.solver import NotConverged
from geodesign.wall.fem.system import solve_together
from geodesign.wall.model.model import Model
from geodesign.wall.site.site import Site

Problems = Mapping[int, Sequence[Problem]]
"""Some phases by their numbers, each with a problem for each wall."""
Solved = Iterator[tuple[int, Sequence[Equilibrium] | Collapse]]


class Analysis(NamedTuple):
    """All that is kept of one of some `walls`: a single wall, or two that have `shared` members."""

    walls: Sequence[Model]
    shared: Sequence[str]
    which: int
    sites: Sequence[Site]
    equilibria: tuple[Equilibrium, ...]
    collapses: Mapping[int, Collapse]
    notices: tuple[Notice, ...] = ()
    """What the searches found."""
    shortest_toes: Mapping[int, float] = FrozenDict()

    @property
    def model(self) -> Model:
        return self.walls[self.which]

    def solved(self, number: int) -> Equilibrium | None:
        return next((phase for phase in self.equilibria if phase.number == number), None)

    def repeated(self, change: Callable[[Model], Model]) -> "Analysis":
        """The analysis after a change, which any wall that is joined to this one has too."""
        return solve_phases([MeshedWall(change(m)) for m in self.walls], self.shared)[self.which]


def solve_wall(model: Model) -> Analysis:
    """The wall as it is drawn, with no searches."""
    return solve_phases([MeshedWall(model)])[0]


def solve_phases(walls: Sequence[MeshedWall], shared: Sequence[str] = ()) -> list[Analysis]:
    """Every phase that can be reached, for each wall. A collapse is kept, and not raised.

    The phases that none follows, such as the design situations of a check, are solved together.
    """
    parents = dict(enumerate(walls[0].model.parents, start=1))
    followed = sorted(set(parents.values()) - {0})
    solved: dict[int, Sequence[Equilibrium | None]] = {0: [None] * len(walls)}
    collapses = {}
    for numbers in [*([number] for number in followed), sorted(parents.keys() - followed)]:
        problems = {
            number: list(map(Problem, walls, [number] * len(walls), solved[parents[number]]))
            for number in numbers
            if parents[number] in solved
        }
        for number, found in _with_second_order(problems, shared):
            if isinstance(found, Collapse):
                collapses[number] = found
            else:
                solved[number] = found
    models, collapses = [wall.model for wall in walls], dict(sorted(collapses.items()))
    by_wall = zip(*(solved[number] for number in sorted(solved)), strict=True)
    return [
        Analysis(models, shared, index, walls[index].sites, tuple(filter(None, phases)), collapses)
        for index, phases in enumerate(by_wall)
    ]


def _with_second_order(problems: Problems, shared: Sequence[str]) -> Solved:
    """Solve again for as long as a wall's second-order couples change."""
    pending, effects = dict(problems), SecondOrder()
    for _ in range(300):
        for number, found in list(_solve(pending, shared)):
            if not isinstance(found, Collapse):
                if any(map(effects.has_run_away, found)):
                    found = BUCKLES
                elif any(list(map(effects.update, pending[number], found))):
                    continue
            del pending[number]
            yield number, found
        if not pending:
            return
    yield from ((number, BUCKLES) for number in pending)


def _solve(problems: Problems, shared: Sequence[str]) -> Solved:
    by_beam: dict[Beam, list[Problem]] = defaultdict(list)
    try:
        for number, each_wall in problems.items():
            if shared:
                yield number, solve_pair(each_wall, shared)
            else:
                by_beam[each_wall[0].beam] += each_wall
        for alike in by_beam.values():
            systems = [problem.system() for problem in alike]
            for problem, system, found in zip(alike, systems, solve_together(systems), strict=True):
                if problem.wall.variants or found.stands:
                    yield problem.number, [problem.equilibrium(system, found)]
                else:
                    yield problem.number, describe_collapse(problem.site, system.mechanism())
    except NotConverged:
        raise InputError(
            "The stiffnesses are too far apart for the wall's position to be computed."
            " Check the units of EI, kh and the supports' stiffness."
        ) from None
