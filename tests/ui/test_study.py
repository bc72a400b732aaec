import pytest

import geodesign as gd
from geodesign import study, wall
from geodesign.formats.project import to_json
from geodesign.ui import SlopeApp, WallApp
from tests.walls import at, sand_wall
from tests.widgets import click, find, text_of


def add(panel, words, low, high):
    find(panel, "Add an input to vary").value = words
    number = len(panel.rows)
    find(panel, f"Input {number} Low").value = str(low)
    find(panel, f"Input {number} High").value = str(high)


def run(panel, title):
    click(panel, title)
    panel.state.job.finish()
    return panel.state.outcome


def styles(app, quantity):
    return {line.style for line in app.figures.diagrams[quantity].canvas.drawing.lines}


@pytest.fixture
def app():
    return WallApp(gd.example("cantilever-sheet-pile"))


def test_bands_are_drawn_only_on_the_model_that_they_are_of(app):
    panel = app.panels["Study"].page
    add(panel, "Section 1: EI", 3e4, 6e4)
    find(panel, "Samples").value = "8"
    found = run(panel, "Reliability")
    expected = study.sample(
        app.model, {"sections[0].ei": study.Uniform(low=3e4, high=6e4)}, samples=8
    )
    assert found.table.equals(expected.table)
    assert "band" in styles(app, "moment")
    find(panel, "Limit").value = "0"
    assert "Peak moment [kNm/m] over 0, or collapse: 100 %" in text_of(panel)
    find(panel, "Result").index = 0
    assert "or collapse" not in text_of(panel)
    app.state.edit(("sections", 0, "bottom"), -12.0)
    assert "band" not in styles(app, "moment")
    assert "model has changed" in text_of(panel)


def test_cancelling_keeps_what_is_finished(app):
    panel = app.panels["Study"].page
    add(panel, "Section 1: EI", 3e4, 6e4)
    find(panel, "Sweep steps").value = "1000"
    click(panel, "Sweep")
    panel.state.job._piece()
    assert panel.bar.value < 1
    click(panel, "Cancel")
    assert 0 < len(panel.state.outcome) < 1000
    assert "was cancelled after" in text_of(panel)


def test_an_input_whose_layer_has_gone_is_not_taken_for_another():
    app = WallApp()
    panel = app.panels["Study"].page
    add(panel, "Silty clay: φ", 20, 30)
    click(app.panels["Soils"].layers.rows[0].widget, "✕")
    click(panel, "Tornado")
    assert "has moved or gone" in app.state.message.text


def test_a_fit_can_be_used_and_undone(app):
    before, panel = app.model, app.panels["Study"].page
    truth = wall.analyse(study.vary(before, {"sections[0].ei": 30_000}))
    last = len(before.phases)
    lines = [f"{last},{z},{at(truth, 'displacement_mm', z, last):.2f}" for z in range(-6, 1)]
    panel.readings.open_file("\n".join(["phase,level,displacement", *lines]).encode(), "a.csv")
    assert "reading" in styles(app, "displacement_mm")
    add(panel, "Section 1: EI", 1e4, 1e5)
    run(panel, "Fit to readings")
    click(panel, "Use the fitted values")
    assert app.model.sections[0].ei == pytest.approx(30_000, 2e-3)
    assert "band" in styles(app, "displacement_mm")
    app.state.undo()
    assert app.model == before
    click(panel, "Clear readings")
    assert "readings have changed" in text_of(panel)
    assert panel.results.apply.disabled


def test_readings_are_not_drawn_on_a_wall_that_they_cannot_be_of(app):
    panel = app.panels["Study"].page
    text = f"phase,level,displacement\n{len(app.model.phases)},-8,3"
    panel.readings.open_file(text.encode(), "a.csv")
    app.model = sand_wall(*[[]] * len(app.model.phases), toe=-6)
    assert "reading" not in styles(app, "displacement_mm")
    assert "They are not used" in text_of(panel)


@pytest.mark.parametrize("title", ["Tornado", "Sweep", "Reliability"])
def test_a_study_can_be_cancelled_before_it_starts(app, title):
    panel = app.panels["Study"].page
    add(panel, "Section 1: EI", 3e4, 6e4)
    click(panel, title)
    click(panel, "Cancel")
    assert not app.state.message.is_error
    assert "cancelled after 0" in text_of(panel)


def test_a_correlation_keeps_to_its_inputs_when_another_is_deleted():
    panel = SlopeApp(gd.example("sand-embankment")).panels["Study"].page
    for words in "γ", "φ", "c":
        add(panel, words, 18, 22)
    pairs = [{"first": n, "second": n + 1, "coefficient": n / 10} for n in (1, 2)]
    panel.state.edit(("correlations",), pairs)
    click(panel.rows[0].widget, "✕")
    assert panel.state.draft["correlations"] == [{"first": 1, "second": 2, "coefficient": 0.2}]


def test_a_slope_has_a_tornado():
    panel = SlopeApp(gd.example("sand-embankment")).panels["Study"].page
    add(panel, "γ", 18, 22)
    table = run(panel, "Tornado").table()
    # With no cohesion, the manual's 113.52 kN/m goes with the weight.
    assert (table.at_low[0], table.at_high[0]) == pytest.approx((0.9 * 113.52, 1.1 * 113.52), 1e-3)


def test_readings_do_not_pass_to_another_project(app):
    panel, toolbar = app.panels["Study"].page, app.toolbar
    for leave in (
        lambda: click(toolbar, "New"),
        lambda: toolbar.open_file(to_json(gd.example("anchored-wall")).encode(), "b.json"),
        lambda: setattr(find(toolbar, "Examples"), "value", "Cantilever sheet pile"),
    ):
        panel.readings.open_file(b"phase,level,displacement\n1,-2,3", "a.csv")
        assert "1 readings" in text_of(panel)
        leave()
        assert "1 readings" not in text_of(panel)
        assert app.state.study.readings is None
