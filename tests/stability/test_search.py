"""The search, against brute force and its own symmetry."""

from math import hypot, inf

import numpy as np
import pytest

from geodesign import InputError, Soil
from geodesign.stability import Force, Stratum, Surcharge, Tie, bishop, search
from geodesign.stability.loads import Loads
from tests.random_sections import brute_force, random_slope, random_wall

CLAY = [Stratum(Soil(gamma=20, phi=0, c=30))]
CUT = [(-60, -4), (0, -4), (0, 0), (60, 0)]
# The first eight of each, and those whose lowest hollow is narrower than the grid.
CASES = [(random_slope, seed) for seed in [*range(8), 84, 177]]
CASES += [(random_wall, seed) for seed in [*range(8), 30, 65, 69]]


@pytest.mark.parametrize(("make", "seed"), CASES)
def test_no_worse_than_brute_force(make, seed):
    case = make(seed)
    slip = search(**case)
    assert slip.factor <= 1.005 * brute_force(Loads(slip._section), 6000) < inf
    case.pop("under", None)
    assert bishop(circle=slip.circle, **case).factor == pytest.approx(slip.factor, rel=1e-4)


def mirrored(case):
    def line(points):
        return points and [(-x, y) for x, y in points[::-1]]

    def point(at):
        return at and (-at[0], at[1])

    return case | {
        "ground": line(case["ground"]),
        "water": line(case.get("water")),
        "under": point(case.get("under")),
        "strata": [s.replace(top=line(s.top)) for s in case["strata"]],
        "surcharges": [Surcharge(-q.end, -q.start, q.pressure) for q in case.get("surcharges", ())],
        "ties": [t.replace(head=point(t.head), end=point(t.end)) for t in case.get("ties", ())],
        "forces": [Force(-f.x, f.y, -f.horizontal) for f in case.get("forces", ())],
    }


@pytest.mark.parametrize(("make", "seed"), CASES)
def test_a_mirror_changes_nothing(make, seed):
    slip, other = search(**make(seed)), mirrored(make(seed))
    assert 0 < slip.factor < inf
    assert search(**other).factor == pytest.approx(slip.factor, rel=0.003)
    del other["under"]
    same = bishop(circle=(-slip.circle.x, *slip.circle[1:]), **other)
    assert same.factor == pytest.approx(slip.factor, rel=1e-4)
    assert same.direction != slip.direction


def test_circles_under_a_toe():
    # About (0, a), through a toe 10 m down: the missing soil drives it, and the whole arc resists.
    a = np.linspace(0, 20, 2001)
    radius = a + 10
    driving = 20 * (radius**2 * 4 / 2 - ((a + 4) ** 3 - a**3) / 6)
    arc = np.arccos(a / radius) + np.arccos((a + 4) / radius)
    on_the_axis = (30 * radius**2 * arc / driving).min()
    slip = search(CUT, CLAY, under=(0, -10), base=-10.005)
    assert slip.factor == pytest.approx(on_the_axis, rel=0.002)
    assert "Few circles fit" in slip.notices[0]

    free = search(CUT, CLAY, under=(0, -10))
    assert hypot(free.circle.x, free.circle.y + 10) <= free.circle.radius + 1e-6
    assert search(CUT, CLAY).factor < free.factor <= slip.factor


def test_a_slip_that_comes_out_above_a_tie_escapes_it():
    slip = search(CUT, CLAY, ties=[Tie((0, -3.5), (30, -3.5), 1e4)])
    assert slip.factor == pytest.approx(3.83 * 30 / (20 * 3.5), rel=0.003)


def test_nothing_drives_level_ground():
    assert search([(-20, 0), (20, 0)], CLAY, under=(0, -5), water=-1).factor == inf


def test_notices():
    assert "end of the ground" in search([(-5, 0), (0, 0), (12, 4), (17, 4)], CLAY).notices[0]
    sand = [Stratum(Soil(gamma=20, phi=35))]
    assert "thin skin" in search([(-9, 0), (0, 0), (12, 4), (21, 4)], sand).notices[0]


@pytest.mark.parametrize("limits", [{"under": (0, -10), "base": -8}, {"under": (99, -5)}])
def test_no_circle_fits(limits):
    with pytest.raises(InputError, match="No circle fits"):
        search(CUT, CLAY, **limits)
