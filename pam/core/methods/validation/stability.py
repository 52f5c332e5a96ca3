"""How well each cluster comes back in a bootstrap sample (Hennig 2007)."""

from collections.abc import Sequence

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.partition import Partition, partition_around_medoids

STABLE, DISSOLVED = 0.75, 0.5  # from, and up to


def overlaps(
    data: Data, partitions: Sequence[Partition], generator: np.random.Generator
) -> list[Floats]:
    """Cluster one bootstrap sample, and return how well each cluster of each partition returns.

    An object that is drawn again counts once.
    """
    drawn = np.unique(generator.integers(len(data), size=len(data)))
    ks = [min(each.k, len(drawn)) for each in partitions]
    pairs = zip(partitions, partition_around_medoids(data.among(drawn), ks), strict=True)
    return [_best_jaccard(old.labels[drawn], old.k, new.labels, new.k) for old, new in pairs]


def _best_jaccard(old: Indexes, old_k: int, new: Indexes, new_k: int) -> Floats:
    """Return each old cluster's best Jaccard overlap with a new one; 0 if none of it was drawn."""
    both = np.bincount(old * new_k + new, minlength=old_k * new_k).reshape(old_k, new_k)
    either = both.sum(axis=1, keepdims=True) + both.sum(axis=0) - both
    best: Floats = (both / either).max(axis=1)
    return best


def is_stable(stability: float) -> bool:
    """Tell whether a stability is high enough, judged as printed so that .75 always is."""
    return stability >= STABLE - 0.005
