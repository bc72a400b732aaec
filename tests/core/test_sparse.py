import numpy as np
import pytest

from geodesign.core.sparse import SparseMatrix


@pytest.mark.parametrize("variants", [(), (1,), (3,), (0,)])
def test_it_multiplies_as_the_dense_matrix_does(variants):
    rng = np.random.default_rng(1)
    values, columns = rng.normal(size=(4, 9)), rng.integers(0, 6, (4, 9))
    dense, matrix = np.zeros((9, 6)), SparseMatrix(values, columns, 6)
    np.add.at(dense, (np.arange(9), columns), values)
    short, long = rng.normal(size=(*variants, 6)), rng.normal(size=(*variants, 9))
    assert matrix.times(short) == pytest.approx(short @ dense.T)
    assert matrix.transposed_times(long) == pytest.approx(long @ dense)
