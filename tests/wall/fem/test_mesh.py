import numpy as np
import pytest

from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.mesh import make_mesh
from geodesign.wall.fem.statics import shear_and_moment, turning_points

MESH = make_mesh([1, 1.001, 2.5], [0.03], [], [], [(2.5, 4)], 4, (0.7, 0.3))
Z = MESH.depths


def test_simpsons_rule_sums_a_cubic_that_jumps_exactly():
    assert (Z**3 * (MESH.middles > 1)) @ MESH.weights == pytest.approx((4**4 - 1) / 4)
    assert MESH.integral(Z**2) == pytest.approx(MESH.edges**3 / 3)


def test_tables_list_only_the_named_depths_twice():
    listed = Z[MESH.rows]
    assert listed[1:][np.diff(listed) == 0].tolist() == [1, 1.001, 2.5]
    assert np.count_nonzero(np.diff(Z) == 0) == 3 + 4  # The span of five cells may jump too.


def test_shear_and_moment_are_exact_under_a_parabolic_load():
    forces, moments = np.zeros((2, len(Z)))
    forces[MESH.under(1)], moments[MESH.under(2.5)] = 7, 11
    shear, moment = shear_and_moment(MESH, Z**2, forces, moments, 5 * Z**2)
    assert shear == pytest.approx(Z**3 / 3 + 7 * (MESH.middles > 1))
    single = 7 * np.maximum(Z - 1, 0) + 11 * (MESH.middles > 2.5)
    assert moment == pytest.approx(Z**4 / 12 + 5 * Z**3 / 3 + single)


def test_the_peak_of_a_parabola_is_found_between_two_points():
    _, depth, value = turning_points(Z, 3 - (Z - 1.73) ** 2, -2 * (Z - 1.73))
    assert (*depth, *value) == pytest.approx((1.73, 3))


def test_an_element_with_two_sections_in_it_bends_as_their_sum():
    """Under equal end moments M, the two ends turn apart by M·Σ L/EI."""
    beam = Beam(MESH, np.where(MESH.middles > 1.001, 200.0, 50.0))
    moments = np.outer([1, -1], np.ones(len(MESH.nodes) - 1))
    upper, lower = beam.rotations_under(moments)
    assert MESH.edge(1.001) not in MESH.nodes
    assert (upper - lower).sum() == pytest.approx(1.001 / 50 + 2.999 / 200)
