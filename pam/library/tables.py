"""Whatever a caller passes as data, as a table. The caller's object is only read."""

import numbers
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import clean, quoted
from pam.core.data.column import Column
from pam.core.data.dissimilarities import as_square
from pam.core.data.prepare import numbers_of
from pam.core.data.table import ArrayColumns, Table

# Copying a small matrix costs nothing, and frees the result from what the caller does next.
_MOST_COPIED_OBJECTS = 1000


def as_table(x: Any, copy: bool = False) -> Table:
    """A vector is one variable. An array of numbers is copied only on request."""
    if is_frame(x):
        return _from_frame(x, copy)
    array = _as_array(x)
    array = array[:, None] if array.ndim == 1 else array
    if array.dtype.kind in "iuf":
        return Table(ArrayColumns(array.copy() if copy else array))
    return Table([_column("", position, cells) for position, cells in enumerate(array.T, 1)])


def as_matrix(x: Any) -> Table:
    """Dissimilarities: square, or condensed in SciPy's order."""
    table = as_table(x)
    values = numbers_of(table)
    matrix = as_square(values[:, 0] if np.ndim(x) == 1 else values, "x")
    small = len(matrix) <= _MOST_COPIED_OBJECTS
    return Table(ArrayColumns(matrix.copy() if small else matrix), table.labels)


def is_frame(x: Any) -> bool:
    return hasattr(x, "iloc") and hasattr(x, "columns")  # without importing pandas


def _from_frame(x: Any, copy: bool) -> Table:
    def texts(axis: Any) -> list[str] | None:
        default = type(axis).__name__ == "RangeIndex" and axis.start == 0 and axis.step == 1
        return None if default else [clean(str(label)) for label in axis]

    _require_shape(x.shape)
    labels, names = texts(x.index), texts(x.columns)
    if all(isinstance(t, np.dtype) and t.kind in "iuf" for t in x.dtypes):
        return Table(ArrayColumns(np.array(x) if copy else np.asarray(x), names), labels)
    columns = [_series(names[i] if names else "", i + 1, x.iloc[:, i]) for i in range(x.shape[1])]
    return Table(columns, labels)


def _as_array(x: Any) -> NDArray[Any]:
    if hasattr(x, "toarray"):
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
    if array.ndim == 0:
        raise InputError(f"x is {quoted(repr(x))}; it must be an array or a DataFrame")
    _require_shape(array.shape)
    # numpy turns the numbers of a mixed list into text.
    return np.array(x, object) if array.dtype.kind in "US" else array


def _require_shape(shape: tuple[int, ...]) -> None:
    if len(shape) > 2 or 0 in shape:
        raise InputError(
            f"x has shape {shape}; it must have rows and columns, at least one of each"
        )


def _series(name: str, position: int, series: Any) -> Column:
    if getattr(series.dtype, "kind", None) in ("i", "u", "f"):
        return Column(name, position, "number", series.to_numpy(np.float64, True, np.nan))
    values = np.array(series.astype(object), object)
    values[series.isna().to_numpy()] = None
    column = _column(name, position, values)
    if hasattr(series.dtype, "categories"):
        order = tuple(series.dtype.categories) if series.dtype.ordered else None
        return replace(column, kind="text", order=order)
    return column


def _column(name: str, position: int, values: NDArray[Any]) -> Column:
    cells: list[Any] = []
    for row, value in enumerate(values.tolist()):
        value = value.item() if isinstance(value, np.generic) else value
        if isinstance(value, list | dict | set | np.ndarray):
            raise InputError(f"row {row} holds a {type(value).__name__} where one value is due")
        if type(value).__name__ == "Decimal":
            value = float(value)
        absent = value is None or type(value).__name__ == "NAType" or value != value
        cells.append(None if absent else value)
    words = [row for row, cell in enumerate(cells) if not isinstance(cell, numbers.Real | None)]
    found = np.array([cell if isinstance(cell, numbers.Real) else np.nan for cell in cells], float)
    text = bool(words) or any(isinstance(cell, bool) for cell in cells)
    return Column(name, position, "text" if text else "number", found, cells, words)
