"""Free format: lines to rows of cells, whatever separates them."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pam.common.errors import InputError
from pam.common.numbers import is_number, is_text
from pam.common.text import clean, listed, quoted
from pam.reading.text.decimal_marks import is_comma_number, settle_decimal_marks

BLANKS = " "
SAMPLE = 200  # lines that suffice to tell how a file is written
MOST_REPEATS = 100_000

_QUOTED = re.compile(r'"[^"]*"')
_TOKEN = re.compile(r""""((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")
_REMARK = re.compile(r"(?<=\d)\s+#(?:\s.*)?$")  # 1.5 2.5 # an outlier
_LABEL_AND_VALUE = re.compile(r"[^\W\d].* {2}-?[\d.]+(?: +-?[\d.]+)*")
_REPEAT = re.compile(r"(\d+)\*(\S+)", re.ASCII)
_ONLY_NUMBERS = re.compile(r"[0-9eEdD.+\-*,;\s]*")
_PLAIN_LINE = re.compile(r"[0-9eE.+\-,; \t]*")
_SEPARATOR_LINE = re.compile(r'"?sep=([,;\t|])"?', re.IGNORECASE)
_TYPOGRAPHIC = str.maketrans(
    "\u2212\u2013\uff0d\uff0b\uff0e" + "".join(map(chr, range(0xFF10, 0xFF1A))), "---+.0123456789"
)


class Row(NamedTuple):
    line: int
    cells: list[str]

    def shown(self) -> str:
        return f"line {self.line} ({quoted(' '.join(self.cells[:20]).strip())})"


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]  # without blank ones
    separator: str
    notices: list[str]
    bare: list[int]  # the lines that hold separators and nothing else


def split_rows(
    lines: Sequence[str], expected: int | None = None, separator: str | None = None
) -> Sheet:
    """`expected`, the values in a row, tells the decimal commas of `1,5 2,5` from separators."""
    lines = ["" if line.startswith("```") else line.replace("\0", "") for line in lines]
    guessed = decimal_commas = False
    if lines and (declared := _SEPARATOR_LINE.fullmatch(lines[0].strip(" "))):
        separator, lines[0] = declared[1], ""
    elif separator is None:
        guessed, (separator, decimal_commas) = True, _find_separator(lines, expected)
    every = _rows(lines, separator, decimal_commas)
    rows = [row for row in every if any(row.cells)]
    bare = [row.line for row in every if row.cells and not any(row.cells) and lines[row.line - 1]]
    if separator == "\t" and _tabs_only_align(rows):
        rows = [Row(row.line, list(filter(None, row.cells))) for row in rows]
    if guessed and separator == "\t" and _mixes_blanks_and_tabs(rows, lines):
        separator, rows = BLANKS, [row for row in _rows(lines, BLANKS, False) if any(row.cells)]
    settle_decimal_marks(rows, separator)
    notices = ["the commas were read as decimal commas"] if decimal_commas else []
    return Sheet(rows, separator, notices, bare)


def _rows(lines: Sequence[str], separator: str, decimal_commas: bool) -> list[Row]:
    raw: Iterator[Row]
    if separator == BLANKS:
        raw = (Row(i, _blank_cells(line, decimal_commas)) for i, line in enumerate(lines, 1))
    else:
        raw = _delimited_rows(lines, separator)
    return [_tidied(row, lines[row.line - 1]) for row in raw]


def without_trailing_empties(cells: list[str], keep: int = 0) -> list[str]:
    end = len(cells)
    while end > keep and not cells[end - 1]:
        end -= 1
    return cells[:end]


def leading_words(cells: Sequence[str]) -> int:
    return next((i for i, cell in enumerate(cells) if not is_text(cell)), len(cells))


def _find_separator(lines: Sequence[str], expected: int | None) -> tuple[str, bool]:
    """The separator, and whether commas are decimal commas between blanks."""
    sample = [_QUOTED.sub("q", line).strip(" ") for line in lines[:SAMPLE] if line.strip()]
    # A title's punctuation must not outvote a few lines of data.
    numeric = [
        line for line in sample if any(map(is_number, re.split(r"[\s,;]+", line, maxsplit=9)))
    ]
    sample = numeric if len(numeric) > 1 else sample
    with_commas = [line.split() for line in sample if "," in line]

    def in_half(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in sample) >= max(len(sample), 1)

    if in_half(";"):
        return ";", False
    if in_half(r"[^,\t]\t|,\d+\t"):
        return "\t", False
    if (
        any(len(tokens) > 1 for tokens in with_commas)
        and all(
            is_comma_number(token) for tokens in with_commas for token in tokens if "," in token
        )
        and expected in (None, len(with_commas[0]) - _label_words(with_commas[0]))
    ):
        return BLANKS, True
    return ("," if in_half(",") else BLANKS), False


