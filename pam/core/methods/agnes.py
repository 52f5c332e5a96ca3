"""AGNES: merge the two closest clusters until one is left (Struyf, Hubert and Rousseeuw, 3.1)."""

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats
from pam.core.machinery.memory import copy_matrix
from pam.core.methods.tree import Merger, Tree, grow_tree

LINKAGES = ("average", "single", "complete", "ward", "weighted")


def agnes(matrix: Floats, linkage: str) -> Tree:
    """Build the tree of a dissimilarity matrix by the given linkage.

    A cluster is known by its first object. If several pairs are closest, the last one merges.
    """
    n = len(matrix)
    between = copy_matrix(matrix, matrix.dtype.type)  # a cluster keeps the row of its first object
    sizes = np.ones(n, matrix.dtype)
    gone = np.zeros(n, matrix.dtype)  # infinite for a row that was merged away
    # These stay lower bounds of what lies right of the diagonal, so a row need only be searched
    # again when its bound is the least. That makes the time about n².
    bounds = np.array([between[row, row + 1 :].min(initial=np.inf) for row in range(n)])
    mergers: list[Merger] = []
    level = 0.0
    for _ in progress.track(range(n - 1), "AGNES", n - 1):
        first, second = _closest_pair(between, bounds, gone)
        level = max(level, float(between[first, second]))  # rounding must not make it fall
        merged = _merged_row(linkage, between[first], between[second], sizes, first, second)
        between[first] = between[:, first] = merged
        sizes[first] += sizes[second]
        gone[second] = bounds[second] = np.inf
        merged += gone
        np.minimum(bounds[:first], merged[:first], out=bounds[:first])
        bounds[first] = merged[first + 1 :].min()
        mergers.append(Merger(first, second, level))
    return grow_tree(mergers, linkage)


def _closest_pair(between: Floats, bounds: Floats, gone: Floats) -> tuple[int, int]:
    """Find the two closest clusters, raising the outdated `bounds` that it meets."""
    while True:
        first = _last_of_the_least(bounds)
        row = between[first, first + 1 :] + gone[first + 1 :]
        offset = _last_of_the_least(row)
        if row[offset] <= bounds[first]:
            return first, first + 1 + offset
        bounds[first] = row[offset]


def _last_of_the_least(values: Floats) -> int:
    return int((values == values.min()).nonzero()[0][-1])


def _merged_row(
    linkage: str, a: Floats, b: Floats, sizes: Floats, first: int, second: int
) -> Floats:
    """Return the dissimilarities to the union of two clusters, whose rows are `a` and `b`.

    The formulas are those of Lance and Williams (1966). Rounding decides some ties, so their form
    matters.
    """
    if linkage == "single":
        return np.minimum(a, b)
    if linkage == "complete":
        return np.maximum(a, b)
    if linkage == "weighted":
        return (a + b) / 2
    size_a, size_b = sizes[first], sizes[second]
    merged: Floats
    if linkage == "ward":
        total, apart = size_a + size_b + sizes, a[second]
        merged = (size_a + sizes) / total * a * a + (size_b + sizes) / total * b * b
        merged -= sizes / total * apart * apart
        return np.sqrt(np.maximum(merged, 0))
    merged = size_a / (size_a + size_b) * a + size_b / (size_a + size_b) * b
    return merged
