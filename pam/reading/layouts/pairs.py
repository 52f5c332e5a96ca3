"""A line for each pair, in any order. Further columns, such as Mash writes, are passed over.

Ash,Bay,5
Ash,Cob,11
Bay,Cob,10
"""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import counts_up, first_true, is_text, is_word, numbers, why_no_number
from pam.common.text import counted, listed
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.footer import is_sentence
from pam.reading.layouts.layout import Layout, Misfit
from pam.reading.pairings import Pairings, table_of
from pam.reading.text.rows import SAMPLE, Row, passed_over, without_trailing_empties
from pam.reading.text.spelling import decimal_mends


class Parts(NamedTuple):
    rows: list[Row]  # each with its two objects and their value, if it is well formed
    others: list[Row]  # the header and the notes
    first: int  # the column of the first object
    value: int
    width: int

    @property
    def is_wide(self) -> bool:
        return self.width > self.first + 3

    def told(self, document: Document) -> list[str]:
        notices = [*document.sheet.notices, *passed_over(self.others), "read as a list of pairs"]
        notices += document.sheet.about_marked(self.rows)
        if self.is_wide:
            spare = [str(i + 1) for i in range(self.first + 2, self.width) if i != self.value]
            notices.append(
                f"the values are those of column {self.value + 1}; passed over column "
                f"{listed(spare)}"
            )
        return notices


def recognises(document: Document) -> bool:
    if all(len(row.cells) < 3 for row in document.sheet.rows[:SAMPLE]):
        return False
    parts = parts_of(document)
    rows = [row.cells for row in parts.rows]
    triples = [cells for cells in rows if len(cells) == 3]
    if len(triples) < 2 or not {cells[0] for cells in triples} & {cells[1] for cells in triples}:
        return False
    if 2 * sum(is_word(cells[1]) for cells in triples) > len(rows):
        return True
    if len(triples) < len(rows) or not all(a.isdecimal() and b.isdecimal() for a, b, _ in rows):
        return False
    return (
        _pairs_them_all(parts)
        if parts.is_wide
        else not _folds_into_a_matrix(rows, document.stated.similarities)
    )


def is_likely(document: Document) -> bool:
    """Any three whole numbers a line may be pairs; those of a true list are most of all pairs."""
    if not recognises(document):
        return False
    rows = parts_of(document).rows
    names = {name for row in rows for name in row.cells[:2]}
    return any(map(is_word, names)) or 2 * len(rows) >= math.comb(len(names), 2)


def read(document: Document) -> Table:
    parts = parts_of(document)
    try:
        return table_of(_pairings(parts.rows), parts.told(document), document.stated)
    except InputError as error:
        if parts.is_wide:  # it may be a matrix with two columns of labels
            raise Misfit(str(error)).mended_by(*error.mends) from None
        raise


def parts_of(document: Document) -> Parts:
    # `# note,1,2` has the cells of a pair, but would be an object that lacks all its others.
    whole = [row for row in document.sheet.rows if row.line not in document.marked]
    comments = [row for row in document.sheet.marked if row.line in document.marked]
    rows = [Row(line, without_trailing_empties(cells, 3)) for line, cells in whole]
    start = next((i for i, row in enumerate(rows) if _has_a_value(row.cells)), len(rows))
    end = len(rows)
    while end > start and len(rows[end - 1].cells) != 3 and is_sentence(rows[end - 1].cells):
        end -= 1
    body, others = rows[start:end], sorted(rows[:start] + rows[end:] + comments)
    width = _usual_length(body)
    if width <= 3:
        return Parts(body, others, 0, 2, 3)
    first = int(start > 0 and counts_up([row.cells[0] for row in body]))  # as pandas and R write
    sample = [cells for _, cells in body[:SAMPLE] if len(cells) == width]
    valued = (i for i in range(first + 2, width) if not all(is_text(cells[i]) for cells in sample))
    value, length = next(valued, first + 2), max(width, _usual_length(whole[start:end]))
    body = [
        Row(line, [cells[first], cells[first + 1], cells[value]] if len(cells) == length else cells)
        for line, cells in whole[start:end]
    ]
    return Parts(body, others, first, value, width)


def _has_a_value(cells: list[str]) -> bool:
    """Not a title, which a spreadsheet pads with empty cells."""
    return any(cells[1:]) and not all(map(is_word, cells[2:] or cells[-1:]))


def _usual_length(rows: list[Row]) -> int:
    lengths = Counter(len(row.cells) for row in rows[:SAMPLE])
    return max(lengths, key=lengths.__getitem__, default=0)


def _folds_into_a_matrix(rows: list[list[str]], similarities: bool) -> bool:
    """Three objects' full matrix has three numbers a line too."""
    side = math.isqrt(3 * len(rows))
    if side * side != 3 * len(rows):
        return False
    square = np.reshape(numbers([cell for cells in rows for cell in cells]), (side, side))
    constant_diagonal = len(set(square.diagonal())) == 1
    return constant_diagonal and (
        similarities or square[0, 0] == 0 or np.array_equal(square, square.T)
    )


def _pairs_them_all(parts: Parts) -> bool:
    """The first two columns of a matrix may hold whole numbers too, but not every pair of them."""
    ordered = {(cells[0], cells[1]) for _, cells in parts.rows}
    n = len({name for pair in ordered for name in pair})
    is_complete = len({frozenset(pair) for pair in ordered if pair[0] != pair[1]}) == math.comb(
        n, 2
    )
    return is_complete and n > 3 and len(ordered) == len(parts.rows)


def _pairings(rows: list[Row]) -> Pairings:
    if not rows:
        raise InputError("it holds no dissimilarities")
    for line, cells in rows:
        if len(cells) != 3 or not all(cells[:2]):
            found = counted(sum(map(bool, cells)), "cell")
            raise InputError(f"line {line}: expected two objects and their value, found {found}")
    values = np.array(numbers([row.cells[2] for row in rows]))
    if (index := first_true(np.isnan(values))) is not None:
        line, (a, b, cell) = rows[index]
        error = InputError(f"line {line}, objects {a} and {b}: {why_no_number(cell)}")
        raise error.mended_by(decimal_mends(cell))
    firsts, seconds = ([str(row.cells[side]) for row in rows] for side in (0, 1))
    return Pairings.of(firsts, seconds, values, np.array([row.line for row in rows]))


LAYOUT = Layout("pairs", "a list of pairs", recognises, read)
