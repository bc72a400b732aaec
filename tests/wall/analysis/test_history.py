"""The soil's memory, on a rigid wall that slides as a whole so that each spring can be followed."""

import pytest

import geodesign as gd
from geodesign import wall
from tests.walls import at, dig, sand_wall


def slide(forces, *, cohesion_active=0, pressures=None, **changes):
    """Displacement [mm] of a 1 m wall in weightless soil under 100 kPa.

    Each side has 50 kPa at rest, kh = 10 kPa/mm, and limits of 30 kPa and 300 kPa.
    """
    limits = {"ka": 0.3, "k0": 0.5, "kp": 3, "cohesion_active": cohesion_active}
    layer = wall.Layer(soil=gd.Soil(gamma=0, phi=30), bottom=-5, kh=10_000, **limits)
    phases = [
        [
            wall.PointLoad(level=-0.5, force=force),
            *(wall.Surcharge(side=side, pressure=q) for side in ("left", "right")),
        ]
        for force, q in zip(forces, pressures or [100] * len(forces), strict=True)
    ]
    result = wall.analyse(sand_wall(*phases, toe=-1, ei=1e8, layers=[layer], **changes))
    return [at(result, "displacement_mm", -0.5, n) for n in result.summary["phase"]]


def test_an_elastic_cycle_leaves_no_trace():
    assert slide([30, 0]) == pytest.approx([1.5, 0], abs=1e-4)


def test_soil_that_yielded_pushes_the_wall_to_a_permanent_set():
    """At 120 kN the left is active from 2 mm on, so y = 10 mm. Both then unload elastically."""
    assert slide([120, 0]) == pytest.approx([10, 4], abs=1e-4)


def test_the_set_stays_when_the_vertical_stress_changes():
    """The left keeps its set of 8 mm, and the equal at-rest pressures cancel."""
    assert slide([120, 0, 0], pressures=[100, 100, 400])[-1] == pytest.approx(4, abs=1e-4)


def test_a_gap_must_close_before_pressure_returns():
    """The left lets go at 5 mm, and the right alone takes 120 kN at 7 mm."""
    assert slide([120, 60, 0], cohesion_active=40) == pytest.approx([7, 3, 0], abs=1e-4)


def test_without_gap_memory_the_soil_follows_the_wall():
    found = slide([120, 60, 0], cohesion_active=40, gap_memory=False)
    assert found == pytest.approx([7, 4, 1], abs=1e-4)


def test_the_wall_slides_away_at_passive_less_active():
    assert slide([269.9]) == pytest.approx([24.99], abs=1e-3)
    with pytest.raises(gd.NoEquilibrium):
        slide([270.1])


@pytest.mark.parametrize(("ei", "kh"), [(1, 1e6), (1e4, 2e4)])
def test_a_stiff_link_that_stays_still_does_not_excuse_a_wall_that_is_out_of_balance(ei, kh):
    link = wall.ElasticLink(level=-1, stiffness=1e13, rotational_stiffness=1e13)
    result = wall.analyse(sand_wall([link], [dig(-7)], [dig(-8)], ei=ei, kh=kh))
    assert result.profile(3)[["shear", "moment"]].iloc[-1].abs().max() < 1e-4
