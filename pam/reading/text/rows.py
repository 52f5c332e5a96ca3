"""Rows of cells, as every layout gets them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pam.common.numbers import is_text
from pam.common.text import clean, listed, quoted

BLANKS = " "
SAMPLE = 200  # lines that suffice to tell how a file is written
QUOTED = re.compile(r'"[^"]*"')


class Row(NamedTuple):
    line: int
    cells: list[str]

    def shown(self) -> str:
        return f"line {self.line} ({quoted(' '.join(map(str, self.cells[:20])).strip())})"


@dataclass(frozen=True)
class Known:
    """What is known of the lines beforehand."""

    most_values: int  # that repeats may stand for
    expected: int | None = None  # values in a row
    separator: str | None = None
    decimal: str | None = None
    missing_words: Collection[str] = ()
    missing_codes: Collection[float] = ()
    objects: int | None = None  # only the dialogue is told, and it takes no flags


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # without blank ones
    separator: str
    notices: list[str]
    bare: list[int]  # the lines that hold separators and nothing else
    comments: Collection[int] = ()  # the lines that were taken for such
    amount: str | None = None  # the first number that has lost a sign such as %
    marked: Sequence[Row] = ()  # the rows that start as comments do
    prose: Collection[int] = ()  # the lines with blanks after separators, where the rows have none

    def about_marked(self, used: Sequence[Row]) -> list[str]:
        lines = {row.line for row in used} if self.marked else ()
        if not (rows := [row for row in self.marked if row.line in lines]):
            return []
        verb = (
            "has the cells of a row, so its" if len(rows) == 1 else "have a row's cells, so their"
        )
        return [
            f"{_listed(rows)} {verb} # starts no comment; delete a line that is one, and put a "
            "label that starts with # in double quotes"
        ]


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


def passed_over(rows: Sequence[Row]) -> list[str]:
    return [f"passed over {_listed(rows)}"] if rows else []


def _listed(rows: Sequence[Row]) -> str:
    return listed([row.shown() for row in rows[:4]], 4, len(rows))
