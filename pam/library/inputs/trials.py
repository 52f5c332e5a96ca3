"""Tries a metric function on a few objects, to learn what it needs and what it measures."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from functools import partial
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np

from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats
from pam.core.metrics.user_functions import as_number

Function: TypeAlias = Callable[[Any, Any], Any]

_SEARCHED, _TRIED = 1000, 5  # rows
_NUDGE = 1 + 3e-13  # changes many bits of a float, and hardly its value
_NOISE = 1e-6  # what the root of a rounding error may leave in place of 0


def tried(function: Function, one: Any, other: Any, dtype: Any = None) -> float | None:
    """Its value, or None if it raises. Given a `dtype`, it gets the two as arrays of that."""
    try:
        with np.errstate(all="ignore"):
            return as_number(function(*(np.array(x, dtype) if dtype else x for x in (one, other))))
    except Exception:
        return None


def telling_rows(values: Floats) -> list[int]:
    """Choose rows to try: the one with the largest value, one far from it, and a few others."""
    ends = np.array([np.fmax.reduce(values, axis=1), np.fmin.reduce(values, axis=1)], np.float64)
    one, step = int(np.nan_to_num(abs(ends)).max(axis=0).argmax()), len(values) // _SEARCHED + 1
    with np.errstate(all="ignore"):
        gaps = np.nansum(abs(values[::step] - values[one].astype(np.float64)), axis=1)
    return [one, step * int(gaps.argmax()), *range(0, len(values), len(values) // _TRIED + 1)]


def better_form(function: Function, own: Sequence[Any], numbers: Sequence[Any]) -> str | None:
    """Tell whether the function needs the caller's "own" objects, or their `numbers` as "floats".

    The answer is None if it gives the same on both. Where it does not, floats are right for
    arithmetic, in which small integers wrap round. They are wrong for a function that reads bytes,
    and for one that takes `a + b` of booleans as "or", which shows in f(a, a).
    """
    floats = [np.array(each, np.float64) for each in numbers]
    on_own, on_floats = _results(function, own), _results(function, floats)
    if _agree(on_own, on_floats):
        return None
    nudged = _results(function, [each * _NUDGE for each in floats])
    is_arithmetic = _agree(on_floats, nudged) or _agree(on_floats, _results(function, floats, "i8"))
    is_exact = _agree(on_own, _results(function, own, object))  # Python's integers never wrap round
    floats_serve = is_arithmetic and _is_dissimilarity(on_floats) and not is_exact
    floats_fail = np.isnan(on_floats).all()
    return "own" if floats_fail or (_is_dissimilarity(on_own) and not floats_serve) else "floats"


def _results(function: Function, objects: Sequence[Any], dtype: Any = None) -> Floats:
    """Compute f(a, a), f(a, b) and f(b, a) for each object and the next; NaN where it raises."""
    pairs = [pair for a, b in pairwise(objects) for pair in ((a, a), (a, b), (b, a))]
    found = [tried(function, copy(a), copy(b), dtype) for a, b in pairs]
    return np.array(found, np.float64).reshape(-1, 3).T


def _agree(one: Floats, other: Floats) -> bool:
    return np.allclose(one, other, _NOISE, _NOISE, equal_nan=True)


def _is_dissimilarity(results: Floats) -> bool:
    itself, forth, back = results
    return _agree(forth, back) and not np.isnan(forth).all() and not (abs(itself) > _NOISE).any()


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
