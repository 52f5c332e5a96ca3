"""SWAP: make the best exchange of a medoid until none helps (the book's section 4.1)."""

import itertools

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, epsilon, running_sum
from pam.core.machinery.blocks import in_parallel, row_blocks
from pam.core.machinery.ledger import Ledger, Move, moves_between
from pam.core.machinery.nearest import Nearest, find_nearest


def swap(matrix: Floats, start: Indexes, most: int | None = None) -> tuple[Indexes, int]:
    """The medoids that SWAP reaches from `start`, and the number of swaps (at `most`)."""
    medoids = start.copy()
    nearest = find_nearest(matrix, medoids)
    changes = _Changes(matrix, len(medoids))
    # Rounding could lead round a circle of "improvements"; a set met before ends the search.
    seen = {frozenset(medoids.tolist())}
    for _ in progress.track(itertools.islice(itertools.count(), most), "SWAP"):
        total = running_sum(nearest.first)
        if total == 0:
            break
        threshold = -16 * np.finfo(matrix.dtype).eps * total
        slots, candidates = changes.shortlist(medoids, nearest)
        exact = _exact_changes(matrix, nearest, medoids[slots], candidates)
        if not (exact < threshold).any():
            break
        best = np.lexsort((medoids[slots], candidates, exact))[0]  # first h, then first i
        swapped = medoids.copy()
        swapped[slots[best]] = candidates[best]
        if (key := frozenset(swapped.tolist())) in seen:
            break
        seen.add(key)
        medoids, nearest = swapped, find_nearest(matrix, swapped)
    return medoids, len(seen) - 1


def _exact_changes(matrix: Floats, nearest: Nearest, leaving: Indexes, joining: Indexes) -> Floats:
    """The change of the total for each pair, added up as in 1987."""

    def changes(part: slice) -> Floats:
        orphaned = matrix[leaving[part]] == nearest.first
        terms = np.where(orphaned, nearest.second, nearest.first)
        np.minimum(terms, matrix[joining[part]], out=terms)
        terms -= nearest.first
        sums: Floats = running_sum(terms).copy()
        return sums

    parts = row_blocks(len(joining), len(matrix), 1 << 16)
    sums = in_parallel(changes, parts, len(joining) * len(matrix))
    return np.concatenate([np.empty(0, matrix.dtype), *sums])


class _Changes:
    """Estimates the change of every (medoid, candidate) swap.

    The ledger's last account holds the total if h merely joined: the sum of min(d(j,h), D_j).
    Account i holds the extra if medoid i also left: its members' caps rise from D_j to E_j.
    """

    def __init__(self, matrix: Floats, k: int) -> None:
        self._matrix = matrix
        self._k = k
        self._ledger = Ledger(matrix, k + 1)
        zeros = np.zeros(len(matrix), matrix.dtype)
        self._posted = Nearest(np.zeros(len(matrix), np.intp), zeros, zeros)

    def shortlist(self, medoids: Indexes, nearest: Nearest) -> tuple[Indexes, Indexes]:
        """The slots and candidates of all swaps that rounding could make the best."""
        if self._k == 1:
            # No second medoid; no cap above the largest dissimilarity changes anything.
            nearest = Nearest(nearest.slot, nearest.first, self._matrix.max(axis=1))
        self._ledger.post(self._moves(self._posted, nearest))
        self._posted = nearest
        total = float(nearest.first.sum(dtype=np.float64))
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
