"""Raises the bound of `relaxation.py`, by steps on the multipliers.

An object that no relaxed medoid takes gets a higher multiplier, and one that several take a lower
one. The steps look only at a core of promising candidates. They merely steer, so neither that nor
their rounding can make a bound wrong.
"""

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks, unbuffered
from pam.core.methods.optimal.relaxation import Relaxation

_BAND_CELLS = 1 << 16
_STEPS = 25  # in a round
_MOMENTUM = 0.7
# The pace is the share of the gap that a step aims to close. It falls after idle steps.
_FASTEST, _IDLE_STEPS, _SLOWER, _FASTER = 1.5, 7, 0.7, 1.1
_CORE_SHARE, _CORE_CELLS, _CORE_FOR_EACH_MEDOID = 0.1, 300_000, 8
_WIDER, _WIDEST = 1.2, 2.5
_CELLS_A_STEP_COSTS = 100_000  # beside those of its core


class Ascent:
    """Improves the multipliers of one branch by subgradient steps, a round at a time."""

    def __init__(self, relaxation: Relaxation, multipliers: Floats) -> None:
        n = len(multipliers)
        self.multipliers = multipliers
        self.shares = np.zeros(n)  # how often each candidate was a relaxed medoid, of late
        self.work = 0  # of the last round, in cells
        self._relaxation = relaxation
        self._pace, self._width = _FASTEST, 1.0
        self._ranks = np.full(n, np.inf)
        self._expected = -np.inf  # the bound, if no candidate outside the core mattered

    def widened(self, bound: float, target: float) -> bool:
        """Widen the core if the `bound` on all candidates shows that it misled; tell if it did."""
        misled = self._expected - bound > (target - bound) / 2 > 0 and self._width < _WIDEST
        self._width *= _WIDER if misled else 1
        return misled

    @unbuffered()
    def climb(
        self, ranked: Indexes, count: int, caps: Floats, target: float, enough: float
    ) -> Indexes:
        """Take one round of steps towards `target`; return the relaxed medoids of least total."""
        core, weights = self._core(ranked, count), self._relaxation.weights
        rows = _CoreRows(self._relaxation.matrix, core)
        m, direction, times = self.multipliers, np.zeros(len(weights)), np.zeros(len(core))
        self._expected, self.work, idle, least, best = -np.inf, 0, 0, np.inf, core[:count]
        strides = m + np.median(m) / 2 + m.mean() / 1000  # longer where the objects lie far apart
        for _ in range(_STEPS):
            sums = rows.capped_sums(m, weights)
            chosen = sums.argpartition(count - 1)[:count]
            value = float(sums[chosen].sum()) - (count - 1) * float(weights @ m)
            taken = rows.take(chosen)
            times[chosen] += 1
            self.work += len(core) * len(m) + _CELLS_A_STEP_COSTS
            if (total := float(weights @ np.minimum(np.minimum.reduce(taken), caps))) < least:
                least, best = total, core[chosen]
            if value > self._expected:
                self._expected, self.multipliers, idle = value, m, 0
                self._pace = min(self._pace * _FASTER, _FASTEST)
            elif (idle := idle + 1) == _IDLE_STEPS:
                self._pace, idle = self._pace * _SLOWER, 0
            direction *= _MOMENTUM
            direction += 1 - np.add.reduce(taken < m, dtype=np.int32)
            direction[(m >= caps) & (direction > 0)] = 0
            step = strides * direction
            length = float(weights @ (step * direction))
            if value > enough or not length:
                break
            m = (m + self._pace * (target - value) / length * step).clip(0, caps)
        self.shares *= 0.3
        self.shares[core] += 0.7 * count * times / times.sum()
        return best

    def _core(self, ranked: Indexes, count: int) -> Indexes:
        """Choose the core: recent relaxed medoids, then those that rank well or lately did."""
        n = len(self.shares)
        size = max(_CORE_SHARE * n, _CORE_FOR_EACH_MEDOID * count, _CORE_CELLS / n) * self._width
        self._ranks[ranked] = np.minimum(2 * self._ranks[ranked] + 1, np.arange(len(ranked)))
        merits = np.where(self.shares[ranked] > 0.01, -1, self._ranks[ranked])
        return ranked[merits.argsort(kind="stable")[: int(size)]]


class _CoreRows:
    """The rows of the core, copied together unless they are a large part of a large matrix."""

    def __init__(self, matrix: Floats, core: Indexes) -> None:
        self._copied = len(core) * len(matrix) <= max(0.3 * matrix.size, 1 << 22)
        self._rows, self._core = matrix[core] if self._copied else matrix, core
        self._bands = row_blocks(len(core), len(matrix), _BAND_CELLS)
        self._scratch = np.empty((self._bands[0].stop, len(matrix)))

    def take(self, places: Indexes | slice) -> Floats:
        return self._rows[places if self._copied else self._core[places]]

    def capped_sums(self, caps: Floats, weights: Floats) -> Floats:
        """Return each row's weighted sum, with its values cut off at `caps`."""
        sums = np.empty(len(self._core))
        for band in self._bands:
            capped = np.minimum(self.take(band), caps, out=self._scratch[: band.stop - band.start])
            np.matmul(capped, weights, out=sums[band])
        return sums
