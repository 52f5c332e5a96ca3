"""A line for each pair, in any order. A pair may stand twice, if it says the same.

Ash,Bay,5
Ash,Cob,11
Bay,Cob,10
"""

import itertools
import math

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_number, is_word, number, numbers, why_no_number
from pam.common.text import counted
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.footer import is_sentence
from pam.reading.layouts.layout import Layout
from pam.reading.matrices import square_table
from pam.reading.text.cells import Row, passed_over, without_trailing_empties
from pam.reading.triangles import why_negative

_Given = dict[tuple[int, int], tuple[float, int]]  # a pair's value and its line


def recognises(document: Document) -> bool:
    rows = [row.cells for row in _parts(document)[0]]
    triples = [cells for cells in rows if len(cells) == 3]
    if len(triples) < 2 or not {cells[0] for cells in triples} & {cells[1] for cells in triples}:
        return False
    if 2 * sum(is_word(cells[1]) for cells in triples) > len(rows):
        return True
    numbered = len(triples) == len(rows) and all(
        a.isdecimal() and b.isdecimal() for a, b, _ in rows
    )
    return numbered and not _folds_into_a_matrix(rows)


def read(document: Document) -> Table:
    rows, others = _parts(document)
    if not rows:
        raise InputError("it holds no dissimilarities")
    for line, cells in rows:
        if len(cells) != 3 or not all(cells[:2]):
            found = counted(sum(map(bool, cells)), "cell")
            raise InputError(f"line {line}: expected two objects and their value, found {found}")
    labels = _objects(rows)
    given = _given(rows, {label: index for index, label in enumerate(labels)})
    _require_all(given, labels)
    matrix, lines = np.full((len(labels), len(labels)), np.nan), [0] * len(labels)
    for (a, b), (value, line) in given.items():
        matrix[a, b] = matrix[b, a] = value
        if a == b or not lines[a]:
            lines[a] = line
        if value < -1e-6 and not document.stated.similarities:
            pair = f"objects {labels[a]} and {labels[b]}"
            raise InputError(f"line {line}, {pair}: {why_negative(value)}")
    notices = [*document.sheet.notices, *passed_over(others), "read as a list of pairs"]
    return square_table(matrix, labels, lines, notices, document.stated)


def _parts(document: Document) -> tuple[list[Row], list[Row]]:
    """The pairs, and the header and notes around them."""
    rows = [Row(line, without_trailing_empties(cells, 3)) for line, cells in document.sheet.rows]
    start = next((i for i, row in enumerate(rows) if not is_word(row.cells[-1])), len(rows))
    end = len(rows)
    while end > start and len(rows[end - 1].cells) != 3 and is_sentence(rows[end - 1].cells):
        end -= 1
    body = rows[start:end]
    # pandas and R number the lines.
    indexed = {len(row.cells) for row in body} == {4} and counts_up([r.cells[0] for r in body])
    if indexed and start:
        body = [Row(line, cells[1:]) for line, cells in body]
    return body, rows[:start] + rows[end:]


def _folds_into_a_matrix(rows: list[list[str]]) -> bool:
    """Three objects' full matrix has three numbers a line too."""
    side = math.isqrt(3 * len(rows))
    if side * side != 3 * len(rows):
        return False
    square = np.reshape(numbers([cell for cells in rows for cell in cells]), (side, side))
    constant_diagonal = len(set(square.diagonal())) == 1
    return constant_diagonal and (square[0, 0] == 0 or np.array_equal(square, square.T))


def _objects(rows: list[Row]) -> list[str]:
    """In order of appearance; by their numbers, if they have no names."""
    second_leads = len(rows) > 1 and rows[0].cells[1] == rows[1].cells[1]  # Bay Ash, Cob Ash
    pairs = (cells[1::-1] if second_leads else cells[:2] for _, cells in rows)
    labels = list(dict.fromkeys(itertools.chain.from_iterable(pairs)))
    return sorted(labels, key=number) if all(map(is_number, labels)) else labels


def _given(rows: list[Row], index: dict[str, int]) -> _Given:
    given: _Given = {}
    for line, (a, b, cell) in rows:
        if math.isnan(value := number(cell)):
            raise InputError(f"line {line}, objects {a} and {b}: {why_no_number(cell)}")
        pair = max(index[a], index[b]), min(index[a], index[b])
        before, at = given.setdefault(pair, (value, line))
        if not math.isclose(before, value, rel_tol=1e-9, abs_tol=1e-15):
            raise InputError(
                f"objects {a} and {b} have {before:.12g} on line {at}, but {cell} on line {line}"
            )
    return given


def _require_all(given: _Given, labels: list[str]) -> None:
    n = len(labels)
    if lacking := n * (n - 1) // 2 - sum(a != b for a, b in given):
        b, a = next(pair for pair in itertools.combinations(range(n), 2) if pair[::-1] not in given)
        more = f", nor {counted(lacking - 1, 'other pair')}" if lacking > 1 else ""
        raise InputError(
            f"no line gives objects {labels[b]} and {labels[a]}{more}; a list of pairs must hold "
            "every pair"
        )


LAYOUT = Layout("pairs", "a list of pairs", recognises, read)
