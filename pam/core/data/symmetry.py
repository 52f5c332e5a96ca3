"""A matrix whose values differ by direction, as road distances do, made symmetric."""

import numpy as np

from pam.core.machinery.arrays import Floats
from pam.core.machinery.memory import copy_matrix
from pam.core.machinery.tiles import lower_tiles
from pam.core.table.mentions import Names


def symmetrized(given: Floats, names: Names, signed: bool) -> tuple[Floats, list[str]]:
    """The mean of both directions, and a notice of the largest difference.

    Unless the values are `signed`, one below 0 stays, so that no mean hides it from the checks.
    """
    matrix = copy_matrix(given, np.float32 if given.dtype == np.float32 else np.float64)
    largest, i, j = 0.0, 0, 0
    for rows, columns in lower_tiles(len(matrix)):
        there, back = matrix[rows, columns], matrix[columns, rows].T
        with np.errstate(invalid="ignore", over="ignore"):
            gaps = np.nan_to_num(np.abs(there - back))
            mean = np.where(there == back, there, there / 2 + back / 2)
        row, column = divmod(int(gaps.argmax()), gaps.shape[1])
        if gaps[row, column] > largest:
            largest, i, j = float(gaps[row, column]), rows.start + row, columns.start + column
        least = np.minimum(there, back)
        matrix[rows, columns] = mean if signed else np.where(least < 0, least, mean)
        matrix[columns, rows] = matrix[rows, columns].T
    if not largest:
        return matrix, ["the matrix is symmetric already, so taking the mean has no effect"]
    low, high = sorted((i, j))
    return matrix, [
        f"took the mean of both directions; the largest difference is {largest:.6g}, between "
        f"{names.pair(i, j)}: {given[low, high]:.12g} one way and {given[high, low]:.12g} the other"
    ]
