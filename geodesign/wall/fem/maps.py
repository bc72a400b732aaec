"""Sparse matrices with as many entries in every row, or in every column.

They take no time to make, where scipy's would take longer than a whole step of the solver.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy  # It loads each of its slow parts on first use.

from geodesign.core.numbers import Array, Indices

_ONES = np.ones(4)
"""A product with these sums four rows sooner than `sum` does."""


class Gather(NamedTuple):
    """Row j sums four ``weights[:, j]`` times those of `size` values at ``places[:, j]``."""

    weights: Array
    places: Indices
    size: int

    @property
    def shape(self) -> tuple[int, int]:
        return self.places.shape[1], self.size

    def __matmul__(self, values: Array) -> Array:
        """Of each row, if the values have several."""
        if values.ndim > 1:
            return np.asarray(self.sparse() @ values.T).T
        terms = values[self.places]
        terms *= self.weights
        found: Array = _ONES.dot(terms)
        return found

    def sparse(self) -> Any:
        starts = np.arange(0, self.weights.size + 1, len(self.weights))
        entries = self.weights.T.ravel(), self.places.T.ravel(), starts
        return scipy.sparse.csr_array(entries, self.shape)


class Scatter(NamedTuple):
    """The transpose of the `Gather` with the same fields."""

    weights: Array
    places: Indices
    size: int

    def __matmul__(self, values: Array) -> Array:
        return np.bincount(self.places.ravel(), (self.weights * values).ravel(), self.size)  # type: ignore[return-value]
