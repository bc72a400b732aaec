"""Loads, given pressures and factors by hand. The sand has γ = 20, Ka = 1/3, K0 = 1/2, Kp = 3."""

from math import atan, pi, radians, sqrt, tan

import pytest

from geodesign import wall
from tests.walls import CLAY, SAND, TAN_PHI, assert_same, at, dig, layer, run, says, stiff

RIGHT = {"side": "right", "level": 0}


def boussinesq(q, a, b, x):
    """The RIDO manual's equation 7."""
    angle = atan((b - a) * x / (a * b + x**2))
    return q / pi * (angle + a * x / (a**2 + x**2) - b * x / (b**2 + x**2))


def limits(result, level, phase=1):
    return [at(result, f"{state}_right", level, phase) for state in ("active", "passive")]


def points(*rows):
    names = "level", "active", "at_rest", "passive"
    return [wall.PressurePoint(**dict(zip(names, row, strict=True))) for row in rows]


@pytest.mark.parametrize(
    "load",
    [
        wall.StripLoad(**RIGHT, near=0, far=1e7, pressure=20),
        wall.GrauxLoad(**RIGHT, near=0, alpha=30, beta=60, pressure=20),
    ],
)
def test_an_endless_load_from_the_wall_is_a_uniform_surcharge(load):
    uniform = run([dig(-3), wall.Surcharge(side="right", pressure=20)])
    assert_same(run([dig(-3), load]), uniform, 1e-4)


@pytest.mark.parametrize("image", [1, 1.5, 2])
@pytest.mark.parametrize("additive", [False, True])
def test_a_strip_and_its_image(image, additive):
    strip = wall.StripLoad(side="right", level=-1, near=1, far=3, pressure=50, image=image)
    result, s = run([strip], additive_strips=additive), image * boussinesq(50, 1, 3, 2)
    expected = [20 + s, 180 + s] if additive else [(60 + 2 * s) / 3, 3 * (60 + 2 * s)]
    assert limits(result, -3) == pytest.approx(expected, rel=1e-4)
    assert limits(result, -0.5) == pytest.approx([10 / 3, 30])


@pytest.mark.parametrize("ka", [1 / 3, 0.28])
def test_an_active_strip_spreads_its_thrust_between_two_lines(ka):
    strip = wall.ActiveStripLoad(**RIGHT, near=1, far=2, pressure=30)
    result = run([dig(-4), strip], toe=-12, layers=[layer(SAND, ka=ka)])
    thrust, top, bottom = 30 * tan(radians(30)) * ka * 3, TAN_PHI, 2 * sqrt(3)
    for depth, added in (0.5, 0), (2, thrust / (bottom - top)), (3.6, 0):
        assert at(result, "pressure_right", -depth) == pytest.approx(ka * 20 * depth + added)
    moment = ka * 20 * 4**3 / 6 + thrust * (4 - (top + bottom) / 2)
    assert at(result, "moment", -4) == pytest.approx(-moment, rel=1e-5)
    assert not says(result, "assumes active soil")


def test_the_factor_on_ka_reaches_an_active_strip():
    strip = wall.ActiveStripLoad(**RIGHT, near=1, far=2, pressure=30)
    added = 30 * TAN_PHI / (2 * sqrt(3) - TAN_PHI)
    result = run([strip, wall.PartialFactors(active=1.35)])
    assert limits(result, -2)[0] == pytest.approx(1.35 * (40 / 3 + added))


def test_an_active_strip_on_soil_at_rest_is_pointed_out():
    strip = wall.ActiveStripLoad(**RIGHT, near=1, far=2, pressure=30)
    assert says(stiff([strip]), "assumes active soil")


def test_a_graux_load_builds_up_between_its_lines_until_it_is_removed():
    load = wall.GrauxLoad(side="right", level=-1, near=2, alpha=45, beta=60, pressure=30)
    removals = (wall.RemoveStripLoads(side="right", kind=kind) for kind in ("boussinesq", "graux"))
    result = run([load], *([removal] for removal in removals))
    for depth, added in (2.9, 0), (2 + sqrt(3), 15), (5, 30):
        assert limits(result, -depth, 2)[1] == pytest.approx(3 * (20 * depth + added))
    assert limits(result, -5, 3)[1] == pytest.approx(300)


def test_the_soils_own_pressures_given_back_change_nothing():
    own = wall.GivenPressures(side="left", points=points((-3, 0, 0, 0), (-10, 140 / 3, 70, 420)))
    assert_same(run([dig(-3), own]), run([dig(-3)]), 1e-6)


