"""How much rounding another program may have left in a matrix, as in `1 - cosine_similarity(x)`."""

from dataclasses import dataclass

import numpy as np

from pam.common.numbers import typical_top
from pam.core.machinery.arrays import Floats

# By the bytes of a value: the noise as a share of the scale, and the noise that a square may have
# had before its root was taken. The root of 1e-16 is 1e-8.
_SHARES = {8: (1e-12, 1e-10), 4: (4e-6, 4e-6), 2: (2e-3, 0.0)}
# Near-equal vectors have tiny cosine distances, which still carry the noise of the 1 in 1 - cos.
_SMALLEST_BELOW_ONE = 1e-3
_SAMPLED = 64  # rows, and columns


@dataclass(frozen=True)
class Noise:
    shares: tuple[float, float]
    top: float  # what is typical of the matrix's larger values
    unit: float  # the scale of the noise that no root has magnified

    @property
    def linear(self) -> float:
        return self.shares[0] * self.unit

    def excess(self, one: Floats, other: Floats, beside: Floats | float = 0.0) -> Floats:
        """The differences that are more than noise; 0 elsewhere.

        A value far above the others has noise of its own size, or of the size `beside` it.
        """
        gaps = np.abs(np.subtract(one, other, dtype=np.float64))
        own = np.maximum(np.minimum(one, other, dtype=np.float64), beside)
        squares = gaps * np.abs(np.add(one, other, dtype=np.float64))
        real = gaps > self.shares[0] * np.maximum(own, self.unit)
        real &= squares > self.shares[1] * np.maximum(own, self.top) ** 2
        return np.where(real, gaps, 0)


def noise_of(matrix: Floats) -> Noise:
    shares = _SHARES[_bytes_of_precision(matrix)]
    # The steps differ, so that the sample is not bound to meet the diagonal.
    sample = matrix[:: len(matrix) // _SAMPLED + 1, :: matrix.shape[1] // (2 * _SAMPLED) + 1]
    sizes = np.abs(sample[np.isfinite(sample)].astype(np.float64))
    largest = float(sizes.max(initial=0))
    top = typical_top(sizes.tolist(), largest, max(shares) ** 0.5)
    may_be_cosines = top >= _SMALLEST_BELOW_ONE or _SMALLEST_BELOW_ONE <= largest <= 2
    return Noise(shares, top, max(top, 1) if may_be_cosines else top)


def forgive_negatives(block: Floats, beside_one: bool = False) -> None:
    """Make 0 of what is negative by mere noise. A few values alone are judged `beside_one`."""
    if block.size and not block.min() >= 0:
        noise = noise_of(block)
        limit = noise.shares[0] if beside_one and noise.top <= noise.shares[0] else noise.linear
        block[(block < 0) & (block >= -limit)] = 0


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
