"""What must hold for any staged wall."""

from functools import cache

import numpy as np
import pytest

from geodesign import wall
from tests.wall import second_implementation
from tests.walls import random_wall, standing

pytestmark = pytest.mark.parametrize("seed", range(60))
CURVES = ["displacement_mm", "moment", "shear"]


def assert_same(found, expected):
    found, expected = np.asarray(found, float), np.asarray(expected, float)
    assert np.allclose(found, expected, rtol=0, atol=1e-4 + 1e-5 * np.abs(expected).max(initial=0))


@cache
def solved(seed):
    result = standing(random_wall(seed))
    assert len(result.summary), "With no phase that stands, the seed would test nothing."
    return result


def without_searches(seed):
    """The wall that was analysed in the end, so that no search changes it again."""
    model = solved(seed).model

    def settled(phase):
        actions = [a for a in phase.actions if not isinstance(a, wall.ToeSearch)]
        actions = [a.replace(widen=False) if isinstance(a, wall.Berm) else a for a in actions]
        return phase.replace(actions=actions, reduce_toe=False)

    return model.replace(phases=[settled(phase) for phase in model.phases])


def done_by(model, number, kinds):
    """The actions of some kinds that lead to a phase, in order."""
    if not number:
        return []
    own = [action for action in model.phases[number - 1].actions if isinstance(action, kinds)]
    return done_by(model, model.parents[number - 1], kinds) + own


def test_forces_and_moments_balance(seed):
    """The published pressures are summed here afresh, by the trapezium rule."""
    result = solved(seed)
    model = result.model
    for number in result.summary["phase"]:
        members = {m.name: m for m in done_by(model, number, wall.Anchor | wall.Strut)}
        loads = {load.level: load for load in done_by(model, number, wall.PointLoad)}
        p = result.profile(number)
        toe = p["level"].iloc[-1]
        height = p["level"] - toe
        points = [(load.level, load.force, load.moment) for load in loads.values()]
        links = result.links.query(f"phase == {number}")
        points += links[["level", "reaction", "reaction_moment"]].to_numpy().tolist()
        lean = 0
        for row in result.supports.query(f"phase == {number}").itertuples():
            member = members[row.name]
            pull = row.force / member.spacing * (1 if isinstance(member, wall.Anchor) else -1)
            angle, rightward = np.radians(member.angle), 1 if member.side == "right" else -1
            points.append((row.level, rightward * pull * np.cos(angle), 0))
            under = p[(p["level"] <= row.level) & (p["width"] > 0)]["displacement_mm"] / 1000
            lean += model.second_order * pull * np.sin(angle) * (under.iloc[0] - under.iloc[-1])
        force, moment = (-np.trapezoid(p["net_pressure"] * arm, height) for arm in (1, height))
        force += sum(push for _, push, _ in points)
        moment += sum(push * (level - toe) + turn for level, push, turn in points) + lean
        both = p[["pressure_left", "pressure_right", "water_left", "water_right"]].sum(axis=1)
        scale = -np.trapezoid(both * p["width"], height)
        assert abs(force) < 1e-3 * scale
        assert abs(moment) < 1e-3 * scale * height.max()
        at_toe = np.array([(0, 0), *(load for level, *load in points if level == toe)])
        assert_same(p[["shear", "moment"]].iloc[-1], -at_toe.sum(axis=0))


def test_the_net_pressure_is_that_of_the_two_sides(seed):
    """With that of any ring, and where no correction or pressure on the wall adds to it."""
    result = solved(seed)
    model = result.model
    ring, tops = model.sections[0].ring, [model.top, *(s.bottom for s in model.sections[:-1])]
    for number in result.summary["phase"]:
        p = result.profile(number)
        for top, section in zip(tops, model.sections, strict=True):
            if ring and not section.bending:  # Its ring counts from where it is cast.
                p = p[~p["level"].between(section.bottom, top)]
        for load in done_by(model, number, wall.DistributedLoad):
            p = p[~p["level"].between(load.bottom, load.top)]
        for correction in done_by(model, number, wall.WaterCorrection):
            p = p[~p["level"].between(correction.points[-1].level, correction.points[0].level)]
        *_, factor = 1, *(f.direct for f in done_by(model, number, wall.PartialFactors))
        soil, water = (p[f"{key}_left"] - p[f"{key}_right"] for key in ("pressure", "water"))
        hoop = ring * p["displacement_mm"] / 1000
        assert len(p)
        assert_same(p["net_pressure"], p["width"] * (soil + factor * water) - hoop)


