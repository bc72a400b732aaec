"""A head start for the solver, from the Newton's method in `newton.c`.

That is compiled on installation where there is a C compiler. It only proposes a shape: the solver
tests it for equilibrium as it would any other start, and goes on from it if need be.
"""

from geodesign.core.numbers import Array
from geodesign.wall.fem.beam import Beam
from geodesign.wall.fem.solver import PRECISION, Springs

try:
    from _geodesign_newton import settle
except ImportError:
    settle = None


def is_compiled() -> bool:
    return settle is not None


def head_start(beam: Beam, springs: Springs, loads: Array, start: Array) -> Array:
    """A shape at or near to equilibrium if one is soon found, and otherwise `start`."""
    if settle is None:
        return start
    shape = start.copy()
    settled = settle(*beam.arrays, *springs, loads, shape, PRECISION, beam.rounding)
    return shape if settled else start
