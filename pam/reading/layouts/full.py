"""The full matrix. A row may run over lines, and one half may be all zeros or all NA.

0 5 11
5 0 10
11 10 0
"""

import math
from collections.abc import Iterator

import numpy as np

from pam.common.numbers import first_true_cell, is_missing, is_word, number, numbers
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.layouts.layout import Layout
from pam.reading.matrices import Values, first_fit, labels_of, not_given, square_table
from pam.reading.text.cells import Row
from pam.reading.text.gathering import Gathered, gather


def recognises(document: Document) -> bool:
    return any(_looks_square(block.rows) for block in document.blocks)


def read(document: Document) -> Table:
    n = document.stated.objects
    block, rows = first_fit(document, _looks_square, lambda rows: _gather(rows, n))
    matrix = np.array([np.array(numbers(row.cells)) for row in rows])
    for own, other in np.argwhere(np.isnan(matrix)).tolist():
        if not is_missing(cell := rows[own].cells[other]):
            raise not_given(rows[own].line_of(other), own, other, cell)
    notices = [*block.told, "read as a full matrix", *fill_empty_half(matrix)]
    gaps = np.isnan(matrix)
    if gaps.diagonal().all():
        np.fill_diagonal(gaps, False)
    if gap := first_true_cell(gaps):
        own, other = gap
        raise not_given(rows[own].line_of(other), own, other, rows[own].cells[other])
    lines = [row.line_of(0) for row in rows]
    return square_table(matrix, labels_of(block, rows, len(rows)), lines, notices, document.stated)


def fill_empty_half(matrix: Values) -> list[str]:
    """Mirror the other half into one that holds nothing, as `np.tril` or R's `NA` leave it."""
    for half, name in ((matrix, "upper"), (matrix.T, "lower")):
        if _is_empty_above(half) and not _is_empty_above(half.T):
            for index in range(len(half)):
                half[index, index + 1 :] = half[index + 1 :, index]
            return [f"its {name} half holds nothing, so the other half is used"]
    return []


def _is_empty_above(matrix: Values) -> bool:
    def rows() -> Iterator[Values]:
        return (row[index:] for index, row in enumerate(matrix, 1))

    return not any(row.any() for row in rows()) or all(np.isnan(row).all() for row in rows())


def _looks_square(rows: list[Row]) -> bool:
    corner, *others = rows[0].cells
    if not others:
        return _is_one_value_a_line(rows)
    if is_word(corner) or not all(row.cells[0] for row in rows):  # the upper triangle's indents
        return False
    return number(corner) == 0 or _cell_count(rows) == len(rows) ** 2


def _is_one_value_a_line(rows: list[Row]) -> bool:
    """36 values may be a triangle of 9 objects, but then they fold into no symmetric 6 x 6."""
    side = math.isqrt(len(rows))
    if side < 3 or _cell_count(rows) != side * side or len(rows) != side * side:
        return False
    square = np.reshape(numbers([row.cells[0] for row in rows]), (side, side))
    return bool(square.any() and not square.diagonal().any() and np.array_equal(square, square.T))


def _gather(rows: list[Row], n: int | None) -> list[Gathered]:
    side = math.isqrt(total := _cell_count(rows))
    size = n or (side if side * side == total else len(rows))
    return gather(rows, lambda _: size, size)


def _cell_count(rows: list[Row]) -> int:
    return sum(len(row.cells) for row in rows)


LAYOUT = Layout("full", "a full matrix", recognises, read)
