"""A sparse matrix that is quick to make."""

from functools import cached_property
from typing import Any

import numpy as np
import scipy  # It loads each of its slow parts on first use.

from geodesign.core.numbers import Array, Indices

_ONES = np.ones(4)


class SparseMatrix:
    """Row j has the entries ``values[:, j]`` in the columns ``columns[:, j]``, of `size` in all.

    It multiplies each row of an array. scipy is the quicker for many variants, but making its
    matrices would add a third to the time of a single wall.
    """

    def __init__(self, values: Array, columns: Indices, size: int) -> None:
        self.values, self.columns, self.size = values, columns, size

    @cached_property
    def csr(self) -> Any:
        each, count = self.values.shape
        starts = np.arange(0, each * count + 1, each)
        entries = self.values.T.ravel(), self.columns.T.ravel(), starts
        return scipy.sparse.csr_array(entries, (count, self.size))

    @cached_property
    def _transposed(self) -> Any:
        return self.csr.T

    def times(self, vectors: Array) -> Array:
        """Of a matrix with four entries in a row."""
        if vectors.size != self.size:
            return np.asarray(self.csr @ vectors.T).T
        sums: Array = _ONES.dot(self.values * vectors.take(self.columns))
        return sums if vectors.ndim == 1 else sums[None]

    def transposed_times(self, vectors: Array) -> Array:
        if vectors.size != self.values.shape[1]:
            return np.asarray(self._transposed @ vectors.T).T
        terms = self.values * vectors.ravel()
        sums: Array = np.bincount(self.columns.ravel(), terms.ravel(), self.size)  # type: ignore[assignment]
        return sums if vectors.ndim == 1 else sums[None]
