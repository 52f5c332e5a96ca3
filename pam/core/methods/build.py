"""BUILD: choose the medoids one at a time (the book's section 4.1, first phase)."""

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, running_sum
from pam.core.machinery.blocks import in_parts
from pam.core.machinery.shortlists import BuildShortlist

# Below this, the 1 in the starting distance would swallow the digits of the dissimilarities.
_TINY = 1 / 64


def build(d: Floats, k: int) -> Indexes:
    """`k` medoids in the order chosen, so that the first few serve any smaller k."""
    shortlist = BuildShortlist(d)
    selected: list[int] = []
    # D_j: object j's dissimilarity to the most similar selected object. With none selected it
    # exceeds every dissimilarity, so that the first choice is the most central object.
    nearest = np.full(len(d), _starting_distance(shortlist.largest), d.dtype)
    for _ in progress.track(range(k), "BUILD", k):
        candidates = shortlist.candidates(selected, nearest)  # step 1: the objects i to consider
        selected.append(_best(d, nearest, candidates))
        nearest = np.minimum(nearest, d[selected[-1]])
    return np.array(selected)


def _best(d: Floats, nearest: Floats, candidates: Indexes) -> int:
    def gains(part: slice) -> Floats:
        # Steps 2 and 3: C_ji = max(D_j - d(j,i), 0), the contribution of j to selecting i.
        contributions = np.maximum(nearest - d[candidates[part]], 0)
        return running_sum(contributions)  # step 4: the total gain

    if len(candidates) == 1:
        return int(candidates[0])
    gain = in_parts(gains, len(candidates), len(d))
    return int(candidates[gain == gain.max()][-1])  # step 5: the largest; on a tie, the last


def _starting_distance(largest: np.floating) -> np.floating:
    number = type(largest)
    return number(1.1) * largest + (number(1) if largest >= _TINY else largest)
