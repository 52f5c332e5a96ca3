"""What may stand below the data: footnotes, and a row of totals."""

import math
import re
from collections.abc import Collection
from itertools import pairwise

from pam.common.numbers import is_number, is_text, numbers
from pam.reading.shape import Shape
from pam.reading.text.rows import Row

_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)
_NOTE = re.compile(
    r"(sources?|notes?|footnotes?|legend|last updated?) ?:|last updated|copyright|\u00a9"
    r"|(\*+|\u2020|\(\w\)|\[\w\]|\w\)) ?[^\W\d]{2}",
    re.IGNORECASE,
)
_LONGEST_FOOTER = 60


def footnotes_start(rows: list[Row], shape: Shape, prose: Collection[int]) -> int:
    """The index of the first footnote, or the number of rows. No footnote holds a row's numbers."""
    start = len(rows)
    for index in range(len(rows) - 1, max(0, len(rows) - _LONGEST_FOOTER), -1):
        if rows[index].line not in prose and _holds_data(rows[index].cells, shape):
            break
        if _opens_footnotes(rows[index], shape, _follows_a_gap(rows, index)):
            start = index
    return start


def last_row_doubt(body: list[Row], prose: Collection[int]) -> list[str]:
    """`Source: us,2020` and `Made by Joe, 2020` have an object's cells, and are read as one."""
    last = body[-1]
    is_prose = last.line in prose and is_text(last.cells[0])
    if is_prose or (starts_a_note(last.cells[0]) and not starts_a_note(body[0].cells[0])):
        return [f"{last.shown()} is read as data; if it is a note, delete it"]
    return []


def starts_a_note(cell: str) -> bool:
    return _NOTE.match(cell) is not None


def is_sentence(cells: list[str]) -> bool:
    """`Source: our survey, 2020` is; `New South Wales 1.5` is a row that lacks a value."""
    text = " ".join(cells).strip()
    words = sum(map(is_text, text.split()))
    return _NOTE.match(text) is not None or (words > 1 and not any(map(is_number, cells)))


def _holds_data(cells: list[str], shape: Shape) -> bool:
    filled = list(filter(None, cells))
    if not shape.numeric:
        return len(cells) == shape.width and len(filled) > 1
    if len(filled) == 1 and not is_number(filled[0]):
        return False
    has_a_gap = any(not cell for index, cell in enumerate(cells) if index in shape.numeric)
    if has_a_gap and ":" in cells[0] and _NOTE.match(cells[0]):
        return False  # `Source: us, 2020,`, padded by a spreadsheet
    return shape.is_plainly_data(cells) or (any(map(is_number, cells)) and not is_sentence(cells))


def _opens_footnotes(row: Row, shape: Shape, after_gap: bool) -> bool:
    filled = list(filter(None, row.cells))
    if _NOTE.match(" ".join(filled)):
        return True
    if not is_sentence(filled) or len(set(filled)) < len(filled):  # not `unknown unknown`
        return False
    if after_gap or (shape.numeric and len(shape.numeric) == shape.width):
        return True
    if len(filled) == 1:
        return bool(row.cells[0]) and not shape.is_like_a_label(row)
    return len(row.cells) > shape.width  # a sentence, split at its blanks


def _follows_a_gap(rows: list[Row], index: int) -> bool:
    """A blank line, in a file that is not double-spaced throughout."""
    steps = [b.line - a.line for a, b in pairwise(rows[max(0, index - 3) : index + 1])]
    return steps[-1] > min(steps)


def names_a_total(cell: str) -> bool:
    return _TOTAL.fullmatch(cell) is not None


def ends_in_totals(body: list[Row]) -> bool:
    last = body[-1].cells
    if len(body) < 3 or not any(map(names_a_total, last)):
        return False
    for index, value in enumerate(numbers(last)):
        column = numbers([row.cells[index] for row in body[:-1] if index < len(row.cells)])
        present = [above for above in column if not math.isnan(above)]
        if any(present) and any(
            math.isclose(value, sum(present) / count, rel_tol=0.005) for count in (1, len(present))
        ):
            return True
    return False
