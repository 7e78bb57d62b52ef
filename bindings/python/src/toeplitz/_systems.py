"""Products, solves, least squares and determinants, for Toeplitz and Hankel matrices."""
from __future__ import annotations

import math
import os
from typing import NamedTuple

import numpy as np

from . import _library
from ._arguments import NUMBER_FLAG, ArrayOrPath, ColumnOrPair, square_matrix
from ._calls import call
from ._errors import SingularMatrixError, warn
from ._library import pointer
from ._numbers import Array, NamingArrays, real_number, whole_number
from ._operations import LeastSquares, Product, Solve, apply
from ._progress import Progress
from ._shortcut import solve_if_plain

_SOLVE = Solve()
_SOLVE_HANKEL = Solve(_library.HANKEL)
_PRODUCT = Product()
_CHECKED_PRODUCT = Product(checks_operand=True)
_PRODUCT_HANKEL = Product(_library.HANKEL, checks_operand=True)


def solve_toeplitz(
    c_or_cr: ColumnOrPair, b: ArrayOrPath, check_finite: bool = True, *, progress: Progress = None
) -> Array:
    """Solve ``T @ x = b`` for a Toeplitz matrix T. It stands in for `scipy.linalg.solve_toeplitz`.

    Each answer is checked by its residual. A zero diagonal or a singular leading block is no obstacle.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        The first column ``c``, or ``(c, r)`` with the first row. ``r[0]`` is ignored, and without ``r`` the row is
        ``conjugate(c)``. Leading axes make a batch of matrices.
    b : (M,) or (..., M, K) array_like, or path
        The right-hand sides. The matrix is prepared once for all of them.
    check_finite : bool, optional
        Has no effect: infinities and NaNs are always refused.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done.

    Returns
    -------
    x : ndarray of float64 or complex128
        The solutions, shaped like `b`.

    Raises
    ------
    LinAlgError
        If the matrix is singular to working precision.
    ValueError
        If the shapes do not fit, or a value is not finite.

    Warns
    -----
    ToeplitzWarning
        If the matrix is so ill-conditioned that fewer than about six digits can be trusted.

    Examples
    --------
    >>> toeplitz.solve_toeplitz(([4, 1, 0], [4, 2, 1]), [11, 15, 14])
    array([1., 2., 3.])
    """
    x = solve_if_plain(c_or_cr, b) if progress is None else None
    return apply(_SOLVE, c_or_cr, b, progress) if x is None else x


def matmul_toeplitz(
    c_or_cr: ColumnOrPair,
    x: ArrayOrPath,
    check_finite: bool = False,
    workers: int | None = None,
    *,
    progress: Progress = None,
) -> Array:
    """Compute ``T @ x`` for a Toeplitz matrix T of any shape. It stands in for `scipy.linalg.matmul_toeplitz`.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        As for `solve_toeplitz`. The matrix has ``len(c)`` rows and ``len(r)`` columns.
    x : (N,) or (..., N, K) array_like, or path
        The vectors to multiply.
    check_finite : bool, optional
        Whether to refuse infinities and NaNs in `x`, which otherwise spoil their columns of the result, as in SciPy.
        In the matrix they are always refused, and so are masked entries.
    workers : int, optional
        Checked as SciPy checks it, but the library chooses its own number of threads.
    progress : bool or callable, optional
        As for `solve_toeplitz`.

    Returns
    -------
    y : (M,) or (..., M, K) ndarray of float64 or complex128

    Examples
    --------
    >>> toeplitz.matmul_toeplitz(([1, 2], [1, 3, 5]), [1, 1, 1])
    array([9., 6.])
    """
    if workers is not None and whole_number(workers, "workers", least=-(os.cpu_count() or 1)) == 0:
        raise ValueError("workers must not be zero.")
    is_checked = check_finite or isinstance(x, np.ma.MaskedArray)
    return apply(_CHECKED_PRODUCT if is_checked else _PRODUCT, c_or_cr, x, progress)


