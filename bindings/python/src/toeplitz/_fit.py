"""Fits a model to a time series."""
from __future__ import annotations

import json
import os
from typing import Any, Sequence

from . import _library
from ._command import CommandLine, ReadingOption, items_of
from ._errors import warn
from ._progress import Progress
from ._records import from_json, snake_case
from ._results import FitResult
from ._times import has_unread_gaps, next_times, series_memory, series_options

_UNREAD_GAPS = (
    "The row numbers of x skip, but no time was taken for missing. If the rows that were dropped are gaps, "
    "pass the one column, whose index is then read as its times."
)


def fit(
    x: Any,
    family: str | Sequence[str] | None = None,
    *,
    nugget: bool = False,
    trend: bool = False,
    forecast: int | None = None,
    level: float | None = None,
    residuals: bool = False,
    model: str | None = None,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress = None,
    **reading: ReadingOption,
) -> FitResult:
    """Fit a stationary Gaussian model to a series by exact maximum likelihood, and forecast from it.

    Parameters
    ----------
    x : array_like, Series, DataFrame or path
        The series. NaN and masked values are missing, and so are times that a pandas index or a file skips. They are
        handled exactly, never filled in.
    family : str or list of str, optional
        ``"arma:P,Q"``, ``"arfima"``, ``"arfima:P,Q"``, ``"fgn"``, ``"matern"``, ``"matern:NU"`` or ``"gauss"``. Of
        several, or by default of a few usual ones, the best by AIC is reported.
    nugget : bool, optional
        Add white noise to the model.
    trend : bool, optional
        Fit a straight line in place of a constant mean.
    forecast : int, optional
        How many steps to forecast.
    level : float, optional
        The coverage of the forecast's interval. The default is 0.95.
    residuals : bool, optional
        Also return the one-step prediction errors.
    model : str, optional
        Take the correlations as known, in place of a family. With the ``model`` of an earlier fit, this forecasts
        without searching again.
    plot : path, optional
        An SVG file to draw the series, its forecast and its autocorrelation in.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done of the current step.
    **reading
        The options of `load`, such as ``column``, for a file or a data frame.

    Returns
    -------
    FitResult

    Raises
    ------
    LinAlgError
        If the search does not converge.

    Warns
    -----
    ToeplitzWarning
        If an estimate is on a boundary, the likelihood is flat, or the series does not look stationary.

    Examples
    --------
    >>> x = toeplitz.simulate(toeplitz.model("fgn:0.8", 5000), seed=1)[0]
    >>> round(toeplitz.fit(x, family="fgn").parameters.hurst, 1)
    0.8
    """
    if x is None:
        raise ValueError("x must be a series or a path, not None.")
    line = CommandLine("fit")
    line.add_input("x", x, series_memory, flag=False)
    for each in items_of(family) or [None]:
        line.add(family=each)
    line.add(nugget=nugget, trend=trend, model=model, forecast=forecast, level=level, residuals=residuals)
    line.add_output("plot", plot)
    line.add_reading(series_options(x, "x", reading))
    outcome = line.run([_library.JSON, _library.TEXT], progress)

    report = json.loads(outcome.results[_library.JSON])
    report["coefficients"]["names"] = [snake_case(name) for name in report["coefficients"]["names"]]
    if "forecast" in report and (times := next_times(x, len(report["forecast"]["mean"]))):
        report["forecast"].setdefault("time", times)
    if report["missing"] == 0 and "time_column" not in reading and has_unread_gaps(x):
        outcome.warnings.append(_UNREAD_GAPS)
        warn(_UNREAD_GAPS)
    fields = {**from_json(report), "notes": outcome.notes, "warnings": outcome.warnings}
    return FitResult(fields, line.summary(outcome))
