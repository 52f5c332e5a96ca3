"""A lower triangle or a full matrix in fixed columns, under a stated Fortran format."""

from collections.abc import Callable

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import first_true
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.fortran.documents import read_fixed
from pam.reading.fortran.records import FormattedRows
from pam.reading.layouts.layout import Layout
from pam.reading.matrices import from_lower, not_given, square_table
from pam.reading.triangles import seems_to_have_diagonal


def recognises(document: Document) -> bool:
    return document.stated.format is not None


def read(document: Document) -> Table:
    """Fixed columns do not show their shape, so the shape that leaves the least doubt wins."""
    n = document.stated.objects
    size = n or sum(bool(line.strip()) for line in document.lines)
    shapes: list[tuple[Callable[[int], int], int | None]] = [
        (lambda index: index + 1, n and n - 1),
        (lambda _: size, size),
        (lambda index: index + 1, size),
    ]
    found, errors = [], []
    for count, due in shapes:
        try:
            rows = read_fixed(document, count, due)
            found.append((rows.doubts, _table(rows, document)))
        except InputError as error:
            errors.append(error)
        if found and found[-1][0] == 0:
            break
    if not found:
        raise errors[0]
    return min(found, key=lambda reading: reading[0])[1]


def _table(read: FormattedRows, document: Document) -> Table:
    stated, rows = document.stated, [np.array(row.values) for row in read.rows]
    full, zeros = len(rows[0]) > 1, seems_to_have_diagonal(rows)
    seems = len(rows) == stated.objects if stated.objects else zeros or stated.similarities
    diagonal = full or seems
    for own, (row, values) in enumerate(zip(read.rows, rows, strict=True), not diagonal):
        if (other := first_true(np.isnan(values))) is not None:
            raise not_given(row.line, own, other, "NA")
    labels = [row.texts[0] if row.texts else "" for row in read.rows]
    lines, notices = [row.line for row in read.rows], read.notices
    if diagonal:
        notices.append(f"read as {'a full matrix' if full else 'a triangle with its diagonal'}")
    else:
        labels, lines = ["", *labels], [lines[0], *lines]
        doubt = f"every row ends in 0; if that is the diagonal, there are {len(rows)} objects"
        notices += [doubt] if zeros else []
    matrix = np.array(rows) if full else from_lower(rows, diagonal)
    return square_table(matrix, labels, lines, notices, stated)


LAYOUT = Layout("fixed", "fixed columns under a Fortran format", recognises, read)
