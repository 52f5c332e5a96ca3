"""PAMMEDSIL: medoids that maximize the mean of 1 - d1/d2 (van der Laan, Pollard and Bryan 2002)."""

from contextlib import suppress
from functools import partial

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, Precision
from pam.core.machinery.blocks import row_blocks, unbuffered
from pam.core.methods.climbing import ascend
from pam.core.methods.partition import Partition

_BAND_CELLS = 1 << 16
_SINGLE_ERROR = 520 * 2.0**-24  # of a mean of ratios up to 1, added 512 at a time at most


def pammedsil(start: Partition) -> Partition:
    """Swap medoids from `start` for as long as the average medoid silhouette rises."""
    return ascend(start, "pammedsil", partial(_scores, start.data.matrix))


def _scores(matrix: Floats, medoids: Indexes) -> Floats:
    """Score every swap. Single precision shortlists the candidates, and double decides."""
    scores: Floats = np.zeros((len(matrix), len(medoids)))
    shortlist = np.arange(len(matrix))
    with suppress(FloatingPointError), np.errstate(over="raise", under="raise"):
        scores = _averages(matrix, medoids, slice(None), np.float32)
        scores[medoids] = -np.inf
        near = np.flatnonzero(scores.max(axis=1) >= scores.max() - 2 * _SINGLE_ERROR)
        shortlist = np.union1d(near, medoids[:1])
    scores[shortlist] = _averages(matrix, medoids, shortlist, np.float64)
    return scores


@unbuffered()
def _averages(
    matrix: Floats, medoids: Indexes, candidates: Indexes | slice, precision: Precision
) -> Floats:
    """Compute the average medoid silhouette with each candidate in the place of each medoid.

    The leaving of a medoid matters to an object only if it was its nearest or second nearest.
    """
    n, k, count = len(matrix), len(medoids), len(matrix[0, candidates])
    to_medoids = np.vstack([matrix[medoids], np.full(n, np.inf)])
    ranked = np.argsort(to_medoids, axis=0, kind="stable")[:3]
    nearest = np.take_along_axis(to_medoids, ranked, axis=0)[:, :, None].astype(precision)
    # Three ratios for each object: if neither of the two leaves, if the first does, if the second.
    leaves = np.equal.outer(np.arange(k), ranked[:2]).swapaxes(0, 1)
    applies = np.array([~leaves.any(axis=0), *leaves], precision)
    losses, bands = np.zeros((k, count)), row_blocks(n, max(count, _BAND_CELLS // 512), _BAND_CELLS)
    scratch = np.empty((4, bands[0].stop, count), precision)
    for rows in bands:
        first, second, third = nearest[:, rows]
        block, to_first, to_second, ratios = scratch[:, : len(first)]
        block[...] = matrix[rows, candidates]
        block.clip(0, first, out=to_first)
        block.clip(0, second, out=to_second)
        cases = (to_first, first, second), (to_second, second, third), (to_first, first, third)
        for shares, (d1, low, high) in zip(applies[:, :, rows], cases, strict=True):
            losses += shares @ _ratios(d1, block.clip(low, high, out=ratios), bool(low.all()))
    return 1 - losses.T / n


def _ratios(d1: Floats, d2: Floats, positive: bool) -> Floats:
    """Overwrite `d2` with d1/d2, which counts as 1 where both are 0."""
    if positive:
        return np.divide(d1, d2, out=d2)
    with np.errstate(invalid="ignore"):
        return np.fmin(np.divide(d1, d2, out=d2), 1, out=d2)
