"""What is kept or shared for speed never changes an answer."""

import pickle

import numpy as np
import pytest

import geodesign as gd
from geodesign import soil, wall
from geodesign.wall.analysis.meshed import Beams
from geodesign.wall.analysis.searches import analyse_variant
from geodesign.wall.site.layers import prepare
from tests.walls import SAND, dig, sand_wall


def test_a_copy_has_the_sites_of_its_own_phases():
    model = sand_wall([dig(-2)])
    deeper = model.model_copy(update={"phases": sand_wall([dig(-3)]).phases})
    thawed = pickle.loads(pickle.dumps(model))
    assert [next(m.sites()).ground["left"].surface for m in (model, deeper, thawed)] == [2, 3, 2]
    assert thawed == model


def test_analysing_and_checking_leave_the_sites_alone():
    model = gd.example("checked-wall")
    wall.check(wall.analyse(model))
    assert list(model.sites()) == list(model.replace().sites())


def test_variants_that_share_beams_give_what_each_gives_alone():
    held = wall.EndCondition(end="toe", fixity="fixed")
    variants = [
        sand_wall([dig(-3)]),
        sand_wall([dig(-3)], kh=19_000),
        sand_wall([dig(-3)], ei=51_000),
        sand_wall([held, dig(-3)]),
        sand_wall([dig(-3.3)]),
        sand_wall([dig(-3)], kh=900_000),
    ]
    beams = Beams()
    for model in variants:
        assert analyse_variant(model, beams).profiles.equals(wall.analyse(model).profiles)


@pytest.mark.parametrize("friction", [0, 0.6])
def test_coefficients_made_together_are_those_of_each_layer(friction):
    rough = {"wall_friction_active": friction, "wall_friction_passive": friction / 2}
    angles = np.linspace(0.123, 44.321, 21).tolist()
    layers = [
        wall.Layer(soil=SAND.replace(phi=phi, c=7), bottom=-9, kh=1, **rough) for phi in angles
    ]
    prepare(layers)
    for phi, layer in zip(angles, layers, strict=True):
        alone = (
            soil.ka_boussinesq(phi, friction),
            soil.k0_jaky(phi),
            soil.kp_boussinesq(phi, friction / 2),
            soil.cohesion_active(7, phi, friction),
            soil.cohesion_passive(7, phi, friction / 2),
        )
        assert layer.coefficients == pytest.approx(alone, rel=1e-12)
