"""How much rounding another program may have left in a matrix, as in `1 - cosine_similarity(x)`."""

from dataclasses import dataclass

import numpy as np

from pam.core.machinery.arrays import Floats

# By the bytes of a value: the noise as a share of the scale, and the noise that a square may have
# had before its root was taken. The root of 1e-16 is 1e-8.
_SHARES = {8: (1e-12, 1e-10), 4: (4e-6, 4e-6), 2: (2e-3, 0.0)}
# Near-equal vectors have tiny cosine distances, which still carry the noise of the 1 in 1 - cos.
_SMALLEST_BELOW_ONE = 1e-3


@dataclass(frozen=True)
class Noise:
    linear: float
    squared: float

    def excess(self, one: Floats, other: Floats) -> Floats:
        """The differences that are more than noise; 0 elsewhere."""
        gaps = np.abs(np.subtract(one, other, dtype=np.float64))
        real = (gaps > self.linear) & (gaps * np.abs(one + other) > self.squared)
        return np.where(real, gaps, 0)


def noise_of(matrix: Floats, largest: float) -> Noise:
    linear, squared = _SHARES[_bytes_of_precision(matrix)]
    scale = 1.0 if _SMALLEST_BELOW_ONE <= largest < 1 else largest
    return Noise(linear * scale, squared * largest**2)


def _bytes_of_precision(matrix: Floats) -> int:
    """Single-precision values stay that in an array of doubles; whole numbers are exact."""
    if matrix.dtype.kind != "f":
        return 8
    if matrix.itemsize < 8:
        return matrix.itemsize
    sample = matrix[:: max(1, len(matrix) // 50)]
    with np.errstate(over="ignore"):
        fits_single = (sample.astype(np.float32) == sample).all()
    return 4 if fits_single and (sample * 256 % 1).any() else 8
