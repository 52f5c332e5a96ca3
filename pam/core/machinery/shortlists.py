"""Who may be ruled out before the sums of 1987 decide.

The ledger estimates each candidate's total to within its `drift`. The sum of 1987 is itself off
by at most (number of terms) * eps * (the terms' unsigned sum). With `error` for the two together,
a candidate whose estimate is more than 2 * error above the least cannot win, nor tie.
"""

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, epsilon
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.ledger import Ledger, Move, moves_between
from pam.core.machinery.nearest import Nearest


class BuildShortlist:
    def __init__(self, matrix: Floats) -> None:
        def survey(rows: slice) -> tuple[Floats, np.floating]:
            return matrix[rows].sum(axis=1), matrix[rows].max()

        parts = in_parallel(survey, row_blocks(*matrix.shape), matrix.size)
        sums, maxima = zip(*parts, strict=True)
        self.largest: np.floating = max(maxima)
        self._sums = np.concatenate(sums).astype(np.float64)
        self._ledger = Ledger(matrix, 1)
        self._posted = np.zeros(len(matrix), matrix.dtype)

    def candidates(self, selected: list[int], nearest: Floats) -> Indexes:
        n, eps = len(nearest), epsilon(nearest)
        costs, drift = self._sums, n * eps * float(self._sums.min())
        if selected:
            self._ledger.post([moves_between(0, np.arange(n), self._posted, nearest)])
            costs, drift, self._posted = self._ledger.table[0].copy(), self._ledger.drift, nearest
            costs[selected] = np.inf
        total = float(nearest.sum(dtype=np.float64))
        error = drift + (n + 2) * eps * abs(total - float(costs.min()) + drift)
        found = np.flatnonzero(costs <= costs.min() + 2 * error)
        return found if total else found[-1:]


class SwapShortlist:
    """The ledger's last account holds the total if h merely joined: the sum of min(d(j,h), D_j).

    Account i holds the extra if medoid i also left: its members' caps rise from D_j to E_j.
    """

    def __init__(self, matrix: Floats, k: int) -> None:
        self._matrix = matrix
        self._k = k
        self._ledger = Ledger(matrix, k + 1)
        zeros = np.zeros(len(matrix), matrix.dtype)
        self._posted = Nearest(np.zeros(len(matrix), np.intp), zeros, zeros)

    def pairs(self, medoids: Indexes, nearest: Nearest) -> tuple[Indexes, Indexes]:
        """The slots and candidates of all swaps that rounding could make the best."""
        total = float(nearest.first.sum(dtype=np.float64))
        if total == 0:
            return medoids[:0], medoids[:0]
        if self._k == 1:
            # No second medoid; no cap above the largest dissimilarity changes anything.
            nearest = Nearest(nearest.slot, nearest.first, self._matrix.max(axis=1))
        self._ledger.post(self._moves(self._posted, nearest))
        self._posted = nearest
        table = self._ledger.table
        estimates = table[:-1] + (table[-1] - total)
        estimates[:, medoids] = np.inf
        # The terms of a swap that does not raise the total add up, unsigned, to twice it at most.
        error = self._ledger.drift + (len(self._matrix) + 4) * epsilon(self._matrix) * 2 * total
        slots, candidates = np.nonzero(estimates <= min(estimates.min() + 2 * error, error))
        return slots, candidates

    def _moves(self, old: Nearest, new: Nearest) -> list[Move]:
        moves = [moves_between(self._k, np.arange(len(old.slot)), old.first, new.first)]
        stays = (old.slot == new.slot) & (old.first == new.first)
        for chosen, slot, before, after in (
            (stays, new.slot, old.second, new.second),
            (~stays, old.slot, old.second, old.first),  # withdrawn from the old account
            (~stays, new.slot, new.first, new.second),  # entered in the new one
        ):
            objects = np.flatnonzero(chosen & (before != after))
            for account in np.flatnonzero(np.bincount(slot[objects])).tolist():
                members = objects[slot[objects] == account]
                moves.append(moves_between(account, members, before, after))
        return moves
