"""The lower triangle, with its diagonal or, as in 1987, without. A row may run over lines.

5            0
11 10        5 0
             11 10 0
"""

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import number
from pam.core.data.table import Table
from pam.reading.document import Document
from pam.reading.layouts.layout import Layout
from pam.reading.margins import Block
from pam.reading.matrices import first_fit, from_lower, labels_of, square_table, values_of
from pam.reading.text.cells import Row
from pam.reading.text.gathering import Gathered, gather
from pam.reading.triangles import seems_to_have_diagonal


def recognises(document: Document) -> bool:
    return bool(_candidates(document))


def read(document: Document) -> Table:
    n = document.stated.objects
    block, rows = first_fit(_candidates(document), lambda rows: _gather(rows, n))
    ends_in_zeros = all(number(row.cells[-1]) == 0 for row in rows)
    diagonal = len(rows) == n if n else ends_in_zeros
    values = [values_of(row, own) for own, row in enumerate(rows, not diagonal)]
    lines, notices = [row.line_of(0) for row in rows], [*document.sheet.notices, *block.told]
    if len(rows) == n or (n is None and seems_to_have_diagonal(values)):
        notices.append("read as a triangle with its diagonal")
        return square_table(from_lower(values), labels_of(block, rows, len(rows)), lines, notices)
    if seems_to_have_diagonal(values):
        raise InputError(
            f"line {lines[-1]}: expected {n} objects, found {len(rows)} in a triangle with its "
            "diagonal (every row ends in 0)"
        )
    labels = labels_of(block, rows, len(rows) + 1)
    if block.labels:
        labels = [_first_label(block.names_above, labels[0]), *labels]
    return square_table(from_lower([np.empty(0), *values]), labels, [lines[0], *lines], notices)


def _candidates(document: Document) -> list[Block]:
    return [block for block in document.blocks if len(block.rows[0].cells) == 1]


def _gather(rows: list[Row], n: int | None) -> list[Gathered]:
    if n is None:
        return gather(rows, lambda index: index + 1, None)
    has_more = sum(len(row.cells) for row in rows) > n * (n - 1) // 2
    diagonal = has_more and number(rows[0].cells[0]) == 0
    return gather(rows, lambda index: index + 1, n if diagonal else n - 1)


def _first_label(above: list[str], second: str) -> str:
    """The first object has no row; its label may stand above, alone or before the second's."""
    before = above[: above.index(second)] if second in above else above
    return before[-1] if second in above[1:] or len(before) == 1 else ""


LAYOUT = Layout("lower", "a lower triangle", recognises, read)
