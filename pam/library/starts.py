"""Where the estimator's SWAP starts, by scikit-learn-extra's names for it."""

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.build import build

INITS = ("build", "random", "heuristic", "k-medoids++")


def named_start(init: str, data: Data, k: int, generator: np.random.RandomState) -> Indexes:
    matrix = data.matrix
    if init == "build":
        return build(matrix, k)
    if init == "heuristic":
        return np.argsort(matrix.sum(axis=1), kind="stable")[:k]
    if init == "random":
        return np.asarray(generator.choice(len(matrix), k, replace=False))
    chosen = [generator.randint(len(matrix))]
    while len(chosen) < k:
        chances = np.square(matrix[chosen].min(axis=0))
        if not chances.any():  # only duplicates are left
            chances = np.ones(len(matrix))
            chances[chosen] = 0
        chosen.append(generator.choice(len(matrix), p=chances / chances.sum()))
    return np.array(chosen)


def nearest_objects(distances: Floats) -> Indexes:
    """For each starting point (a row), the nearest object that is still free."""
    chosen: list[int] = []
    for row in np.array(distances, np.float64):
        row[chosen] = np.inf
        chosen.append(int(row.argmin()))
    return np.array(chosen)