def _label_words(tokens: list[str]) -> int:
    return leading_words([token.replace(",", ".") for token in tokens])


def _blank_cells(line: str, decimal_commas: bool) -> list[str]:
    if "#" in line and '"' not in line:
        line = _REMARK.sub("", line)
    if '"' in line or "'" in line:
        return [
            double.replace('""', '"') or single or bare
            for double, single, bare in _TOKEN.findall(line)
        ]
    if "," in line and not decimal_commas and _ONLY_NUMBERS.fullmatch(line):
        return _split_at_blanks(line.split(","), line)  # Fortran takes commas and blanks alike
    return line.split()


def _split_at_blanks(cells: list[str], line: str) -> list[str]:
    """Numbers that share an unquoted cell are cells of their own."""
    result: list[str] = []
    for cell in cells:
        parts = cell.split()
        several = len(parts) > 1 and cell.isascii() and _are_values(parts)
        result += parts if several and f'"{cell}"' not in line else [cell]
    return result


def _are_values(parts: list[str]) -> bool:
    """Two numbers at least, so that `- 5` stays one cell."""
    numbers = sum(is_number(part.rpartition("*")[2]) for part in parts)
    return numbers > 1 and numbers + sum(not (is_number(p) or is_text(p)) for p in parts) == len(
        parts
    )


def _delimited_rows(lines: Sequence[str], separator: str) -> Iterator[Row]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            line = lines[start - 1]
            if '"' in line and any(_swallows_rows(cell, separator) for cell in cells):
                raise csv.Error
            if "#" in line and is_number(value := _REMARK.sub("", cells[-1])):
                cells[-1] = value
            if separator != ";" and (" " in line or (separator == "," and "\t" in line)):
                cells = _split_at_blanks(cells, line)
            yield Row(start, cells)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {start}: a quote is never closed, or a cell has no end") from None


def _swallows_rows(cell: str, separator: str) -> bool:
    """A line break may stand within quotes, but whole rows do not."""
    return "\n" in cell and (separator in cell or cell[-1] == "\n")


def _tidied(row: Row, line: str) -> Row:
    if _PLAIN_LINE.fullmatch(line):
        return Row(row.line, list(map(str.strip, row.cells)))
    cells: list[str] = []
    for cell in row.cells:
        cell = clean(cell).strip()
        if not cell.isascii() and is_number(
            plain := cell.translate(_TYPOGRAPHIC).replace(",", ".")
        ):
            cell = cell.translate(_TYPOGRAPHIC) if "," in cell else plain
        if len(cell) > 1 and cell[0] == cell[-1] == "'":
            cell = cell[1:-1]
        repeat = _REPEAT.fullmatch(cell) if "*" in cell else None
        if repeat and (is_number(repeat[2]) or is_comma_number(repeat[2])):
            if len(repeat[1]) > 9 or not 0 < int(repeat[1]) <= MOST_REPEATS - len(cells):
                raise InputError(
                    f"line {row.line}: {quoted(cell)}: repeat counts go from 1 to "
                    f"{MOST_REPEATS:,} values a line"
                )
            cells += [repeat[2]] * int(repeat[1])
        else:
            cells.append(cell)
    return Row(row.line, cells)


def _tabs_only_align(rows: list[Row]) -> bool:
    """Whether empty cells are just the extra tabs that line columns up."""
    filled = [row.cells for row in rows if any(map(is_number, row.cells))]
    if len({len(cells) for cells in filled}) <= 1:
        return False
    return len({len(cells) - cells.count("") for cells in filled}) == 1


def passed_over(rows: Sequence[Row]) -> list[str]:
    return [f"passed over {listed([row.shown() for row in rows], 4)}"] if rows else []


def _mixes_blanks_and_tabs(rows: list[Row], lines: Sequence[str]) -> bool:
    """Whether blanks separate cells too: in lines without a tab, or as in `Ash   1.5<tab>2.5`."""
    filled = [row for row in rows[:SAMPLE] if is_number(lines[row.line - 1].split()[-1])]
    spread = [_blank_cells(lines[row.line - 1], False) for row in filled]
    if len({len(cells) - leading_words(cells) for cells in spread}) != 1:
        return False
    if len({len(row.cells) for row in filled}) > 1:
        return all(all(without_trailing_empties(row.cells)) for row in filled)
    return all(_LABEL_AND_VALUE.fullmatch(row.cells[0]) for row in filled)
