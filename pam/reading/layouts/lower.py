"""The lower triangle, with its diagonal or, as in 1987, without. A row may run over lines.

5            0
11 10        5 0
             11 10 0
"""

from pam.common.numbers import number
from pam.core.table.table import Table
from pam.reading.document import Document, Stated
from pam.reading.layouts.layout import Layout
from pam.reading.margins import Block
from pam.reading.matrices import (
    Values,
    first_fit,
    from_lower,
    has_diagonal,
    labels_of,
    square_table,
    values_of,
)
from pam.reading.text.gathering import Gathered, gather
from pam.reading.text.rows import Row


def recognises(document: Document) -> bool:
    return any(_starts_with_one(block.rows) for block in document.blocks)


def read(document: Document) -> Table:
    stated = document.stated
    block, rows = first_fit(document, _starts_with_one, lambda rows: _gather(rows, stated.objects))
    ends_in_zeros = all(number(row.cells[-1]) == 0 for row in rows)
    values = [values_of(row, own) for own, row in enumerate(rows, not ends_in_zeros)]
    return table_of(values, [row.line_of(0) for row in rows], block, stated)


def table_of(values: list[Values], lines: list[int], block: Block, stated: Stated) -> Table:
    diagonal, notices = has_diagonal(values, -1, lines[-1], stated)
    labels = labels_of(block, lines, len(lines) + (not diagonal))
    if not diagonal:
        lines.insert(0, lines[0])
        labels[:0] = [_first_label(block.names_above, labels[0])] if block.labels else []
    one_a_line = len(lines) > 3 and all(len(row.cells) == 1 for row in block.rows)
    if one_a_line and stated.layout is None:
        notices.append(
            "one value a line is read in the book's order (2-1, 3-1, 3-2, 4-1); for that of SciPy "
            "and R (1-2, 1-3, 1-4), use `pam run --layout condensed`"
        )
    return square_table(from_lower(values, diagonal), labels, lines, block.told + notices, stated)


def _starts_with_one(rows: list[Row]) -> bool:
    return len(rows[0].cells) == 1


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
