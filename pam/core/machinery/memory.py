"""Refuses an array that cannot fit, before the system starts to swap or kills the process."""

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery.arrays import Floats, Precision
from pam.core.machinery.limits import available

USE_CLARA = "CLARA (`pam clara`, or `pam.clara`)"
_NOT_WORTH_ASKING = 32 << 20
_HEADROOM = 192 << 20  # for the stacks, heaps and BLAS buffers of the threads


def new_matrix(n: int, precision: Precision) -> Floats:
    """Allocate an unfilled n x n matrix, or refuse if it does not fit."""
    return _allocated((n, n), precision, f"the dissimilarity matrix of {n:,} objects")


def new_table(accounts: int, n: int) -> Floats:
    """Allocate the ledger's table, filled with zeros, or refuse if it does not fit."""
    table = _allocated((accounts, n), np.float64, f"SWAP with {accounts - 1:,} medoids")
    table.fill(0)
    return table


def no_room(n: int, precision: Precision) -> str | None:
    """Say why a matrix and the work on it would not fit, or return None if they would."""
    needed = n * n * np.dtype(precision).itemsize
    if needed <= _NOT_WORTH_ASKING or needed + _HEADROOM <= (free := available()):
        return None
    return (
        f"the dissimilarity matrix of {n:,} objects needs {_size(needed)} of memory, and "
        f"{_size(max(free - _HEADROOM, 0))} is available"
    )


def require_room(needed: float, what: str, advice: str = "") -> None:
    """Refuse work that needs more bytes than there are, before it starts."""
    if needed > _NOT_WORTH_ASKING and needed > (free := available()):
        raise _refusal(needed, what, f"and {_size(free)} is available", advice)


def _allocated(shape: tuple[int, int], precision: Precision, what: str) -> Floats:
    require_room(needed := shape[0] * shape[1] * np.dtype(precision).itemsize, what)
    try:
        return np.empty(shape, precision)
    except MemoryError:
        raise _refusal(needed, what, "which the system refuses") from None


def _refusal(needed: float, what: str, why: str, advice: str = "") -> InputError:
    advice = advice or f"for this many objects use {USE_CLARA}"
    return InputError(f"{what} needs {_size(needed)} of memory, {why}; {advice}")


def copy_matrix(matrix: Floats, precision: Precision) -> Floats:
    """Copy a square matrix into the given precision, or refuse if the copy does not fit."""
    copy = new_matrix(len(matrix), precision)
    copy[...] = matrix
    return copy


def in_double(matrix: Floats) -> Floats:
    """Return a matrix in double precision. It may be the same array, so do not change it."""
    return matrix if matrix.dtype == np.float64 else copy_matrix(matrix, np.float64)


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
