"""Tests whether a valley lies between every two clusters, from their dissimilarities alone."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.rows import Rows

APART = 0.02  # below this chance
ALIKE = math.inf  # in place of the chance, for groups that only rounding or a tie has parted


def squares_of(d: Rows) -> Floats:
    """Square all dissimilarities, as shares of the largest so that none overflows."""
    matrix = d.rough(np.arange(len(d)), slice(0, len(d))).astype(np.float64)
    squares: Floats = np.square(matrix / matrix.max())
    return squares


def grain_of(squares: Floats) -> float:
    """Find the squared step between rounded values; 0 unless most objects have two twins.

    Two values, or three that are equally far apart, show no steps: they are groups without spread.
    """
    has_twins = (squares == 0).sum(axis=1) > 2
    steps = squares.min(axis=1, where=squares > 0, initial=1)
    grain = float(np.median(steps * has_twins))
    return grain if 3 * grain < 1 else 0.0


def valleys(squares: Floats, groups: Sequence[Indexes], grain: float) -> Floats:
    """Find for every two groups the chance that one hump would look as divided.

    Each group lists its members, at least two. The matrix has 0 on its diagonal.
    """
    means = [squares[members].sum(axis=0) / len(members) for members in groups]
    for members, mean in zip(groups, means, strict=True):
        mean[members] *= len(members) / (len(members) - 1)  # a member is not held against itself
    chances = np.zeros((len(groups), len(groups)))
    for a, b in combinations(range(len(groups)), 2):
        places = means[a] - means[b]
        chances[a, b] = chances[b, a] = _chance(places[groups[a]], places[groups[b]], grain)
    return chances


def _chance(first: Floats, second: Floats, grain: float) -> float:
    """Test two groups by their places on the line that leads from the first to the second."""
    start, end = np.median(first), np.median(second)
    # Half of this span is the squared distance of the centres. Up to about two steps, the middle
    # may be empty only because no rounded value falls there.
    if (end - start) / 2 <= 4.5 * grain:
        return ALIKE
    places = (np.concatenate([first, second]) - start) / (end - start)

    def fewest(centres: tuple[float, ...], reach: float) -> int:
        # Whole-number data fall on the very edge, where rounding must not decide.
        return min(int((abs(places - centre) <= reach + 1e-6).sum()) for centre in centres)

    broad = _at_most(fewest((0.4, 0.5, 0.6), 0.2), fewest((0, 1), 0.2), odds=1)
    # Groups of four or five are too few for that, however far apart. Narrow peaks beside a middle
    # three times as wide need fewer; one object is discounted, as a median lies on it.
    narrow = _at_most(fewest((0.5,), 0.3), max(fewest((0, 1), 0.1) - 1, 0), odds=3)
    is_too_coarse = (end - start) / 2 <= 25 * grain  # a narrow peak would be less than a step wide
    return broad if is_too_coarse else min(broad, narrow)


def _at_most(middle: int, peak: int, odds: int) -> float:
    """Find the binomial chance of so few in the middle, if each object has `odds` to 1 for it."""
    count, ways, total = middle + peak, 1, 0
    for taken in range(middle + 1):
        total += ways
        ways = ways * odds * (count - taken) // (taken + 1)
    return float(total / (odds + 1) ** count)
