"""What stands in the way of clustering a file's table, and the flags that would get past it."""

import re
from collections.abc import Sequence

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import gap_advice, is_sign, why_no_number
from pam.common.text import listed, quoted
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.selection.column_names import as_typed, list_of
from pam.reading.text.spelling import decimal_mends

GOWER, DROP_INCOMPLETE = "--metric=gower", "--drop=incomplete"

_GAP_WORDS = re.compile(
    r"n[./ ]?[ad]\.?|nan|null|none|nil|missing|unknown|no data|not (available|applicable)"
    r"|#(div/0!|value!|ref!|name\?|num!|null!)",
    re.IGNORECASE,
)
_MOST_MARKS = 3  # more kinds of word than this are categories, and no marks for a gap


def no_numbers(table: Table, whole: Table, faulty: Sequence[Column]) -> InputError:
    """The `faulty` columns must hold numbers, and do not. The first one's fault is told."""
    texts = [column for column in faulty if not (column.numeric and column.words)]
    coded = [column for column in faulty if column not in texts and _code(column) is not None]
    first = faulty[0]
    if first in texts:
        row = first.words[0] if first.words else int(first.missing.argmin())
        hint = f"--metric gower takes text and dates; {_leaving_out(texts, whole)}"
        return _at(table, first, row, hint).mended_by([GOWER], [excluding(texts, whole)])
    if (code := _code(first)) is not None:
        cell = first.text(code)
        gap = f"{gap_advice(cell)}; " if not any(map(str.isdigit, cell)) else ""
        error = _at(table, first, code, gap + _leaving_out(coded, whole))
        return error.mended_by([excluding(coded, whole)], _words_as_gaps(coded))
    cell = _cell(first, first.words[0])
    if mends := decimal_mends(cell):
        error = _at(table, first, first.words[0], _leaving_out([first], whole))
        return error.mended_by(mends, [excluding([first], whole)])
    marked = [column for column in faulty if column not in (*texts, *coded)]
    marks = [mark for mark in _strays(marked) if not decimal_mends(mark)]
    hint = gap_advice(cell)
    if len(marks) > 1:
        hint += f"; the same goes for {listed([quoted(mark) for mark in marks[1:]])}"
    return _at(table, first, first.words[0], hint).mended_by([f"--missing={m}" for m in marks])


def excluding(columns: Sequence[Column], whole: Table) -> str:
    return f"--exclude={list_of(columns, whole.columns)}"


def against_gaps(table: Table, whole: Table) -> list[list[str]]:
    """For objects that share no value: the rows with gaps go, unless few would be left."""
    gaps = np.array([column.missing for column in table.columns])
    if not gaps.any():
        return []
    order = np.argsort(gaps.sum(axis=1), kind="stable")
    complete = (~np.logical_or.accumulate(gaps[order])).sum(axis=1)  # in the best 1, 2... columns
    kept = int((complete * np.arange(1, len(order) + 1)).argmax()) + 1
    ways = [[DROP_INCOMPLETE]]
    if kept < len(order):
        ways.append([excluding([table.columns[i] for i in sorted(order[kept:].tolist())], whole)])
    return ways if 2 * complete[-1] >= len(table) else ways[::-1]


def _cell(column: Column, row: int) -> str:
    cell = column.cells[row] if column.cells is not None else ""
    return cell if isinstance(cell, str) else str(cell)


def _strays(columns: Sequence[Column]) -> list[str]:
    return list(dict.fromkeys(_cell(column, row) for column in columns for row in column.words))


def _code(column: Column) -> int | None:
    """The first row with a cell such as `16a`, which means something that is no number."""

    def is_code(cell: str) -> bool:
        return not (is_sign(cell) or _GAP_WORDS.fullmatch(cell) or decimal_mends(cell))

    return next((row for row in column.words if is_code(_cell(column, row))), None)


def _words_as_gaps(columns: Sequence[Column]) -> list[str]:
    """For a file that has no other column. What holds a digit is never made a gap.

    Nor is a word that stands once in a column without a name, since it may be that name.
    """
    if any(not column.name and len(column.words) == 1 for column in columns):
        return []
    words = _strays(columns)
    are_marks = len(words) <= _MOST_MARKS and not any(map(str.isdigit, "".join(words)))
    return [f"--missing={word}" for word in words] if are_marks else []


def _leaving_out(columns: Sequence[Column], whole: Table) -> str:
    what = "the column" if len(columns) == 1 else "the columns with such cells"
    return f"--exclude {as_typed(columns, whole.columns)} leaves {what} out"


def _at(table: Table, column: Column, row: int, hint: str) -> InputError:
    cell = _cell(column, row)
    is_no_date = column.kind == "date" and column.words
    fault = f"{quoted(str(cell))} is not a date" if is_no_date else why_no_number(cell)
    return InputError(f"{table.place(row)}, column {column.title}: {fault} ({hint})")
