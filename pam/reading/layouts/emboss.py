"""The upper triangle with its labels at the right. EMBOSS's distmat adds each row's number.

   1     2     3
0.00  5.00 11.00    Ash 1
      0.00 10.00    Bay 2
            0.00    Cob 3
"""

from pam.common.diagnostics import reading
from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_number, is_text, number
from pam.reading.document import Document
from pam.reading.matrices import Matrix, from_upper, values_of
from pam.reading.rules.matrix_margins import Block
from pam.reading.text.rows import Gathered, Row


def labels_close_the_last_rows(document: Document) -> bool:
    """Recognise two last rows that start with the diagonal and end in a label: `0.00 Cob 3`."""
    ends = [_filled(row).cells for row in document.sheet.rows[-2:]]
    if len(ends) < 2 or len(ends[0]) < 3 or len(ends[1]) < 2:
        return False
    (corner, value, *above), (last, *below) = ends
    may_be_diagonal = number(last) == 0 or document.options.similarities
    if number(corner) != number(last) or not may_be_diagonal or is_text(value):
        return False
    numbered = len(above) == len(below) == 2 and counts_up([above[1], below[1]])
    return numbered or (is_text(above[0]) and is_text(below[0]))


def fit(document: Document) -> Matrix:
    """Read the triangle, and the label at the end of each row."""
    rows = [_filled(row) for row in document.sheet.rows]
    start = next((i for i, row in enumerate(rows) if not _is_heading(row.cells)), len(rows))
    heading, rows = rows[:start], rows[start:]
    if not rows:
        raise InputError("it holds no dissimilarities")
    n, values, labels = len(rows), [], []
    numbered = [row.cells[-1] for row in rows] == [str(i) for i in range(1, n + 1)]
    end = -1 if numbered and len(rows[-1].cells) > 2 else None  # a number may be all the label
    for own, (line, cells) in enumerate(rows):
        label = cells[n - own : end]
        if not label or (is_number(label[0]) and not (numbered and len(label) == 1)):
            raise InputError(f"expected {n - own} values, and then the label", line=line)
        values.append(values_of(Gathered(Row(line, cells[: n - own])), own, own))
        labels.append(" ".join(label))
    notices = [reading("read as an upper triangle with its labels at the right")]
    lines, block = [row.line for row in rows], Block([], {}, heading)
    return Matrix(from_upper(values, True), labels, lines, notices, block, is_upper=True)


def _filled(row: Row) -> Row:
    """Drop the empty cells that only align a row, and part its label from its number."""
    cells = [cell for cell in row.cells if cell]
    if " " in cells[-1]:
        cells[-1:] = cells[-1].split()
    return Row(row.line, cells)


def _is_heading(cells: list[str]) -> bool:
    """Recognise a title, or the numbers of the columns."""
    return not is_number(cells[0]) or (counts_up(cells) and cells[0] == "1")
