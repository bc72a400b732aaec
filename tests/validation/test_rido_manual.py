"""The seven-phase anchored wall of the RIDO 4.20 manual ("Simple example of data file").

The manual prints no results. The expected ones are those of `tests/wall/second_implementation.py`,
and not RIDO's own output.
"""

import geodesign as gd
from geodesign import wall
from tests.validation.figures import Figure, check, near
from tests.wall import second_implementation

EXAMPLE = gd.example("rido-manual")


def phases(model=None):
    result, expected = wall.analyse(model or EXAMPLE), second_implementation.phases(EXAMPLE)
    for row, (least, most, moment, shear, forces) in zip(
        result.summary.itertuples(), expected, strict=True
    ):
        name, one_percent = f"Phase {row.phase}", 0.01 * max(-least, most)
        yield Figure(name, "Min displacement [mm]", row.min_displacement_mm, least, one_percent)
        yield Figure(name, "Max displacement [mm]", row.max_displacement_mm, most, one_percent)
        yield near(name, "Moment [kNm/m]", row.max_abs_moment, moment, 0.01, 1)
        yield near(name, "Shear [kN/m]", row.max_abs_shear, shear, 0.01, 1)
        found = result.supports.query(f"phase == {row.phase}")["force"]
        for number, pair in enumerate(zip(found, forces, strict=True), start=1):
            yield Figure(name, f"Anchor {number} [kN]", *pair, 0.1, 1)


def test_the_example_project():
    check(phases())


def test_the_file_as_the_manual_prints_it(reference):
    check(phases(gd.load(reference / "rido-example.rio")))