def solve_hankel(c_or_cr: ColumnOrPair, b: ArrayOrPath, *, progress: Progress = None) -> Array:
    """Solve ``H @ x = b`` for the Hankel matrix ``H = scipy.linalg.hankel(c, r)``.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        The first column ``c``, or ``(c, r)`` with the last row. ``r[0]`` is ignored, and without ``r`` it is zeros.
    b, progress
        As for `solve_toeplitz`, whose errors and warnings apply too.

    Returns
    -------
    x : ndarray of float64 or complex128
        The solutions, shaped like `b`.

    Examples
    --------
    >>> toeplitz.solve_hankel(([1, 2], [2, 5]), [5, 12])
    array([1., 2.])
    """
    return apply(_SOLVE_HANKEL, c_or_cr, b, progress)


def matmul_hankel(c_or_cr: ColumnOrPair, x: ArrayOrPath, *, progress: Progress = None) -> Array:
    """Compute ``H @ x`` for the Hankel matrix ``H = scipy.linalg.hankel(c, r)``, of any shape.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        As for `solve_hankel`.
    x, progress
        As for `matmul_toeplitz`.

    Returns
    -------
    y : (M,) or (..., M, K) ndarray of float64 or complex128

    Examples
    --------
    >>> toeplitz.matmul_hankel(([1, 2], [2, 3, 4]), [1, 1, 1])
    array([6., 9.])
    """
    return apply(_PRODUCT_HANKEL, c_or_cr, x, progress)


def lstsq(c_or_cr: ColumnOrPair, b: ArrayOrPath, damp: float = 0, *, progress: Progress = None) -> Array:
    """Find the x that minimises ``|T @ x - b|**2 + damp**2 * |x|**2``, for a Toeplitz matrix T of any shape.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        As for `matmul_toeplitz`.
    b : (M,) or (..., M, K) array_like, or path
        The right-hand sides.
    damp : float, optional
        How strongly a large x is penalised. A noisy deconvolution needs some.
    progress : bool or callable, optional
        As for `solve_toeplitz`.

    Returns
    -------
    x : (N,) or (..., N, K) ndarray of float64 or complex128

    Raises
    ------
    LinAlgError
        If the iteration does not converge. Damping helps.

    Examples
    --------
    Undo a convolution with the filter (2, 1):

    >>> toeplitz.lstsq(([2, 1, 0, 0], [2, 0, 0]), np.convolve([2, 1], [1, 2, 3]))
    array([1., 2., 3.])
    """
    damping = real_number(damp, "damp")
    if not 0 <= damping < math.inf:
        raise ValueError(f"damp must be finite and not negative, but it is {damp}.")
    return apply(LeastSquares(damping=damping), c_or_cr, b, progress)


class SlogdetResult(NamedTuple):
    """The determinant is ``sign * exp(logabsdet)``."""

    sign: float | complex
    logabsdet: float


SlogdetResult.__module__ = "toeplitz"


def slogdet(c_or_cr: ColumnOrPair, *, progress: Progress = None) -> SlogdetResult:
    """Compute the sign and the logarithm of a Toeplitz matrix's determinant, like `numpy.linalg.slogdet`.

    Parameters
    ----------
    c_or_cr, progress
        As for `solve_toeplitz`, but for one matrix.

    Returns
    -------
    sign : float or complex
        1 or -1, or for a complex matrix a number of magnitude 1. For a singular matrix it is 0.
    logabsdet : float
        The natural logarithm of the determinant's magnitude. For a singular matrix it is ``-inf``.

    Warns
    -----
    ToeplitzWarning
        If the matrix is singular to working precision, or nearly so.

    Examples
    --------
    >>> sign, logabsdet = toeplitz.slogdet([1, 2])
    >>> round(sign * math.exp(logabsdet), 10)
    -3.0
    """
    c, r = square_matrix(c_or_cr)
    sign = np.ones(1, c.dtype)
    logarithm = np.zeros(1)
    if c.size == 0:
        return SlogdetResult(sign.item(), 0.0)

    arguments = NUMBER_FLAG[c.dtype], c.size, pointer(c), pointer(r), pointer(logarithm), pointer(sign)
    try:
        with NamingArrays(c=c, r=r):
            call(_library.determinant, arguments, c.size, progress)
    except SingularMatrixError as error:
        warn(str(error))
        return SlogdetResult(c.dtype.type(0).item(), -math.inf)
    return SlogdetResult(sign.item(), logarithm.item())
