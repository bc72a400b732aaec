"""The Warsaw cantilever of Pasik, Chalecki and Koda, "Analysis of embedded retaining wall using
the subgrade reaction method", with the GEO5 readings that the paper lists.

The paper gives a net load, not soils, so this drives the solver with that load. From 1 to 4 m the
load is the paper's; above, it is read from the paper's shear; below, its last line is continued.
That reconstruction is why the shear is held only to 1.2 kN/m.
"""

import numpy as np
import pytest

from geodesign.wall.analysis.meshed import mesh_for
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.springs import Springs
from geodesign.wall.fem.statics import shear_and_moment
from geodesign.wall.fem.system import System, solve_together
from tests.validation.figures import Figure, check, near
from tests.walls import sand_wall

KH, DIG = 24_160, 2.8
# Top and bottom [m], and the load at each [kPa]: active behind, less at-rest in front.
LOAD = [(0.45, 0.63, 0, 10.2), (0.63, 1, 10.2, 16), (1, DIG, 8.98, 30.99), (DIG, 11, 27.11, -6.67)]
GEO5_SHEAR = {
    0.99: -5.57,
    1.98: -20.71,
    2.79: -41.75,
    3.08: -46.26,
    3.63: -35.47,
    4.18: -15.97,
    4.73: -0.80,
    5.50: 13.13,
    6.27: 20.38,
    7.15: 22.81,
    8.25: 20.17,
    9.35: 13.79,
    10.45: 5.07,
    11.00: 0.00,
}


def warsaw():
    model = sand_wall(toe=-11, ei=558_000, kh=KH)
    mesh = mesh_for(list(model.sites()), None, [0.45, 0.63, 1, DIG])
    depths, weights = mesh.depths, mesh.weights
    load = sum(
        np.interp(depths, [top, bottom], ends) * ((mesh.middles > top) & (mesh.middles < bottom))
        for top, bottom, *ends in LOAD
    )
    # The load pushes left. The soil in front adds kh·y, up to its passive reserve.
    kh = KH * (mesh.middles > DIG)
    reserve = np.interp(depths, [DIG, 11], [0, 662.2])
    none = np.zeros(len(depths))
    springs, beam = (
        Springs(np.arange(len(depths)), weights, -kh, high=reserve),
        Beam(mesh, none + 558_000),
    )
    (found,) = solve_together([System(beam, [springs], -load * weights, none, np.zeros(beam.size))])
    assert found.stands
    plastic = -kh * found.displacement > reserve
    return (
        depths,
        *shear_and_moment(mesh, found.forces[0] - load, none, none, none),
        plastic,
    )


def moment():
    depths, _, moments, plastic = warsaw()
    yield near("Warsaw", "Peak moment [kNm/m]", -moments.min(), 91.9, 0.01, 1)
    yield Figure("Warsaw", "Its depth [m]", depths[moments.argmin()], 4.76, 0.1)
    yield Figure("Warsaw", "Foot of the plastic zone [m]", depths[plastic].max(), 3.63, 0.1)


def shear():
    depths, shears, *_ = warsaw()
    for depth, read in GEO5_SHEAR.items():
        yield Figure(
            f"At {depth:.2f} m", "Shear [kN/m]", np.interp(depth, depths, shears), read, 1.2
        )


def test_published_moment_and_plastic_zone():
    check(moment())


def test_geo5_shear():
    check(shear())


def test_all_104_geo5_readings(reference):
    depths, shears, *_ = warsaw()
    at, read = np.loadtxt(reference / "pasik-geo5-shear.csv", delimiter=",", skiprows=1).T
    assert np.interp(at, depths, shears) == pytest.approx(read, abs=1.2)
