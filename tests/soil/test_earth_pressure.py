import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

from geodesign import soil
from geodesign.soil.boussinesq import coefficient
from tests.soil import stress_field


def test_a_smooth_wall_gives_rankine_by_every_method():
    phi = np.array([0, 30, 45])
    sine = np.sin(np.radians(phi))
    for ka in soil.ka_rankine, soil.ka_coulomb, soil.ka_boussinesq:
        assert ka(phi) == pytest.approx((1 - sine) / (1 + sine))
    for kp in soil.kp_rankine, soil.kp_coulomb, soil.kp_boussinesq:
        assert kp(phi) == pytest.approx((1 + sine) / (1 - sine))
    assert coefficient(30, 0, passive=True) == pytest.approx(3)


@pytest.mark.parametrize(
    ("phi", "friction"), [(5, 2 / 3), (10, 2 / 3), (26, 0.66), (30, 1), (35, 2 / 3), (40, 2 / 3)]
)
def test_boussinesq_against_a_second_implementation(phi, friction):
    for passive, table in (False, soil.ka_boussinesq), (True, soil.kp_boussinesq):
        second = stress_field.coefficient(phi, friction, passive)
        assert table(phi, friction) == pytest.approx(second, rel=5e-4)


def test_boussinesqs_table_meets_rankine_at_its_edges():
    """With no wall friction at all the table is not used, so this wall has a trace."""
    assert (soil.ka_boussinesq(30, 1e-9), soil.kp_boussinesq(30, 1e-9)) == pytest.approx(
        (1 / 3, 3), rel=5e-4
    )
    assert (soil.ka_boussinesq(0, 1), soil.kp_boussinesq(0, 1)) == pytest.approx((1, 1))


def test_boussinesq_against_the_rido_manual():
    """Its dialog shows 0.3352 and 3.7905; its Caquot-Kérisel table is of the inclined thrust."""
    assert soil.ka_boussinesq(26, 0.66) == pytest.approx(0.3352, rel=2e-3)
    assert soil.kp_boussinesq(26, 0.66) == pytest.approx(3.7905, rel=2e-3)
    phi = np.array([25, 30, 35, 40])
    inclined = soil.ka_boussinesq(phi, 2 / 3) / np.cos(np.radians(2 * phi / 3))
    assert inclined == pytest.approx([0.364, 0.300, 0.247, 0.202], abs=1e-3)


@pytest.mark.parametrize(("phi", "friction"), [(0.5, 1), (17.3, 0.08), (33.3, 0.97), (60, 1)])
def test_the_table_follows_the_equations(phi, friction):
    for passive, table in (False, soil.ka_boussinesq), (True, soil.kp_boussinesq):
        exact = coefficient(phi, friction, passive=passive)
        assert table(phi, friction) == pytest.approx(exact, rel=5e-4)


@pytest.mark.parametrize(("sign", "formula"), [(1, soil.ka_coulomb), (-1, soil.kp_coulomb)])
def test_coulomb_is_the_worst_plane_wedge(sign, formula):
    phi, delta, beta = np.radians([32, 16, 10])

    def thrust(plane):
        weight = 1 / (np.tan(plane) - np.tan(beta))
        lean = plane - sign * phi
        return weight * np.sin(lean) / np.cos(lean - sign * delta) * np.cos(delta)

    bounds = (phi, 1.5) if sign > 0 else (beta + 0.01, 0.7)
    worst = minimize_scalar(lambda plane: -sign * thrust(plane), bounds=bounds)
    assert formula(32, 0.5, 10) == pytest.approx(thrust(worst.x))


def test_at_rest():
    assert soil.k0_jaky(30) == pytest.approx(0.5)
    assert soil.k0_jaky(30, ocr=4) == pytest.approx(1)
    assert soil.k0_jaky(np.degrees(np.arcsin(1 / 3)), ocr=8) == pytest.approx(2 / 3 * 2)
    assert soil.k0_jaky_1944(30) == pytest.approx(1 / 2 * (4 / 3) / (3 / 2))
    assert soil.k0_brick(30) == pytest.approx(0.914214 / 1.914214)


def test_cohesion_terms():
    assert soil.cohesion_active(10, 30) == pytest.approx(20 / 3**0.5)
    assert soil.cohesion_passive(10, 30) == pytest.approx(20 * 3**0.5)
    assert soil.cohesion_active(10, 0, 1) == soil.cohesion_passive(10, 0, 1) == 20
    # With δ = φ = 30°, Γ = 90°: the weightless coefficients are ½·e^(−π/3√3) and 3/2·e^(2π/3√3).
    fan = np.pi / 3 / 3**0.5
    assert soil.cohesion_active(10, 30, 1) == pytest.approx(10 * 3**0.5 * (1 - np.exp(-fan) / 2))
    assert soil.cohesion_passive(10, 30, 1) == pytest.approx(
        10 * 3**0.5 * (1.5 * np.exp(2 * fan) - 1)
    )


def test_cohesion_terms_on_a_partly_rough_wall():
    """The RIDO manual's annex B, eq. 1 and 3, with φ = 30° and Γ = 60°, so that δ = 25.659°.

    The weightless coefficients are 0.4343·0.7075·0.9014 = 0.2769 and 2.3028·2.3706·0.9014 = 4.9207.
    """
    given = 10, 30, 25.659 / 30
    assert soil.cohesion_active(*given) == pytest.approx(10 * 3**0.5 * (1 - 0.2769), rel=1e-4)
    assert soil.cohesion_passive(*given) == pytest.approx(10 * 3**0.5 * (4.9207 - 1), rel=1e-4)


def test_a_strip_is_the_sum_of_flamants_line_loads():
    summed = quad(lambda x: 2 * 50 / np.pi * x**2 * 3 / (x**2 + 3**2) ** 2, 1, 4)[0]
    assert soil.strip_pressure(50, 1, 4, 3) == pytest.approx(summed)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: soil.ka_boussinesq(30, 20), "wall_friction: Give a number from 0 to 1"),
        (lambda: soil.kp_rankine(np.array([30, np.nan])), "phi"),
        (lambda: soil.ka_coulomb(30, 0, 35), "steeper than phi"),
        (lambda: soil.kp_coulomb(50, 1), "No plane wedge"),
    ],
)
def test_arguments_out_of_range(call, words):
    with pytest.raises(ValueError, match=words):
        call()
