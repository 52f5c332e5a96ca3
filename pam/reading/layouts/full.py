"""The full matrix. A row may run over lines, and one half may be all zeros or all NA.
The diagonal may be blank.

0 5 11
5 0 10
11 10 0
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pam.common.diagnostics import Notice, reading
from pam.common.numbers import first_true_cell, is_missing, is_sign, is_word, number, numbers
from pam.reading.document import Document
from pam.reading.matrices import Matrix, Values, first_fit, not_given
from pam.reading.rules.matrix_margins import Block
from pam.reading.text.rows import Gathered, Row, gather


def the_rows_make_a_square(document: Document) -> bool:
    """Recognise a first row such as `0 5 11`, or as many cells in each row as there are rows."""
    return any(_looks_square(block.rows) for block in document.blocks)


def fit(document: Document) -> Matrix:
    """Read the square, and refuse any gap outside an empty half or an empty diagonal."""
    n = document.options.objects
    block, rows = first_fit(document, _looks_square, lambda rows: _gather(rows, n))
    matrix = np.array([np.array(numbers(row.cells)) for row in rows])
    for own, other in np.argwhere(np.isnan(matrix)).tolist():
        if not is_missing(cell := rows[own].cells[other]):
            raise not_given(rows[own].line_of(other), own, other, cell)
    notices = fill_empty_half(matrix)
    gaps = np.isnan(matrix)
    if gaps.diagonal().all():
        np.fill_diagonal(gaps, False)
    if gap := first_true_cell(gaps):
        own, other = gap
        raise not_given(rows[own].line_of(other), own, other, rows[own].cells[other])
    return matrix_of(matrix, [row.line_of(0) for row in rows], block, notices)


def matrix_of(
    values: Values, lines: Sequence[int], block: Block, notices: Sequence[Notice] = ()
) -> Matrix:
    labels = block.labels_for(lines, len(lines))
    return Matrix(values, labels, lines, [reading("read as a full matrix"), *notices], block)


def folds_into_a_matrix(values: Values) -> bool:
    """Tell whether a vector is a symmetric square. 36 values may also be a triangle of 9."""
    side = math.isqrt(len(values))
    if side < 3 or len(values) != side * side:
        return False
    square = values.reshape(side, side)
    return bool(square.any() and not square.diagonal().any() and np.array_equal(square, square.T))


def fill_empty_half(matrix: Values) -> list[Notice]:
    """Mirror the other half into one that holds nothing, as `np.tril` or R's `NA` leave it."""
    for half, name in ((matrix, "upper"), (matrix.T, "lower")):
        if _is_empty_above(half) and not _is_empty_above(half.T):
            for index in range(len(half)):
                half[index, index + 1 :] = half[index + 1 :, index]
            return [reading(f"its {name} half holds nothing, so the other half is used")]
    return []


def _is_empty_above(matrix: Values) -> bool:
    """Tell whether the values above the diagonal are all 0, or all missing."""

    def rows() -> Iterator[Values]:
        return (row[index:] for index, row in enumerate(matrix, 1))

    return not any(row.any() for row in rows()) or all(np.isnan(row).all() for row in rows())


def _looks_square(rows: list[Row]) -> bool:
    if _with_diagonal(rows):
        return True
    corner, *others = rows[0].cells
    if not others:
        is_vector = _cell_count(rows) == len(rows) == math.isqrt(len(rows)) ** 2
        return is_vector and folds_into_a_matrix(np.array(numbers([r.cells[0] for r in rows])))
    if is_word(corner) or not all(row.cells[0] for row in rows):  # the upper triangle's indents
        return False
    return number(corner) == 0 or _cell_count(rows) == len(rows) ** 2


def _with_diagonal(rows: list[Row]) -> list[Row] | None:
    """Put NA on a diagonal that is blank or holds marks such as dashes; or else return None."""
    n = len(rows)
    if n < 3 or any(len(row.cells) not in (n - 1, n) for row in rows):
        return None
    filled = []
    for own, (line, cells) in enumerate(rows):
        has_a_cell = len(cells) == n
        if has_a_cell and not (is_sign(cells[own]) or cells[own] in ("x", "X")):
            return None
        filled.append(Row(line, [*cells[:own], "NA", *cells[own + has_a_cell :]]))
    if all(len(row.cells) == n for row in rows[:-1]):  # the last row loses its empty cell
        return filled
    # Between blanks an empty cell leaves no trace, so only symmetry shows where it was.
    square = np.array([numbers(row.cells) for row in filled])
    return filled if np.array_equal(square, square.T, equal_nan=True) else None


def _gather(rows: list[Row], n: int | None) -> list[Gathered]:
    rows = _with_diagonal(rows) or rows
    side = math.isqrt(total := _cell_count(rows))
    size = n or (side if side * side == total else len(rows))
    return gather(rows, lambda _: size, size)


def _cell_count(rows: list[Row]) -> int:
    return sum(len(row.cells) for row in rows)
