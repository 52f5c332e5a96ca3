"""AGNES: merge the two closest clusters until one is left (Struyf, Hubert and Rousseeuw, 3.1)."""

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats
from pam.core.machinery.memory import copy_matrix
from pam.core.methods.tree import Merger, Tree, grow_tree

LINKAGES = ("average", "single", "complete", "ward", "weighted")


def agnes(matrix: Floats, linkage: str) -> Tree:
    """On a tie, the pair whose first objects come first. Always in double precision."""
    n = len(matrix)
    between = copy_matrix(matrix, np.float64)  # a cluster keeps the row of its first object
    if linkage == "ward":
        np.square(between, out=between)
    sizes, gone = np.ones(n), np.zeros(n)  # `gone` is infinite for a row that was merged away
    # A merged cluster is never closer than its closer part, so these stay lower bounds, and a
    # row need only be searched again when its bound is the least. That makes the time about n².
    bounds = np.array([between[row, row + 1 :].min(initial=np.inf) for row in range(n)])
    mergers: list[Merger] = []
    for _ in progress.track(range(n - 1), "AGNES", n - 1):
        first, second = _closest_pair(between, bounds, gone)
        height = float(between[first, second])
        merged = _merged_row(linkage, between[first], between[second], height, sizes, first, second)
        # Rounding must not break the promise on which the bounds rest.
        np.maximum(merged, np.minimum(between[first], between[second]), out=merged)
        between[first] = between[:, first] = merged
        sizes[first] += sizes[second]
        gone[second] = bounds[second] = np.inf
        bounds[first] = height
        mergers.append(Merger(first, second, height**0.5 if linkage == "ward" else height))
    return grow_tree(mergers, linkage)


def _closest_pair(between: Floats, bounds: Floats, gone: Floats) -> tuple[int, int]:
    while True:
        first = int(bounds.argmin())
        row = between[first, first + 1 :] + gone[first + 1 :]
        offset = int(row.argmin())
        if row[offset] <= bounds[first]:
            return first, first + 1 + offset
        bounds[first] = row[offset]


def _merged_row(
    linkage: str, a: Floats, b: Floats, height: float, sizes: Floats, first: int, second: int
) -> Floats:
    """The formulas of Lance and Williams (1966); Ward's works on squares."""
    if linkage == "single":
        return np.minimum(a, b)
    if linkage == "complete":
        return np.maximum(a, b)
    size_a, size_b = float(sizes[first]), float(sizes[second])
    if linkage == "ward":
        total = sizes + (size_a + size_b)
        return a + ((sizes + size_b) * (b - a) + sizes * (a - height)) / total
    # Written so that equal values give that value exactly, and a tie stays a tie.
    return a + (b - a) * (size_b / (size_a + size_b) if linkage == "average" else 0.5)
