"""Data in memory, laid out so that the library's readers can take it for a file."""
import csv
import io
import re
from collections.abc import Mapping
from typing import Any, Iterable, NamedTuple

import numpy as np

from . import _library
from ._numbers import REAL, Array, is_pandas, numbers, pandas_is_numeric, require_real

# A tab cannot be taken for a decimal mark, nor a quoted name for a comment.
_DELIMITER = "\t"
_QUOTING = csv.QUOTE_ALL
_MISSING = "NA"

# Such as 7, chr2L, LG1, scaffold_12, IV or X.
_CHROMOSOME_NAME = re.compile(r"[a-z_.]*\d+[a-z]*|(chr|lg)?([ivx]+|[yzw]|mt?|un)", re.IGNORECASE)


class Memory(NamedTuple):
    """An array of numbers, or the bytes of a text file."""

    array: Array
    is_text: bool = False

    def describe(self, name: str) -> _library.Input:
        array = self.array
        return _library.Input(
            name=name.encode(),
            data=array.ctypes.data,
            type=None if self.is_text else array.dtype.str[1:].encode(),
            rows=len(array),
            columns=array.shape[1] if array.ndim == 2 else 0,
            by_column=not array.flags.c_contiguous,
        )


def array_memory(value: Any, name: str) -> Memory:
    array = require_real(numbers(value, name), name)
    if array.ndim not in (1, 2) or array.size == 0:
        raise ValueError(f"{name} must be a vector or a matrix that is not empty, but its shape is {array.shape}.")
    is_readable = array.dtype.kind in "iu" or array.dtype.char in "fd"
    dtype = array.dtype.newbyteorder("=") if is_readable else REAL
    return Memory(np.asarray(array, dtype, order="F" if array.flags.f_contiguous else "C"))


def matrix_memory(value: Any, name: str) -> Memory:
    """Numbers as an array, which is quick; a data frame with a column of names as a table."""
    if is_pandas(value, "DataFrame") and not pandas_is_numeric(value):
        return table_memory(value, name)
    return array_memory(value, name)


def table_memory(value: Any, name: str) -> Memory:
    """Named columns as text, whose header tells the reader their parts; anything else as an array."""
    if is_pandas(value, "DataFrame", "Series"):
        return frame_memory(with_index_as_column(value, "name"))
    columns = named_columns(value)
    return array_memory(value, name) if columns is None else _columns_memory(columns, name)


def map_memory(value: Any, name: str) -> Memory:
    """Besides a table, a mapping from each chromosome to its positions, or the positions on a single one."""
    if is_pandas(value, "Series") and any(value.index.names):
        return table_memory(value.rename("pos") if value.name is None else value, name)
    if is_pandas(value, "Series") and not value.index.is_unique:
        raise ValueError(f'The index of {name} repeats. If it holds the chromosomes, pass {name}.rename_axis("chr").')
    if is_pandas(value, "Series") or named_columns(value) is None:
        value = {1: value}
    if isinstance(value, Mapping) and all(_CHROMOSOME_NAME.fullmatch(str(key)) for key in value):
        by_chromosome = {key: require_real(numbers(positions, name), name) for key, positions in value.items()}
        if any(positions.ndim != 1 for positions in by_chromosome.values()):
            raise ValueError(f"{name} must have named columns, such as chr and cM, or be vectors of positions.")
        value = {
            "chr": [key for key, positions in by_chromosome.items() for _ in positions],
            "pos": [position for positions in by_chromosome.values() for position in positions.tolist()],
        }
    return table_memory(value, name)


def lines_memory(names: Iterable[object], name: str) -> Memory:
    if not isinstance(names, Iterable):
        raise TypeError(f"{name} must be a sequence of names or a path, not {type(names).__name__}.")
    return _text("".join(f"{_cell(each)}\n" for each in names))


def named_columns(value: Any) -> Mapping[Any, Any] | None:
    """The columns of a pandas object, a structured array or a mapping. Other things have none."""
    if is_pandas(value, "DataFrame", "Series"):
        return dict(with_index_as_column(value, "name").items())
    if isinstance(value, np.ndarray) and value.dtype.names:
        return {field: value[field] for field in value.dtype.names}
    return value if isinstance(value, Mapping) else None


def with_index_as_column(table: Any, default_name: str) -> Any:
    frame = table.to_frame("value" if table.name is None else table.name) if table.ndim == 1 else table
    if counts_rows(frame.index):
        return frame
    if frame.index.names == [None]:
        frame = frame.rename_axis(default_name)
    return frame.reset_index(allow_duplicates=True)


def counts_rows(index: Any) -> bool:
    return index.names == [None] and index.dtype.kind in "iu"


def frame_memory(frame: Any) -> Memory:
    if any(dtype.kind == "m" for dtype in frame.dtypes):
        frame = frame.apply(lambda column: column.dt.total_seconds() if column.dtype.kind == "m" else column)
    # Numbers as labels would be read as a row of data.
    has_names = any(isinstance(label, str) for label in frame.columns)
    return _text(frame.to_csv(sep=_DELIMITER, quoting=_QUOTING, na_rep=_MISSING, index=False, header=has_names))


def _columns_memory(columns: Mapping[Any, Any], name: str) -> Memory:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=_DELIMITER, quoting=_QUOTING, lineterminator="\n")
    writer.writerow(columns.keys())
    try:
        writer.writerows(map(_cell, row) for row in zip(*columns.values(), strict=True))
    except (TypeError, ValueError):
        raise ValueError(f"{name} must map each column's name to its values, all of one length.") from None
    return _text(text.getvalue())


def _cell(entry: object) -> str:
    if entry is None or entry is np.ma.masked:
        return _MISSING
    return entry.decode(errors="replace") if isinstance(entry, bytes) else str(entry)


def _text(text: str) -> Memory:
    return Memory(np.frombuffer(text.encode(errors="backslashreplace"), np.uint8), is_text=True)
