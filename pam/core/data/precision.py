"""Refuses values that the working precision would silently spoil."""

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery.arrays import Floats, Precision

_USE_DOUBLE = 'use --precision double (in Python, precision="double")'
# Squares, and sums of very many of them, must neither overflow nor vanish.
_RANGES = {np.float32: (1e-15, 1e17), np.float64: (1e-140, 1e150)}
# Every whole number up to here has its own float32.
_EXACT_WHOLE = 2.0**24


def check_size(
    largest: float, spread: float, precision: Precision, place: str, degree: int = 1
) -> None:
    """Refuse values that are too large, or differences that are too small, for the precision.

    `largest` is the greatest absolute value, and `spread` the greatest difference that counts. The
    error starts with `place`.
    """
    ends = _RANGES[np.float32 if precision is np.float32 else np.float64]
    low, high = (end ** (1 / degree) for end in ends)  # it is the dissimilarities that must fit
    name, advice = ("single", _USE_DOUBLE) if precision is np.float32 else ("double", "rescale it")
    if largest > high:
        raise InputError(f"{place}: {largest:g} is too large for {name} precision; {advice}")
    if 0 < spread < low:
        raise InputError(
            f"{place}: differences of {spread:g} are too small for {name} precision; {advice}"
        )


def check_told_apart(values: Floats, spread: float, place: str) -> None:
    """Refuse values that single precision would merge, or round coarsely for their `spread`."""
    large = values[np.abs(values) > _EXACT_WHOLE]
    whole = np.sort(large[large == np.rint(large)])
    same = np.flatnonzero((np.diff(whole) > 0) & (np.diff(whole.astype(np.float32)) == 0))
    if same.size:
        raise InputError(
            f"{place}: single precision cannot tell {whole[same[0]]:.0f} from "
            f"{whole[same[0] + 1]:.0f}; {_USE_DOUBLE}"
        )
    error = np.nan_to_num(np.abs(values - values.astype(np.float32)))
    if spread > 0 and error.max() > spread / 1000:
        raise InputError(
            f"{place}: single precision cannot tell {float(values.flat[error.argmax()])!r} from "
            f"the values beside it; {_USE_DOUBLE}"
        )
