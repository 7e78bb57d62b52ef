"""Solves, products, least squares and determinants, against the dense matrix."""
import pickle

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse.linalg
from numpy.testing import assert_allclose

import toeplitz

SIZES = [1, 2, 9, 300]
SHAPES = [(1, 1), (1, 4), (7, 3), (3, 7), (200, 90)]


@pytest.mark.parametrize("size", SIZES)
def test_solves(size, noise):
    c, r, b = noise(size), noise(size), noise(size, 3)
    assert_allclose(scipy.linalg.toeplitz(c, r) @ toeplitz.solve_toeplitz((c, r), b), b, atol=1e-9)
    assert_allclose(scipy.linalg.hankel(c, r) @ toeplitz.solve_hankel((c, r), b), b, atol=1e-9)


def test_a_small_solve_keeps_its_errors_and_warnings(noise):
    c, r, b = noise(16)[::2], noise(8), noise(8)[::-1]
    assert_allclose(scipy.linalg.toeplitz(c, r) @ toeplitz.solve_toeplitz((c, r), b), b, atol=1e-12)
    with pytest.raises(toeplitz.SingularMatrixError):
        toeplitz.solve_toeplitz(np.ones_like(b), b)
    with pytest.warns(toeplitz.ToeplitzWarning) as caught:
        toeplitz.solve_toeplitz(np.ones_like(b) + 1e-12 * np.eye(8)[0], b)
    assert len(caught) == 1


@pytest.mark.parametrize("c", [[0, 1, 0, 0], [2, 2, 1]])
def test_a_singular_leading_block_is_no_obstacle(c):
    b = np.arange(len(c))
    assert_allclose(scipy.linalg.toeplitz(c) @ toeplitz.solve_toeplitz(c, b), b, atol=1e-13)


def test_an_ill_conditioned_solve_warns_at_the_callers_line():
    c = np.zeros(5000)
    c[:3] = 6, -4, 1
    with pytest.warns(toeplitz.ToeplitzWarning, match="digit") as caught:
        toeplitz.solve_toeplitz(c, np.ones(5000))
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize("rows, columns", SHAPES)
def test_products(rows, columns, noise):
    c, r, x = noise(rows), noise(columns), noise(columns, 2)
    assert_allclose(toeplitz.matmul_toeplitz((c, r), x), scipy.linalg.toeplitz(c, r) @ x, atol=1e-12)
    assert_allclose(toeplitz.matmul_hankel((c, r), x), scipy.linalg.hankel(c, r) @ x, atol=1e-12)


def test_a_hankel_matrix_without_a_last_row_ends_in_zeros(noise):
    c, x = noise(5), noise(5)
    assert_allclose(toeplitz.matmul_hankel(c, x), scipy.linalg.hankel(c) @ x)


@pytest.mark.parametrize("rows, columns", SHAPES)
@pytest.mark.parametrize("damp", [0, 0.7])
def test_least_squares(rows, columns, damp, noise):
    c, r, b = noise(rows), noise(columns), noise(rows)
    stacked = np.vstack([scipy.linalg.toeplitz(c, r), damp * np.eye(columns)])
    expected = np.linalg.pinv(stacked)[:, :rows] @ b
    assert_allclose(toeplitz.lstsq((c, r), b, damp), expected, atol=1e-9)


@pytest.mark.parametrize("damp, error", [(-1, ValueError), (np.nan, ValueError), ("1", TypeError), (1j, TypeError)])
def test_wrong_damping(damp, error):
    with pytest.raises(error, match="damp"):
        toeplitz.lstsq([2, 1], [1, 1], damp)


@pytest.mark.parametrize("size", [0, *SIZES])
def test_determinants(size, noise):
    c, r = noise(size), noise(size)
    sign, logabsdet = np.linalg.slogdet(scipy.linalg.toeplitz(c, r) if size else c.reshape(0, 0))
    result = toeplitz.slogdet((c, r))
    assert_allclose([result.sign, result.logabsdet], [sign, logabsdet], atol=1e-9)
    assert isinstance(sign, type(result.sign))


def test_a_singular_matrix_has_the_determinant_zero():
    with pytest.warns(toeplitz.ToeplitzWarning, match="singular"):
        assert toeplitz.slogdet([1, 1, 1]) == (0, -np.inf)


@pytest.mark.parametrize("size", SIZES)
def test_the_nearest_circulant_averages_each_wrapped_diagonal(size, noise):
    c, r = noise(size), noise(size)
    dense = scipy.linalg.toeplitz(c, r)
    expected = np.mean([np.roll(dense[:, j], -j) for j in range(size)], axis=0)
    assert_allclose(toeplitz.nearest_circulant((c, r)), expected, atol=1e-13)


@pytest.mark.parametrize("rows, columns", SHAPES)
def test_operator(rows, columns, noise):
    c, r, x, y = noise(rows), noise(columns), noise(columns, 2), noise(rows, 2)
    dense = scipy.linalg.toeplitz(c, r)
    operator = toeplitz.operator((c, r))
    c[:] = 0
    operator = pickle.loads(pickle.dumps(operator))
    assert (operator.shape, operator.dtype) == (dense.shape, dense.dtype)
    assert_allclose(operator @ x, dense @ x, atol=1e-12)
    assert_allclose(operator @ (1j * x[:, 0]), dense @ (1j * x[:, 0]), atol=1e-12)
    assert_allclose(operator.H @ y, dense.conj().T @ y, atol=1e-12)
    assert_allclose(operator.T @ y[:, 0], dense.T @ y[:, 0], atol=1e-12)


def test_operator_in_scipys_eigensolver():
    c = toeplitz.model("ar1:0.9", 200)
    largest = scipy.sparse.linalg.eigsh(toeplitz.operator(c), k=2, return_eigenvectors=False, v0=np.arange(200.0))
    assert_allclose(np.sort(largest), np.linalg.eigvalsh(scipy.linalg.toeplitz(c))[-2:])


def test_a_whole_matrix_in_place_of_its_column_is_pointed_out():
    whole = np.array([[4, 1, 0.5], [1, 4, 1], [0.5, 1, 4]])
    with pytest.warns(toeplitz.ToeplitzWarning, match="whole matrix"):
        toeplitz.matmul_toeplitz(whole, [1, 2, 3])
