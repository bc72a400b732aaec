"""Each action against a hand calculation. The sand has γ = 20, γ′ = 10, Ka = 1/3 and Kp = 3."""

import numpy as np
import pytest

import geodesign as gd
from geodesign import sections, wall
from tests.walls import SAND, at, dig, elastic_wall, sand_wall

# The stiffness [kN/m per m] of a long wall's head on the springs of `elastic_wall`: k / 2λ.
HEAD = 20_000 / (2 * (20_000 / (4 * 50_000)) ** 0.25)


def head_of(*phases):
    result = wall.analyse(elastic_wall(*phases, toe=-40))
    moved = [at(result, "displacement_mm", 0, n) / 1000 for n in result.summary["phase"]]
    return moved, list(result.supports["force"]), result.notices


def push(force):
    return wall.PointLoad(level=0, force=force)


def anchor(**changes):
    fields = {"name": "A", "side": "right", "level": 0, "spacing": 2, "angle": 60}
    return wall.Anchor(**fields | {"stiffness": 80_000} | changes)


ANCHOR = 80_000 * 0.5**2 / 2  # K·cos²(angle) / spacing


def test_the_wall_starts_at_rest():
    result = wall.analyse(sand_wall(water=-2))
    assert at(result, "pressure_left", -5) == pytest.approx(0.5 * (2 * 20 + 3 * 10))
    assert at(result, "water_right", -5) == pytest.approx(3 * 9.81)
    assert result.summary["max_abs_displacement_mm"][0] == 0


def test_excavation_sets_the_limits_and_the_classical_moment():
    result = wall.analyse(sand_wall([dig(-3)]))
    assert at(result, "passive_left", -5) == pytest.approx(3 * 20 * 2)
    assert at(result, "moment", -3) == pytest.approx(-20 / 3 * 3**3 / 6)
    at_2m = result.profiles.iloc[(result.profiles["level"] + 2).abs().argmin()]
    assert (at_2m["state_left"], at_2m["state_right"]) == ("no soil", "active")


def test_free_water_presses_on_the_wall_but_not_on_the_soil():
    result = wall.analyse(sand_wall([dig(-2), wall.Water(side="left", level=-0.5)]))
    assert at(result, "water_left", -1.5) == pytest.approx(9.81)
    assert at(result, "passive_left", -4) == pytest.approx(3 * 10 * 2)
    assert at(result, "water_right", -4) == 0


def test_ground_above_the_top_of_the_wall_weighs_on_it():
    result = wall.analyse(sand_wall(ground=2))
    assert at(result, "pressure_right", 0) == pytest.approx(0.5 * 40)


def test_a_surcharge_replaces_the_last_and_raises_the_modulus():
    layer = wall.Layer(soil=SAND, bottom=-20, kh=1000, kh_per_stress=50)
    loads = ([wall.Surcharge(side="right", pressure=q)] for q in (30, 12, 0))
    result = wall.analyse(sand_wall(*loads, layers=[layer]))
    assert [at(result, "kh_right", -3, n) for n in (1, 2, 3)] == pytest.approx([5500, 4600, 4000])


def test_an_endless_strip_is_a_uniform_surcharge():
    strip = wall.StripLoad(side="right", level=0, near=0, far=1e8, pressure=15)
    uniform = wall.Surcharge(side="right", pressure=15)
    one, other = (wall.analyse(sand_wall([load, dig(-3)])).summary for load in (strip, uniform))
    assert one["max_abs_moment"][0] == pytest.approx(other["max_abs_moment"][0], rel=1e-5)


@pytest.mark.parametrize(("additive", "share"), [(False, 2 / 3), (True, 1)])
def test_a_strip_raises_the_active_limit_until_it_is_removed(additive, share):
    """From 0 to 2 m, at 2 m down: S = Q/π·(π/4 − 1/2). The image factor and a twin make it 3S."""
    strip = wall.StripLoad(side="right", level=-1, near=0, far=2, pressure=40)
    phases = [strip.replace(image=2), strip], [wall.RemoveStripLoads(side="right")]
    result = wall.analyse(sand_wall(*phases, additive_strips=additive))
    s = 40 / np.pi * (np.pi / 4 - 0.5)
    assert at(result, "active_right", -3) == pytest.approx(20 + share * 3 * s, rel=1e-4)
    assert at(result, "active_right", -0.9) == pytest.approx(6)
    assert at(result, "active_right", -3, phase=2) == pytest.approx(20)


def test_a_new_strip_outlives_a_removal_in_its_own_phase():
    strip = wall.StripLoad(side="right", level=0, near=0, far=1e8, pressure=30)
    result = wall.analyse(sand_wall([strip], [strip, wall.RemoveStripLoads(side="right")]))
    assert at(result, "active_right", -3, phase=2) == pytest.approx((60 + 30) / 3)


