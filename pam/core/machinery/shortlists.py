"""Rules out most candidates of BUILD and SWAP, before the exact sums of 1987 decide.

Each candidate's total is estimated to within a known error. The sum of 1987 is itself off by at
most `rounding` times its terms' unsigned sum. With `error` for the two together, a candidate whose
estimate is more than 2 * error above the least cannot win, nor tie.
"""

import itertools
from collections.abc import Callable, Sequence

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.nearest import Nearest
from pam.core.machinery.rows import Rows
from pam.core.machinery.totals import rounding, summarize_rows, totals


class _Shortlist:
    """Holds the estimated totals and the error bounds that both shortlists need."""

    def __init__(self, d: Rows, k: int) -> None:
        self._d = d
        self._totals = totals(d, k)
        self._weights = d.weights.each(len(d))
        self._rounding = rounding(d)
        self._last_digits = (len(d) + 4) * 2.0**-52  # of the total, which is added in double
        self._steps = itertools.count(1)  # for the label of the progress alone

    def _stage(self, phase: str) -> str:
        """Label the next step for the progress line. Only without a matrix is a step that slow."""
        return f"{phase}, step {next(self._steps)}" if self._d.stored is None else ""


class BuildShortlist(_Shortlist):
    """Finds the objects that could be BUILD's next medoid, except `given` and `barred` ones."""

    def __init__(self, d: Rows, given: Sequence[int], barred: Mask | None) -> None:
        super().__init__(d, 0)
        self._summary = summarize_rows(d, self._stage("BUILD"))
        self._barred = np.zeros(len(d)) if barred is None else np.where(barred, np.inf, 0)
        self._barred[list(given)] = np.inf

    def central(self, start: Callable[[np.floating], np.floating]) -> Indexes:
        """Return the candidates for the first medoid. `start` gives D_j from the largest value."""
        total = float(start(self._summary.maxima.max() * 1.01)) * float(self._weights.sum())
        sums = self._summary.sums
        drift = self._rounding * float((sums + self._barred).min())
        return self._near_the_least(sums, total, drift)

    def largest(self) -> np.floating:
        """Return the exact largest dissimilarity."""
        d, maxima = self._d, self._summary.maxima
        if not d.error:
            return maxima.dtype.type(maxima.max())
        rows = np.flatnonzero(maxima >= maxima.max() * (1 - 2 * d.error))
        return maxima.dtype.type(max(d[rows[part]].max() for part in row_blocks(len(rows), len(d))))

    def candidates(self, latest: int, nearest: Floats) -> Indexes:
        """Return the candidates for the next medoid, now that `latest` has been selected."""
        self._barred[latest] = np.inf
        costs = self._totals.joined(nearest, self._stage("BUILD"))
        total = float(self._weights @ nearest)
        return self._near_the_least(costs, total, self._totals.drift(total))

    def _near_the_least(self, costs: Floats, total: float, drift: float) -> Indexes:
        """Return the objects whose cost may be the least; only the last, if nothing is to gain."""
        costs = costs + self._barred
        least = float(costs[costs.argmin()])
        error = drift + self._rounding * (abs(total - least) + drift) + self._last_digits * total
        contenders: Indexes = (costs <= least + 2 * error).nonzero()[0]
        return contenders if total else contenders[-1:]


class SwapShortlist(_Shortlist):
    """Finds the swaps that could be the best."""

    def pairs(
        self, medoids: Indexes, nearest: Nearest, barred: Mask | None
    ) -> tuple[Indexes, Indexes]:
        """Return the slots and the candidates of all swaps that rounding could make the best."""
        total = float(self._weights @ nearest.first)
        if total == 0:
            return medoids[:0], medoids[:0]
        joined, extra = self._totals.swapped(nearest, self._stage("SWAP"))
        if barred is not None:
            extra = np.where(barred[medoids, None] | barred, np.inf, extra)
        costs = np.add(joined, np.minimum.reduce(extra), dtype=np.float64)
        costs[medoids] = np.inf
        # The terms of a swap that does not raise the total add up, unsigned, to twice it at most.
        error = self._totals.drift(total) + 2 * self._rounding * total
        most = min(float(costs[costs.argmin()]) + 2 * error, total + error)
        joining = (costs <= most).nonzero()[0]
        costs = np.add(extra[:, joining], joined[joining], dtype=np.float64)
        slots, places = (costs <= most).nonzero()
        return slots, joining[places]
