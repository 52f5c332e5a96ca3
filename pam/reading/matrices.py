"""What the layouts of dissimilarities share: from rows of cells to a square table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from pam.common.diagnostics import Notice, doubt, reading, remedy
from pam.common.errors import InputError
from pam.common.numbers import first_true, numbers
from pam.core.table.table import ArrayColumns, Table
from pam.reading.document import Document
from pam.reading.options import Decision, ReadingOptions
from pam.reading.rules.matrix_margins import Block
from pam.reading.text.rows import NO_ROWS, Gathered, Margins, Row, passed_over
from pam.reading.text.spelling import decimal_remedies
from pam.reading.values import (
    may_be_similarities,
    seems_to_have_diagonal,
    why_negative,
    why_not_given,
)

Values = NDArray[np.float64]

# A share of the largest value. Anything smaller is left to the core, which knows rounding noise.
_PLAINLY_NOT_ZERO = 1e-2
_CONVERTS = remedy("{} converts similarities", similarities=True)


class WrongLayout(InputError):
    """The rows do not have this layout's lengths after all, so a later layout may try."""


class OtherLayout(WrongLayout):
    """The rows do not fit a layout that little spoke for, so the fault is not worth showing."""


@dataclass(frozen=True)
class Matrix:
    """The values as a layout has folded them. A diagonal that was not given is NaN."""

    values: Values
    labels: Sequence[str]
    lines: Sequence[int]  # where each object's row starts
    notices: Sequence[Notice]
    block: Block = field(default_factory=lambda: Block([], {}, []))  # what stood around them
    is_upper: bool = False
    flat_order: str | None = None  # the layout whose order was taken for one value a line

    @property
    def margins(self) -> Margins:
        """The rows around the values. The heading ends in a header if that names the objects."""
        heading, names = self.block.heading, {name.casefold() for name in self.block.names_above}
        words = {word for label in self.labels for word in [label.casefold(), *label.split()]}
        header = heading[-1:] if 2 * len(names & words) >= max(1, len(names)) else []
        above = heading[: len(heading) - len(header)]
        return Margins(
            Decision(above, "hold_more_words_than_numbers") if above else NO_ROWS,
            Decision(header, "names_the_objects") if header else NO_ROWS,
            self.block.below,
        )


def first_fit(
    document: Document,
    suits: Callable[[list[Row]], bool],
    gather: Callable[[list[Row]], list[Gathered]],
) -> tuple[Block, list[Gathered]]:
    """Return the first block in which `gather` finds rows of the right lengths, and those rows."""
    complaints = []
    for block in [each for each in document.blocks if suits(each.rows)] or document.blocks:
        try:
            rows = gather(block.rows)
            if within := set(block.labels) - {row.line_of(0) for row in rows}:
                line = min(within)
                raise InputError("it has a label, but the row above is not complete", line=line)
        except InputError as error:
            complaints.append(WrongLayout.of(error).besides(passed_over(block.heading)))
        else:
            return block, rows
    raise complaints[0]


def values_of(row: Gathered, own: int, first: int = 0) -> Values:
    """Return the dissimilarities of object `own` to the objects from `first` on."""
    values = np.array(numbers(row.cells))
    if (index := first_true(np.isnan(values))) is not None:
        raise not_given(row.line_of(index), own, first + index, row.cells[index])
    return values


def not_given(line: int, own: int, other: int, cell: str) -> InputError:
    """Return the error for a cell that holds no dissimilarity of objects `own` and `other`."""
    return _fault_at(line, own, other, why_not_given(cell)).offering(*decimal_remedies(cell))


def from_lower(rows: Sequence[Values], diagonal: bool) -> Values:
    """Make a symmetric matrix of the rows of a lower triangle.

    Without a diagonal, the first row is the second object's, and the diagonal stays NaN.
    """
    n = len(rows) + (not diagonal)
    matrix = np.full((n, n), np.nan)
    for index, row in enumerate(rows, not diagonal):
        matrix[index, : len(row)] = matrix[: len(row), index] = row
    return matrix


def from_upper(rows: Sequence[Values], diagonal: bool) -> Values:
    """Make a symmetric matrix of the rows of an upper triangle."""
    return from_lower([row[::-1] for row in rows[::-1]], diagonal)[::-1, ::-1].copy()


def square_table(matrix: Matrix, options: ReadingOptions) -> Table:
    """Check a matrix, unless it holds similarities, and return it as a table."""
    values, labels = matrix.values, matrix.labels
    if not options.similarities:
        np.fill_diagonal(values, np.nan_to_num(values.diagonal()))
        _require_dissimilarities(values, matrix.lines, matrix.is_upper)
    named = [str(label or i) for i, label in enumerate(labels, 1)] if any(labels) else None
    return Table(ArrayColumns(values), named, matrix.lines)


def _require_dissimilarities(matrix: Values, lines: Sequence[int], upper: bool) -> None:
    """Refuse values on the diagonal that are plainly not 0, and plainly negative ones."""
    least, diagonal = _PLAINLY_NOT_ZERO * matrix.max(), matrix.diagonal()
    if (index := first_true(diagonal > least)) is not None:
        ways = [_CONVERTS] if np.ptp(diagonal) < least else []
        fault = f"expected 0 on the diagonal, found {diagonal[index]:g}"
        raise InputError(fault, *ways, line=lines[index])
    if matrix.min() < -least:
        places = np.argwhere(matrix < -least)
        own, other = places[((places[:, 0] < places[:, 1]) == upper).argmax()]
        error = _fault_at(lines[own], own, other, why_negative(matrix[own, other]))
        raise error.offering(_CONVERTS)


def _fault_at(line: int, own: int, other: int, why: str) -> InputError:
    return InputError(why).at(f"line {line}, objects {own + 1} and {other + 1}")


def has_diagonal(
    rows: Sequence[Values], end: int, last_line: int, options: ReadingOptions
) -> tuple[bool, list[Notice]]:
    """Tell whether the value at that `end` of a triangle's rows is its diagonal, and say so."""
    zeros, side = seems_to_have_diagonal(rows, end), "ends in" if end else "starts with"
    if options.diagonal is not None:
        return options.diagonal, []
    if options.similarities or len(rows) == options.objects or (zeros and options.objects is None):
        return True, [reading("read as a triangle with its diagonal")]
    if zeros:
        fault = f"expected {options.objects} objects, found {len(rows)} in a triangle"
        raise InputError(f"{fault} with its diagonal (every row {side} 0)", line=last_line)
    if options.objects is None and may_be_similarities(rows, end):
        way = remedy("if that is a diagonal, pass {}", similarities=True)
        return False, [doubt(f"every row {side} {rows[0][end]:g}, the highest value", way)]
    return False, []
