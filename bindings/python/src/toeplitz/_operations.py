"""Products, solves and least squares: how the shapes of their arguments are read, and their native calls."""
import math
from dataclasses import dataclass
from typing import Sequence

import numpy as np

from . import _library
from ._arguments import ArrayOrPath, ColumnOrPair, array_of, column_and_row, common_type
from ._batches import broadcast_shape, over_batch
from ._calls import call
from ._errors import warn
from ._library import pointer, source
from ._numbers import REAL, Array, require_finite
from ._progress import Progress

# The column, the row, the operand and the result, as the library takes them.
Arrays = tuple[object, object, object, object]

_FIRST_SCIPY_WITH_BATCHES = (1, 17)


@dataclass(frozen=True)
class Operation:
    """What is done with a matrix and each column of an operand."""

    flags: int = 0
    checks_operand: bool = False  # for a product, which the library would carry out on NaN

    operand = "b"
    needs_square = False

    def lengths(self, rows: int, columns: int) -> tuple[int, int]:
        """The lengths of the vectors that go in and come out."""
        return rows, columns

    def flat_shape(self, length: int, operand: Array) -> tuple[int, ...]:
        """The shape of the result, where the operand's first axis holds its vectors."""
        return (length, *operand.shape[1:])

    def call(self, flags: int, rows: int, columns: int, count: int, arrays: Arrays, progress: Progress) -> None:
        raise NotImplementedError


class Product(Operation):
    operand = "x"

    def lengths(self, rows: int, columns: int) -> tuple[int, int]:
        return (rows, columns) if self.flags & _library.ADJOINT else (columns, rows)

    def flat_shape(self, length: int, operand: Array) -> tuple[int, ...]:
        return length, math.prod(operand.shape[1:])  # as SciPy's product has it

    def call(self, flags: int, rows: int, columns: int, count: int, arrays: Arrays, progress: Progress) -> None:
        c, r, x, y = arrays
        call(_library.multiply, (flags, rows, columns, c, r, count, x, y), (rows + columns) * count, progress)


class Solve(Operation):
    needs_square = True

    def call(self, flags: int, rows: int, columns: int, count: int, arrays: Arrays, progress: Progress) -> None:
        c, r, b, x = arrays
        call(_library.solve, (flags, rows, c, r, count, b, x, None), rows * count, progress)


@dataclass(frozen=True)
class LeastSquares(Operation):
    damping: float = 0

    def call(self, flags: int, rows: int, columns: int, count: int, arrays: Arrays, progress: Progress) -> None:
        c, r, b, x = arrays
        arguments = flags, rows, columns, c, r, self.damping, count, b, x, None
        call(_library.least_squares, arguments, rows * columns * count, progress)


def apply(operation: Operation, c_or_cr: ColumnOrPair, operand: ArrayOrPath, progress: Progress) -> Array:
    c, r = column_and_row(c_or_cr)
    rows = c.size
    columns = rows if r is None else r.size
    length_in, length_out = operation.lengths(rows, columns)
    b = array_of(operand, operation.operand, "columns", length_in)
    if operation.checks_operand:
        require_finite(**{operation.operand: b})

    is_plain = c.ndim == 1 and (r is None or r.ndim == 1) and 0 < b.ndim <= 2
    try:
        if is_plain and len(b) == length_in and (rows == columns or not operation.needs_square):
            return _run(operation, c, r, b.T, length_out, progress).T
        return _apply_to_any_shape(operation, c, r, b, progress)
    except ValueError:
        require_finite(c=c, r=r, **{operation.operand: b})
        raise


def _fits(operation: Operation, rows: int, columns: int, length: int) -> bool:
    return length == operation.lengths(rows, columns)[0] and (rows == columns or not operation.needs_square)


