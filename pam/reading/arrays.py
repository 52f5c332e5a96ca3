"""Rows that were read, as arrays. Apart from the parsers, so that those load without numpy."""

import numpy as np
from numpy.typing import NDArray

from pam.reading.triangle import Triangle


def square_matrix(triangle: Triangle) -> NDArray[np.float64]:
    """A triangle is mirrored; a full matrix stays as it was written, symmetric or not."""
    n = len(triangle.rows)
    matrix = np.zeros((n, n))
    for index, row in enumerate(triangle.rows):
        matrix[index, : len(row)] = row
        if len(triangle.rows[0]) < n:
            matrix[:index, index] = matrix[index, :index]
    return matrix
