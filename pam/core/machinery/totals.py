"""Estimates of the total dissimilarity after each possible step, all at once.

`joined(caps)[h]` is the total if h joined the medoids: the sum of min(d(j,h), D_j).
`swapped` gives that too, and `extra[i, h]`: what is added if medoid i also left, so that its
members' caps rose from D_j to E_j. An estimate that does not exceed the present total is off by
at most `drift(total)`.
"""

from typing import NamedTuple

import numpy as np

from pam.core.machinery.arrays import Floats, epsilon
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.ledger import Ledger, Move
from pam.core.machinery.nearest import Nearest
from pam.core.machinery.rows import TILE_CELLS, Rows

# Up to here numpy's cost for each call outweighs what the ledger saves.
_MOST_RECOUNTED = 256


def totals(d: Rows, k: int = 0) -> "Recounted | Running":
    """Choose the quicker way to estimate the totals, if `k` medoids may leave."""
    if d.stored is not None and len(d) <= _MOST_RECOUNTED:
        return Recounted(d, d.stored, k)
    return Running(d, k)


def rounding(d: Rows) -> float:
    """Return the share by which a sum over the objects may be off, in any order, on rough rows."""
    return (d.weights.terms(len(d)) + 4) * epsilon(d.dtype) + d.error


class RowSummary(NamedTuple):
    """The weighted sum and the largest value of each rough row."""

    sums: Floats  # the total, if that object were the only medoid
    maxima: Floats


def summarize_rows(d: Rows, stage: str = "") -> RowSummary:
    """Find the sum and the maximum of every row, in one pass."""
    weights, n = d.weights.each(len(d)).astype(d.dtype), len(d)
    sums, maxima = np.zeros(n), np.zeros(n, d.dtype)

    def visit(band: slice) -> None:
        if d.stored is not None:
            sums[band], maxima[band] = d.stored[band] @ weights, d.stored[band].max(1)
            return
        for columns in d.strips:
            block = d.rough(np.arange(band.start, band.stop), columns)
            sums[band] += block @ weights[columns]
            np.maximum(maxima[band], block.max(axis=1), out=maxima[band])

    bands = d.bands(n) if d.stored is None else row_blocks(n, n, 2 * TILE_CELLS)
    in_parallel(visit, bands, n * n, stage)
    return RowSummary(sums, maxima)


class Recounted:
    """Estimates the totals from the whole matrix, anew at each step. It suits small data."""

    def __init__(self, d: Rows, matrix: Floats, k: int) -> None:
        self._matrix = matrix
        self._weights = d.weights.each(len(d)).astype(d.dtype)
        self._accounts = np.eye(k, dtype=d.dtype)
        self._capped, self._rises = np.empty_like(matrix), np.empty_like(matrix)
        self._rounding = rounding(d)

    def drift(self, total: float) -> float:
        return 3 * self._rounding * total

    def joined(self, caps: Floats, stage: str = "") -> Floats:
        estimates: Floats = np.minimum(self._matrix, caps, out=self._capped) @ self._weights
        return estimates

    def swapped(self, nearest: Nearest, stage: str = "") -> tuple[Floats, Floats]:
        joined = self.joined(nearest.first)
        rises = np.minimum(self._matrix, nearest.second, out=self._rises)
        rises -= self._capped
        members = self._accounts.take(nearest.slot, axis=1)
        members *= self._weights
        return joined, members @ rises.T


class Running:
    """Estimates the totals from a ledger, which it corrects at each step.

    Account i holds the extra of medoid i, and the last account holds `joined`.
    """

    def __init__(self, d: Rows, k: int) -> None:
        self._ledger = Ledger(d, k + 1)
        self._last = np.full(len(d), k)
        zeros = np.zeros(len(d), d.dtype)
        self._posted = Nearest(np.zeros(len(d), np.intp), zeros, zeros)
        # Without a second medoid E_j is infinite, but no cap above a row's values changes a sum.
        self._ceiling = 2 * summarize_rows(d).maxima if k == 1 else None

    def drift(self, total: float) -> float:
        return self._ledger.drift

    def joined(self, caps: Floats, stage: str = "") -> Floats:
        old = self._posted
        changed = (old.first != caps).nonzero()[0]
        self._ledger.post(changed, [Move(self._last, old.first, caps)], stage)
        self._posted = Nearest(old.slot, caps, caps)
        estimates: Floats = self._ledger.table[-1].copy()
        return estimates

    def swapped(self, nearest: Nearest, stage: str = "") -> tuple[Floats, Floats]:
        old = self._posted
        new = nearest if self._ceiling is None else nearest._replace(second=self._ceiling)
        stays = (old.slot == new.slot) & (old.first == new.first)
        staying, moving = (stays & (old.second != new.second)).nonzero()[0], (~stays).nonzero()[0]
        staying = staying[new.slot[staying].argsort()]
        moving = moving[np.lexsort((new.slot[moving], old.slot[moving]))]
        self._ledger.post(staying, [Move(new.slot, old.second, new.second)], stage)
        moves = [Move(self._last, old.first, new.first), Move(new.slot, new.first, new.second)]
        if old.second is not old.first:  # at first they are one array, and no account is open
            moves.append(Move(old.slot, old.second, old.first))
        self._ledger.post(moving, moves, stage)
        self._posted = new
        return self._ledger.table[-1], self._ledger.table[:-1]
