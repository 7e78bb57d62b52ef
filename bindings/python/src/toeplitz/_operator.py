"""A Toeplitz matrix for SciPy's iterative methods."""
from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from . import _library
from ._arguments import ColumnOrPair, column_and_row, common_type, vector
from ._numbers import require_finite
from ._operations import Product, apply

if TYPE_CHECKING:
    from scipy.sparse.linalg import LinearOperator


def operator(c_or_cr: ColumnOrPair) -> "LinearOperator":
    """Wrap a Toeplitz matrix of any shape as a `scipy.sparse.linalg.LinearOperator`. This needs SciPy.

    Parameters
    ----------
    c_or_cr : array_like, path, or tuple of two
        As for `matmul_toeplitz`, but for one matrix. The operator keeps a copy.

    Returns
    -------
    LinearOperator
        Its products, and those of its adjoint ``.H``, take O(M log M).

    Examples
    --------
    >>> T = toeplitz.operator(([1, 2], [1, 3, 5]))
    >>> T.H @ np.array([1, 1])
    array([3., 4., 8.])
    """
    try:
        from scipy.sparse.linalg import LinearOperator
    except ImportError as error:
        raise ImportError("toeplitz.operator needs SciPy. matmul_toeplitz gives products without it.") from error

    c, r = column_and_row(c_or_cr)
    dtype = common_type(c, r)
    c = np.array(vector(c, "c"), dtype)
    r = None if r is None else np.array(vector(r, "r"), dtype)
    require_finite(c=c, r=r)
    matrix = c if r is None else (c, r)
    shape = c.size, c.size if r is None else r.size
    product = partial(apply, Product(), matrix, progress=None)
    adjoint = partial(apply, Product(_library.ADJOINT), matrix, progress=None)
    return LinearOperator(shape, matvec=product, matmat=product, rmatvec=adjoint, rmatmat=adjoint, dtype=dtype)
