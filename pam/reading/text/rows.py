"""Rows of cells, as every layout gets them. An object starts a line, and may run over several."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pam.common.diagnostics import Kind, Notice, doubt
from pam.common.errors import InputError
from pam.common.numbers import is_text
from pam.common.text import clean, counted, listed, quoted
from pam.reading.options import Decision

BLANKS = " "
SAMPLE = 200  # lines that suffice to tell how a file is written
QUOTED = re.compile(r'"[^"]*"')


class Row(NamedTuple):
    line: int
    cells: list[str]

    def shown(self) -> str:
        return f"line {self.line} ({quoted(' '.join(map(str, self.cells[:20])).strip())})"


NO_ROWS: Decision[Sequence[Row]] = Decision((), "none_was_found")


class Margins(NamedTuple):
    """The rows that stand around the data."""

    above: Decision[Sequence[Row]] = NO_ROWS
    header: Decision[Sequence[Row]] = NO_ROWS
    below: Decision[Sequence[Row]] = NO_ROWS


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # without blank ones
    separator: Decision[str]
    decimal: Decision[str]
    notices: list[Notice]
    bare: list[int]  # the lines that hold separators and nothing else
    comments: Collection[int] = ()  # the lines that were taken for such
    amount: str | None = None  # the first number that has lost a sign such as %
    marked: Sequence[Row] = ()  # the rows that start as comments do
    prose: Collection[int] = ()  # the lines with blanks after separators, where the rows have none

    @property
    def is_between_blanks(self) -> bool:
        return self.separator.value == BLANKS

    def about_marked(self, used: Sequence[Row]) -> list[Notice]:
        lines = {row.line for row in used} if self.marked else ()
        if not (rows := [row for row in self.marked if row.line in lines]):
            return []
        verb = (
            "has the cells of a row, so its" if len(rows) == 1 else "have a row's cells, so their"
        )
        advice = "delete a line that is one, and put a label that starts with # in double quotes"
        return [doubt(f"{_listed(rows)} {verb} # starts no comment; {advice}")]

    def about_amounts(self) -> list[Notice]:
        return (
            [doubt(f"cells such as {quoted(self.amount)} are read as numbers")]
            if self.amount
            else []
        )


def without_trailing_empties(cells: list[str], keep: int = 0) -> list[str]:
    end = len(cells)
    while end > keep and not cells[end - 1]:
        end -= 1
    return cells[:end]


def as_cell(value: object) -> str:
    """For a line of tab-separated cells."""
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    text = clean(str(value)).strip()
    return '"' + text.replace('"', '""') + '"' if text else ""


def leading_words(cells: Sequence[str]) -> int:
    return next((i for i, cell in enumerate(cells) if not is_text(cell)), len(cells))


def is_spaced(line: str, separator: str) -> bool:
    """Whether a blank follows each separator, as in the prose of `Survey of March 3, 2020`."""
    line, mark = QUOTED.sub("q", line), "," if separator == BLANKS else separator
    return mark in ",;" and 0 < line.count(mark) == line.count(mark + " ")


def passed_over(rows: Sequence[Row], what: str = "") -> list[Notice]:
    return [Notice(Kind.PASSED_OVER, _listed(rows) + what)] if rows else []


def passed_over_columns(indexes: Collection[int], what: str = "") -> list[Notice]:
    positions = listed([str(index + 1) for index in sorted(indexes)])
    return [Notice(Kind.PASSED_OVER, f"column {positions}{what}")] if indexes else []


def line_numbers(rows: Sequence[Row]) -> str:
    first, last = rows[0].line, rows[-1].line
    return f"line {first}" if first == last else f"lines {first} to {last}"


def _listed(rows: Sequence[Row]) -> str:
    return listed([row.shown() for row in rows[:2]], 2, len(rows))


class Gathered:
    """The cells of one object, and the line that each came from."""

    def __init__(self, row: Row) -> None:
        self.cells = list(row.cells)
        self._rows = [row]

    def add(self, row: Row) -> None:
        # A separator at the end of a line that goes on marks no empty cell.
        if not self.cells[-1]:
            self.cells.pop()
            self._rows[-1] = Row(self._rows[-1].line, self._rows[-1].cells[:-1])
        self.cells += row.cells
        self._rows.append(row)

    def line_of(self, index: int) -> int:
        for row in self._rows:
            index -= len(row.cells)
            if index < 0:
                break
        return row.line


def gather(
    rows: Sequence[Row], count: Callable[[int], int], due: int | None, uncounted: int = 0
) -> list[Gathered]:
    """Objects of `count(i)` cells each; messages leave out `uncounted` cells, the labels."""
    objects: list[Gathered] = []
    remaining = iter(rows)
    for row in remaining:
        if len(objects) == due:
            found = len(objects) + 1 + sum(1 for _ in remaining)
            extra = f"from {quoted(' '.join(map(str, row.cells)))} on they are left over"
            raise InputError(f"expected {due} rows, found {found}; {extra}", line=row.line)
        need = count(len(objects))
        gathered, found_at_first = Gathered(row), len(without_trailing_empties(row.cells))
        while len(gathered.cells) < need and (more := next(remaining, None)):
            gathered.add(more)
        gathered.cells = without_trailing_empties(gathered.cells, need)
        if len(gathered.cells) != need:
            expected = f"expected {counted(need - uncounted, 'value')}"
            message = f"{expected}, found {max(found_at_first - uncounted, 0)}"
            if (end := gathered.line_of(len(gathered.cells))) != row.line:
                message += f" (or {len(gathered.cells) - uncounted}, up to line {end})"
            raise InputError(message, line=row.line)
        objects.append(gathered)
    if due is not None and len(objects) < due:
        joined = f" on {len(rows)} lines" if len(rows) > len(objects) else ""
        raise InputError(f"expected {due} rows, found {len(objects)}{joined}", line=rows[-1].line)
    return objects
