"""The three functions that stand in for SciPy's: the same arguments, shapes, types and errors."""
import inspect
import sys

import numpy as np
import pytest
import scipy.linalg
from numpy.linalg import LinAlgError
from numpy.testing import assert_allclose

import toeplitz

NAMES = ["solve_toeplitz", "matmul_toeplitz", "solve_circulant"]


def assert_same(name, *arguments, **options):
    assert_alike(getattr(toeplitz, name)(*arguments, **options), getattr(scipy.linalg, name)(*arguments, **options))


def assert_alike(ours, theirs):
    assert (type(ours), ours.shape, ours.dtype) == (type(theirs), theirs.shape, theirs.dtype)
    assert_allclose(ours, theirs, rtol=1e-8, atol=1e-9)


@pytest.fixture
def scipy_version(monkeypatch):
    return lambda version: monkeypatch.setattr(scipy, "__version__", version)


@pytest.mark.parametrize("name", NAMES)
def test_signature_starts_with_scipys(name):
    def described(function):
        return [(each.name, each.default, each.kind) for each in inspect.signature(function).parameters.values()]

    theirs = described(getattr(scipy.linalg, name))
    assert described(getattr(toeplitz, name))[:len(theirs)] == theirs


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("c_type", ["i1", "u2", "i8", "f4", "f8", ">f8", "c8", "c16"])
@pytest.mark.parametrize("b_type", ["?", "i4", "f2", "f8", "c8"])
def test_types(name, c_type, b_type):
    """Some versions of SciPy keep single precision, so it is given doubles."""
    arrays = np.array([9, 2, 1], c_type), np.array([1, 0, 3], b_type)
    doubles = [array.astype(np.result_type(array, float)) for array in arrays]
    assert_alike(getattr(toeplitz, name)(*arrays), getattr(scipy.linalg, name)(*doubles))


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("b_shape", [(6,), (6, 1), (6, 4), (6, 6, 2)])
def test_shapes_of_b(name, b_shape, noise):
    assert_same(name, noise(6), noise(*b_shape))


@pytest.mark.parametrize("name, shape", [("solve_toeplitz", (6, 2, 3)), ("matmul_toeplitz", (6, 6))])
def test_extra_axes_of_b_that_are_no_batch_are_columns(name, shape, noise):
    c, b = noise(6), noise(6, 2, 3)
    assert_alike(getattr(toeplitz, name)(c, b), getattr(scipy.linalg, name)(c, b.reshape(6, 6)).reshape(shape))


@pytest.mark.parametrize("name", NAMES[:2])
@pytest.mark.parametrize("c_shape", [(6,), (6, 1), (2, 3)])
def test_a_c_that_is_no_batch_is_flattened(name, c_shape, noise):
    ours, theirs = getattr(toeplitz, name), getattr(scipy.linalg, name)
    c, r, b = noise(*c_shape), noise(6), noise(6, 2)
    assert_alike(ours(c, b[:, 0]), theirs(c.ravel(), b[:, 0]))
    assert_alike(ours((c, r), b), theirs((c.ravel(), r), b))


@pytest.mark.filterwarnings("ignore:Beginning in SciPy 1.17:FutureWarning")
@pytest.mark.parametrize("name", NAMES[:2])
def test_a_c_of_one_row_is_read_as_scipy_reads_it(name, noise):
    assert_same(name, noise(1, 6), noise(6))
    assert_same(name, (noise(1, 6), noise(6)), noise(6, 2))


@pytest.mark.parametrize("name", NAMES)
def test_a_scalar_is_a_matrix_of_size_one(name):
    assert_alike(getattr(toeplitz, name)(4, [2]), getattr(scipy.linalg, name)([4], [2]))


@pytest.mark.parametrize("name", NAMES[:2])
def test_a_complex_diagonal_is_not_conjugated(name):
    assert_same(name, [3 + 1j, 1 - 2j], [1, 2])


@pytest.mark.parametrize("name", NAMES[:2])
@pytest.mark.parametrize("c, b", [
    ([2, 1], [1, 2, 3]),
    (([2, 1], [2, 1, 0]), [1, 2]),
    ((2, 1, 0), [1, 2, 3]),
    ([2, np.nan], [1, 2]),
    (([2, 1], [2, np.inf]), [1, 2]),
    ([2, 1], [1, -np.inf]),
])
def test_value_errors(name, c, b):
    for module in scipy.linalg, toeplitz:
        with pytest.raises(ValueError):
            getattr(module, name)(c, b, check_finite=True)


@pytest.mark.parametrize("name", NAMES[:2])
@pytest.mark.parametrize("b", [None, np.ma.array([1, 2], mask=[False, True])])
def test_missing_values_are_refused(name, b):
    with pytest.raises(ValueError):
        getattr(toeplitz, name)([2, 1], b, check_finite=True)


@pytest.mark.parametrize("size", [3, 500])
def test_an_unchecked_nan_spoils_only_its_own_column(size, noise):
    x = noise(size, 5)
    x[1, 2] = np.nan
    assert_same("matmul_toeplitz", noise(size), x)


@pytest.mark.parametrize("name", ["solve_toeplitz", "solve_circulant"])
def test_singular_matrix(name):
    with pytest.raises(LinAlgError, match="singular"):
        getattr(toeplitz, name)([1, 1, 1], [1, 2, 3])


