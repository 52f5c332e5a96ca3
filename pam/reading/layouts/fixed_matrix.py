"""A lower triangle or a full matrix in fixed columns, under a stated Fortran format."""

from collections.abc import Callable

import numpy as np

from pam.common.errors import InputError
from pam.core.data.table import Table
from pam.reading.document import Document
from pam.reading.fortran.rows import FormattedRows, read_formatted
from pam.reading.layouts.layout import Layout
from pam.reading.matrices import fault_at, from_lower, square_table
from pam.reading.triangles import first_fault, seems_to_have_diagonal


def recognises(document: Document) -> bool:
    return document.stated.format is not None


def read(document: Document) -> Table:
    """Fixed columns do not show their shape, so the shape that leaves the least doubt wins."""
    n, format = document.stated.objects, document.stated.format
    assert format is not None
    size = n or sum(bool(line.strip()) for line in document.lines)
    shapes: list[tuple[Callable[[int], int], int | None]] = [
        (lambda index: index + 1, n and n - 1),
        (lambda _: size, size),
        (lambda index: index + 1, size),
    ]
    found, errors = [], []
    for count, due in shapes:
        try:
            rows = read_formatted(document.lines, format, count, due)
            found.append((rows.doubts, _table(rows, document)))
        except InputError as error:
            errors.append(error)
        if found and found[-1][0] == 0:
            break
    if not found:
        raise errors[0]
    return min(found, key=lambda reading: reading[0])[1]


def _table(read: FormattedRows, document: Document) -> Table:
    n, rows = document.stated.objects, [np.array(row.values) for row in read.rows]
    full = len(rows[0]) > 1
    diagonal = full or (len(rows) == n if n else seems_to_have_diagonal(rows))
    for own, row in enumerate(read.rows, not diagonal):
        if fault := first_fault(row.values):
            raise fault_at(row.line, own, *fault)
    labels = [row.texts[0] if row.texts else "" for row in read.rows]
    lines, notices = [row.line for row in read.rows], read.notices
    if diagonal:
        notices.append(f"read as {'a full matrix' if full else 'a triangle with its diagonal'}")
        return square_table(np.array(rows) if full else from_lower(rows), labels, lines, notices)
    if seems_to_have_diagonal(rows):
        notices.append(
            f"every row ends in 0; if that is the diagonal, there are {len(rows)} objects"
        )
    matrix = from_lower([np.empty(0), *rows])
    return square_table(matrix, ["", *labels], [lines[0], *lines], notices)


LAYOUT = Layout("fixed", "fixed columns under a Fortran format", recognises, read)
