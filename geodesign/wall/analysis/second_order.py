"""The couples that the members' vertical forces give on the deflected wall."""

import numpy as np

from geodesign.core.numbers import Array, Values
from geodesign.wall.analysis.collapse import Collapse
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.problem import Problem

BUCKLES = Collapse(
    "the wall buckles under the vertical force of its inclined members",
    "Stiffen the wall, or flatten the anchors.",
)


class SecondOrder:
    """They are found by repeating the solve, and they run away if the wall buckles."""

    def __init__(self) -> None:
        self._last: dict[Problem, tuple[float, Values]] = {}
        """The last change in each problem's couples, after the share of it that was taken."""

    @staticmethod
    def has_run_away(found: Equilibrium) -> bool:
        return bool(np.count_nonzero(found.couples) and np.abs(found.displacement).max() > 1e3)

    def update(self, problem: Problem, found: Equilibrium) -> bool:
        """Give a problem the couples of its last equilibrium, and say whether they are new."""
        if not problem.wall.model.second_order:
            return False
        couples: Array = -found.thrust(found.mesh.middles) * found.rotation
        change = couples - found.couples
        if np.abs(change).max() <= 1e-7 * (np.abs(couples).max() + 1e-3):
            return False
        # Under a great uplift each change overshoots the last, so Aitken's rule shortens it.
        # Lengthening one could settle on the unstable shape of a wall that has buckled.
        share, last = self._last.get(problem, (1.0, 0.0))
        growth = change - last
        share *= -float(np.sum(last * growth)) / max(float(growth @ growth), 1e-300)
        share = share if 0 < share < 1 else 1.0
        problem.couples, self._last[problem] = found.couples + share * change, (share, change)
        return True