@pytest.mark.parametrize("workers, error", [(0, ValueError), (-10**6, ValueError), ("2", TypeError)])
def test_wrong_workers(workers, error):
    for module in scipy.linalg, toeplitz:
        with pytest.raises(error):
            module.matmul_toeplitz([1, 2], [1, 2], workers=workers)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("size, b_shape", [(0, (0,)), (0, (0, 0)), (0, (0, 2)), (2, (2, 0))])
@pytest.mark.parametrize("given, expected", [(int, float), (np.complex64, complex)])
def test_empty_arrays(name, size, b_shape, given, expected):
    x = getattr(toeplitz, name)(np.ones(size, given), np.ones(b_shape))
    assert (x.shape, x.dtype) == (b_shape, expected)


def test_a_matrix_without_columns_gives_zeros():
    assert toeplitz.matmul_toeplitz(([1, 2], []), []).tolist() == [0, 0]


@pytest.mark.parametrize("name, dense", [("solve_toeplitz", np.linalg.solve), ("matmul_toeplitz", np.matmul)])
@pytest.mark.parametrize("b_shape", [(5,), (5, 4), (3, 5, 4), (7, 1, 1, 5, 1)])
def test_batches_broadcast(name, dense, b_shape, noise):
    c, r, b = noise(2, 1, 5), noise(3, 5), noise(*b_shape)
    matrices = np.array([[scipy.linalg.toeplitz(column, row) for row in r] for column in c[:, 0]])
    columns = b[:, None] if b.ndim == 1 else b
    batch = np.broadcast_shapes((2, 3), columns.shape[:-2])
    expected = dense(matrices, np.broadcast_to(columns, batch + columns.shape[-2:]))
    assert_allclose(getattr(toeplitz, name)((c, r), b), expected[..., 0] if b.ndim == 1 else expected, atol=1e-9)


def test_an_empty_batch():
    assert toeplitz.solve_toeplitz(np.ones((0, 3)), np.ones((3, 2))).shape == (0, 3, 2)


def test_a_shape_that_fits_both_readings_follows_the_installed_scipy(rng, scipy_version, monkeypatch):
    c, b = rng.standard_normal(3), rng.standard_normal((3, 3, 2))
    inverse = np.linalg.inv(scipy.linalg.toeplitz(c))
    scipy_version("1.16.2")
    assert_allclose(toeplitz.solve_toeplitz(c, b), np.tensordot(inverse, b, 1))
    scipy_version("1.17.0rc1")
    assert_allclose(toeplitz.solve_toeplitz(c, b), inverse @ b)
    monkeypatch.setitem(sys.modules, "scipy", None)
    assert_allclose(toeplitz.solve_toeplitz(c, b), inverse @ b)


@pytest.mark.parametrize("c_shape, b_shape, axes", [
    ((6,), (6, 2, 3), {}),
    ((4, 5), (5,), {}),
    ((4, 5), (5, 4), {}),
    ((4, 1, 5), (3, 5), dict(baxis=-1, outaxis=-1)),
    ((5, 4, 1), (4, 5, 3), dict(caxis=0, baxis=1, outaxis=1)),
    ((1, 5), (2, 3, 5), dict(baxis=np.int64(2), outaxis=-2)),
])
def test_circulant_axes(c_shape, b_shape, axes, noise):
    assert_same("solve_circulant", noise(*c_shape), noise(*b_shape), **axes)


@pytest.mark.parametrize("axis", ["caxis", "baxis", "outaxis"])
def test_circulant_axis_out_of_bounds(axis):
    with pytest.raises(ValueError, match=f"{axis}.*out of bounds"):
        toeplitz.solve_circulant([2, 1], [1, 2], **{axis: 1})


@pytest.mark.parametrize("tol", [None, 1e-12, 0.8, 100])
def test_circulant_least_squares(tol):
    assert_same("solve_circulant", [1, 1, 0, 0, 0, 0], [1, 2, 3, 4, 5, 7], singular="lstsq", tol=tol)
    assert_same("solve_circulant", [[1, 1, 0, 0], [3, 1, 1, 0.5]], [1, 2, 3, 4], singular="lstsq", tol=tol)


def test_one_singular_circulant_among_many(noise):
    c, b = noise(30, 6), noise(6, 30)
    assert_same("solve_circulant", c, b)
    c[19] = [1, 1, 0, 0, 0, 0]
    assert_same("solve_circulant", c, b.T, singular="lstsq", tol=1e-12, baxis=1)
    with pytest.raises(LinAlgError):
        toeplitz.solve_circulant(c, b)
    c[19, 2] = np.nan
    with pytest.raises(ValueError, match=r"c\[19, 2\]"):
        toeplitz.solve_circulant(c, b)


def test_circulant_tolerances():
    c, b = [[2, 1, 0, 0], [2, 1, 0, 0]], [1, 2, 3, 5]
    assert_same("solve_circulant", c, b, singular="lstsq", tol=np.array([[0.5], [1.5]]))
    assert_same("solve_circulant", c[0], b, tol=-1)
    with pytest.raises(LinAlgError):
        toeplitz.solve_circulant(c[0], b, tol=1.5)


@pytest.mark.parametrize("c_shape, b_shape", [((3,), (4,)), ((2, 4), (4, 3))])
def test_circulant_shapes_that_do_not_fit(c_shape, b_shape):
    with pytest.raises(ValueError, match="Shapes of c .* are incompatible"):
        toeplitz.solve_circulant(np.ones(c_shape), np.ones(b_shape))