def test_a_plain_wall_agrees_with_the_second_implementation(seed):
    result = standing(random_wall(4 * seed))
    assert len(result.summary)
    expected = second_implementation.phases(result.model)
    for row, (least, most, moment, shear, forces) in zip(result.summary.itertuples(), expected):  # noqa: B905
        moved = row.min_displacement_mm, row.max_displacement_mm
        assert moved == pytest.approx((least, most), abs=0.01 * max(-least, most))
        assert (row.max_abs_moment, row.max_abs_shear) == pytest.approx((moment, shear), rel=0.01)
        found = result.supports.query(f"phase == {row.phase}")["force"].tolist()
        assert found == pytest.approx(forces, rel=0.01, abs=0.01 * shear)


def test_each_state_names_the_pressure_that_the_soil_has(seed):
    p = solved(seed).profiles
    assert np.isfinite(p.select_dtypes("number")).all(axis=None)
    for side in ("left", "right"):
        pressure, state = p[f"pressure_{side}"], p[f"state_{side}"]
        assert_same(pressure[state == "no soil"], 0)
        inside = (pressure > p[f"active_{side}"]) & (pressure < p[f"passive_{side}"])
        assert inside[
            (state == "elastic") & (p[f"passive_{side}"] > p[f"active_{side}"] + 1e-5)
        ].all()
        for name, limit in ("active", "active"), ("gap", "active"), ("passive", "passive"):
            assert_same(pressure[state == name], p[f"{limit}_{side}"][state == name])


def test_a_mirrored_wall_gives_mirrored_results(seed):
    one, other = solved(seed), standing(random_wall(seed, mirror=True))
    for key in CURVES:
        assert_same(other.profiles[key], -one.profiles[key])
    assert_same(other.profiles["pressure_left"], one.profiles["pressure_right"])
    assert_same(other.supports["force"], one.supports["force"])
    for key in "reaction", "reaction_moment":
        assert_same(other.links[key], -one.links[key])


def test_depths_and_elevations_agree(seed):
    one, other = solved(seed), standing(random_wall(seed, depths=True))
    assert_same(55.5 - other.profiles["level"], one.profiles["level"])
    for key in [*CURVES, "pressure_left", "pressure_right"]:
        assert_same(other.profiles[key], one.profiles[key])


def test_a_phase_with_no_action_changes_nothing(seed):
    model = without_searches(seed)
    plain, phases = standing(model), []
    for work, parent in zip(model.phases, model.parents, strict=True):
        phases += [work.replace(start_from=2 * parent), wall.Phase(start_from=len(phases) + 1)]
    idle = standing(model.replace(phases=phases))
    assert len(idle.summary) == 2 * len(plain.summary)
    for number in plain.summary["phase"]:
        for key in [*CURVES, "pressure_left", "pressure_right"]:
            assert_same(idle.profile(2 * number)[key], idle.profile(2 * number - 1)[key])
    # A later phase earns the last one's cracks an edge, so the two meshes may differ a little.
    peaks = [f"max_abs_{key}" for key in CURVES]
    assert np.allclose(idle.summary[peaks][1::2], plain.summary[peaks], rtol=5e-3, atol=1e-4)


def test_the_step_changes_no_peak_by_half_a_percent(seed):
    model = without_searches(seed)
    peaks = [f"max_abs_{key}" for key in CURVES]
    coarse, fine = (standing(model.replace(step=step)).summary[peaks] for step in (2.0, 0.01))
    assert np.allclose(coarse, fine, rtol=5e-3, atol=1e-4)
