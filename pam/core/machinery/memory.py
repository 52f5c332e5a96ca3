"""Refuses a matrix that cannot fit, before the system starts to swap or kills the process."""

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery.arrays import Floats, Precision
from pam.core.machinery.limits import available

_NOT_WORTH_ASKING = 32 << 20


def new_matrix(n: int, precision: Precision) -> Floats:
    """An unfilled n x n matrix."""
    needed = n * n * np.dtype(precision).itemsize
    message = f"the dissimilarity matrix of {n:,} objects needs {_size(needed)} of memory"
    advice = "for this many objects use CLARA (`pam clara`, or `pam.clara`)"
    if needed > _NOT_WORTH_ASKING and needed > (free := available()):
        raise InputError(f"{message}, and {_size(free)} is available; {advice}")
    try:
        return np.empty((n, n), precision)
    except MemoryError:
        raise InputError(f"{message}, which the system refuses; {advice}") from None


def copy_matrix(matrix: Floats, precision: Precision) -> Floats:
    copy = new_matrix(len(matrix), precision)
    copy[...] = matrix
    return copy


def in_double(matrix: Floats) -> Floats:
    """For reading only: a matrix that is double already is not copied."""
    return matrix if matrix.dtype == np.float64 else copy_matrix(matrix, np.float64)


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
