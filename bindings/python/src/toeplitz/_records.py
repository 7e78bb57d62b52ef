"""The command's JSON as Python objects."""
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, Iterator, overload

import numpy as np

from ._numbers import Array

Column = Array | list[Any]

# JSON writes 17.0 as 17, so the values that are whole by nature have to be known by name.
_COUNTS = {
    "block", "degreesOfFreedom", "draws", "floored", "lags", "leftOut", "markersDropped", "missing",
    "negativeEigenvalues", "observations", "parameterCount", "samples", "seed", "tests", "variantsLeftOut",
}
_CAMEL_CASE = re.compile(r"[a-z][a-z0-9]*([A-Z][a-z0-9]*)+")
_ROWS_SHOWN = 10


class Record(Mapping[str, Any]):
    """Named values that cannot be changed. ``record.name`` and ``record["name"]`` are the same."""

    __module__ = "toeplitz"
    __slots__ = ("_fields",)

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = dict(fields)

    def __getattr__(self, name: str) -> Any:
        return _attribute(self, name)

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return self.to_dict() == (other.to_dict() if isinstance(other, Record) else other)

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self.items())})"

    def to_dict(self) -> dict[str, Any]:
        """Convert to dictionaries, lists, numbers and strings, as `json.dump` takes them. NaN becomes None."""
        return {name: _plain(value) for name, value in self.items()}


class Table(Sequence[Record]):
    """Rows with the same names. ``table[0]`` is a row, and ``table.name`` or ``table["name"]`` a column.

    ``pandas.DataFrame(table.columns)`` makes a data frame of it.
    """

    __module__ = "toeplitz"
    __slots__ = ("_fields",)

    def __init__(self, columns: Mapping[str, "Column | Table"]) -> None:
        self._fields = dict(columns)

    @property
    def columns(self) -> dict[str, Column]:
        """The columns by name: an array for numbers, and otherwise a list. ``meff.li_ji`` becomes ``meff_li_ji``."""
        flat: dict[str, Column] = {}
        for name, column in self._fields.items():
            if isinstance(column, Table):
                flat |= {f"{name}_{part}": cells for part, cells in column.columns.items()}
            else:
                flat[name] = column
        return flat

    def __contains__(self, item: object) -> bool:
        return item in self._fields if isinstance(item, str) else super().__contains__(item)

    def __getattr__(self, name: str) -> Any:
        return _attribute(self, name)

    @overload
    def __getitem__(self, key: int) -> Record: ...

    @overload
    def __getitem__(self, key: slice) -> "Table": ...

    @overload
    def __getitem__(self, key: str) -> Any: ...

    def __getitem__(self, key: int | slice | str) -> Any:
        if isinstance(key, str):
            return self._fields[key]
        if isinstance(key, slice):
            return Table({name: column[key] for name, column in self._fields.items()})
        row = range(len(self))[key]
        return Record({name: _scalar(column[row]) for name, column in self._fields.items()})

    def __len__(self) -> int:
        return len(next(iter(self._fields.values()), ()))

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and Record(self._fields) == Record(other._fields)

    def __repr__(self) -> str:
        lines = [repr(row) for row in self[:_ROWS_SHOWN]]
        if len(self) > _ROWS_SHOWN:
            lines.append(f"... {len(self):,} rows in all")
        return "Table([" + ",\n       ".join(lines) + "])"


def _attribute(owner: Record | Table, name: str) -> Any:
    # Pickling asks for private names before there are any fields.
    if name.startswith("_"):
        raise AttributeError(name)
    if name not in owner._fields:
        raise AttributeError(f"This result has no {name!r}. It has {', '.join(owner._fields)}.")
    return owner._fields[name]


def _scalar(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


def _plain(value: Any) -> Any:
    if isinstance(value, Record):
        return value.to_dict()
    if isinstance(value, (list, Table, np.ndarray)):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and math.isnan(value) else _scalar(value)


def snake_case(key: str) -> str:
    return re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), key) if _CAMEL_CASE.fullmatch(key) else key


def from_json(value: Any, is_count: bool = False) -> Any:
    """An object becomes a Record, a list of objects a Table, and a list of numbers an array with NaN for null."""
    if isinstance(value, dict):
        return Record({snake_case(key): from_json(item, is_count or key in _COUNTS) for key, item in value.items()})
    if not isinstance(value, list):
        return float(value) if type(value) is int and not is_count else value
    if value and all(isinstance(item, dict) for item in value):
        return Table({snake_case(key): _nested(column) for key, column in columns_of(value).items()})
    return _column(value, is_count)


def _nested(column: Column) -> Column | Table:
    """A column of records becomes a table, so that ``table.meff.li_ji`` is a column too."""
    if isinstance(column, list) and all(isinstance(cell, Record) for cell in column):
        return Table({name: np.array([cell[name] for cell in column]) for name in column[0]})
    return column


def columns_of(rows: list[dict[str, Any]]) -> dict[str, Column]:
    keys = dict.fromkeys(key for row in rows for key in row)
    return {key: _column([row.get(key) for row in rows], key in _COUNTS) for key in keys}


def _column(items: list[Any], is_count: bool) -> Column:
    kinds = set(map(type, items))
    if kinds and kinds <= {int, float, type(None)}:
        return np.array(items, dtype=int if is_count and kinds == {int} else float)
    if kinds <= {str}:
        return items
    converted = [from_json(item, is_count) for item in items]
    is_matrix = all(isinstance(row, np.ndarray) and row.shape == converted[0].shape for row in converted)
    return np.array(converted) if is_matrix else converted
