"""z-scores from the mean and the mean absolute deviation (the book's chapter 2, equation 1)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, Mask, Precision, running_sum
from pam.core.machinery.blocks import row_blocks


@dataclass(frozen=True)
class Scaling:
    means: Floats
    deviations: Floats  # 0 for a constant variable

    def apply(self, rows: Floats) -> Floats:
        # Dividing by infinity makes a constant variable contribute 0, and leaves NaN as it is.
        divisors = np.where(self.deviations > 0, self.deviations, np.inf).astype(rows.dtype)
        return (rows - self.means.astype(rows.dtype)) / divisors


def fit_scaling(values: Floats, present: Indexes, constant: Mask, precision: Precision) -> Scaling:
    """Scaling for `values` (n x p), of which `present` (p) are not NaN."""
    counts = present.astype(precision)
    means = _column_sums(values, lambda block: block, precision) / counts
    deviations = _column_sums(values, lambda block: np.abs(block - means), precision) / counts
    # The mean of equal values can round away from them.
    deviations[constant] = 0
    return Scaling(means, deviations)


def _column_sums(values: Floats, term: Callable[[Floats], Floats], precision: Precision) -> Floats:
    sums = np.zeros(values.shape[1], precision)
    for rows in row_blocks(*values.shape):
        terms = term(np.array(values[rows], precision))
        terms[np.isnan(terms)] = 0
        terms[0] += sums
        sums = running_sum(terms.T)
    return sums
