"""BUILD: choose medoids one at a time, each for the largest gain (the book's section 4.1)."""

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, epsilon, running_sum
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.ledger import Ledger, moves_between

# Below this, the 1 in the starting distance would swallow the digits of the dissimilarities.
_TINY = 1 / 64


def build(matrix: Floats, k: int) -> Indexes:
    """`k` medoids in the order chosen, so that the first few serve any smaller k."""
    everyone = np.arange(len(matrix))
    # `costs[h]` estimates the total if h joined the medoids, to within `drift`.
    costs, largest = _row_sums_and_maximum(matrix)
    drift = len(matrix) * epsilon(matrix) * float(costs.min())
    nearest = np.full(len(matrix), _starting_distance(largest), matrix.dtype)
    ledger, posted = Ledger(matrix, 1), np.zeros_like(nearest)
    medoids: list[int] = []
    for _ in progress.track(range(k), "BUILD", k):
        if medoids:
            ledger.post([moves_between(0, everyone, posted, nearest)])
            costs, drift, posted = ledger.table[0].copy(), ledger.drift, nearest
            costs[medoids] = np.inf
        medoids.append(_largest_gain(matrix, nearest, costs, drift))
        nearest = np.minimum(nearest, matrix[medoids[-1]])
    return np.array(medoids)


def _largest_gain(matrix: Floats, nearest: Floats, costs: Floats, drift: float) -> int:
    """The 1987 sums decide among all who could win; on a tie, the last object."""
    total = float(nearest.sum(dtype=np.float64))
    rounding = (len(matrix) + 2) * epsilon(matrix) * (total - float(costs.min()) + drift)
    shortlist = np.flatnonzero(costs <= costs.min() + 2 * (drift + abs(rounding)))
    if len(shortlist) == 1 or total == 0:
        return int(shortlist[-1])

    def gains(part: slice) -> Floats:
        sums: Floats = running_sum(np.maximum(nearest - matrix[shortlist[part]], 0)).copy()
        return sums

    parts = row_blocks(len(shortlist), len(matrix), 1 << 16)
    exact = np.concatenate(list(in_parallel(gains, parts, len(shortlist) * len(matrix))))
    return int(shortlist[exact == exact.max()][-1])


def _starting_distance(largest: np.floating) -> np.floating:
    number = type(largest)
    return number(1.1) * largest + (number(1) if largest >= _TINY else largest)


def _row_sums_and_maximum(matrix: Floats) -> tuple[Floats, np.floating]:
    def survey(rows: slice) -> tuple[Floats, np.floating]:
        return matrix[rows].sum(axis=1), matrix[rows].max()

    parts = in_parallel(survey, row_blocks(*matrix.shape), matrix.size)
    sums, maxima = zip(*parts, strict=True)
    return np.concatenate(sums).astype(np.float64), max(maxima)
