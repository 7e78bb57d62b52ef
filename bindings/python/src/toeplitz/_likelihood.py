"""The likelihood of a stationary Gaussian series, and what it takes to fit a model of one's own."""
from __future__ import annotations

from typing import Any

import numpy as np

from . import _library
from ._arguments import ArrayOrPath, array_of, real_vector
from ._calls import call
from ._command import is_path
from ._library import pointer
from ._numbers import REAL, Array, NamingArrays, RealArray, require_real
from ._progress import Progress


def loglik(c: ArrayOrPath, x: ArrayOrPath, *, progress: Progress = None) -> Any:
    """Compute the exact log-likelihood of a zero-mean Gaussian series, constants included.

    Parameters
    ----------
    c : (M,) array_like or path
        The autocovariances at the lags 0 to M - 1.
    x : (..., M) array_like or path
        The series, or one in each row as `simulate` gives them. The mean is not removed.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done.

    Returns
    -------
    float, or ndarray with a value for each series

    Raises
    ------
    LinAlgError
        If the covariance matrix is not positive definite.

    Warns
    -----
    ToeplitzWarning
        If the matrix is so ill-conditioned that fewer than about six digits can be trusted.

    Examples
    --------
    >>> round(toeplitz.loglik([1, 0.5], [0.3, -0.2]), 6)
    -1.820703
    """
    column = real_vector(c, "c", "row")
    series = _rows_of_length(array_of(x, "x", "series"), "x", column.size)
    values = np.empty(series.shape[:-1])
    if values.size:
        arguments = column.size, pointer(column), values.size, pointer(series), pointer(values)
        with NamingArrays(c=column, x=series):
            call(_library.log_likelihood, arguments, series.size, progress)
    return values if values.ndim else values.item()


def loglik_gradient(c: ArrayOrPath, x: ArrayOrPath, *, progress: Progress = None) -> RealArray:
    """Compute the derivative of `loglik` with respect to each autocovariance.

    For a model, ``derivatives @ gradient`` is the gradient with respect to its parameters, where each row of
    ``derivatives`` is the derivative of `c` with respect to one of them.

    Parameters
    ----------
    c, progress
        As for `loglik`, whose errors apply too.
    x : (M,) array_like or path
        One series.

    Returns
    -------
    gradient : (M,) ndarray of float64

    Examples
    --------
    >>> toeplitz.loglik_gradient([1, 0], [1, 2])
    array([1.5, 2. ])
    """
    column = real_vector(c, "c", "row")
    series = real_vector(x, "x", "series")
    if series.size != column.size:
        raise ValueError(f"c has {column.size} entries, so x must have as many, not {series.size}.")
    gradient = np.empty(column.size)
    arguments = column.size, pointer(column), pointer(series), pointer(gradient)
    with NamingArrays(c=column, x=series):
        call(_library.log_likelihood_gradient, arguments, column.size, progress)
    return gradient


def fisher_information(c: ArrayOrPath, derivatives: ArrayOrPath, *, progress: Progress = None) -> RealArray:
    """Compute the expected information that one series holds about the parameters of its autocovariances.

    Its inverse is the large-sample covariance matrix of their maximum-likelihood estimates.

    Parameters
    ----------
    c, progress
        As for `loglik`, whose errors apply too.
    derivatives : (K, M) array_like, or path
        In each row, the derivative of `c` with respect to one parameter. A file has one in each column.

    Returns
    -------
    information : (K, K) ndarray of float64

    Examples
    --------
    For the variance of four independent values:

    >>> toeplitz.fisher_information([1, 0, 0, 0], [[1, 0, 0, 0]])
    array([[2.]])
    """
    column = real_vector(c, "c", "row")
    given = array_of(derivatives, "derivatives", "columns", column.size)
    rows = _rows_of_length(given.T if is_path(derivatives) else given, "derivatives", column.size)
    count = rows.size // column.size
    information = np.empty((count, count))
    if count:
        arguments = column.size, pointer(column), count, pointer(rows), pointer(information)
        with NamingArrays(c=column, derivatives=rows):
            call(_library.fisher_information, arguments, rows.size * count, progress)
    return information


def _rows_of_length(given: Array, name: str, length: int) -> RealArray:
    array = np.atleast_1d(require_real(given, name))
    if array.shape == (length, 1) and length > 1:
        array = array[:, 0]
    if array.shape[-1] != length:
        raise ValueError(f"c has {length} entries, so {name} must be ({length},) or (K, {length}), not {array.shape}.")
    return np.ascontiguousarray(array, REAL)
