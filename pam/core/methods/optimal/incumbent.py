"""The best medoids so far, and what another set must reach to count as better."""

import math

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.nearest import least_to
from pam.core.machinery.rows import Rows
from pam.core.methods.swap import swap

# By the bytes of a number: a total that is lower by less than this share is a tie.
_TOLERANCES = {8: 1e-9, 4: 1e-5}
_SWAP_SHARE = 0.2  # of the work on the bound


class Incumbent:
    def __init__(self, d: Rows, matrix: Floats, medoids: Indexes, barred: Mask | None) -> None:
        self._d, self._barred = d, barred
        self._best = self._total(medoids), medoids  # one value, so that Ctrl-C cannot part them
        self._is_whole = not d.error and d.weights.are_whole and self.total < 1e9 and _whole(matrix)
        self._credit = 0.0  # in cells, not seconds, so that every run takes the same course
        self._tried: set[bytes] = set()

    @property
    def total(self) -> float:
        return self._best[0]

    @property
    def medoids(self) -> Indexes:
        return self._best[1]

    @property
    def cutoff(self) -> float:
        """The highest total that would be better."""
        if self._is_whole or not self.total:
            return self.total - 1
        return self.total * (1 - _TOLERANCES[self._d.dtype.itemsize])

    def least_possible(self, bound: float) -> float:
        """From a bound on the totals that have not been ruled out."""
        if self._is_whole:
            return math.ceil(min(bound, self.total))
        return max(min(bound, self.cutoff), 0)

    def offer(self, medoids: Indexes, work: float = 0) -> None:
        """SWAP starts from them if they are better, or if the `work` elsewhere has earned it."""
        self._credit += _SWAP_SHARE * work
        key = np.sort(medoids).tobytes()
        if self._take(medoids) or (work and self._credit >= 0 and key not in self._tried):
            self._tried.add(key)
            with progress.watched_by(None):
                medoids, swaps = swap(self._d, medoids, barred=self._barred)
            self._credit -= len(self._d) ** 2 * (6 + 4 * swaps / len(medoids)) + 3e5 * (swaps + 1)
            self._take(medoids)

    def _take(self, medoids: Indexes) -> bool:
        if is_better := (total := self._total(medoids)) <= self.cutoff:
            self._best = total, medoids
        return is_better

    def _total(self, medoids: Indexes) -> float:
        return float(self._d.weights.each(len(self._d)) @ least_to(self._d, medoids))


def _whole(matrix: Floats) -> bool:
    blocks = (matrix[rows] for rows in row_blocks(*matrix.shape))
    return all((block == np.rint(block)).all() for block in blocks)
