"""How much rounding another program may have left in a matrix, as in `1 - cosine_similarity(x)`."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pam.common.numbers import typical_size
from pam.core.machinery.arrays import Floats


class _Shares(NamedTuple):
    """The sizes up to which a difference is noise, for one precision."""

    linear: float  # of the largest value, or of the 1 in 1 - cos
    squared: float  # the noise that a square may have had: the root of 1e-16 is 1e-8
    visible: float  # of a typical value; more is no noise, however large the largest


# By the bytes of a value.
_SHARES = {8: _Shares(1e-12, 1e-10, 1e-3), 4: _Shares(4e-6, 4e-6, 0.05), 2: _Shares(2e-3, 0, 0.5)}
_SAMPLED = 32  # rows


@dataclass(frozen=True)
class Noise:
    """Tells rounding noise from real differences in one matrix."""

    shares: _Shares
    largest: float
    typical: float

    @property
    def linear(self) -> float:
        """Return the largest difference that is noise in any value of the matrix."""
        return min(self.shares.linear * max(self.largest, 1), self.shares.visible * self.typical)

    def excess(self, one: Floats, other: Floats, beside: Floats | float = 0.0) -> Floats:
        """Return the differences of two arrays where they are more than noise, and 0 elsewhere.

        A value far above the others has noise of its own size, or of the size `beside` it.
        """
        shares, gaps = self.shares, np.abs(np.subtract(one, other, dtype=np.float64))
        real = gaps > shares.linear * max(self.largest, 1)
        real &= (
            gaps * np.abs(np.add(one, other, dtype=np.float64)) > shares.squared * self.largest**2
        )
        own = np.maximum(np.minimum(one, other, dtype=np.float64), np.maximum(beside, self.typical))
        return np.where(real | (gaps > shares.visible * own), gaps, 0)


def noise_of(matrix: Floats) -> Noise:
    """Estimate the noise of a matrix from its precision and the size of its values."""
    shares = _SHARES[_bytes_of_precision(matrix)]
    largest = float(np.max(matrix, initial=0, where=matrix < np.inf))
    distinct = np.unique(matrix[:: len(matrix) // _SAMPLED + 1])
    sample = distinct[:: len(distinct) // 5000 + 1].astype(np.float64).tolist()
    return Noise(shares, largest, typical_size(sample, largest, shares.linear**0.5))


def forgive_negatives(block: Floats) -> None:
    """Set to 0, in place, the values that are negative by mere noise."""
    if block.size and not block.min() >= 0:
        block[(block < 0) & (block >= -noise_of(block).linear)] = 0


def _bytes_of_precision(matrix: Floats) -> int:
    """Return the size in bytes of the floats in which the values seem to have been computed.

    Single-precision values are recognised in an array of doubles too. Whole numbers are exact.
    """
    if matrix.dtype.kind != "f":
        return 8
    if matrix.itemsize < 8:
        return matrix.itemsize
    sample = matrix[:: max(1, len(matrix) // 50)]
    with np.errstate(over="ignore"):
        fits_single = (sample.astype(np.float32) == sample).all()
    return 4 if fits_single and (sample * 256 % 1).any() else 8
