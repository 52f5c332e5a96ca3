"""Any objects, for a metric function: strings, sets, series of unequal length."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean, listed, quoted, shortened
from pam.core.metrics.user_functions import FrameRows
from pam.core.table.naming import ARROW_INDEX, label_of
from pam.core.table.table import ArrayColumns, Table
from pam.library.inputs.tables import as_table, is_sparse

_LONGEST_LABEL = 30


def for_a_function(x: Any, copy: bool) -> Table:
    """A table of numbers stays one, and the function gets its rows as arrays."""
    if isinstance(x, Iterable) and not hasattr(x, "__len__") and not is_sparse(x):
        x = list(x)
    try:
        table = as_table(x, copy)
    except InputError:
        if is_sparse(x) or hasattr(x, "collect"):
            raise
        return of_objects(x)
    has_text = table.array is None and any(c.words or c.kind == "date" for c in table.columns)
    return of_objects(x) if has_text else table


def of_objects(x: Any, after: Sequence[Any] = ()) -> Table:
    """Its one column numbers them, `after` those that were clustered. Strings label themselves."""
    if isinstance(after, FrameRows) and (columns := _columns_of(x)) and columns != after.columns:
        if absent := [str(name) for name in after.columns if name not in columns]:
            raise InputError(f"new_rows lacks the column {listed(absent)}")
        x = x.select(after.columns) if hasattr(x, "select") else x[after.columns]
    objects, labels = _listed(x)
    if not objects:
        raise InputError("x holds no objects")
    if columns := _columns_of(x):
        objects = FrameRows.of(objects, columns)
    default_index = labels is None and hasattr(x, "iloc")
    if labels is None and all(isinstance(each, str) for each in objects):
        labels = [shortened(clean(each), _LONGEST_LABEL) for each in objects]
    numbers = len(after) + np.arange(len(objects), dtype=np.float64)[:, None]
    return Table(ArrayColumns(numbers), labels, objects=objects, default_index=default_index)


def _columns_of(x: Any) -> list[Any]:
    is_frame = len(getattr(x, "shape", ())) == 2
    names = getattr(x, "column_names", getattr(x, "columns", ())) if is_frame else []
    return [name for name in names if hasattr(x, "iloc") or not ARROW_INDEX.fullmatch(name)]


def _listed(x: Any) -> tuple[list[Any], list[str] | None]:
    if isinstance(x, Mapping):
        return list(x.values()), list(map(label_of, x))
    if isinstance(x, str | bytes | Set) or not (hasattr(x, "__len__") or isinstance(x, Iterable)):
        raise InputError(f"x is {quoted(repr(x))}; it must be a list of objects, or the like")
    if isinstance(x, np.ndarray) and x.ndim == 1:
        return x.tolist(), None
    if not isinstance(x, list | tuple | np.ndarray):
        from pam.reading.frames.tables import frame_objects

        if found := frame_objects(x):
            return found
    return x.to_pylist() if hasattr(x, "to_pylist") else list(x), None
