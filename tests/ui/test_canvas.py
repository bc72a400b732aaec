"""A live figure leaves out only the points that no screen could show."""

import numpy as np
import pytest

from geodesign.drawing.shapes import Drawing
from geodesign.ui.canvas import Canvas

LEVELS = np.linspace(0, 1, 401)


def sent(x, y):
    canvas, drawing = Canvas(), Drawing((0, 1), (0, 1), "")
    drawing.curve("curve", x, y)
    canvas.draw(drawing)
    (mark,) = (mark for mark in canvas.figure.marks if len(mark.x) > 1 and mark.y[0] == y[0])
    return mark.x, mark.y


@pytest.mark.parametrize(
    "x",
    [LEVELS**3, np.sin(9 * LEVELS) ** 2, abs(LEVELS - 0.3025), np.arange(401) == 133, LEVELS > 0.4],
)
def test_a_thinned_curve_is_within_a_third_of_a_pixel_of_every_point(x):
    across, up = sent(1.0 * x, LEVELS)
    starts, chords = (across + 1j * up)[:-1], np.diff(across + 1j * up)
    offsets = (x + 1j * LEVELS)[:, None] - starts
    gaps = abs(offsets - chords * np.clip((offsets / chords).real, 0, 1)).min(axis=1)
    assert gaps.max() < 1 / 3 / 760


def test_a_straight_line_is_halved_four_times():
    assert len(sent(LEVELS, LEVELS)[1]) == 400 / 16 + 1


def test_a_line_that_turns_back_on_itself_keeps_its_tip():
    x = 1 - abs(LEVELS - LEVELS[133])
    assert sent(x, np.full(len(x), 0.5))[0].max() == 1


def test_a_break_stays_with_the_points_beside_it():
    x = LEVELS.copy()
    x[102:207] = np.nan
    _, up = sent(x, LEVELS)
    (gap,) = np.flatnonzero(np.isnan(up))
    assert list(up[[0, gap - 1, gap + 1, -1]]) == list(LEVELS[[0, 101, 207, -1]])


@pytest.mark.parametrize("lost", [np.nan, np.inf])
def test_points_with_no_place_make_one_break_and_none_at_the_end(lost):
    across, up = sent([0.1, 0.2, lost, 0.4, 0.5, 0.6, lost], [0.3, 0.4, 0.5, lost, 0.7, 0.8, 0.9])
    np.testing.assert_array_equal(across, [0.1, 0.2, 0, 0.5, 0.6])
    np.testing.assert_array_equal(up, [0.3, 0.4, np.nan, 0.7, 0.8])
