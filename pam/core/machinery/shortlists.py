"""Who may be ruled out before the sums of 1987 decide.

Each candidate's total is estimated to within a known error. The sum of 1987 is itself off by at
most `rounding` times its terms' unsigned sum. With `error` for the two together, a candidate whose
estimate is more than 2 * error above the least cannot win, nor tie.
"""

from collections.abc import Callable

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.nearest import Nearest
from pam.core.machinery.rows import Rows
from pam.core.machinery.totals import rounding, survey, totals


class _Shortlist:
    def __init__(self, d: Rows, k: int) -> None:
        self._d = d
        self._totals = totals(d, k)
        self._weights = d.weights.each(len(d))
        self._rounding = rounding(d)
        self._last_digits = (len(d) + 4) * 2.0**-52  # of the total, which is added in double
        self._steps = 0

    def _stage(self, phase: str) -> str:
        """Without a matrix, a single step is long enough to be watched."""
        self._steps += 1
        return f"{phase}, step {self._steps}" if self._d.stored is None else ""


class BuildShortlist(_Shortlist):
    def __init__(self, d: Rows, barred: Mask | None = None) -> None:
        super().__init__(d, 0)
        self._survey = survey(d, self._stage("BUILD"))
        self._barred = np.zeros(len(d)) if barred is None else np.where(barred, np.inf, 0)

    def central(self, start: Callable[[np.floating], np.floating]) -> Indexes:
        """The candidates for the first medoid. `start` gives D_j from the largest value."""
        total = float(start(self._survey.maxima.max() * 1.01)) * float(self._weights.sum())
        sums = self._survey.sums
        return self._near_the_least(
            sums, total, self._rounding * float((sums + self._barred).min())
        )

    def largest(self) -> np.floating:
        """The exact largest dissimilarity."""
        d, maxima = self._d, self._survey.maxima
        if not d.error:
            return maxima.dtype.type(maxima.max())
        rows = np.flatnonzero(maxima >= maxima.max() * (1 - 2 * d.error))
        return maxima.dtype.type(max(d[rows[part]].max() for part in row_blocks(len(rows), len(d))))

    def candidates(self, selected: list[int], nearest: Floats) -> Indexes:
        self._barred[selected[-1] if self._steps > 1 else selected] = np.inf
        costs = self._totals.joined(nearest, self._stage("BUILD"))
        total = float(self._weights @ nearest)
        return self._near_the_least(costs, total, self._totals.drift(total))

    def _near_the_least(self, costs: Floats, total: float, drift: float) -> Indexes:
        costs = costs + self._barred
        least = float(costs[costs.argmin()])
        error = drift + self._rounding * (abs(total - least) + drift) + self._last_digits * total
        found: Indexes = (costs <= least + 2 * error).nonzero()[0]
        return found if total else found[-1:]


class SwapShortlist(_Shortlist):
    def pairs(
        self, medoids: Indexes, nearest: Nearest, barred: Mask | None
    ) -> tuple[Indexes, Indexes]:
        """The slots and candidates of all swaps that rounding could make the best."""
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
