"""Any objects, for a metric function: strings, sets, series of unequal length."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean, quoted, shortened
from pam.core.data.table import ArrayColumns, Table
from pam.library.tables import as_table

_LONGEST_LABEL = 30


def for_a_function(x: Any, copy: bool) -> Table:
    """A table of numbers stays one, and the function gets its rows as arrays."""
    if isinstance(x, Iterable) and not hasattr(x, "__len__") and not hasattr(x, "toarray"):
        x = list(x)
    try:
        table = as_table(x, copy)
    except InputError:
        if hasattr(x, "toarray") or hasattr(x, "collect"):
            raise
        return of_objects(x)
    has_text = table.array is None and any(c.words or c.kind == "date" for c in table.columns)
    return of_objects(x) if has_text else table


def of_objects(x: Any, first: int = 0) -> Table:
    """Its one column numbers them from `first`. Strings are their own labels."""
    objects, labels = _listed(x)
    if not objects:
        raise InputError("x holds no objects")
    if labels is None and all(isinstance(each, str) for each in objects):
        labels = [shortened(clean(each), _LONGEST_LABEL) for each in objects]
    numbers = np.arange(first, first + len(objects), dtype=np.float64)[:, None]
    return Table(ArrayColumns(numbers), labels, objects=objects)


def _listed(x: Any) -> tuple[list[Any], list[str] | None]:
    if isinstance(x, Mapping):
        return list(x.values()), [clean(str(key)) for key in x]
    if isinstance(x, str | bytes | Set) or not (hasattr(x, "__len__") or isinstance(x, Iterable)):
        raise InputError(f"x is {quoted(repr(x))}; it must be a list of objects, or the like")
    if isinstance(x, np.ndarray) and x.ndim == 1:
        return x.tolist(), None
    if not isinstance(x, list | tuple | np.ndarray):
        from pam.library.frames import frame_objects

        if found := frame_objects(x):
            return found
    return list(x), None
