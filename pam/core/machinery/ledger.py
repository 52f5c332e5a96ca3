"""Running tables of sums over all objects, corrected only from the rows that change.

BUILD and SWAP both need, for every candidate h, sums over objects j of min(d(j,h), cap_j).
When cap_j moves from `old` to `new`, that term moves by the part of d(j,h) lying between the
two, so one clipped pass over row j brings every candidate up to date.
"""

from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, epsilon
from pam.core.machinery.blocks import BLOCK_CELLS, in_parallel, unbuffered

# A thread takes this many blocks at a time.
_BLOCKS_PER_TASK = 4


@dataclass(frozen=True, eq=False)
class Move:
    """In row `account` of the table, the caps of `objects` move from `old` to `new`."""

    account: int
    objects: Indexes
    old: Floats
    new: Floats


class Ledger:
    """`table[a, h]` is the sum of min(d(j,h), cap) over the caps in account a, to within `drift`.

    Its additions come in no fixed order, so it only shortlists; it never decides.
    """

    def __init__(self, matrix: Floats, accounts: int) -> None:
        self._matrix = matrix
        self._rows = max(1, min(BLOCK_CELLS // len(matrix), 256))
        self._turnover = 0.0
        self.table = np.zeros((accounts, len(matrix)))
        self.drift = 0.0

    def post(self, moves: list[Move]) -> None:
        step = self._rows * _BLOCKS_PER_TASK
        tasks = [
            (move, slice(start, start + step))
            for move in moves
            for start in range(0, len(move.objects), step)
        ]
        cells = sum(len(move.objects) for move in moves) * len(self._matrix)
        for (move, _), sums in zip(tasks, in_parallel(self._shift, tasks, cells), strict=True):
            self.table[move.account] += sums
        # The worst case of rounding: within blocks in working precision, between them in double.
        posted = sum(float(np.maximum(m.old, m.new).sum(dtype=np.float64)) for m in moves)
        self._turnover += posted
        self.drift += (self._rows + 4 * _BLOCKS_PER_TASK) * epsilon(self._matrix) * posted
        self.drift += len(tasks) * epsilon(self.table) * self._turnover

    def _shift(self, task: tuple[Move, slice]) -> Floats:
        move, part = task
        objects, old, new = move.objects[part], move.old[part], move.new[part]
        low, high = np.minimum(old, new), np.maximum(old, new)
        signs = np.sign(new - old)
        sums = np.full(len(self._matrix), -np.sum(signs * low, dtype=np.float64))
        buffer = np.empty((min(self._rows, len(objects)), len(self._matrix)), self._matrix.dtype)
        for start in range(0, len(objects), self._rows):
            rows = slice(start, start + self._rows)
            block = buffer[: len(objects[rows])]
            self._matrix.take(objects[rows], axis=0, out=block, mode="clip")  # "raise" copies twice
            with unbuffered():
                block.clip(low[rows, None], high[rows, None], out=block)
            sums += np.einsum("j,jh->h", signs[rows], block)
        return sums


def moves_between(account: int, objects: Indexes, old: Floats, new: Floats) -> Move:
    """The move of those `objects` whose cap differs; `old` and `new` cover all n objects."""
    changed = objects[old[objects] != new[objects]]
    return Move(account, changed, old[changed], new[changed])
