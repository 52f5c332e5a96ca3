"""Whether a valley lies between every two clusters. It needs only their dissimilarities."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.rows import Rows

APART = 0.02  # below this chance


def squares_of(d: Rows) -> Floats:
    """Square all dissimilarities, as shares of the largest so that none overflows."""
    matrix = d.rough(np.arange(len(d)), slice(0, len(d))).astype(np.float64)
    squares: Floats = np.square(matrix / matrix.max())
    return squares


def valley(squares: Floats, groups: Sequence[Indexes]) -> float:
    """Find the chance that one hump would look as divided as the least divided pair of groups.

    Each group lists its members, at least two. Without a pair of groups, the answer is NaN.
    """
    means = [squares[members].sum(axis=0) / len(members) for members in groups]
    for members, mean in zip(groups, means, strict=True):
        mean[members] *= len(members) / (len(members) - 1)  # a member is not held against itself
    pairs = combinations(zip(groups, means, strict=True), 2)
    chances = (_chance((to_a - to_b)[a], (to_a - to_b)[b]) for (a, to_a), (b, to_b) in pairs)
    return max(chances, default=math.nan)


def _chance(first: Floats, second: Floats) -> float:
    """Test two groups by their places on the line that leads from the first to the second."""
    start, end = np.median(first), np.median(second)
    if end <= start:
        return 1.0
    places = (np.concatenate([first, second]) - start) / (end - start)

    def fewest(centres: tuple[float, ...], reach: float) -> int:
        # Whole-number data fall on the very edge, where rounding must not decide.
        return min(int((abs(places - centre) <= reach + 1e-6).sum()) for centre in centres)

    broad = _at_most(fewest((0.4, 0.5, 0.6), 0.2), fewest((0, 1), 0.2), odds=1)
    # Groups of four or five are too few for that, however far apart. Narrow peaks beside a middle
    # three times as wide need fewer; one object is discounted, as a median lies on it.
    narrow = _at_most(fewest((0.5,), 0.3), max(fewest((0, 1), 0.1) - 1, 0), odds=3)
    return min(broad, narrow)


def _at_most(middle: int, peak: int, odds: int) -> float:
    """Find the binomial chance of so few in the middle, if each object has `odds` to 1 for it."""
    count, ways, total = middle + peak, 1, 0
    for taken in range(middle + 1):
        total += ways
        ways = ways * odds * (count - taken) // (taken + 1)
    return float(total / (odds + 1) ** count)
