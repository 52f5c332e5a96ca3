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


def running_mean(terms: Floats) -> float:
    return float(running_sum(terms) / terms.dtype.type(len(terms)))


def epsilon(values: Floats) -> float:
    return float(np.finfo(values.dtype).eps)


def read_only(array: _Array) -> _Array:
    array.flags.writeable = False
    return array


def in_order_of_appearance(groups: Indexes, count: int) -> tuple[Indexes, Indexes]:
    """Renumber `count` groups by their first member. Returns the labels, and the old numbers."""
    first = np.full(count, len(groups))
    np.minimum.at(first, groups, np.arange(len(groups)))
    old = np.argsort(first, kind="stable")
    return np.argsort(old)[groups], old
