from itertools import product

import pytest

import geodesign as gd
from geodesign import slope, wall
from geodesign.soil import Classification
from geodesign.soil.classification import groups
from tests.slopes import sand_slope
from tests.walls import sand_wall

DENSE_SAND = gd.Soil.typical("Sand", state="Dense", critical_state=True)


@pytest.mark.parametrize("group", groups())
def test_every_description_has_ordered_ranges_and_defaults_that_fit(group):
    for soil_class, state in product(groups()[group]["classes"], groups()[group]["states"]):
        ranges = Classification(group=group, soil_class=soil_class, state=state).ranges
        assert {"gamma_dry", "gamma_saturated", "phi_peak", "phi_critical"} <= set(ranges)
        for limits in ranges.values():
            # A lost limit is infinite, and has no place in the order.
            known = [value for value in limits if value != float("inf")]
            assert known == sorted(known)
        for critical in False, True:
            assert gd.Soil.typical(group, soil_class, state, critical_state=critical).notices == []


def test_the_defaults_that_reactivs_tutorials_show():
    assert (DENSE_SAND.phi, DENSE_SAND.gamma) == (32, 20.348)
    assert DENSE_SAND.gamma_sub == pytest.approx(20.348 - 9.81)
    clay = gd.Soil.typical("Clay", state="Stiff")
    assert (clay.name, clay.phi, clay.c, clay.gamma) == ("Stiff clay", 20, 2, 20.103)


def test_symbols():
    symbols = Classification(group="Clay", soil_class="Intermediate-plasticity").symbols
    assert symbols == {"BSCS": "CI", "USCS": "CL", "DIN": "TM"}


def test_an_unusual_value_is_a_notice_on_walls_and_slopes_alike():
    soil = DENSE_SAND.replace(phi=38)
    (notice,) = soil.notices
    assert "30 to 35°" in notice
    assert notice in slope.design(sand_slope(soil=soil)).notices
    assert (
        notice in wall.analyse(sand_wall(layers=[wall.Layer(soil=soil, bottom=-20, kh=1)])).notices
    )
    assert soil.replace(critical_state=False).notices == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"phi": 41}, "phi: The critical-state φ of dense sand is 23 to 40°"),
        ({"gamma": 2}, "gamma: The γ of dense sand is 13.239 to 22.065"),
        ({"c": 1, "classification": {"group": "Sand", "soil_class": "Well-graded"}}, "is 0 kPa"),
        ({"classification": {"group": "Sand", "state": "Stiff"}}, "Choose from Unspecified, Very"),
    ],
)
def test_an_extreme_value_is_refused(changes, words):
    with pytest.raises(gd.InputError, match=words):
        DENSE_SAND.replace(**changes)


def test_a_bulk_weight_may_be_as_low_as_the_dry_one():
    """The manual's dense sand normally has a dry density from 1450 kg/m³, or 14.22 kN/m³."""
    assert DENSE_SAND.replace(gamma=14.3).notices == []
    assert "is unusual" in DENSE_SAND.replace(gamma=14.1).notices[0]


def test_an_undrained_clay_is_checked_against_su():
    clay = gd.Soil.typical("Clay", state="Stiff")
    assert clay.replace(phi=0, c=100).notices == []
    with pytest.raises(gd.InputError, match="undrained strength of stiff clay is 60 to 200"):
        clay.replace(phi=0, c=20)