def _incompatible(operation: Operation, c: Array, r: Array | None, b: Array) -> ValueError:
    rows, columns = (part.shape[-1] if part.ndim else 1 for part in (c, c if r is None else r))
    if operation.needs_square and rows != columns:
        need = "The matrix must be square; lstsq takes any shape."
    else:
        length = operation.lengths(rows, columns)[0]
        need = f"A {rows} by {columns} matrix needs {operation.operand} of shape ({length},) or ({length}, K)."
    shapes = f"c has shape {c.shape}" + ("" if r is None else f", r {r.shape}")
    return ValueError(f"Incompatible dimensions: {shapes} and {operation.operand} {b.shape}. {need}")


def _run(operation: Operation, c: Array, r: Array | None, vectors: Array, length: int, progress: Progress) -> Array:
    """For one matrix, and vectors along the last axis. The results have this length."""
    dtype = common_type(c, r, vectors)
    shape = vectors.shape[:-1] + (length,)
    if vectors.size == 0 or length == 0:
        return np.zeros(shape, dtype)

    results = np.empty(shape, dtype)
    flags = operation.flags if dtype is REAL else operation.flags | _library.COMPLEX
    rows = c.size
    arrays = source(c, dtype), source(r, dtype), source(vectors, dtype), pointer(results)
    operation.call(flags, rows, rows if r is None else r.size, results.size // length, arrays, progress)
    return results


def _apply_to_any_shape(operation: Operation, c: Array, r: Array | None, b: Array, progress: Progress) -> Array:
    """SciPy has read extra axes in two ways: before 1.17 it flattened c and r, and since then they are a batch."""
    if b.ndim == 0:
        raise _incompatible(operation, c, r, b)
    parts = [np.atleast_1d(part) for part in (c, r) if part is not None]
    fits_flat = _fits(operation, parts[0].size, parts[-1].size, len(b))
    fits_batch = (
        _fits(operation, parts[0].shape[-1], parts[-1].shape[-1], b.shape[-2:][0])
        and broadcast_shape(b.shape[:-2], *(part.shape[:-1] for part in parts)) is not None
    )
    if fits_batch and not (fits_flat and _installed_scipy_flattens()):
        if r is None and _looks_like_whole_matrix(c):
            warn("c is read as a batch of first columns. If it is the whole matrix, pass (c[:, 0], c[0]).")
        return _apply_to_batch(operation, parts, b, progress)
    if not fits_flat:
        raise _incompatible(operation, c, r, b)

    length = operation.lengths(parts[0].size, parts[-1].size)[1]
    results = _run(operation, c.ravel(), None if r is None else r.ravel(), np.moveaxis(b, 0, -1), length, progress)
    results = np.moveaxis(results, -1, 0)
    return results if b.ndim == 1 else results.reshape(operation.flat_shape(length, b))


def _looks_like_whole_matrix(c: Array) -> bool:
    is_square = c.ndim == 2 and len(c) == c.shape[1] > 1
    return is_square and np.array_equal(c[1:, 1:], c[:-1, :-1]) and not np.array_equal(c[0], c[1])


def _apply_to_batch(operation: Operation, parts: list[Array], b: Array, progress: Progress) -> Array:
    length = operation.lengths(parts[0].shape[-1], parts[-1].shape[-1])[1]

    def work(matrix: Sequence[Array], vectors: Array, progress: Progress) -> Array:
        return _run(operation, matrix[0], matrix[1] if len(matrix) > 1 else None, vectors, length, progress)

    dtype = common_type(b, *parts)
    if b.ndim == 1:
        return over_batch(work, parts, b, length, dtype, progress)
    for_all_columns = [part[..., np.newaxis, :] for part in parts]
    return over_batch(work, for_all_columns, b.swapaxes(-1, -2), length, dtype, progress).swapaxes(-1, -2)


def _installed_scipy_flattens() -> bool:
    """Settles the shapes that fit both readings, so that a program keeps its results when it changes its import."""
    try:
        import scipy
    except ImportError:
        return False
    major, minor = scipy.__version__.split(".")[:2]
    return (int(major), int(minor)) < _FIRST_SCIPY_WITH_BATCHES
