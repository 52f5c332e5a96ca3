"""How well each cluster comes back in a bootstrap sample (Hennig 2007)."""

from collections.abc import Sequence

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.partition import Partition, partition_around_medoids

STABLE, DISSOLVED = 0.75, 0.5  # from, and up to


def overlaps(
    data: Data, found: Sequence[Partition], generator: np.random.Generator
) -> list[Floats]:
    """For each clustering, on one sample. An object that is drawn again counts once."""
    drawn = np.unique(generator.integers(len(data), size=len(data)))
    again = partition_around_medoids(data.among(drawn), [min(each.k, len(drawn)) for each in found])
    pairs = zip(found, again, strict=True)
    return [_best_jaccard(old.labels[drawn], old.k, new.labels, new.k) for old, new in pairs]


def _best_jaccard(old: Indexes, old_k: int, new: Indexes, new_k: int) -> Floats:
    """0 for a cluster of which no object was drawn."""
    both = np.bincount(old * new_k + new, minlength=old_k * new_k).reshape(old_k, new_k)
    either = both.sum(axis=1, keepdims=True) + both.sum(axis=0) - both
    best: Floats = (both / either).max(axis=1)
    return best


def is_stable(stability: float) -> bool:
    """As it is printed, so that .75 is never called unstable."""
    return stability >= STABLE - 0.005
