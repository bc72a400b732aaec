"""The notice on upper supports with no preload."""

import pytest

from geodesign import wall
from tests.walls import dig, sand_wall


def strut(name, level, **more):
    return wall.Strut(name=name, side="left", level=level, stiffness=2e5, **more)


def said(*phases):
    notices = wall.analyse(sand_wall(*phases, toe=-14)).notices
    return [notice for notice in notices if "arches" in notice]


@pytest.mark.parametrize(
    ("phases", "names"),
    [
        ([[dig(-1.5)], [strut("S1", -1)], [dig(-5)]], "S1"),
        ([[strut("S1", -1), dig(-5)]], "S1"),
        ([[strut("S1", -1), dig(-4)], [strut("S2", -3.5), dig(-6)]], "S1"),
        (
            [[strut(f"S{n}", 1 - 2 * n), dig(-2 * n)] for n in (1, 2, 3)],
            "S1, S2",
        ),
        ([[strut("S1", -1), dig(-3)], [wall.Preload(name="S1", force=50)], [dig(-5)]], "S1"),
    ],
)
def test_upper_struts_with_no_preload_that_are_dug_under(phases, names):
    (notice,) = said(*phases)
    assert notice.startswith(f"{names} may carry about twice")
    assert "40 to 54 %" in notice


def test_an_anchor_has_its_own_evidence():
    (notice,) = said([wall.Anchor(name="A1", side="right", level=-1, stiffness=1e4), dig(-5)])
    assert "up to 42 %" in notice


@pytest.mark.parametrize(
    "phases",
    [
        [[dig(-1.5)], [strut("S1", -1, preload=60)], [dig(-5)]],
        [[dig(-1.5)], [strut("S1", -1)], [wall.Preload(name="S1", force=60)], [dig(-5)]],
        [[dig(-1.5)], [strut("S1", -1, preload=60)], [dig(-4)], [strut("S2", -3.5), dig(-6)]],
        [[dig(-3)], [strut("Slab", -1)], [wall.Surcharge(side="right", pressure=20)]],
        [[strut("Slack", -1, gap_mm=500), dig(-3)]],
    ],
)
def test_no_notice_with_a_preload_or_for_the_lowest_row_or_with_no_more_digging(phases):
    assert said(*phases) == []