def test_given_pressures_hold_between_their_points_until_they_are_removed():
    rows = points((-2, 5, 30, 100), (-4, 15, 50, 200), (-4, 20, 60, 300), (-6, 20, 60, 300))
    given = wall.GivenPressures(side="right", points=rows)
    load = wall.Surcharge(side="right", pressure=30)
    result = stiff([given], [load], [wall.GivenPressures(side="right")])
    assert at(result, "pressure_right", -3) == pytest.approx(40, rel=1e-3)
    assert limits(result, -3, 2) == pytest.approx([10, 150])
    assert limits(result, -5, 2) == pytest.approx([20, 300])
    assert limits(result, -7, 2) == pytest.approx([170 / 3, 510])
    assert limits(result, -3, 3) == pytest.approx([30, 270])


def test_given_pressures_that_outlive_their_ground_are_pointed_out():
    given = wall.GivenPressures(side="left", points=points((-2, 0, 0, 0), (-10, 50, 80, 480)))
    assert says(run([dig(-2), given], [dig(-3)]), "Phase 2: Warning: the given earth pressures")
    assert not says(run([dig(-2), given]), "given")
    assert says(run([dig(-3), given]), "start above the ground")


def test_added_pressures_can_stand_for_a_surcharge():
    added = wall.AddedPressures(side="right", points=points((0, 10, 15, 90), (-10, 10, 15, 90)))
    uniform = run([dig(-3), wall.Surcharge(side="right", pressure=30)])
    assert_same(run([dig(-3), added]), uniform, 1e-6)


def test_a_minimum_ka_keeps_clay_on_the_wall():
    result = run([dig(-2.5)], [wall.MinimumActive(ka=0.1)], layers=[layer(CLAY)])
    assert at(result, "moment", -2.5) > -0.1 * 20 * 2.5**3 / 6
    assert limits(result, -2, 1)[0] == 0
    assert limits(result, -2, 2)[0] == pytest.approx(0.1 * 40)
    assert limits(result, -5, 2)[0] == pytest.approx(100 - 60)
    assert at(result, "pressure_right", -1, 2) == pytest.approx(0.1 * 20)


def rankine(p, c, tan_phi=TAN_PHI):
    kp = tan(pi / 4 + atan(tan_phi) / 2) ** 2
    return [p / kp - 2 * c / sqrt(kp), p * kp + 2 * c * sqrt(kp)]


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        ({"weight": 1.2}, rankine(130, 5)),
        ({"surcharge": 1.5}, rankine(115, 5)),
        ({"cohesion": 0.8}, rankine(110, 4)),
        ({"tan_phi": 0.8}, rankine(110, 5, 0.8 * TAN_PHI)),
        ({"active": 1.35}, [1.35 * 110 / 3 - 10 / sqrt(3), 330 + 10 * sqrt(3)]),
        ({"passive": 0.7}, [110 / 3 - 10 / sqrt(3), 0.7 * 330 + 10 * sqrt(3)]),
        ({"direct": 1.35}, rankine(110, 5)),
    ],
)
def test_each_partial_factor_on_the_limits(factors, expected):
    work = [wall.Surcharge(side="right", pressure=10), wall.PartialFactors(**factors)]
    result = run(work, layers=[layer(SAND.replace(c=5))])
    assert limits(result, -5) == pytest.approx(expected, rel=5e-4)
    assert says(result, "passive pressure due to cohesion") == ("passive" in factors)


def test_the_surcharge_factor_reaches_every_kind_of_strip():
    def strips(q):
        place = RIGHT | {"near": 1, "pressure": q}
        graux = wall.GrauxLoad(**place, alpha=30, beta=60)
        return [
            dig(-2),
            wall.StripLoad(**place, far=3),
            wall.ActiveStripLoad(**place, far=2),
            graux,
        ]

    assert_same(run([*strips(10), wall.PartialFactors(surcharge=1.5)]), run(strips(15)), 1e-6)


def test_the_direct_factor_reaches_water_and_pressures_but_not_forces():
    work = [
        wall.Water(side="left", level=0),
        wall.DistributedLoad(top=0, bottom=-2, pressure=3),
        wall.PointLoad(level=0, force=4),
        wall.PartialFactors(direct=1.35),
    ]
    shear = 4 + 1.35 * (3 * 2 + 9.81 * 2**2 / 2)
    assert at(run(work, ground=-2, water=-2, toe=-20), "shear", -2) == pytest.approx(shear)


def test_factors_that_miss_given_pressures_are_pointed_out():
    added = wall.AddedPressures(side="right", points=points((0, 5, 5, 5), (-10, 5, 5, 5)))
    result = run([added, wall.PartialFactors(surcharge=1.5)])
    assert limits(result, -3) == pytest.approx([25, 185])
    assert says(result, "do not change pressures given point by point")
