"""CLARA's samples. They are drawn from copies of the objects, as many of each as it weighs."""

import numpy as np

from pam.core.machinery.arrays import Indexes
from pam.core.machinery.weights import Weights

_MOST_COPIES = 1 << 40  # also the number that weights other than whole ones are scaled to


class Sampler:
    def __init__(self, n: int, weights: Weights, seed: int) -> None:
        self._generator = np.random.default_rng(seed)
        self._counts, self._ends, self._total = None, None, n
        if (counts := weights.values) is not None:
            if not weights.are_whole or counts.sum() > _MOST_COPIES:
                counts = np.ceil(counts * (_MOST_COPIES / counts.sum()))
            self._counts, self._ends = counts, counts.astype(np.intp).cumsum()
            self._total = int(self._ends[-1])

    def owners(self, copies: Indexes) -> Indexes:
        return copies if self._ends is None else np.searchsorted(self._ends, copies, "right")

    def draw(self, size: int, kept: Indexes, k: int) -> Indexes:
        """`size` copies in order, the `kept` ones among them, of `k` different objects at least."""
        drawn = self._generator.choice(self._total, min(size, self._total), replace=False)
        sample = np.concatenate([kept, drawn[~np.isin(drawn, kept)]])[:size]
        if self._counts is not None and self._ends is not None:
            owners = np.unique(self.owners(sample))
            if len(owners) < k:  # a few objects hold nearly all the weight
                heaviest = np.argsort(-self._counts, kind="stable")[:k]
                sample = np.append(sample, self._ends[np.setdiff1d(heaviest, owners)] - 1)
        return np.sort(sample)
