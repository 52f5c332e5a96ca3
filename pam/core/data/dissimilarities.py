"""Objects given by their dissimilarities: checked once, and kept as a square matrix."""

import math
from dataclasses import dataclass

import numpy as np

from pam.common.errors import InputError
from pam.core.data.names import Names
from pam.core.data.precision import check_size, check_told_apart
from pam.core.machinery.arrays import Floats, Indexes, Precision, epsilon
from pam.core.machinery.blocks import for_each, in_parallel, row_blocks
from pam.core.machinery.memory import copy_matrix, new_matrix

_TILE = 384


@dataclass(frozen=True, eq=False)
class Dissimilarities:
    matrix: Floats  # exactly symmetric, 0 on the diagonal; may be the caller's own array
    names: Names

    def __len__(self) -> int:
        return len(self.matrix)

    def among(self, objects: Indexes) -> "Dissimilarities":
        return Dissimilarities(self.matrix[np.ix_(objects, objects)], self.names.among(objects))

    @property
    def notices(self) -> list[str]:
        return []


def accept(matrix: Floats, names: Names, precision: Precision) -> Dissimilarities:
    """Check a square matrix. It is copied only if it cannot be used as it is."""
    if matrix.dtype not in (np.float32, np.float64):
        matrix = copy_matrix(matrix, np.float64)
    if matrix.flags.f_contiguous:
        matrix = matrix.T  # the same matrix, if symmetric, and now with contiguous rows
    largest, symmetric = _survey(matrix, names)
    check_size(largest, largest, precision, "the dissimilarities")
    # Other programs leave rounding noise in the diagonal and between the two halves.
    noise = largest * (1e-12 if epsilon(matrix) < 1e-10 else 1e-6)
    diagonal = matrix.diagonal()
    if diagonal.max() > noise:
        raise InputError(
            f"the dissimilarity of {names.object(int(diagonal.argmax()))} to itself is "
            f"{diagonal.max():g}; it must be 0 (similarities must first be converted)"
        )
    if not symmetric:
        _refuse_worst_asymmetry(matrix, noise, names)
    if precision is np.float32 and matrix.dtype != np.float32:
        for rows in row_blocks(*matrix.shape):
            check_told_apart(matrix[rows], largest, "the dissimilarities")
    if symmetric and not diagonal.any() and matrix.dtype == precision and matrix.flags.c_contiguous:
        return Dissimilarities(matrix, names)
    matrix = copy_matrix(matrix, precision)
    np.fill_diagonal(matrix, 0)
    mirror_lower_half(matrix)
    return Dissimilarities(matrix, names)


def as_square(array: Floats, what: str) -> Floats:
    if array.ndim == 1:
        return from_condensed(array)
    if array.shape[0] != array.shape[1]:
        raise InputError(
            f"{what} has shape {array.shape}; a precomputed matrix is square or condensed"
        )
    return array


def from_condensed(condensed: Floats) -> Floats:
    """The square matrix of a vector in the order of SciPy's `pdist`."""
    n = (1 + math.isqrt(1 + 8 * len(condensed))) // 2
    if n * (n - 1) // 2 != len(condensed):
        raise InputError(
            f"a condensed matrix holds n(n-1)/2 values, such as {n * (n - 1) // 2} or "
            f"{n * (n + 1) // 2}, but this one holds {len(condensed)}"
        )
    matrix = new_matrix(n, np.float32 if condensed.dtype == np.float32 else np.float64)
    start = 0
    for row in range(n):
        matrix[row, row] = 0
        matrix[row, row + 1 :] = condensed[start : start + n - row - 1]
        start += n - row - 1
    mirror_lower_half(matrix.T)
    return matrix


def mirror_lower_half(matrix: Floats) -> None:
    def mirror(tile: tuple[slice, slice]) -> None:
        rows, columns = tile
        part = matrix[tile]
        if rows == columns:
            np.copyto(part, part.T.copy(), where=~np.tri(len(part), dtype=bool))
        else:
            matrix[columns, rows] = part.T

    for_each(mirror, _lower_tiles(len(matrix)), matrix.size)


def first_invalid(block: Floats) -> tuple[int, int] | None:
    """Where the first negative or non-finite value is."""
    if block.min() >= 0 and block.max() < np.inf:
        return None
    row, column = np.argwhere(~((block >= 0) & (block < np.inf)))[0]
    return int(row), int(column)


def _lower_tiles(n: int) -> list[tuple[slice, slice]]:
    bands = row_blocks(n, 1, _TILE)
    return [(rows, columns) for i, rows in enumerate(bands) for columns in bands[: i + 1]]


def _survey(matrix: Floats, names: Names) -> tuple[float, bool]:
    """The largest value, and whether the halves are equal, in one pass."""

    def checked_maximum(rows: slice, columns: slice, part: Floats) -> float:
        largest = float(part.max())
        if not (part.min() >= 0 and largest < np.inf) and (place := first_invalid(part)):
            pair = names.pair(rows.start + place[0], columns.start + place[1])
            raise InputError(
                f"the dissimilarity of {pair} is {part[place]:g}; "
                "it must be finite and not negative"
            )
        return largest

    def survey(tile: tuple[slice, slice]) -> tuple[float, bool]:
        rows, columns = tile
        lower, upper = matrix[rows, columns], matrix[columns, rows]
        largest = checked_maximum(rows, columns, lower)
        if np.array_equal(lower, upper.T):
            return largest, True
        return max(largest, checked_maximum(columns, rows, upper)), False

    maxima, equal = zip(*in_parallel(survey, _lower_tiles(len(matrix)), matrix.size), strict=True)
    return max(maxima), all(equal)


def _refuse_worst_asymmetry(matrix: Floats, noise: float, names: Names) -> None:
    worst, i, j = 0.0, 0, 0
    for rows, columns in _lower_tiles(len(matrix)):
        gaps = np.abs(matrix[rows, columns] - matrix[columns, rows].T)
        row, column = divmod(int(gaps.argmax()), gaps.shape[1])
        if gaps[row, column] > worst:
            worst, i, j = float(gaps[row, column]), rows.start + row, columns.start + column
    if worst > noise:
        raise InputError(
            f"the matrix is not symmetric; the worst pair is {names.pair(i, j)}, with "
            f"{matrix[i, j]} one way and {matrix[j, i]} the other"
        )
