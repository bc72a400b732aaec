"""Newton's method for many variants on one beam. Here each variant is a column.

It gives up early, and leaves a variant that is hard or near to collapse for `solver.solve`.
"""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbsv

from geodesign.core.numbers import Array
from geodesign.wall.analysis.problem import Problem
from geodesign.wall.fem.beam import Matrices
from geodesign.wall.fem.kernel import head_start, is_compiled
from geodesign.wall.fem.mechanism import weakest_mechanism
from geodesign.wall.fem.solver import PRECISION, NotConverged, Springs, line_search, solve, will_do

_MOST_STEPS = 15


class _State(NamedTuple):
    shape: Array
    trial: Array
    force: Array
    outer: Array
    residual: Array


def _only(springs: Springs, variants: int | np.ndarray) -> Springs:
    """A field with one column is the same in every variant."""
    shared = 0 if isinstance(variants, int) else slice(None)
    laws = (law[:, variants if law.shape[1] > 1 else shared] for law in springs[1:])
    return Springs(springs.point, *laws)


def _state(beam: Matrices, springs: Springs, loads: Array, shape: Array) -> _State:
    trial = beam.to_springs @ shape
    trial *= springs.stiffness
    np.subtract(springs.rest, trial, out=trial)
    force = np.maximum(trial, springs.low)
    outer = beam.to_springs.T @ np.minimum(force, springs.high, out=force) + loads
    return _State(shape, trial, force, outer, outer - beam.to_forces @ (beam.to_moments @ shape))


def _steps(beam: Matrices, springs: Springs, now: _State) -> Array:
    """A variant whose elastic springs do not hold it gets none."""
    bands = beam.to_band @ (springs.stiffness * (now.force == now.trial))
    bands = np.add(bands.T, beam.band, order="C").reshape(bands.shape[1], -1, 4)
    steps = now.residual.T.copy()
    for band, step in zip(bands, steps, strict=True):
        _, found, failed = dpbsv(band.T, step, lower=1, overwrite_ab=1, overwrite_b=1)
        step[:] = 0 if failed else found
    return steps.T.copy()


def _first_guess(problem: Problem, springs: Springs, starts: Array) -> Array:
    """The kernel's, or that each variant moves as far in this phase as the first that stands."""
    if is_compiled():
        loads, count = problem.loads(), starts.shape[1]
        laws = (np.broadcast_to(law.T.copy(), (count, len(law))) for law in springs[1:])
        guesses = [
            head_start(problem.beam, Springs(springs.point, *own), loads, start)
            for start, *own in zip(starts.T, *laws, strict=True)
        ]
        return np.reshape(guesses, starts.T.shape).T.copy()
    for variant, start in enumerate(starts.T):
        one = _only(springs, variant)
        if not weakest_mechanism(problem.mesh.depths, one, problem.loads_at_points()).collapses:
            with suppress(NotConverged):
                moved: Array = solve(problem.beam, one, problem.loads(), start) - start
                return starts + moved[:, None]
    return starts


def _advance(beam: Matrices, springs: Springs, loads: Array, now: _State, step: Array) -> _State:
    after = _state(beam, springs, loads, now.shape + step)
    descent, remaining = (np.einsum("ij,ij->j", at.residual, step) for at in (now, after))
    if (searched := np.flatnonzero(~will_do(descent, remaining))).size:
        step = step[:, searched]
        movement = beam.to_springs @ step
        bending = (step * (beam.to_forces @ (beam.to_moments @ step))).sum(axis=0)
        for column, variant in enumerate(searched.tolist()):
            one, trial = _only(springs, variant), now.trial[:, variant]
            rates = bending[column], descent[variant]
            step[:, column] *= line_search(one, trial, movement[:, column], *rates)
        shorter = _state(beam, _only(springs, searched), loads, now.shape[:, searched] + step)
        for whole, part in zip(after, shorter, strict=True):
            whole[:, searched] = part
    return after


def solve_batch(problem: Problem, wanted: np.ndarray) -> tuple[Array, np.ndarray]:
    """A shape in a row for each variant, and which of those wanted stand firm in theirs."""
    given, loads, rigid = problem.springs(), problem.loads()[:, None], problem.beam.rigid
    beam = problem.beam.matrices(given.point)
    springs = Springs(given.point, *(law.T.reshape(len(given.point), -1) for law in given[1:]))
    shapes = np.broadcast_to(problem.start, (len(wanted), problem.beam.size)).T.copy()
    settled, going = np.zeros(len(wanted), dtype=bool), np.flatnonzero(wanted)
    if not wanted.all():
        springs = _only(springs, going)
    now = _state(beam, springs, loads, _first_guess(problem, springs, shapes[:, going]))
    stuck: Any = np.zeros(len(going), dtype=bool)
    for _ in range(_MOST_STEPS):
        allowed = PRECISION * (np.abs(now.force).sum(axis=0) + np.abs(loads).sum() + 1e-3)
        largest = np.abs(now.shape).max(axis=0)
        done = np.abs(now.residual).max(axis=0) <= allowed + problem.beam.rounding * largest
        done &= np.abs(rigid @ now.outer).max(axis=0) <= allowed
        shapes[:, going[done]], settled[going[done]] = now.shape[:, done], True
        if not (rest := ~(done | stuck | (largest > 1e3))).any():
            break
        if not rest.all():
            going, springs = going[rest], _only(springs, rest)
            now = _State._make(values[:, rest] for values in now)
        step = _steps(beam, springs, now)
        now, stuck = _advance(beam, springs, loads, now, step), ~step.any(axis=0)
    return shapes.T, settled & problem.is_firm(shapes.T)