def test_other_soil_on_the_left_is_a_layer_redefined_at_the_start():
    clay = wall.Layer(soil=gd.Soil(gamma=17, phi=22, c=8), bottom=-5, kh=5000)
    work = wall.RedefineLayer(side="left", top=0, layer=clay)
    redefined = wall.analyse(sand_wall([work, dig(-2)]))
    given = wall.analyse(sand_wall([dig(-2)], left_layers=[clay, *sand_wall().layers]))
    assert np.allclose(redefined.profiles["moment"], given.profiles["moment"])
    assert at(given, "passive_left", -7) == pytest.approx(3 * (3 * 17 + 2 * 20))


@pytest.mark.parametrize(
    ("c", "ki", "expected"),
    # With cohesion, Ki = 0.4 lies 0.4 of the way from the active pressure to K0·p = 50.
    [(0, None, 50), (0, 0.4, 40), (5, 0.4, 0.6 * (100 / 3 - 10 / 3**0.5) + 0.4 * 50)],
)
def test_a_redefined_layer_starts_from_ki_where_the_wall_stands(c, ki, expected):
    """The new layer is so soft that the wall's later movement leaves its pressure alone."""
    new = wall.Layer(soil=SAND.replace(c=c), bottom=-5.001, kh=10)
    work = wall.RedefineLayer(side="right", top=-4.999, layer=new, ki=ki)
    result = wall.analyse(sand_wall([dig(-4)], [work]))
    assert abs(at(result, "displacement_mm", -5)) > 5
    assert at(result, "pressure_right", -5, phase=2) == pytest.approx(expected, abs=1e-3)


def test_a_point_load_replaces_the_last_at_its_level():
    moved, *_ = head_of([push(50)], [push(20)], [push(0)])
    assert moved == pytest.approx([50 / HEAD, 20 / HEAD, 0], abs=1e-7)


def test_an_anchor_is_a_spring_from_where_it_was_placed():
    moved, forces, _ = head_of([push(-30)], [anchor(), push(-80)])
    extra = 50 / (HEAD + ANCHOR)
    assert moved == pytest.approx([-30 / HEAD, -30 / HEAD - extra], rel=1e-4)
    assert forces == pytest.approx([80_000 * 0.5 * extra], rel=1e-4)


def test_a_preload_is_a_force_in_its_phase_and_a_spring_afterwards():
    moved, forces, _ = head_of([anchor(preload=200), push(-10)], [push(-70)])
    extra = 60 / (HEAD + ANCHOR)
    assert moved == pytest.approx([40 / HEAD, 40 / HEAD - extra], rel=1e-4)
    assert forces == pytest.approx([200, 200 + 80_000 * 0.5 * extra], rel=1e-4)


def test_preloading_again_holding_and_removing():
    moved, forces, _ = head_of(
        [anchor(preload=200)],
        [wall.Preload(name="A", force=320)],
        [wall.Preload(name="A"), push(-50)],
        [wall.RemoveSupport(name="A")],
    )
    assert moved == pytest.approx(np.array([50, 80, 30, -50]) / HEAD, rel=1e-4)
    assert forces == pytest.approx([200, 320, 320])


def test_a_one_way_member_goes_slack_and_takes_up_again_where_it_let_go():
    moved, forces, notices = head_of([anchor(), push(40)], [push(-40)])
    assert moved == pytest.approx([40 / HEAD, -40 / (HEAD + ANCHOR)], rel=1e-4)
    assert forces[0] == 0
    assert any("Phase 1: A is slack" in notice for notice in notices)


def test_a_shaft_carries_an_even_pressure_as_a_ring():
    """With only water on it, it stays straight: y = p·R² / (E·e)."""
    shaft = sections.Shaft(thickness=0.5, modulus=3e7, radius=10)
    water = wall.Water(side="right", level=2)
    model = sand_wall([dig(-30), dig(-30, "right"), water])
    result = wall.analyse(model.replace(sections=[wall.Section(bottom=-10, construction=shaft)]))
    assert at(result, "displacement_mm", -4) == pytest.approx(-1000 * 6 * 9.81 * 100 / 1.5e7)
    assert result.summary["max_abs_moment"][0] < 1e-6


def test_a_two_way_strut_can_pull():
    strut = wall.Strut(name="S", side="left", level=0, stiffness=HEAD, two_way=True)
    _, forces, notices = head_of([strut, push(-40)], [push(40)])
    assert forces == pytest.approx([20, -20], rel=1e-4)
    assert "Phase 2: S is in tension." in notices
