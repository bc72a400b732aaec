"""The compiled kernel saves time, and has no say in the answer."""

import os

import numpy as np
import pytest

import geodesign as gd
from geodesign import study, wall
from geodesign.wall.analysis.searches import standing
from geodesign.wall.analysis.supports import linear_springs
from geodesign.wall.fem import kernel
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.mesh import Mesh
from geodesign.wall.fem.solver import Springs
from tests.random_walls import random_wall


@pytest.fixture
def compiled():
    if not kernel.is_compiled():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no C compiler built the kernel")


def beam_of(length, ei, held=()):
    edges = np.arange(161)
    mesh = Mesh(edges * length / 160, edges[::2], edges[[0, -1]])
    return mesh, Beam(mesh, np.full(len(mesh.depths), ei), held=held)


def pushed(beam, springs, force):
    """The kernel's own shape under a force at the top."""
    loads = np.zeros(beam.size)
    loads[0] = force
    return kernel.head_start(beam, springs, loads, np.zeros(beam.size))


def bed(mesh, modulus, limit=np.inf):
    weights = mesh.weights
    laws = 0 * weights, modulus * weights, -limit * weights, limit * weights
    return Springs(np.arange(len(weights)), *laws)


def test_a_long_beam_on_elastic_springs_moves_as_hetenyi_found(compiled):
    mesh, beam = beam_of(20, ei=5000)
    # λ = (k / 4EI)^¼ = 1, so the end moves by 2Pλ/k and its slope is −2Pλ²/k.
    assert pushed(beam, bed(mesh, 20_000), 100)[:2] == pytest.approx([0.01, -0.01], rel=1e-4)


def test_a_long_beam_on_springs_that_yield_moves_as_worked_by_hand(compiled):
    mesh, beam = beam_of(20, ei=5000)
    # With q = 100 down to a = 1 m and P = 100, no shear and M = Pa − qa²/2 = 50 remain there.
    # Under it y = 2Mλ²/k = 0.005, which is q/k as it must be, and the slope is 4Mλ³/k = 0.01.
    # The top adds Pa³/3EI − qa⁴/8EI.
    top = 0.005 + 0.01 + 100 / 15_000 - 100 / 40_000
    assert pushed(beam, bed(mesh, 20_000, 100), 100)[0] == pytest.approx(top, rel=1e-4)


def test_a_cantilever_with_a_held_toe_bends_by_pl3_over_3ei(compiled):
    mesh, beam = beam_of(3, ei=9000, held=(160, 161))
    assert pushed(beam, bed(mesh, 0.0), 10)[0] == pytest.approx(10 * 27 / 27_000, rel=1e-6)


@pytest.mark.parametrize("force", [1e4, np.nan, np.inf])
def test_where_there_is_no_equilibrium_the_start_is_left_as_it_was(compiled, force):
    mesh, beam = beam_of(20, ei=5000)
    assert not pushed(beam, bed(mesh, 20_000, 100), force).any()


@pytest.mark.parametrize(("points", "laws"), [([-1], 1), ([480], 1), ([0, 1], 1)])
def test_springs_that_are_not_of_the_wall_are_refused(compiled, points, laws):
    springs = linear_springs(np.arange(laws), np.ones(laws), np.zeros(laws))
    with pytest.raises(ValueError, match="not those of one wall"):
        pushed(beam_of(20, ei=5000)[1], springs._replace(point=np.array(points)), 1)


def spoiled(*arguments):
    arguments[-3][:] *= 1.2
    arguments[-3][:] += 0.003
    return True


def require_same(result, other):
    assert list(result.collapses) == list(other.collapses)
    for one, two in zip(result.equilibria, other.equilibria, strict=True):
        for quantity in "displacement_mm", "moment":
            ours, theirs = one.curve(quantity)[0], two.curve(quantity)[0]
            assert np.abs(ours - theirs).max() <= 1e-5 * (np.abs(theirs).max() + 1)


@pytest.mark.parametrize("seed", range(60))
def test_numpy_alone_gives_the_same_wall(compiled, monkeypatch, seed):
    result = standing(model := random_wall(seed))
    monkeypatch.setattr(kernel, "settle", None)
    require_same(result, standing(model))


def test_a_wrong_proposal_is_put_right(monkeypatch):
    result = wall.analyse(model := gd.example("anchored-wall"))
    monkeypatch.setattr(kernel, "settle", spoiled)
    require_same(result, wall.analyse(model))


@pytest.mark.parametrize("other", [None, spoiled])
def test_a_study_is_the_same_without_the_kernel_or_with_a_wrong_one(monkeypatch, other):
    def table():
        varied = {"layers[*].kh *": study.Lognormal(mean=1, sd=0.3)}
        return study.sample(gd.example("anchored-wall"), varied, samples=32).table

    usual = table().select_dtypes("number").to_numpy()
    monkeypatch.setattr(kernel, "settle", other)
    assert table().select_dtypes("number").to_numpy() == pytest.approx(usual, rel=1e-6)
