"""Significance thresholds for correlated tests."""
from __future__ import annotations

import json
import os
from typing import Any, Iterable, Literal, Sequence

from . import _library
from ._arguments import ArrayOrPath
from ._command import CommandLine, ReadingOption, is_path
from ._inputs import array_memory, lines_memory, map_memory, matrix_memory
from ._progress import Progress
from ._pvalues import pvalues_memory, table_from_json, table_from_memory
from ._records import from_json, snake_case
from ._results import MeffResult
from ._series import Seed, seed_of
from ._times import series_memory, series_options

_FURTHER_READING_OPTIONS = (
    "lag_zero", "chromosome_column", "position_column", "distances", "p_scale",
    "data_column", "data_time_column", "data_where", "data_skip", "data_skip_last",
)


def meff(
    *,
    row: ArrayOrPath | None = None,
    corr: ArrayOrPath | None = None,
    map: Any = None,
    genotypes: ArrayOrPath | None = None,
    series: Any = None,
    model: str | None = None,
    size: int | None = None,
    markers: int | None = None,
    spacing: float | None = None,
    alpha: float = 0.05,
    method: str | Sequence[str] | None = None,
    gao_share: float | None = None,
    approx: str | None = None,
    pvalues: Any = None,
    simulate: int | None = None,
    seed: Seed = None,
    cross: Literal["backcross", "f2", "dh", "ril-self", "ril-sib"] | None = None,
    map_function: Literal["haldane", "kosambi"] | None = None,
    unit: Literal["cM", "M", "bp", "kb", "Mb"] | None = None,
    cm_per_mb: float | None = None,
    maf: float | None = None,
    block: int | None = None,
    chromosomes: Iterable[object] | os.PathLike[str] | None = None,
    variants_in: Literal["rows", "columns"] | None = None,
    missing: Literal["drop", "mean"] | None = None,
    repair: bool = False,
    max_lag: int | None = None,
    plot: str | os.PathLike[str] | None = None,
    progress: Progress = None,
    **reading: ReadingOption,
) -> MeffResult:
    """Find the significance threshold for a family of correlated tests, and how many independent ones it is worth.

    Give the tests by one of `row`, `corr`, `map`, `genotypes`, `series`, `model` and `markers`.

    Parameters
    ----------
    row : (M,) array_like or path
        The correlations at the lags 0 to M - 1, for tests evenly spaced along a line.
    corr : (M, M) array_like, DataFrame or path
        Any correlation or LD matrix: r, not r².
    map : DataFrame, dict, array_like or path
        The genetic map of an experimental cross: columns such as ``chr`` and ``cM``, a dict from each chromosome's
        number to its positions, or the positions on one chromosome.
    genotypes : (samples, variants) array_like, DataFrame or path
        Dosages from 0 to 2, with NaN for a missing call; or a PLINK ``.bed``, VCF or HapMap file.
    series : array_like, Series or path
        A time series, whose sample autocorrelation is the row. `max_lag` tapers it.
    model, size : str, int
        The row of a model, as for `toeplitz.model`.
    markers, spacing : int, float
        This many markers on one chromosome, this many cM apart.
    alpha : float, optional
        The family-wise error rate to aim for: the chance of any false positive.
    method : str or list of str, optional
        Some of "cheverud", "li-ji", "gao", "galwey", "chen" and "calibrated". The default is all that apply.
    gao_share : float, optional
        The share of the eigenvalues' sum in Gao's count. The default is 0.995.
    approx : str, optional
        Use approximate eigenvalues, by a method of `approximate`.
    pvalues : array_like, Series, DataFrame or path, optional
        P-values to adjust. NaN stays NaN.
    simulate, seed : int, optional
        Also find the threshold from this many families simulated under the null. The seed may be a Generator.
    cross, map_function : str, optional
        For a map or markers. The defaults are "backcross" and "haldane".
    unit, cm_per_mb : str, float, optional
        The unit of a map's positions, and the rate that turns physical ones into genetic ones.
    maf, block : float, int, optional
        For genotypes: rarer variants are left out (0), and the counts are summed over blocks of this many (200).
    chromosomes : sequence or path, optional
        For a matrix of dosages: the chromosome of each variant.
    variants_in : {"columns", "rows"}, optional
        How a matrix of dosages lies.
    missing : {"drop", "mean"}, optional
        Drop the markers of `corr` that have missing entries, or fill the gaps of `series` with its mean.
    repair : bool, optional
        Simulate from a valid correlation matrix near an indefinite `corr`.
    plot : path, optional
        An SVG file to draw the result in.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done of the current step.
    **reading
        The options of `load`. A map also takes ``chromosome_column``, ``position_column`` and ``distances``, and
        p-values ``p_scale``, such as "-log10". Beside another table, the options for `pvalues` start with ``data_``,
        as ``data_column`` does.

    Returns
    -------
    MeffResult

    Examples
    --------
    >>> result = toeplitz.meff(corr="samples/correlations.csv")
    >>> result.tests, round(result.meff.galwey, 1)
    (8, 6.2)
    """
    sources = dict(row=row, corr=corr, map=map, genotypes=genotypes, series=series, model=model, markers=markers)
    given = [name for name, source in sources.items() if source is not None]
    if len(given) != 1:
        raise ValueError(f"Give exactly one of {', '.join(sources)}; got {' and '.join(given) or 'none'}.")

    line = CommandLine("meff")
    line.add_input("row", row, array_memory, flag=False)
    line.add_input("corr", corr, matrix_memory)
    line.add_input("map", map, map_memory)
    line.add_input("genotypes", genotypes, matrix_memory)
    line.add_input("chromosomes", chromosomes, lines_memory)
    line.add_input("series", series, series_memory)
    line.add_input("pvalues", pvalues, pvalues_memory)
    line.add(model=model, size=size, markers=markers, spacing=spacing, max_lag=max_lag)
    line.add(alpha=alpha, method=method, gao_share=gao_share, approx=approx)
    line.add(simulate=simulate, seed=None if seed is None and simulate is None else seed_of(seed))
    line.add(cross=cross, map_function=map_function, unit=unit, cm_per_mb=cm_per_mb)
    line.add(maf=maf, block=block, variants_in=variants_in, missing=missing, repair=repair)
    line.add_output("plot", plot)
    line.add_reading(series_options(series, "series", reading), *_FURTHER_READING_OPTIONS)
    return _run(line, pvalues, progress)


def _run(line: CommandLine, pvalues: Any, progress: Progress) -> MeffResult:
    # P-values from memory need only their adjustments back, and a million of those are too many for JSON.
    as_array = pvalues is not None and not is_path(pvalues)
    outcome = line.run([_library.JSON, _library.TEXT] + [_library.NPY] * as_array, progress)
    report = json.loads(outcome.results[_library.JSON])
    adjusted = report.pop("pvalues", None)
    fields = dict(from_json(report))
    if adjusted is not None:
        fields["adjusted_by"] = snake_case(fields["adjusted_by"])  # so that it is a key of the counts
        if as_array:
            fields["pvalues"] = table_from_memory(pvalues, adjusted, outcome.array())
        else:
            fields["pvalues"] = table_from_json(adjusted)
    return MeffResult({**fields, "notes": outcome.notes, "warnings": outcome.warnings}, line.summary(outcome))
