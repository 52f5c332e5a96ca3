"""The upper triangle, with its diagonal or without. Empty cells may push its rows into place.

5 11         0,5,11
10           ,0,10
             ,,0
"""

import math

from pam.common.diagnostics import reading
from pam.common.errors import InputError
from pam.common.numbers import is_number, is_word, number
from pam.reading.document import Document
from pam.reading.matrices import Matrix, first_fit, from_upper, has_diagonal, values_of
from pam.reading.text.rows import Gathered, Row, gather


def the_rows_taper_to_one_value(document: Document) -> bool:
    """Recognise rows that shrink to one value, such as `5 11` above `10`."""
    return any(_tapers(block.rows) for block in document.blocks)


def fit(document: Document) -> Matrix:
    """Read the triangle, whose last object may have a label and no values."""
    block, rows = first_fit(document, _tapers, _gather)
    if block.heading and not block.labels:
        top = block.heading[-1]
        # Without its first row, an upper triangle still is one.
        if any(map(is_number, top.cells)) and len(top.cells) <= len(rows) + 1:
            fault = f"{top.shown()} may be a first row with a fault"
            raise InputError(f"{fault}; if not, start it with #")
    skip = 0 if all(number(row.cells[0]) == 0 for row in rows) else 1  # past the diagonal
    values = [values_of(row, own, own + skip) for own, row in enumerate(rows)]
    lines = [row.line_of(0) for row in rows]
    diagonal, notices = has_diagonal(values, 0, lines[-1], document.options)
    labels, last = block.labels_for(lines, len(rows) + (not diagonal)), block.rows[-1]
    if diagonal and _is_label(last):
        raise InputError(f"{last.shown()} lacks its value on the diagonal")
    if not diagonal:
        lines.append(lines[-1])
    if block.labels and not diagonal:  # the last object has no values, but may have a name
        above = block.names_above if labels[-1] in block.names_above[:-1] else [""]
        labels.append(" ".join(last.cells) if _is_label(last) else above[-1])
    notices = [reading("read as an upper triangle"), *notices]
    return Matrix(from_upper(values, diagonal), labels, lines, notices, block, is_upper=True)


def _tapers(rows: list[Row]) -> bool:
    filled = [sum(map(bool, row.cells)) for row in rows if not _is_label(row)]
    return len(filled) > 1 and filled[0] > filled[-1] == 1


def _is_label(row: Row) -> bool:
    return all(map(is_word, row.cells))


def _gather(rows: list[Row]) -> list[Gathered]:
    """Take the indents off the rows, and join those that run over lines."""
    rows = rows[:-1] if len(rows) > 1 and _is_label(rows[-1]) else rows
    indents = [next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows]
    # Each row is pushed one cell further; any other empty cell is a gap in the data.
    first = min(indents[0], 1)
    pushes = range(first, first + len(rows)) if indents[-1] else [0] * len(rows)
    for row, indent, push in zip(rows, indents, pushes, strict=True):
        if indent != push:
            raise InputError(f"expected {push} empty cells first, found {indent}", line=row.line)
    rows = [Row(row.line, row.cells[indent:]) for row, indent in zip(rows, indents, strict=True)]
    total = sum(len(row.cells) for row in rows)
    longest = (math.isqrt(8 * total + 1) - 1) // 2
    if longest * (longest + 1) // 2 != total:
        longest = len(rows)  # so that the message names the row that is short
    return gather(rows, lambda index: longest - index, longest)
