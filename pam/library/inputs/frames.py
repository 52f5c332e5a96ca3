"""Frames and series of pandas, polars and Arrow, all through narwhals."""

from collections.abc import Sequence
from typing import Any

import narwhals.stable.v2 as nw
import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean
from pam.core.table.column import Column
from pam.core.table.naming import label_of
from pam.core.table.table import ArrayColumns, Table
from pam.library.inputs.python_values import as_category, column_of, require_shape


def frame_table(x: Any, copy: bool) -> Table | None:
    """None if narwhals does not know `x`. A series is one variable."""
    names = None
    if nw.dependencies.is_pandas_like_series(x):
        x = (
            x.to_frame(name=x.name)
            if x.name is not None
            else x.to_frame().set_axis(range(1), axis=1)
        )
    indexed = nw.dependencies.is_pandas_like_dataframe(x)
    if indexed:  # its columns may have any objects for names, even twice; narwhals takes neither
        names, x = _texts(x.columns), x.copy(deep=False)
        x.columns = [str(index) for index in range(x.shape[1])]
    frame = nw.from_native(x, pass_through=True, allow_series=True)
    if isinstance(frame, nw.LazyFrame):
        raise InputError("x is a lazy frame; pass x.collect()")
    if isinstance(frame, nw.Series):
        frame = frame.to_frame()
    if not isinstance(frame, nw.DataFrame):
        return None
    require_shape(frame.shape)
    if not indexed and any(frame.columns):
        names = list(map(clean, frame.columns))
    labels = _texts(nw.maybe_get_index(frame)) if indexed else None
    columns = _columns(frame, names, indexed, copy)
    default_index, default_header = indexed and labels is None, indexed and names is None
    return Table(columns, labels, default_index=default_index, default_header=default_header)


def _columns(
    frame: "nw.DataFrame[Any]", names: list[str] | None, indexed: bool, copy: bool
) -> Sequence[Column]:
    """One array if all are numbers, and none is too long to stand among doubles."""
    if all(type.is_numeric() for type in frame.schema.dtypes()):
        array = np.asarray(frame.to_native() if indexed else frame.to_numpy())
        has_whole = any(type.is_integer() for type in frame.schema.dtypes())
        if array.dtype.kind in "iuf" and not (has_whole and (abs(array) >= 2.0**53).any()):
            return ArrayColumns(array.copy() if copy else array, names)
    each = enumerate(map(frame.get_column, frame.columns))
    return [_column(names[i] if names else "", i + 1, series) for i, series in each]


def frame_objects(x: Any) -> tuple[list[Any], list[str] | None] | None:
    """A series' values, or a frame's rows as arrays; and their labels."""
    if nw.dependencies.is_pandas_like_series(x):
        return x.tolist(), _texts(x.index)
    if nw.dependencies.is_pandas_like_dataframe(x):
        return list(x.to_numpy(object, copy=True)), _texts(x.index)
    frame = nw.from_native(x, pass_through=True, allow_series=True)
    if isinstance(frame, nw.DataFrame):
        return [np.fromiter(row, object) for row in frame.rows()], None
    return (frame.to_list(), None) if isinstance(frame, nw.Series) else None


def _texts(axis: Any) -> list[str] | None:
    """None for pandas' default numbering."""
    default = type(axis).__name__ == "RangeIndex" and axis.start == 0 and axis.step == 1
    return None if default else list(map(label_of, axis))


def _column(name: str, position: int, series: "nw.Series[Any]") -> Column:
    if series.dtype.is_numeric() and (numbers := series.to_numpy()).dtype.kind in "iuf":
        return column_of(name, position, numbers)
    cells = np.fromiter(series.to_list(), object, len(series))
    column = column_of(name, position, cells)
    if not isinstance(series.dtype, nw.Categorical | nw.Enum):
        return column
    return as_category(column, _order(series))


def _order(series: "nw.Series[Any]") -> tuple[Any, ...] | None:
    if isinstance(series.dtype, nw.Enum):
        return tuple(series.dtype.categories)
    if hasattr(getattr(series.to_native(), "dtype", None), "pyarrow_dtype"):
        # An Arrow column within pandas, whose order narwhals sees only as Arrow's.
        series = nw.from_native(series.to_frame().to_arrow()).get_column(series.name)
    ordered = nw.is_ordered_categorical(series)
    return tuple(series.cat.get_categories().to_list()) if ordered else None
