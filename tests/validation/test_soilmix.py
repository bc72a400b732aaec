"""The soil-mix example of the groundhog package, after Denies and Huybrechts (2016), to 0.01 %."""

from math import floor, log10

import pytest

import geodesign as gd
from geodesign import sections
from tests.validation.figures import check, near

METHOD_1 = {
    "modular_ratio": 105.0,
    "inertia_soilmix": 0.015251,
    "ei_uncracked": 34543.3,
    "cracking_moment": 11.0917,
    "cover": 0.175,
    "effective_depth": 0.37075,
    "flange_depth": 0.17925,
    "web_height": 0.183,
    "flange_area": 0.00085,
    "steel_ratio": 0.00208423,
    "relative_neutral_axis": 0.479293,
    "neutral_axis": 0.177698,
    "inertia_cracked": 0.00670294,
    "ei_cracked": 13405.9,
    "ei_effective": 23974.6,
    "ei": 21795.1,
}
METHOD_2 = {"ei_steel": 4080.0, "ei_soilmix": 15251.0, "ei_effective": 19331.0, "ei": 17573.7}


def steps():
    steel = sections.Profile(height=0.2, width=0.1, web=0.0056, flange=0.0085, inertia=1.9429e-5)
    first = sections.soilmix_method1(steel, 2e6, 0.55, 1.1, tensile_strength=200)
    second = sections.soilmix_method2(4080, 2e6, 0.55, 1.1)
    for method, found, expected in ("Method 1", first, METHOD_1), ("Method 2", second, METHOD_2):
        assert set(found._fields) == set(expected)
        for name, value in expected.items():
            digits = max(4 - floor(log10(value)), 0)
            yield near(f"`{name}`", method, getattr(found, name), value, 1e-4, digits)


def test_every_step_of_both_methods():
    check(steps())


def test_the_example_project_with_its_catalogue_profile():
    section = gd.example("soilmix-wall")
    assert list(section.working()["value"]) == pytest.approx(list(METHOD_1.values()), rel=1e-4)
    assert section.replace(method=2).ei == pytest.approx(METHOD_2["ei"], rel=1e-4)


@pytest.mark.parametrize(("method", "published"), [(1, METHOD_1), (2, METHOD_2)])
def test_the_same_active_width_at_twice_the_spacing_is_half_as_stiff(method, published):
    section = gd.example("soilmix-wall").replace(method=method, width=1.1, spacing=2.2)
    assert section.ei == pytest.approx(published["ei"] / 2, rel=1e-4)


def test_the_steels_own_modulus_counts():
    section = gd.example("soilmix-wall").replace(method=2, steel_modulus=105e6)
    assert section.ei == pytest.approx((4080 / 2 + 15251) / 1.1, rel=1e-4)
    assert section.method1.modular_ratio == pytest.approx(105 / 2)
