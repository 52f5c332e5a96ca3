"""Refuses a matrix that cannot fit, before the system starts to swap or kills the process."""

import os
import re
from pathlib import Path

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery.arrays import Floats, Precision

_NOT_WORTH_ASKING = 32 << 20
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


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


def available() -> float:
    """Bytes that can still be used; infinite where the system does not tell."""
    limits = [float("inf")]
    if hasattr(os, "sysconf") and "SC_PHYS_PAGES" in os.sysconf_names:
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    limits += [1024 * size for size in _numbers_in("/proc/meminfo", r"MemAvailable:\s*(\d+)")]
    limits += _numbers_in("/proc/self/limits", r"Max address space\s+(\d+)")
    for path in _CONTAINER_LIMITS:
        limits += _numbers_in(path, r"^(\d+)")
    return min(limits)


def _numbers_in(path: str, pattern: str) -> list[int]:
    try:
        return [int(number) for number in re.findall(pattern, Path(path).read_text())]
    except OSError:
        return []


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
