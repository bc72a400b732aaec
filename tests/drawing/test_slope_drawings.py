import pytest

import geodesign as gd
from geodesign import slope
from geodesign.drawing.slope import force_map, section


@pytest.mark.parametrize("name", ["nailed-cutting", "fixed-spacing", "two-part-cutting"])
def test_the_label_of_tmax_is_in_the_frame_and_above_the_wedges_and_layers(name):
    drawing = section(slope.design(gd.example(name)), aspect=1.2)
    (label,) = (text for text in drawing.texts if text.text.startswith("Tmax"))
    lines = (line for line in drawing.lines if line.style in ("tmax", "tob", "tendon"))
    assert max(line.y.max() for line in lines) < label.y < drawing.y_range[1]


def test_a_little_more_surcharge_leaves_the_axes_where_they_were():
    model = gd.example("fixed-spacing")
    one, other = (slope.design(model.replace(surcharge=load)) for load in (11, 11.2))
    for draw in section, lambda *given: force_map(*given)[0]:
        before, after = draw(one, 1.2), draw(other, 1.2)
        assert (before.x_range, before.y_range) == (after.x_range, after.y_range)


@pytest.mark.parametrize("surcharge", [5, 10, 15, 20, 40])
def test_the_label_of_a_surcharge_is_clear_of_the_soil_that_stands_for_it(surcharge):
    drawing = section(slope.design(gd.example("fixed-spacing").replace(surcharge=surcharge)), 1.2)
    (label,) = (text for text in drawing.texts if text.text == f"{surcharge} kPa")
    bottom, top = drawing.y_range
    half_a_line = (top - bottom) / 64
    assert 8 + 1.5 + surcharge / 20 + half_a_line < label.y <= top - half_a_line
