"""Whatever a caller passes as data, as arrays and columns. The caller's object is only read."""

import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import clean, quoted
from pam.core.data.column import Column
from pam.core.data.names import Names
from pam.core.machinery.arrays import Floats


@dataclass(frozen=True)
class Headings:
    """A DataFrame's labels; None where it has only the default numbering."""

    objects: list[str] | None = None
    variables: list[str] | None = None

    @property
    def names(self) -> Names:
        return Names(self.objects.__getitem__ if self.objects else None, self.variables)


def is_frame(x: Any) -> bool:
    return hasattr(x, "iloc") and hasattr(x, "columns")  # without importing pandas


def headings_of(x: Any) -> Headings:
    def texts(axis: Any) -> list[str] | None:
        default = type(axis).__name__ == "RangeIndex" and axis.start == 0 and axis.step == 1
        return None if default else [clean(str(label)) for label in axis]

    return Headings(texts(x.index), texts(x.columns)) if is_frame(x) else Headings()


def as_numbers(x: Any, names: Names, advice: str = "") -> Floats:
    """A numeric array of one or two dimensions; not a copy, where `x` is one already."""
    plain = not is_frame(x) or all(isinstance(t, np.dtype) and t.kind in "biuf" for t in x.dtypes)
    if plain and (array := _as_array(x)).dtype.kind in "biuf":
        return array
    columns = as_columns(x)
    for index, column in enumerate(columns):
        for row, value in enumerate(() if column.numeric else column.values):
            if not isinstance(value, numbers.Real | None):
                raise InputError(
                    f"{names.cell(row, index)}: {quoted(str(value))} is not a number{advice}"
                )
    values = np.column_stack([column.values.astype(np.float64) for column in columns])
    return values if is_frame(x) or _as_array(x).ndim == 2 else values[:, 0]


def as_rows(array: NDArray[Any]) -> NDArray[Any]:
    """A vector is one variable."""
    return array[:, None] if array.ndim == 1 else array


def as_columns(x: Any) -> list[Column]:
    if not is_frame(x):
        return [_column(values) for values in as_rows(_as_array(x)).T]
    _require_shape(x.shape)
    return [_series(x.iloc[:, index]) for index in range(x.shape[1])]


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


def _series(series: Any) -> Column:
    if getattr(series.dtype, "kind", None) in ("i", "u", "f"):
        return Column(series.to_numpy(dtype=np.float64, na_value=np.nan))
    values = np.array(series.astype(object), object)
    values[series.isna().to_numpy()] = None
    if hasattr(series.dtype, "categories"):
        return Column(values, tuple(series.dtype.categories) if series.dtype.ordered else None)
    return _column(values)


def _column(values: NDArray[Any]) -> Column:
    if values.dtype.kind in "iuf":
        return Column(values.astype(np.float64))
    cells = np.empty(len(values), object)
    for row, value in enumerate(values.tolist()):
        value = value.item() if isinstance(value, np.generic) else value
        if isinstance(value, list | dict | set | np.ndarray):
            raise InputError(f"row {row} holds a {type(value).__name__} where one value is due")
        if type(value).__name__ == "Decimal":
            value = float(value)
        absent = value is None or type(value).__name__ == "NAType" or value != value
        cells[row] = None if absent else value
    if all(isinstance(cell, numbers.Real | None) and not isinstance(cell, bool) for cell in cells):
        return Column(cells.astype(np.float64))
    return Column(cells)
