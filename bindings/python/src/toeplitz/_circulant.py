"""Circulant matrices: solving with one, and finding the one nearest to a Toeplitz matrix."""
from __future__ import annotations

from typing import Literal, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import _library
from ._arguments import NUMBER_FLAG, ArrayOrPath, ColumnOrPair, array_of, common_type, square_matrix
from ._batches import broadcast_shape, over_batch
from ._calls import call
from ._library import pointer, source
from ._numbers import Array, NamingArrays, numbers, require_real, whole_number
from ._progress import Progress

_SINGULAR_FLAG = {"raise": 0, "lstsq": _library.LEAST_SQUARES}
_DEFAULT_TOLERANCE = np.array([-1.0])

# NumPy 2 has it only in numpy.exceptions, which came with 1.25.
_AxisError = getattr(np, "exceptions", np).AxisError


def solve_circulant(
    c: ArrayOrPath,
    b: ArrayOrPath,
    singular: Literal["raise", "lstsq"] = "raise",
    tol: ArrayLike | None = None,
    caxis: int = -1,
    baxis: int = 0,
    outaxis: int = 0,
    *,
    progress: Progress = None,
) -> Array:
    """Solve ``C @ x = b`` for a circulant matrix C. It stands in for `scipy.linalg.solve_circulant`.

    Parameters
    ----------
    c : array_like or path
        The first column, or several of them.
    b : array_like or path
        The right-hand sides. The axes of `c` and `b` other than `caxis` and `baxis` are broadcast together.
    singular : {"raise", "lstsq"}, optional
        For a singular matrix: raise `LinAlgError`, or give the shortest least-squares solution.
    tol : float, optional
        An eigenvalue no larger than this in magnitude counts as 0. The default is the largest magnitude, times the
        size, times the machine epsilon.
    caxis, baxis, outaxis : int, optional
        The axes of `c`, `b` and the result along which their vectors lie.
    progress : bool or callable, optional
        As for `solve_toeplitz`.

    Returns
    -------
    x : ndarray of float64 or complex128

    Examples
    --------
    >>> toeplitz.solve_circulant([3, 1, 0, 0], [7, 7, 11, 15])
    array([1., 2., 3., 4.])
    """
    if not isinstance(singular, str) or singular not in _SINGULAR_FLAG:
        raise ValueError(f'singular must be "raise" or "lstsq", not {singular!r}.')
    c = array_of(c, "c", "row")
    columns = _with_axis_last(c, caxis, "caxis")
    b = array_of(b, "b", "columns", columns.shape[-1])
    sides = _with_axis_last(b, baxis, "baxis")
    tolerances = _DEFAULT_TOLERANCE if tol is None else _tolerances(tol)
    is_batch = columns.ndim > 1 or tolerances.ndim > 1
    if columns.shape[-1] != sides.shape[-1] or (is_batch and not _broadcast(columns, sides, tolerances)):
        raise ValueError(f"Shapes of c {c.shape} and b {b.shape} are incompatible.")

    flags = _SINGULAR_FLAG[singular]
    with NamingArrays(c=c, b=b):
        if is_batch:
            x = _solve_batch(flags, columns, tolerances, sides, progress)
        else:
            x = _solve(flags, columns, tolerances.item(), sides, progress)
    position = _axis(outaxis, x.ndim, "outaxis")
    return x if position == x.ndim - 1 else np.moveaxis(x, -1, position)


def _axis(axis: int, dimensions: int, name: str) -> int:
    index = axis if type(axis) is int else whole_number(axis, name)
    if not -dimensions <= index < dimensions:
        raise _AxisError(index, dimensions, name)
    return index % dimensions


def _with_axis_last(array: Array, axis: int, name: str) -> Array:
    if array.ndim == 0:
        array = array.reshape(1)
    index = _axis(axis, array.ndim, name)
    return array if index == array.ndim - 1 else np.moveaxis(array, index, -1)


def _tolerances(tol: ArrayLike) -> Array:
    """One for each matrix, along a last axis of length 1."""
    tolerances = np.atleast_1d(require_real(numbers(tol, "tol"), "tol"))
    if tolerances.shape[-1] != 1 or np.isnan(tolerances).any():
        raise ValueError("tol must be a number, or have a last axis of length 1 with a number for each matrix.")
    # To the library a negative tolerance means the default, but to SciPy that no eigenvalue is too small.
    return np.asarray(np.maximum(tolerances, 0.0))


def _broadcast(*arrays: Array) -> bool:
    return broadcast_shape(*(array.shape[:-1] for array in arrays)) is not None


def _solve_batch(flags: int, columns: Array, tolerances: Array, sides: Array, progress: Progress) -> Array:
    def work(matrix: Sequence[Array], vectors: Array, progress: Progress) -> Array:
        return _solve(flags, matrix[0], matrix[1].item(), vectors, progress)

    if tolerances.ndim > 1:
        return over_batch(work, [columns, tolerances], sides, sides.shape[-1], common_type(columns, sides), progress)
    shape = np.broadcast_shapes(columns.shape, sides.shape)
    columns, sides = np.broadcast_to(columns, shape), np.broadcast_to(sides, shape)
    return _solve(flags | _library.EACH_ITS_OWN, columns, tolerances.item(), sides, progress)


def _solve(flags: int, column: Array, tolerance: float, sides: Array, progress: Progress) -> Array:
    dtype = common_type(column, sides)
    x = np.empty(sides.shape, dtype)
    if x.size == 0:
        return x
    size = x.shape[-1]
    vectors = x.size // size, source(sides, dtype), pointer(x)
    arguments = flags | NUMBER_FLAG[dtype], size, source(column, dtype), tolerance, *vectors
    call(_library.solve_circulant, arguments, x.size, progress)
    return x


def nearest_circulant(c_or_cr: ColumnOrPair) -> Array:
    """Find the circulant matrix that is nearest to a square Toeplitz matrix, in the Frobenius norm.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        As for `solve_toeplitz`, but for one matrix.

    Returns
    -------
    column : (M,) ndarray of float64 or complex128
        Its first column, as `solve_circulant` and `scipy.linalg.circulant` take it.

    Examples
    --------
    >>> toeplitz.nearest_circulant([4, 2, 1, 0])
    array([4. , 1.5, 1. , 1.5])
    """
    c, r = square_matrix(c_or_cr)
    column = np.empty_like(c)
    if c.size == 0:
        return column
    arguments = NUMBER_FLAG[c.dtype], c.size, pointer(c), pointer(r), pointer(column), None
    with NamingArrays(c=c, r=r):
        call(_library.nearest_circulant, arguments, c.size)
    return column
