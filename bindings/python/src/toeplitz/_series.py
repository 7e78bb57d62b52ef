"""Stationary Gaussian series: their covariances, and draws of them."""
from __future__ import annotations

import numpy as np

from . import _library
from ._arguments import ArrayOrPath, real_vector
from ._calls import call
from ._errors import warn
from ._library import pointer
from ._numbers import NamingArrays, RealArray, c_string, whole_number
from ._progress import Progress
from ._times import skips_times

Seed = int | np.random.Generator | np.random.SeedSequence | None

_NO_TAPER = -1


def model(spec: str, size: int) -> RealArray:
    """Compute a model's correlations at the lags 0 to ``size - 1``, which are the first column of its matrix.

    Parameters
    ----------
    spec : str
        Such as ``"ar1:0.9"``, ``"equi:0.3"``, ``"fgn:0.8"``, ``"matern:1.5,40"``, ``"gauss:3"``, ``"sinc:0.1"``,
        ``"arma:0.5,-0.2/0.3"`` or ``"arfima:0.3"``, perhaps followed by ``"+nugget:0.1"``; or the ``model`` of a `fit`.
    size : int

    Returns
    -------
    c : (size,) ndarray of float64

    Examples
    --------
    >>> toeplitz.model("ar1:0.5", 4)
    array([1.   , 0.5  , 0.25 , 0.125])
    """
    text = c_string(spec, "spec")
    column = np.empty(whole_number(size, "size", least=1))
    call(_library.model, (text, column.size, pointer(column)), column.size)
    return column


def autocovariance(x: ArrayOrPath, max_lag: int | None = None) -> RealArray:
    """Compute the sample autocovariance of n values at all n lags, with the mean removed and the divisor n.

    Parameters
    ----------
    x : (n,) array_like or path
        The series, with no missing value.
    max_lag : int, optional
        Tapers lag m by ``max(0, 1 - m / (max_lag + 1))``, which keeps the matrix positive semidefinite.

    Returns
    -------
    c : (n,) ndarray of float64

    Examples
    --------
    >>> toeplitz.autocovariance([1, 2, 3, 4])
    array([ 1.25  ,  0.3125, -0.375 , -0.5625])
    """
    series = real_vector(x, "x", "series")
    if skips_times(x):
        warn("The index of x skips some times, but its values are taken as evenly spaced. fit handles gaps exactly.")
    last_lag = _NO_TAPER if max_lag is None else whole_number(max_lag, "max_lag", least=0)
    column = np.empty(series.size)
    with NamingArrays(x=series):
        call(_library.autocovariance, (series.size, pointer(series), last_lag, pointer(column)), series.size)
    return column


def seed_of(seed: Seed) -> int:
    if seed is None or isinstance(seed, (np.random.Generator, np.random.SeedSequence)):
        return int(np.random.default_rng(seed).integers(2**53))
    return whole_number(seed, "seed")


def simulate(c: ArrayOrPath, count: int = 1, seed: Seed = None, *, progress: Progress = None) -> RealArray:
    """Draw zero-mean Gaussian series that have exactly these autocovariances.

    Parameters
    ----------
    c : (M,) array_like or path
        The autocovariances at the lags 0 to M - 1.
    count : int, optional
        How many independent series.
    seed : int, numpy.random.Generator or SeedSequence, optional
        A whole number gives the same draws as in the command and in C#, on any number of threads.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done.

    Returns
    -------
    x : (count, M) ndarray of float64
        A series in each row.

    Raises
    ------
    LinAlgError
        If the matrix has a negative eigenvalue, so that no series has these covariances.

    Examples
    --------
    >>> toeplitz.simulate(toeplitz.model("fgn:0.8", 1000), count=3, seed=1).shape
    (3, 1000)
    """
    column = real_vector(c, "c", "row")
    draws = np.empty((whole_number(count, "count", least=0), column.size))
    arguments = column.size, pointer(column), len(draws), seed_of(seed), pointer(draws)
    if draws.size:
        with NamingArrays(c=column):
            call(_library.simulate, arguments, draws.size, progress)
    return draws
