"""A series in memory, whose pandas index stands for its times."""
from typing import Any, Mapping

import numpy as np

from ._inputs import Memory, array_memory, counts_rows, frame_memory, table_memory, with_index_as_column
from ._numbers import is_pandas


def series_memory(value: Any, name: str) -> Memory:
    """A pandas index goes along as the times, so that the times which it skips count as missing."""
    value = _lone_column(value)
    if is_pandas(value, "Series"):
        if _is_in_order_as_it_stands(value.index):
            return array_memory(value, name)
        frame = _with_plain_periods(value).rename("value").reset_index(allow_duplicates=True)
        return frame_memory(frame.rename(columns={"index": "time"}))
    if is_pandas(value, "DataFrame"):
        return frame_memory(with_index_as_column(_with_plain_periods(value), "time"))
    return table_memory(value, name)


def series_options(value: Any, name: str, options: Mapping[str, Any]) -> Mapping[str, Any]:
    """The reading options for `series_memory`, where a data frame's columns go by their names."""
    if not is_pandas(value, "DataFrame"):
        return options
    for keyword in "column", "time_column":
        if isinstance(options.get(keyword), (int, np.integer)):
            raise ValueError(
                f"{keyword} must be a name for a data frame, since a number could be a label or a place. "
                f"Name its columns, or pass the one column, as in {name}.iloc[:, 0]."
            )
    if value.shape[1] == 1 and options.get("column") == value.columns[0]:
        return {**options, "column": None}
    return options


def skips_times(value: Any) -> bool:
    """Whether the index of a pandas series shows that some times are absent."""
    value = _lone_column(value)
    if not is_pandas(value, "Series") or len(value) < 3 or not value.index.is_monotonic_increasing:
        return False
    index = value.index
    if is_pandas(index, "DatetimeIndex"):
        return index.freq is None and index.inferred_freq is None
    if is_pandas(index, "PeriodIndex") or index.dtype.kind in "ium":
        return _has_uneven_steps(index)
    return False


def has_unread_gaps(value: Any) -> bool:
    """Whether a frame of several columns has lost rows. Its row numbers may count other things, so are no times."""
    if not is_pandas(value, "DataFrame") or value.shape[1] == 1 or any(each.kind in "mM" for each in value.dtypes):
        return False
    return counts_rows(value.index) and value.index.is_monotonic_increasing and _has_uneven_steps(value.index)


def next_times(value: Any, steps: int) -> list[str]:
    """The labels that follow a regular index of dates, which crosses without them. For anything else, none."""
    value = _lone_column(value)
    if not is_pandas(value, "Series") or not is_pandas(value.index, "DatetimeIndex") or value.index.freq is None:
        return []
    later = [value.index[-1] + step * value.index.freq for step in range(steps + 1)]
    return list(type(value.index)(later).astype(str)[1:])


def _lone_column(value: Any) -> Any:
    return value.iloc[:, 0] if is_pandas(value, "DataFrame") and value.shape[1] == 1 else value


def _has_uneven_steps(index: Any) -> bool:
    ticks = index.asi8 if is_pandas(index, "PeriodIndex") else index.to_numpy()
    return len(np.unique(np.diff(ticks))) > 1


def _with_plain_periods(table: Any) -> Any:
    """A week prints as two dates, so its first day stands for it."""
    is_weekly = is_pandas(table.index, "PeriodIndex") and table.index.freqstr.lstrip("0123456789").startswith("W")
    return table.to_timestamp() if is_weekly else table


def _is_in_order_as_it_stands(index: Any) -> bool:
    """Row numbers out of order are left from the caller's own sorting, which must not be undone."""
    if not (index.is_monotonic_increasing and index.is_unique):
        return counts_rows(index)
    return is_pandas(index, "RangeIndex") or (is_pandas(index, "DatetimeIndex") and index.freq is not None)
