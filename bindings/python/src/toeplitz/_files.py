"""Reads arrays from files, with the command's readers."""
from __future__ import annotations

import logging
import os
from typing import Literal, get_args

from ._command import CommandLine, ReadingOption
from ._numbers import RealArray
from ._progress import Progress

Content = Literal["row", "series", "columns"]

_LOG = logging.getLogger("toeplitz")


def load(
    path: str | os.PathLike[str],
    content: Content = "row",
    *,
    size: int | None = None,
    progress: Progress = None,
    **reading: ReadingOption,
) -> RealArray:
    """Read numbers from delimited text (also gzipped), JSON, ``.npy`` or ``.xlsx``, as the command does.

    Every function takes a path in place of an array. This one is for when the file needs an option. What was inferred,
    such as which column was read, is logged at level INFO to the logger ``toeplitz``.

    Parameters
    ----------
    path : str or path-like
    content : {"row", "series", "columns"}, optional
        What the file holds: a symmetric Toeplitz matrix, as its first row or in full; observations in time; or a
        table with a vector in each column.
    size : int
        For "columns": the length of each vector.
    progress : bool or callable, optional
        True shows a bar on standard error. A function is called with the fraction done.
    **reading
        The command's options, which overrule what is inferred: ``column``, ``time_column``, ``where``, ``skip``,
        ``skip_last``, ``na``, ``date_order``, ``delimiter``, ``decimal``, ``encoding`` and ``sheet``; ``missing`` for
        a series, and ``lag_zero`` for a row. A column is given by its name, or by its place counting from 1.
        ``where={"site": "north"}`` keeps some of the rows.

    Returns
    -------
    ndarray of float64
        A vector, or a matrix for a table of several columns.

    Raises
    ------
    FileNotFoundError
        If there is no such file.
    ValueError
        If it cannot be read. The message gives the cause and the place.

    Examples
    --------
    >>> toeplitz.load("samples/series.csv", "series", column="value")[:3]
    array([ 9.763, 10.643, 12.093])
    """
    if not isinstance(content, str) or content not in get_args(Content):
        raise ValueError(f'content must be "row", "series" or "columns", not {content!r}.')
    line = CommandLine("load")
    line.add_path(path)
    line.add(size=size)
    line.add_reading(reading, "missing", "lag_zero")
    outcome = line.read(content, progress)
    for note in outcome.notes:
        _LOG.info("%s", note)
    array = outcome.array()
    return array[:, 0] if array.shape[1:] == (1,) else array
