"""What the layouts of dissimilarities share: from rows of cells to a square table."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.numbers import numbers
from pam.core.data.table import ArrayColumns, Table
from pam.reading.layouts.layout import Misfit
from pam.reading.margins import Block
from pam.reading.text.cells import Row, passed_over
from pam.reading.text.gathering import Gathered
from pam.reading.triangles import first_fault

Values = NDArray[np.float64]


def first_fit(
    blocks: Sequence[Block], gather: Callable[[list[Row]], list[Gathered]]
) -> tuple[Block, list[Gathered]]:
    """The first of `blocks` whose rows have the lengths that `gather` asks for."""
    complaints = []
    for block in blocks:
        try:
            return block, gather(block.rows)
        except InputError as error:
            complaints.append("; ".join([str(error), *passed_over(block.heading)]))
    raise Misfit(complaints[0])


def values_of(row: Gathered, own: int) -> Values:
    """The dissimilarities of object `own`."""
    values = numbers(row.cells)
    if fault := first_fault(values, row.cells):
        raise fault_at(row.line_of(fault[0]), own, *fault)
    return np.array(values)


def fault_at(line: int, own: int, other: int, why: str) -> InputError:
    return InputError(f"line {line}, objects {own + 1} and {other + 1}: {why}")


def from_lower(rows: Sequence[Values]) -> Values:
    """Row i holds i values, or i + 1 with the diagonal."""
    matrix = np.zeros((len(rows), len(rows)))
    for index, row in enumerate(rows):
        matrix[index, : len(row)] = matrix[: len(row), index] = row
    return matrix


def labels_of(block: Block, rows: Sequence[Gathered], n: int) -> list[str]:
    """The labels beside the rows, or else the n names above them."""
    if block.labels:
        return [block.labels.get(row.line_of(0), "") for row in rows]
    return block.names_above if len(block.names_above) == n else []


def square_table(
    matrix: Values, labels: Sequence[str], lines: Sequence[int], notices: Sequence[str]
) -> Table:
    """`lines` tells where each object's row starts."""
    for index in np.flatnonzero(matrix.diagonal() > 1e-12 * matrix.max(axis=1))[:1]:
        found = matrix[index, index]
        raise InputError(f"line {lines[index]}: expected 0 on the diagonal, found {found:g}")
    named = [label or str(i) for i, label in enumerate(labels, 1)] if any(labels) else None
    return Table(ArrayColumns(matrix), named, lines, notices=notices)
