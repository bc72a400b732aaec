"""Soldier piles and struts."""

from functools import partial

import pytest

import geodesign as gd
from geodesign import sections
from geodesign.core.working import NotChecked

SOLDIERS = sections.SoldierPiles(profile="HEB 300", spacing=2, yield_strength=235e3)
tube = partial(
    sections.strut_resistance,
    length=4,
    yield_strength=275e3,
    tube_diameter=0.2445,
    tube_thickness=0.01,
)


@pytest.mark.parametrize(
    ("forces", "expected"),
    [
        ({}, 197.2),
        ({"factor": 1.1}, 179.2),
        ({"shear": 160}, 197.2),
        ({"shear": 0.75 * 321.75}, 0.75 * 197.2),
        ({"shear": 322}, 0),
        ({"axial": 0.2 * 1751.7}, 0.8 * 197.2),
        ({"axial": -0.2 * 1751.7, "length": 20}, 0.8 * 197.2),
        ({"axial": 1760}, 0),
        ({"axial": 100, "length": 5}, 182.2),
        ({"axial": 100, "length": 5, "buckling_factor": 1.1}, 164.3),
        ({"axial": 400, "length": 15}, 77.0),
        ({"axial": 0.2 * 1751.7 / 1.1, "factor": 1.1}, 0.8 * 179.2),
        ({"shear": 0.75 * 321.75 / 1.1, "factor": 1.1}, 0.75 * 179.2),
    ],
)
def test_soldier_piles_by_hand(forces, expected):
    """Wel 1678 cm³, A 149.1 cm² and Av 47.43 cm² give 197.2, 1751.7 and 321.75 per metre.

    Over 5 m: λ 0.410, curve b, χ 0.922, n 0.0619, kyy 1.015; 197.2 · 0.9381/1.015 = 182.2.
    With γM1 = 1.1: n 0.0681, kyy 1.017; 179.2 · 0.9319/1.017 = 164.3.
    Over 15 m: λ 1.23, which kyy takes as 1, χ 0.4624, n 0.4938; 197.2 · 0.5062/1.296 = 77.0.
    """
    assert SOLDIERS.bending_resistance(**forces).value == pytest.approx(expected, abs=0.1)


def test_the_mass_of_soldier_piles():
    assert SOLDIERS.mass == pytest.approx(149.1e-4 * 7850 / 2, rel=1e-3)


def test_corroded_soldier_piles():
    """Plates of 298 × 17 and 264 × 9 keep 88.5 % of I: 22 275 cm⁴, so Wel is 1495 cm³."""
    corroded = SOLDIERS.replace(corrosion_mm=2)
    assert corroded.bending_resistance().value == pytest.approx(1495 * 0.235 / 2, abs=0.05)
    assert corroded.ei == SOLDIERS.ei


def test_the_published_shear_area_of_an_hea_180():
    shear = SOLDIERS.replace(profile="HEA 180").shear_resistance()
    assert shear.value == pytest.approx(14.47e-4 * 235e3 / 3**0.5 / 2, rel=1e-3)


def test_each_side_of_what_soldier_piles_are_checked_for():
    """HEA 300: the outstand is 118.75 mm, and 14ε is 11.39. HEA 1000: hw/tw is 56.2, 72ε 58.6."""
    wide = SOLDIERS.replace(profile="HEA 300", yield_strength=355e3)
    deep = wide.replace(profile="HEA 1000")
    assert wide.replace(corrosion_mm=3.5).bending_resistance().value > 0
    assert deep.bending_resistance().value > 0
    for refused, words in [
        (wide.replace(corrosion_mm=3.7).bending_resistance, "flange of HEA 300 is in class 4"),
        (partial(deep.bending_resistance, axial=4000), "web of HEA 1000 is in class 4"),
        (deep.replace(corrosion_mm=1).shear_resistance, "buckle in shear"),
        (wide.replace(yield_strength=None).shear_resistance, "yield strength"),
    ]:
        with pytest.raises(NotChecked, match=words):
            refused()


def test_alternative_soldier_piles_fit_their_spacing():
    assert [piles.label for piles in SOLDIERS.alternatives()][:2] == ["IPE 80", "IPE 100"]
    close = SOLDIERS.replace(profile="IPE 200", spacing=0.1, corrosion_mm=5)
    assert [piles.label for piles in close.alternatives()] == ["IPE 180", "HEB 100", "IPE 200"]


def test_a_tube_of_gardner_and_nethercot():
    """Designers' Guide to EN 1993-1-1, example 6.7, which rounds A to 73.7 cm²."""
    assert tube(hot_finished=True).value == pytest.approx(1836.5, rel=1e-3)
    tension = sections.strut_tension(
        yield_strength=275e3, tube_diameter=0.2445, tube_thickness=0.01
    )
    assert tension.value == pytest.approx(2026.8, rel=1e-3)


def test_a_tube_is_cold_formed_unless_said():
    """λ 0.5552 on curve c: Φ 0.7412, χ 0.8116."""
    assert tube(buckling_factor=1.1).value == pytest.approx(0.8116 * 2025.9 / 1.1, rel=2e-4)


def test_a_stub_is_held_to_its_section():
    assert tube(length=0.5).value == pytest.approx(2025.9, abs=0.1)
    assert tube(length=0.5, factor=1.25).value == pytest.approx(2025.9 / 1.25, abs=0.1)
    assert tube(length=0.5, buckling_factor=1.25).value == pytest.approx(2025.9 / 1.25, abs=0.1)


def test_an_heb_340_of_the_brussels_workshop():
    """Design of steel buildings with worked examples (2014), which rounds χ to 0.69."""
    strut = sections.strut_resistance(length=4.335, yield_strength=355e3, profile="HEB 340")
    assert strut.value == pytest.approx(4186.2, rel=0.005 / 0.69)


@pytest.mark.parametrize(("name", "curves"), [("HEB 360", "bc"), ("HEB 400", "ab")])
def test_each_side_of_a_height_of_1_2_widths(name, curves):
    assert "".join(sections.profile(name).buckling_curves) == curves


def test_each_side_of_class_4_in_a_strut():
    """90ε² is 76.9 at 275 MPa. The web of an IPE 400 has c/t = 38.5, which is 42ε at 280 MPa."""
    beam = partial(sections.strut_resistance, length=4, profile="IPE 400")
    assert tube(tube_diameter=0.76).value > 0
    assert beam(yield_strength=275e3).value > 0
    for refused in partial(tube, tube_diameter=0.77), partial(beam, yield_strength=285e3):
        with pytest.raises(NotChecked, match="class 4"):
            refused()
    with pytest.raises(NotChecked, match="Give the strut's profile"):
        tube(tube_diameter=None, tube_thickness=None)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"length": 0}, "length"),
        ({"yield_strength": 275}, "yield_strength"),
        ({"tube_diameter": 244.5}, "tube_diameter"),
        ({"tube_thickness": 0.13}, "tube_thickness"),
        ({"tube_thickness": None}, "tube_thickness"),
        ({"profile": "HEB 300"}, "profile"),
        ({"profile": "HEB 301", "tube_diameter": None, "tube_thickness": None}, "profile"),
    ],
)
def test_impossible_struts(changes, field):
    with pytest.raises(gd.InputError) as caught:
        tube(**changes)
    assert caught.value.field == field
