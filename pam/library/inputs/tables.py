"""Whatever a caller passes as data, as a table. The caller's object is only read."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import quoted
from pam.core.data.dissimilarities import as_square
from pam.core.data.prepare import numbers_of
from pam.core.table.naming import column_labels, matched, row_labels
from pam.core.table.table import ArrayColumns, Table
from pam.reading.frames.python_values import column_of, require_shape

# Copying a small matrix costs nothing, and frees the result from what the caller does next.
_MOST_COPIED_OBJECTS = 1000


def as_table(x: Any, copy: bool = False) -> Table:
    """A vector is one variable. An array of numbers is copied only on request."""
    if not isinstance(x, np.ndarray | list | tuple | range) and not is_sparse(x):
        from pam.reading.frames.tables import frame_table

        if (table := frame_table(x, copy)) is not None:
            return table
    array = _as_array(x)
    array = array[:, None] if array.ndim == 1 else array
    if array.dtype.kind in "iuf":
        return Table(ArrayColumns(array.copy() if copy else array))
    return Table([column_of("", position, cells) for position, cells in enumerate(array.T, 1)])


def as_matrix(x: Any) -> Table:
    """Dissimilarities: square, or condensed in SciPy's order. Labelled columns go by label."""
    table = as_table(x)
    values = numbers_of(table)
    if values.shape[1] == 1 and np.ndim(x) == 1:
        return Table(ArrayColumns(as_square(values[:, 0], "x")))
    matrix, names = as_square(values, "x"), table.titles
    if (order := matched(row_labels(table), column_labels(table))) is not None:
        columns = ArrayColumns(matrix[:, order], table.labels)
        return replace(table, columns=columns, default_header=table.default_index)
    small = len(matrix) <= _MOST_COPIED_OBJECTS
    return replace(table, columns=ArrayColumns(matrix.copy() if small else matrix, names))


def _as_array(x: Any) -> NDArray[Any]:
    if is_sparse(x):
        raise InputError("x is a sparse matrix; pass x.toarray()")
    if isinstance(x, np.ma.MaskedArray):
        x = np.ma.filled(x.astype(np.float64 if x.dtype.kind in "biuf" else object), np.nan)
    try:
        array = np.asarray(x)
    except ValueError:
        lengths = sorted({np.size(row) for row in x})
        raise InputError(f"the rows of x differ in length: {lengths}") from None
    if array.dtype.kind == "c":
        raise InputError("x holds complex numbers; it must hold real ones")
    if array.dtype.kind == "V":
        raise InputError(f"x has the type {array.dtype}; pass pandas.DataFrame(x), or its fields")
    if array.ndim == 0:
        raise InputError(f"x is {quoted(repr(x))}; it must be an array or a DataFrame")
    require_shape(array.shape)
    # numpy turns the numbers of a mixed list into text.
    return np.array(x, object) if array.dtype.kind in "US" else array


def is_sparse(x: Any) -> bool:
    return hasattr(x, "toarray")
