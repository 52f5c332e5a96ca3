"""What the layouts of dissimilarities share: from rows of cells to a square table."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.numbers import first_true, numbers
from pam.core.table.table import ArrayColumns, Table
from pam.reading.document import Document, Stated
from pam.reading.layouts.layout import Misfit
from pam.reading.margins import Block
from pam.reading.text.gathering import Gathered
from pam.reading.text.rows import Row, passed_over
from pam.reading.text.spelling import decimal_mends
from pam.reading.triangles import (
    may_be_similarities,
    seems_to_have_diagonal,
    why_negative,
    why_not_given,
)

Values = NDArray[np.float64]

# Of the largest value. What lies below this is left to the core, which knows rounding noise.
_PLAINLY_NOT_ZERO = 1e-2
_CONVERTS = "; `pam run --similarities` converts similarities"


def first_fit(
    document: Document,
    suits: Callable[[list[Row]], bool],
    gather: Callable[[list[Row]], list[Gathered]],
) -> tuple[Block, list[Gathered]]:
    """The first reading of the margins under which `gather` finds rows of the right lengths."""
    complaints = []
    for block in [each for each in document.blocks if suits(each.rows)] or document.blocks:
        try:
            rows = gather(block.rows)
            if within := set(block.labels) - {row.line_of(0) for row in rows}:
                line = min(within)
                raise InputError(f"line {line}: it has a label, but the row above is not complete")
        except InputError as error:
            complaints.append("; ".join([str(error), *passed_over(block.heading)]))
        else:
            return block, rows
    raise Misfit(complaints[0])


def values_of(row: Gathered, own: int, first: int = 0) -> Values:
    """The dissimilarities of object `own`, to the objects from `first` on."""
    values = np.array(numbers(row.cells))
    if (index := first_true(np.isnan(values))) is not None:
        raise not_given(row.line_of(index), own, first + index, row.cells[index])
    return values


def not_given(line: int, own: int, other: int, cell: str) -> InputError:
    return _fault_at(line, own, other, why_not_given(cell)).mended_by(decimal_mends(cell))


def from_lower(rows: Sequence[Values], diagonal: bool) -> Values:
    """Without a diagonal, the first row is the second object's, and the diagonal stays NaN."""
    n = len(rows) + (not diagonal)
    matrix = np.full((n, n), np.nan)
    for index, row in enumerate(rows, not diagonal):
        matrix[index, : len(row)] = matrix[: len(row), index] = row
    return matrix


def from_upper(rows: Sequence[Values], diagonal: bool) -> Values:
    return from_lower([row[::-1] for row in rows[::-1]], diagonal)[::-1, ::-1].copy()


def labels_of(block: Block, lines: Sequence[int], n: int) -> list[str]:
    """The labels beside the rows that start at `lines`, or else the n names above them."""
    if block.labels:
        return [block.labels.get(line, "") for line in lines]
    return block.names_above if len(block.names_above) == n else []


def square_table(
    matrix: Values,
    labels: Sequence[str],
    lines: Sequence[int],
    notices: Sequence[str],
    stated: Stated,
    upper: bool = False,
) -> Table:
    """`lines` tells where each object's row starts. A diagonal that was not given is NaN."""
    if stated.objects not in (None, len(matrix)):
        raise Misfit(f"line {lines[-1]}: expected {stated.objects} objects, found {len(matrix)}")
    if not stated.similarities:
        np.fill_diagonal(matrix, np.nan_to_num(matrix.diagonal()))
        _require_dissimilarities(matrix, lines, upper)
    named = [str(label or i) for i, label in enumerate(labels, 1)] if any(labels) else None
    return Table(ArrayColumns(matrix), named, lines, notices=notices)


def _require_dissimilarities(matrix: Values, lines: Sequence[int], upper: bool) -> None:
    least, diagonal = _PLAINLY_NOT_ZERO * matrix.max(), matrix.diagonal()
    if (index := first_true(diagonal > least)) is not None:
        advice = _CONVERTS if np.ptp(diagonal) < least else ""
        found = f"found {diagonal[index]:g}{advice}"
        error = InputError(f"line {lines[index]}: expected 0 on the diagonal, {found}")
        raise error.mended_by(["--similarities"] if advice else [])
    if matrix.min() < -least:
        places = np.argwhere(matrix < -least)
        own, other = places[((places[:, 0] < places[:, 1]) == upper).argmax()]
        why = why_negative(matrix[own, other]) + _CONVERTS
        raise _fault_at(lines[own], own, other, why).mended_by(["--similarities"])


def _fault_at(line: int, own: int, other: int, why: str) -> InputError:
    return InputError(f"line {line}, objects {own + 1} and {other + 1}: {why}")


def has_diagonal(
    rows: Sequence[Values], end: int, last_line: int, stated: Stated
) -> tuple[bool, list[str]]:
    """Whether the value at that `end` of a triangle's rows is its diagonal; and the notices."""
    zeros, side = seems_to_have_diagonal(rows, end), "ends in" if end else "starts with"
    if stated.diagonal is not None:
        return stated.diagonal, []
    if stated.similarities or len(rows) == stated.objects or (zeros and stated.objects is None):
        return True, ["read as a triangle with its diagonal"]
    if zeros:
        raise InputError(
            f"line {last_line}: expected {stated.objects} objects, found {len(rows)} in a triangle "
            f"with its diagonal (every row {side} 0)"
        )
    if stated.objects is None and may_be_similarities(rows, end):
        highest = f"{rows[0][end]:g}, the highest value"
        return False, [f"every row {side} {highest}; if that is a diagonal, pass --similarities"]
    return False, []
