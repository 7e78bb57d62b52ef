"""What meff and fit return."""
from typing import Any, Mapping

from ._numbers import RealArray
from ._records import Record, Table


class _Summarised(Record):
    __slots__ = ("_summary",)

    def __init__(self, fields: Mapping[str, Any], summary: str) -> None:
        super().__init__(fields)
        self._summary = summary

    def __repr__(self) -> str:
        return self._summary


class MeffResult(_Summarised):
    """The result of `meff`, which prints as a summary. It has every key of the command's JSON, in snake case.

    Attributes
    ----------
    tests : int
        The actual number of tests.
    exact : bool
        Whether the counts come from exact eigenvalues. They are heuristics all the same.
    meff, floored, sidak, bonferroni : Record
        The effective counts, the same rounded down, and the thresholds that follow from them. Each has ``cheverud``,
        ``li_ji``, ``gao``, ``galwey`` and ``chen``.
    calibrated : Record
        Where the true threshold can be computed: ``threshold``, ``z``, ``lod``, ``meff`` and
        ``family_wise_error_rate``.
    simulation : Record
        With ``simulate``: the threshold that it found, between ``threshold_low`` and ``threshold_high``.
    chromosomes : Table
        For a map or genotypes: ``name``, ``tests`` and ``meff``.
    pvalues : Table
        With ``pvalues``: your columns, then ``p_sidak``, ``p_bonferroni`` and, where the true threshold is known,
        ``p_family_wise``. The first two use the count that ``adjusted_by`` names.
    notes, warnings : list of str
        What was inferred from the input, and the warnings that were given.
    """

    __module__ = "toeplitz"
    __slots__ = ()

    tests: int
    alpha: float
    exact: bool
    meff: Record
    floored: Record
    sidak: Record
    bonferroni: Record
    calibrated: Record
    simulation: Record
    chromosomes: Table
    pvalues: Table
    notes: list[str]
    warnings: list[str]


class FitResult(_Summarised):
    """The result of `fit`, which prints as a summary. It has every key of the command's JSON, in snake case.

    Attributes
    ----------
    family, model : str
        The best family, and the fitted correlations as `toeplitz.model` takes them.
    parameters, standard_errors : Record
        Those of ``ar``, ``ma``, ``d``, ``hurst``, ``smoothness``, ``length_scale`` and ``nugget`` that were estimated.
    mean, slope, variance : float
        The variance is the series' own, not that of its innovations. There is a slope only with ``trend``.
    mean_standard_error, innovation_variance : float
        Only ARMA and ARFIMA models have the second.
    observations, missing : int
    log_likelihood, aic, bic : float
    whiteness : Record
        The Ljung-Box test of the residuals.
    coefficients : Record
        The estimates as one vector: ``names``, ``estimates`` and ``covariance``.
    forecast : Record
        With ``forecast``: the arrays ``mean``, ``standard_error``, ``lower`` and ``upper``, and where the series
        has times, their labels in ``time``.
    residuals : ndarray
        With ``residuals``: one for each time, NaN where the series is missing.
    candidates : Table
        Each family that was tried, best first.
    notes, warnings : list of str
        What was inferred from the input, and the warnings that were given.
    """

    __module__ = "toeplitz"
    __slots__ = ()

    family: str
    model: str
    observations: int
    parameters: Record
    standard_errors: Record
    mean: float
    slope: float
    variance: float
    log_likelihood: float
    aic: float
    bic: float
    coefficients: Record
    forecast: Record
    residuals: RealArray
    candidates: Table
    notes: list[str]
    warnings: list[str]
