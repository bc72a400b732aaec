"""Walls that several test files share."""

import numpy as np

import geodesign as gd
from geodesign import wall
from tests.random_walls import random_wall as random_wall

SAND = gd.Soil(name="Sand", gamma=20, gamma_sub=10, phi=30)
"""Ka = 1/3, K0 = 1/2 and Kp = 3 on a smooth wall."""


def standing(model):
    """The result of the phases that stand."""
    try:
        return wall.analyse(model)
    except gd.NoEquilibrium as collapse:
        return collapse.result


def sand_wall(*phases, toe=-10, ei=50_000, kh=20_000, **changes):
    """A wall in dry sand, with a list of actions for each phase."""
    fields = {
        "top": 0,
        "ground": 0,
        "sections": [wall.Section(bottom=toe, ei=ei)],
        "layers": [wall.Layer(soil=SAND, bottom=-100, kh=kh)],
        "phases": [wall.Phase(actions=actions) for actions in phases or [[]]],
    }
    return wall.Model(**fields | changes)


def elastic_wall(*phases, kh=10_000, **changes):
    """A wall on springs that stay far from their limits."""
    limits = {"ka": 0, "k0": 100, "kp": 1000}
    soil = wall.Layer(soil=SAND, bottom=-100, kh=kh, **limits)
    first, *rest = phases
    confined = [wall.Surcharge(side=side, pressure=100) for side in ("left", "right")]
    return sand_wall([*confined, *first], *rest, layers=[soil], **changes)


def dig(level, side="left"):
    return wall.Excavate(side=side, level=level)


def at(result, column, level, phase=1):
    """A column of the profiles, interpolated at a level where it does not jump."""
    profile = result.profile(phase).sort_values("level", kind="stable")
    return float(np.interp(level, profile["level"], profile[column]))
