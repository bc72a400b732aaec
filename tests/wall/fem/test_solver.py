"""The solver and the spring law against closed forms, with no soil and no phases."""

import numpy as np
import pytest

from geodesign.wall.fem.beam import Beam, Gauge
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.springs import Springs
from geodesign.wall.fem.system import System, solve_together


def beam_of(length, ei, fixed=False):
    mesh = Mesh(np.linspace(0, length, 161), np.arange(0, 161, 2), [0, 160])
    toe = len(mesh.depths) - 1
    ends = [Gauge(toe, 1, 0), Gauge(toe, 0, 1)] if fixed else []
    return Beam(mesh, np.full(len(mesh.depths), float(ei)), fixed=ends)


def bed(beam, modulus, limit=np.inf):
    points = np.arange(len(beam.mesh.depths))
    return Springs(points, beam.mesh.weights, -modulus, low=-limit, high=limit)


def pushed(beam, springs, force, *variants):
    """With a force at the top."""
    forces, moments = np.zeros((2, len(beam.mesh.depths)))
    forces[0] = force
    return System(beam, springs, forces, moments, np.zeros((*variants, beam.size)))


def solved(*system):
    return solve_together([pushed(*system)])[0]


LONG = beam_of(20, ei=5000)
CANTILEVER = beam_of(3, ei=9000, fixed=True)
"""Its top has a stiffness of 3EI/L³ = 1000 kN/m."""
# With q = 100 down to a = 1 m and P = 100, no shear and M = Pa − qa²/2 = 50 remain there.
# Under it y = 2Mλ²/k = 0.005, which is q/k as it must be, and the slope is 4Mλ³/k = 0.01.
# The top adds Pa³/3EI − qa⁴/8EI.
YIELDED = 0.005 + 0.01 + 100 / 15_000 - 100 / 40_000


def test_a_long_beam_on_elastic_springs_moves_as_hetenyi_found():
    # λ = (k / 4EI)^¼ = 1, so the end moves by 2Pλ/k and its slope is −2Pλ²/k.
    assert solved(LONG, [bed(LONG, 20_000)], 100).dofs[:2] == pytest.approx([0.01, -0.01], 1e-4)


def test_a_long_beam_on_springs_that_yield_moves_as_worked_by_hand():
    assert solved(LONG, [bed(LONG, 20_000, 100)], 100).dofs[0] == pytest.approx(YIELDED, 1e-4)


def test_a_fixed_toe_holds_the_force_and_its_moment():
    found = solved(CANTILEVER, [bed(CANTILEVER, 0.0)], 10)
    assert found.dofs[0] == pytest.approx(0.01)
    assert found.reactions == pytest.approx([-10, 30])


@pytest.mark.parametrize(("force", "moved"), [(40, 0.01), (100, 0.035), (200, 0.12)])
def test_two_springs_at_one_point_make_a_spring_with_three_branches(force, moved):
    """With the beam: 4000 kN/m up to 15 mm, 2000 up to 50 mm, and then 1000."""
    top = np.array([0])
    branches = [Springs(top, 1, -2000, low=-30), Springs(top, 1, -1000, low=-50)]
    assert solved(CANTILEVER, branches, force).dofs[0] == pytest.approx(moved)


@pytest.mark.parametrize(("share", "stands"), [(0.9999, True), (1.0001, False)])
def test_a_free_beam_falls_at_the_load_that_turns_it(share, stands):
    """It turns about L/√2, under a force of (√2 − 1)·q·L."""
    force = share * (2**0.5 - 1) * 100 * 20
    assert solved(LONG, [bed(LONG, 20_000, 100)], force).stands == stands


def test_a_beam_that_nothing_holds_does_not_stand_even_with_no_load():
    assert not solved(LONG, [bed(LONG, 0.0)], 0).stands


def test_each_variant_has_its_own_answer_and_its_own_collapse():
    limits = np.tile([np.inf, 100, 10], 40)[:, None]
    found = solved(LONG, [bed(LONG, 20_000, limits)], 100, len(limits))
    assert found.stands.tolist() == [True, True, False] * 40
    assert found.dofs[found.stands, 0] == pytest.approx([0.01, YIELDED] * 40, 1e-4)


def test_systems_with_other_beams_springs_and_loads_are_solved_together():
    prop = Springs(np.array([0]), 1, -10_000)
    systems = [
        pushed(LONG, [bed(LONG, 20_000)], 50),
        pushed(CANTILEVER, [prop], 11),
        pushed(LONG, [bed(LONG, 20_000, 10)], 100),
        pushed(LONG, [bed(LONG, 20_000), prop], 400),
    ]
    found = solve_together(systems)
    assert [each.stands for each in found] == [True, True, False, True]
    assert [found[n].dofs[0] for n in (0, 1, 3)] == pytest.approx([0.005, 0.001, 0.02], 1e-4)
    assert found[3].forces[1] == pytest.approx([-200], 1e-4)


@pytest.mark.parametrize(("gaps", "origins"), [(False, [-3, 0, 3]), (True, [0, 0, 3])])
def test_a_spring_that_yields_moves_its_origin_and_one_that_gaps_does_not(gaps, origins):
    springs = Springs(np.arange(3), -1, 10, initial=20, low=0, high=40, gaps=gaps)
    moved = np.array([-5.0, 1, 5])
    assert springs.force(moved).tolist() == [0, 30, 40]
    assert springs.after_slip(springs.force(moved), moved).origin.tolist() == origins
