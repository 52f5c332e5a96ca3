"""Steepest ascent over swaps, for any criterion (van der Laan, Pollard and Bryan, section 1)."""

import itertools
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.partition import Partition, assign


def ascend(
    start: Partition, method: str, scores: Callable[[Indexes], Floats], scale: float = 1.0
) -> Partition:
    """Climb from `start`.

    `scores(medoids)[h, i]` is the average criterion with object h in place of `medoids[i]`,
    which come sorted; so `[medoids[i], i]` is the present value. Scores within a billionth of
    `scale` are a tie, which goes to the first h and then the first i, as in SWAP.
    """
    tie = 1e-9 * scale
    medoids = np.sort(start.medoids)
    for _ in progress.track(itertools.count(), method.upper()):
        table = scores(medoids)
        present = float(table[medoids[0], 0])
        table[medoids] = -np.inf
        if table.max() <= present + 2 * tie:
            break
        joining, slot = np.argwhere(table >= table.max() - tie)[0]
        medoids[slot] = joining
        medoids.sort()
    result = assign(start.data, medoids, start.build_objective)
    return replace(result, method=method, criterion=present, given_start=start.given_start)
