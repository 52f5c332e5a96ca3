"""Tries a metric function on a few objects, to learn what it needs and what it measures."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats
from pam.core.metrics.user_functions import as_number

Function: TypeAlias = Callable[[Any, Any], Any]

_SEARCHED, _TRIED = 1000, 5  # rows
_NOISE = 1e-6  # what the root of a rounding error may leave in place of 0


def tried(function: Function, one: Any, other: Any, dtype: Any = None) -> float | None:
    """Its value, or None if it raises. Given a `dtype`, it gets the two as arrays of that."""
    try:
        with np.errstate(all="ignore"):
            return as_number(function(*(np.array(x, dtype) if dtype else x for x in (one, other))))
    except Exception:
        return None


def far_apart(values: Floats) -> list[int]:
    """The row with the largest value, and one far from it: a pair that brings out any fault."""
    ends = np.array([np.fmax.reduce(values, axis=1), np.fmin.reduce(values, axis=1)], np.float64)
    one, step = int(np.nan_to_num(abs(ends)).max(axis=0).argmax()), len(values) // _SEARCHED + 1
    with np.errstate(all="ignore"):
        gaps = np.nansum(abs(values[::step] - values[one].astype(np.float64)), axis=1)
    return [one, step * int(gaps.argmax())]


def is_exact(function: Function, one: Any, other: Any) -> bool:
    """Whether it gives on two rows what it gives on Python's integers, which never wrap round."""
    due = tried(function, one, other, object)
    found = [tried(function, one, other), tried(function, other, one)]
    return due is not None and all(x is not None and math.isclose(x, due) for x in found)


def similarity_as_metric(data: Data) -> Iterator[str]:
    """A function that gives an object more with itself than with others is a similarity."""
    if not isinstance(data, Measurements) or data.metric.built_in:
        return
    rows = data.points(slice(None, None, len(data) // _TRIED + 1))[:, None]

    def against(others: Floats) -> Floats:
        return np.array(list(map(partial(tried, data.metric.distance), rows, others)), np.float64)

    own = against(rows)
    if np.median(own) > _NOISE and own.mean() > against(np.roll(rows, 1, axis=0)).mean():
        yield (
            f"the metric gives {np.median(own):g} for an object and itself, and less for others, "
            "as a similarity does; it must give a dissimilarity, such as 1 - s"
        )
