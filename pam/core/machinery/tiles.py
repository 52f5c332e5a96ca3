"""Square matrices, a tile at a time, so that both halves stay in the cache."""

import numpy as np

from pam.core.machinery.arrays import Floats
from pam.core.machinery.blocks import in_parallel, row_blocks

_TILE = 384


def mirror_lower_half(matrix: Floats) -> None:
    def mirror(tile: tuple[slice, slice]) -> None:
        rows, columns = tile
        part = matrix[tile]
        if rows == columns:
            np.copyto(part, part.T.copy(), where=~np.tri(len(part), dtype=bool))
        else:
            matrix[columns, rows] = part.T

    in_parallel(mirror, lower_tiles(len(matrix)), matrix.size)


def square_bands(n: int) -> list[slice]:
    return row_blocks(n, 1, _TILE)


def lower_tiles(n: int) -> list[tuple[slice, slice]]:
    bands = square_bands(n)
    return [(rows, columns) for i, rows in enumerate(bands) for columns in bands[: i + 1]]
