"""Eigenvalues and eigenvectors of symmetric and Hermitian Toeplitz matrices, exact or approximate."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

import numpy as np

from . import _library
from ._arguments import NUMBER_FLAG, ArrayOrPath, array_of, common_type, real_vector, vector
from ._calls import call
from ._library import pointer
from ._numbers import Array, NamingArrays, RealArray, c_string, whole_number
from ._progress import Progress


def eigvalsh(c: ArrayOrPath, subset_by_index: Sequence[int] | None = None, *, progress: Progress = None) -> RealArray:
    """Compute exact eigenvalues, like `scipy.linalg.eigvalsh` on ``toeplitz(c)`` but without forming the matrix.

    Parameters
    ----------
    c : (M,) array_like or path
        The first column of a real symmetric or complex Hermitian matrix.
    subset_by_index : (int, int), optional
        The first and the last eigenvalue to return, both included. The smallest is 0 and the largest ``M - 1``.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done.

    Returns
    -------
    w : ndarray of float64
        The eigenvalues, in ascending order.

    Examples
    --------
    >>> toeplitz.eigvalsh([2, -1, 0])
    array([0.58578644, 2.        , 3.41421356])
    """
    column = _first_column(c)
    ranks = _ranks(subset_by_index, column.size)
    return _decompose(column, ranks, None, progress)


def eigh(
    c: ArrayOrPath, subset_by_index: Sequence[int] | None = None, *, progress: Progress = None
) -> tuple[RealArray, Array]:
    """Compute exact eigenvalues and eigenvectors, like `scipy.linalg.eigh` on ``toeplitz(c)``.

    Parameters
    ----------
    c, subset_by_index, progress
        As for `eigvalsh`. All eigenvectors take M² numbers, so ask for a subset of a large matrix's.

    Returns
    -------
    w : (K,) ndarray of float64
        The eigenvalues, in ascending order.
    v : (M, K) ndarray of float64 or complex128
        Orthonormal eigenvectors: ``v[:, i]`` belongs to ``w[i]``.

    Examples
    --------
    >>> w, v = toeplitz.eigh([2, -1, 0], subset_by_index=(0, 0))
    >>> abs(v[:, 0])
    array([0.5       , 0.70710678, 0.5       ])
    """
    column = _first_column(c)
    ranks = _ranks(subset_by_index, column.size)
    vectors = np.empty((len(ranks), column.size), column.dtype)
    return _decompose(column, ranks, vectors, progress), vectors.T


def _first_column(c: ArrayOrPath) -> Array:
    column = vector(array_of(c, "c", "row"), "c")
    return np.ascontiguousarray(column, common_type(column))


def _ranks(subset_by_index: Sequence[int] | None, size: int) -> range:
    if subset_by_index is None:
        return range(size)
    try:
        first, last = subset_by_index
    except (TypeError, ValueError):
        raise ValueError(f"subset_by_index must be a pair (first, last), not {subset_by_index!r}.") from None
    first = whole_number(first, "subset_by_index[0]")
    last = whole_number(last, "subset_by_index[1]")
    if not 0 <= first <= last < size:
        raise ValueError(f"subset_by_index needs 0 <= first <= last <= {size - 1}, but it is ({first}, {last}).")
    return range(first, last + 1)


def _decompose(column: Array, ranks: range, vectors: Array | None, progress: Progress) -> RealArray:
    values = np.empty(len(ranks))
    if values.size == 0:
        return values
    flags = NUMBER_FLAG[column.dtype] | _library.ASCENDING
    arguments = flags, column.size, pointer(column), ranks.start, len(ranks), pointer(values), pointer(vectors)
    with NamingArrays(c=column):
        call(_library.eigen, arguments, column.size * len(ranks), progress)
    return values


@dataclass(frozen=True, eq=False)
class Approximation:
    """The spectrum of a matrix near a Toeplitz matrix, and how far it can be from the true one.

    Attributes
    ----------
    method : str
        Which matrix it is.
    eigenvalues : (M,) ndarray of float64
        Its eigenvalues, in ascending order.
    residual_norm : float
        The Frobenius norm of the difference between the matrices. No eigenvalue is off by more.
    rms_error_bound : float
        A bound on the root mean square error of the eigenvalues.
    """

    __module__ = "toeplitz"

    method: str
    eigenvalues: RealArray
    residual_norm: float
    rms_error_bound: float


def approximate(c: ArrayOrPath, method: str = "nearest") -> Approximation:
    """Approximate all eigenvalues of a real symmetric Toeplitz matrix in O(M log M), with a bound on the error.

    Parameters
    ----------
    c : (M,) array_like or path
        The first column.
    method : {"nearest", "grenander-szego", "strang", "equicorrelation", "cosine"}, optional
        The matrix whose eigenvalues are taken. The default is the nearest circulant.

    Returns
    -------
    Approximation
        With ``eigenvalues``, ``residual_norm`` and ``rms_error_bound``.

    Examples
    --------
    >>> nearby = toeplitz.approximate([4, 2, 1, 0])
    >>> nearby.eigenvalues
    array([2., 3., 3., 8.])
    >>> round(nearby.rms_error_bound, 4)
    1.2247
    """
    column = real_vector(c, "c", "row")
    values = np.empty(column.size)
    norm = np.empty(1)
    bound = np.empty(1)
    outputs = pointer(values), pointer(norm), pointer(bound)
    name = c_string(method, "method")
    with NamingArrays(c=column):
        call(_library.approximate, (_library.ASCENDING, column.size, pointer(column), name, *outputs), column.size)
    return Approximation(method, values, norm.item(), bound.item())
