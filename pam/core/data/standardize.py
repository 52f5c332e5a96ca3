"""z-scores from the mean and the mean absolute deviation (the book's chapter 2, equation 1)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Floats, Mask, Precision, running_sum
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.weights import Weights


@dataclass(frozen=True)
class Scaling:
    """The mean and the mean absolute deviation of each variable."""

    means: Floats
    deviations: Floats  # 0 for a constant variable

    def apply(self, rows: Floats) -> Floats:
        """Return the z-scores of `rows`."""
        # Dividing by infinity makes a constant variable contribute 0, and leaves NaN as it is.
        divisors = np.where(self.deviations > 0, self.deviations, np.inf).astype(rows.dtype)
        return (rows - self.means.astype(rows.dtype)) / divisors


def fit_scaling(values: Floats, weights: Weights, constant: Mask, precision: Precision) -> Scaling:
    """Compute the scaling of the n x p `values`, in which NaN means missing."""
    sums, counts = _column_sums(values, weights, lambda block: block, precision)
    means = sums / counts
    deviations = _column_sums(values, weights, lambda block: abs(block - means), precision)[0]
    deviations /= counts
    # The mean of equal values can round away from them.
    deviations[constant] = 0
    return Scaling(means, deviations)


def _column_sums(
    values: Floats, weights: Weights, term: Callable[[Floats], Floats], precision: Precision
) -> tuple[Floats, Floats]:
    """Return each column's weighted sum of terms, and the total weight of its known values."""
    sums, counts = np.zeros(values.shape[1], precision), np.zeros(values.shape[1])
    copies, factors = weights.copies, weights.values
    for part in row_blocks(len(values if copies is None else copies), values.shape[1]):
        terms = term(np.array(values[part if copies is None else copies[part]], precision))
        gaps = np.isnan(terms)
        terms[gaps] = 0
        if copies is None and factors is not None:
            terms *= factors[part, None]
            counts += factors[part] @ ~gaps
        else:
            counts += len(terms) - (gaps.sum(axis=0) if gaps.any() else 0)
        terms[0] += sums
        sums = running_sum(terms.T)
    return sums, counts.astype(precision)
