"""What phases, copies and variants share can never change, and never changes an answer."""

import dataclasses
import pickle

import numpy as np
import pytest

import geodesign as gd
from geodesign import wall
from geodesign.wall.fem import system
from tests.walls import SAND, dig, layer, random_wall, sand_wall, standing


def test_a_copy_has_the_sites_of_its_own_phases():
    model = sand_wall([dig(-2)])
    deeper = model.model_copy(update={"phases": sand_wall([dig(-3)]).phases})
    thawed = pickle.loads(pickle.dumps(model))
    assert [next(m.sites()).ground["left"].surface for m in (model, deeper, thawed)] == [2, 3, 2]
    assert thawed == model


def test_a_copy_of_a_layer_has_the_coefficients_of_its_own_soil():
    sand = layer(SAND)
    assert sand.coefficients.ka == pytest.approx(1 / 3)
    assert sand.model_copy(update={"soil": SAND.replace(phi=0)}).coefficients.ka == pytest.approx(1)
    assert sand == layer(SAND)


def test_analysing_and_checking_leave_the_sites_alone():
    model = gd.example("checked-wall")
    wall.check(wall.analyse(model))
    assert list(model.sites()) == list(model.replace().sites())


def test_a_result_and_its_checks_can_be_sent_to_another_process():
    checks = wall.check(gd.example("checked-wall"))
    thawed = pickle.loads(pickle.dumps(checks))
    assert thawed.table.equals(checks.table)
    assert thawed.result.profiles.equals(checks.result.profiles)


def test_what_a_phase_hands_on_cannot_be_changed():
    phase = wall.analyse(gd.example("anchored-wall")).equilibria[-1]
    soil, (member, *_) = phase.soil["right"], phase.members.values()
    kept = phase.dofs, phase.displacement, soil.pressure, soil.stresses.kh
    for array in (*kept, soil.springs.origin, member.origin):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1
    for mapping in phase.soil, phase.members, phase.support_forces, phase.history.locks:
        with pytest.raises(TypeError):
            mapping["new"] = 1
    for frozen in phase, soil.ground:
        with pytest.raises(dataclasses.FrozenInstanceError):
            frozen.dofs = None


def test_the_design_situations_of_a_check_go_through_the_solver_together(monkeypatch):
    result, counts, solve = wall.analyse(gd.example("checked-wall")), [], system.solve

    def counting(beam, springs, loads, *rest):
        counts.append(len(loads))
        return solve(beam, springs, loads, *rest)

    monkeypatch.setattr(system, "solve", counting)
    wall.check(result)
    *real, together = counts
    assert real == [1] * len(result.model.phases)
    assert together >= 2 * len(real)  # Design approach 1 has two sets of factors.


@pytest.mark.parametrize("seed", range(0, 40, 4))
def test_phases_that_are_solved_together_give_what_each_gives_alone(seed):
    """An empty phase after each makes the solver take it alone."""
    model = random_wall(seed).replace(gap_memory=False)
    loads = (wall.Surcharge(side="right", pressure=q) for q in (5, 40))
    tests = [
        wall.Phase(start_from=number, actions=[load])
        for load in loads
        for number in range(1, len(model.phases) + 1)
    ]
    phases = [*model.phases, *tests]
    followers = [wall.Phase(start_from=number) for number in range(1, len(phases) + 1)]
    together, alone = (
        standing(model.replace(phases=p)).summary for p in (phases, phases + followers)
    )
    alone = alone[alone["phase"] <= len(phases)]
    assert together["phase"].tolist() == alone["phase"].tolist()
    peaks = ["max_abs_displacement_mm", "max_abs_moment"]
    assert np.allclose(together[peaks], alone[peaks], rtol=1e-6)
