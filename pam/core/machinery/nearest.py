"""Each object's nearest and second-nearest medoid."""

from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes


@dataclass(frozen=True, eq=False)
class Nearest:
    slot: Indexes  # where the nearest medoid stands among the medoids
    first: Floats  # the book's D_j
    second: Floats  # the book's E_j; infinite if there is one medoid


def find_nearest(matrix: Floats, medoids: Indexes) -> Nearest:
    """A medoid belongs to itself; any other object to the lowest-numbered of its nearest."""
    n = len(matrix)
    slot = np.zeros(n, np.intp)
    first, second = np.full((2, n), np.inf, matrix.dtype)
    for index in np.argsort(medoids):
        row = matrix[medoids[index]]
        np.putmask(slot, row < first, index)
        np.minimum(second, np.maximum(first, row), out=second)
        np.minimum(first, row, out=first)
    slot[medoids] = np.arange(len(medoids))
    return Nearest(slot, first, second)
