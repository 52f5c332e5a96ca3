"""The full matrix. A row may run over lines.

0 5 11
5 0 10
11 10 0
"""

import math

import numpy as np

from pam.common.numbers import is_number, number
from pam.core.data.table import Table
from pam.reading.document import Document
from pam.reading.layouts.layout import Layout
from pam.reading.margins import Block
from pam.reading.matrices import first_fit, labels_of, square_table, values_of
from pam.reading.text.cells import Row
from pam.reading.text.gathering import Gathered, gather


def recognises(document: Document) -> bool:
    return bool(_candidates(document))


def read(document: Document) -> Table:
    n = document.stated.objects
    block, rows = first_fit(_candidates(document), lambda rows: _gather(rows, n))
    matrix = np.array([values_of(row, own) for own, row in enumerate(rows)])
    lines = [row.line_of(0) for row in rows]
    notices = [*document.sheet.notices, *block.told, "read as a full matrix"]
    return square_table(matrix, labels_of(block, rows, len(rows)), lines, notices)


def _candidates(document: Document) -> list[Block]:
    return [block for block in document.blocks if _looks_square(block.rows)]


def _looks_square(rows: list[Row]) -> bool:
    corner, *others = rows[0].cells
    if not (others and is_number(corner)):
        return False
    return number(corner) == 0 or _cell_count(rows) == len(rows) ** 2


def _gather(rows: list[Row], n: int | None) -> list[Gathered]:
    side = math.isqrt(total := _cell_count(rows))
    size = n or (side if side * side == total else len(rows))
    return gather(rows, lambda _: size, size)


def _cell_count(rows: list[Row]) -> int:
    return sum(len(row.cells) for row in rows)


LAYOUT = Layout("full", "a full matrix", recognises, read)
