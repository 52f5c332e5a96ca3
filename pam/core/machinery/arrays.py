"""Array types, and the order of addition that the 1987 results depend on."""

from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Indexes: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Precision: TypeAlias = type[np.floating[Any]]

PRECISIONS: dict[str, Precision] = {"single": np.float32, "double": np.float64}

_Array = TypeVar("_Array", bound=NDArray[Any])


def running_sum(terms: Floats) -> Floats:
    """Add along the last axis from left to right, as a Fortran loop does.

    `np.sum` adds in pairs, which rounds differently and so breaks ties differently.
    """
    return np.add.accumulate(terms, axis=-1)[..., -1].copy()


def fold_down(operation: np.ufunc, rows: Floats) -> Floats:
    """Combine C-ordered rows from top to bottom. numpy would add a lone column in pairs."""
    folded: Floats = (
        operation.accumulate(rows)[-1] if rows.shape[1] == 1 else operation.reduce(rows)
    )
    return folded


def epsilon(dtype: np.dtype[Any]) -> float:
    """Return the distance from 1 to the next number, in single or double precision."""
    return 2.0**-23 if dtype.itemsize == 4 else 2.0**-52


def read_only(array: _Array) -> _Array:
    """Protect an array from being changed, and return it."""
    array.flags.writeable = False
    return array


def in_order_of_appearance(
    groups: Indexes, count: int, among: Indexes | None = None
) -> tuple[Indexes, Indexes]:
    """Renumber `count` groups by their first member, and return the labels and the old numbers.

    If `among` is given, only those objects decide the order.
    """
    counted = groups if among is None else groups[among]
    first = np.full(count, len(groups))
    np.minimum.at(first, counted, np.arange(len(counted)))
    old = first.argsort(kind="stable")
    return old.argsort()[groups], old
