"""PAMMEDSIL: medoids that maximize the mean of 1 - d1/d2 (van der Laan, Pollard and Bryan 2002)."""

from functools import partial

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks, unbuffered
from pam.core.methods.ascent import ascend
from pam.core.methods.partition import Partition


def pammedsil(start: Partition) -> Partition:
    return ascend(start, "pammedsil", partial(_scores, start.data.matrix))


@unbuffered()
def _scores(matrix: Floats, medoids: Indexes) -> Floats:
    """An object only notices that a medoid leaves if it was its nearest or second nearest."""
    n, k = len(matrix), len(medoids)
    to_medoids = np.vstack([matrix[medoids], np.full(n, np.inf)])
    ranked = np.argsort(to_medoids, axis=0, kind="stable")[:3]
    first, second, third = np.take_along_axis(to_medoids, ranked, axis=0)[:, :, None]
    losses = np.zeros((k, n))
    for rows in row_blocks(n, n, 1 << 16):
        block = np.asarray(matrix[rows], np.float64)
        kept = _ratios(block, first[rows], second[rows])
        losses += kept.sum(axis=0)
        for leaving, low in ((ranked[0], second), (ranked[1], first)):
            affected = np.equal.outer(np.arange(k), leaving[rows]).astype(np.float64)
            losses += affected @ (_ratios(block, low[rows], third[rows]) - kept)
    return 1 - losses.T / n


def _ratios(joining: Floats, low: Floats, high: Floats) -> Floats:
    """d1/d2 once a candidate joins two medoids at `low` and `high`; 1 where both are 0."""
    with np.errstate(invalid="ignore"):
        ratios: Floats = np.minimum(joining, low) / joining.clip(low, high)
    return ratios if low.all() else np.fmin(ratios, 1, out=ratios)
