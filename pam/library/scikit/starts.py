"""Where the estimator's SWAP starts, by scikit-learn-extra's names for it."""

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.nearest import least_to
from pam.core.machinery.rows import Rows
from pam.core.methods.build import build

INITS = ("build", "random", "heuristic", "k-medoids++")


def named_start(init: str, d: Rows, k: int, generator: np.random.RandomState) -> Indexes:
    if init == "build":
        return build(d, k)
    n, weights = len(d), d.weights.each(len(d))
    if init == "heuristic":
        parts = row_blocks(n, n)
        sums = [(d[np.arange(n)[part]] * weights).sum(axis=1) for part in parts]
        return np.argsort(np.concatenate(sums), kind="stable")[:k]
    shares = None if d.weights.values is None else weights / weights.sum()
    if init == "random":
        return np.asarray(generator.choice(n, k, replace=False, p=shares))
    chosen = [generator.randint(n) if shares is None else generator.choice(n, p=shares)]
    while len(chosen) < k:
        chances = np.square(least_to(d, np.array(chosen))) * weights
        if not chances.any():  # only duplicates are left
            chances = np.ones(n)
            chances[chosen] = 0
        chosen.append(generator.choice(n, p=chances / chances.sum()))
    return np.array(chosen)


def nearest_objects(distances: Floats) -> Indexes:
    """For each starting point (a row), the nearest object that is still free."""
    chosen: list[int] = []
    for row in np.array(distances, np.float64):
        row[chosen] = np.inf
        chosen.append(int(row.argmin()))
    return np.array(chosen)
