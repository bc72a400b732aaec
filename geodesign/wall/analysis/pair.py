"""One phase of two walls that share some members."""

from collections.abc import Sequence

from geodesign.core.text import Text
from geodesign.wall.analysis.collapse import Collapse, describe_collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.fem.joined import solve_joined
from geodesign.wall.site.site import SIDES


def solve_pair(problems: Sequence[Problem], shared: Sequence[str]) -> list[Equilibrium] | Collapse:
    """The left wall and the right, with the members of these names between them."""
    systems = [problem.system() for problem in problems]
    for side, problem, system in zip(SIDES, problems, systems, strict=True):
        if (mechanism := system.mechanism()).collapses:
            mode, remedy, _ = describe_collapse(problem.site, mechanism)
            return Collapse(Text("in the {} wall, {}", side, mode), remedy, mechanism)

    left, right = problems
    keys = [("member", name) for name in shared if name in left.site.members]
    ends = [[int(problem.springs[key].point[0]) for key in keys] for problem in problems]
    ties = [
        left.acting(k).shifted(-right.displacement[end])
        for k, end in zip(keys, ends[1], strict=True)
    ]
    own = [[key for key in problem.springs if key not in keys] for problem in problems]
    apart = (
        s._replace(springs=list(map(p.acting, k)))
        for s, p, k in zip(systems, problems, own, strict=True)
    )
    if (found := solve_joined(next(apart), next(apart), ties, ends[1])) is None:
        return Collapse("the two walls sway over together", "Lengthen them, or anchor one.")

    solutions, tie_forces = found
    equilibria = []
    for near, far in (0, 1), (1, 0):
        forces = dict(zip(own[near] + keys, solutions[near].forces + tie_forces, strict=True))
        solution = solutions[near]._replace(forces=[forces[key] for key in problems[near].springs])
        # To each wall, the other's movement is that of the member's far end.
        moved = solutions[far].displacement[ends[far]] - problems[far].displacement[ends[far]]
        far_ends = dict(zip(keys, moved, strict=True))
        equilibria.append(problems[near].equilibrium(systems[near], solution, far_ends))
    return equilibria
