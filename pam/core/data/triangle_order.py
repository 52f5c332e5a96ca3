"""Tells from its values in which order a flat triangle of dissimilarities was written.

The book and RDKit go by the rows of the lower triangle (2-1, 3-1, 3-2, 4-1), and SciPy and R by
those of the upper one (1-2, 1-3, 1-4). In a true matrix the rows of nearest neighbours are alike,
and in a scrambled one they are not. Either order is the other one read backwards, with the objects
numbered from the end; so one way of folding serves both.
"""

import math

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes

_MOST_OBJECTS = 100  # a part of a true matrix is one too, so the cost need not grow
_FEWEST_OBJECTS = 10
_CHANCE = 0.5  # among m objects, chance seldom moves the unlikeness by more than this / sqrt(m)


def other_order_is_right(matrix: Floats, *, by_lower_rows: bool) -> bool:
    """Tell whether a flat triangle was plainly written in the other order than it was read in.

    `matrix` holds its dissimilarities, folded in the book's order if `by_lower_rows`, and else in
    SciPy's.
    """
    n, folded = len(matrix), matrix if by_lower_rows else matrix[::-1, ::-1]
    places = _places(n)

    def values(at: Indexes) -> Floats:
        rows = ((1 + np.sqrt(1 + 8 * at)) / 2).astype(np.intp)
        return folded[rows, at - rows * (rows - 1) // 2]

    backwards = n * (n - 1) // 2 - 1 - places
    return n >= _FEWEST_OBJECTS and _plainly_truer(values(backwards), values(places))


def is_flat_triangle(vector: Floats) -> bool:
    """Tell whether the values of one variable are plainly a triangle of dissimilarities."""
    n = (1 + math.isqrt(1 + 8 * len(vector))) // 2
    if n * (n - 1) // 2 != len(vector) or n < _FEWEST_OBJECTS or not vector.min() >= 0:
        return False
    places = _places(n)
    # A sorted or seasonal series folds into like rows too, but does so wherever it starts.
    shifted = abs(places - n // 3)
    return any(_plainly_truer(each[places], each[shifted]) for each in (vector, vector[::-1]))


def _places(n: int) -> Indexes:
    """Locate the pairs of some evenly spread objects in the book's order, as a square."""
    objects = np.linspace(0, n - 1, min(n, _MOST_OBJECTS)).astype(np.intp)
    later, earlier = np.maximum.outer(objects, objects), np.minimum.outer(objects, objects)
    return np.where(later > earlier, later * (later - 1) // 2 + earlier, 0)


def _plainly_truer(square: Floats, rival: Floats) -> bool:
    """Tell whether `square` looks more like a true matrix than `rival` does, beyond chance."""
    return _unlikeness(rival) - _unlikeness(square) > _CHANCE / math.sqrt(len(square))


def _unlikeness(square: Floats) -> float:
    """Measure how much the rows of nearest neighbours differ, apart from a constant.

    A scrambled matrix gives about 1/3. The constant is left out because in many dimensions an
    outlying object adds one to its whole row. Ranks keep a few huge values from deciding.
    """
    _, which, times = np.unique(square, return_inverse=True, return_counts=True)
    ranks = (times.cumsum() - times / 2)[which].reshape(square.shape) / square.size
    np.fill_diagonal(ranks, np.nan)
    gaps = ranks - ranks[np.nanargmin(ranks, axis=1)]
    return float(np.nanmean(np.abs(gaps - np.nanmean(gaps, axis=1, keepdims=True))))
