"""Free format, for text that is no plain table: lines to cells, whatever separates them.

Fortran's `3*0.0` stands for three zeros. Such repeats are counted before any is written out.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from pam.common.errors import InputError
from pam.common.numbers import is_missing, is_number, is_text
from pam.common.text import quoted
from pam.reading.options import COMMA, POINT
from pam.reading.text.plain import records, tidied
from pam.reading.text.rows import BLANKS, QUOTED, SAMPLE, Row, is_spaced, leading_words
from pam.reading.text.spelling import REMARK, is_comma_number, is_figure

_TOKEN = re.compile(r""""((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|(\S+)""")
_LABEL_AND_VALUE = re.compile(r"[^\W\d].* {2}-?[\d.]+(?: +-?[\d.]+)*")
_ONLY_NUMBERS = re.compile(r"[0-9eEdD.+\-*,;\s]*")

_MOST_IN_A_LINE = 100_000
_REPEAT = re.compile(r"(\d+)\*(\S+)", re.ASCII)


class Free(NamedTuple):
    """Lines as free format cuts them into cells."""

    rows: list[Row]  # also the blank ones; repeats such as 3*0.0 are still one cell
    separator: str
    decimal_commas: bool  # between blanks


def free_rows(lines: Sequence[str], expected: int | None, decimal: str | None = None) -> Free:
    """Find the separator, and cut the lines into cells.

    `expected`, the values in a row, tells the decimal commas of `1,5 2,5` from separators.
    """
    lines = ["" if line.startswith("```") else line for line in lines]
    separator, decimal_commas = _find_separator(lines, expected, decimal)
    rows = rows_under(lines, separator, decimal_commas)
    if separator == "\t" and _tabs_only_align(rows):
        rows = [Row(line, list(filter(None, cells)) or cells) for line, cells in rows]
    if separator == "\t" and _mixes_blanks_and_tabs(rows, lines):
        separator, rows = BLANKS, rows_under(lines, BLANKS)
    if separator == "\t":
        _split_header(rows, lines)
    return Free(rows, separator, decimal_commas)


def rows_under(lines: Sequence[str], separator: str, decimal_commas: bool = False) -> list[Row]:
    """Cut the lines into cells at a known separator."""
    if separator == BLANKS:
        numbered = enumerate(lines, 1)
        return [Row(i, tidied(_blank_cells(line, decimal_commas))) for i, line in numbered]
    rows = records(lines, separator)
    if separator not in ",\t":
        return rows
    return [Row(line, _split_at_blanks(cells, lines[line - 1])) for line, cells in rows]


def _find_separator(
    lines: Sequence[str], expected: int | None, decimal: str | None
) -> tuple[str, bool]:
    """Return the separator, and whether commas are decimal commas between blanks."""
    sample = [QUOTED.sub("q", line).strip(" ") for line in lines[:SAMPLE] if line.strip()]
    # A title's punctuation must not outvote a few lines of data.
    numeric = [
        line for line in sample if any(map(is_number, re.split(r"[\s,;|]+", line, maxsplit=9)))
    ]
    sample = numeric if len(numeric) > 1 else sample

    def in_half(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in sample) >= max(len(sample), 1)

    if in_half(";"):
        return ";", False
    tabs_separate = any("\t" in line.rstrip() for line in sample)
    if tabs_separate and in_half(r"[^,\t]\t|,\d+\t"):
        return "\t", False
    # In `gi|25|ref 1.5` the bars are part of a name.
    if in_half(r"\| *[-+.\d,]+ *(?:\||$)") and not in_half(r"[^|\s\d][ ,]+[-\d.]+[^|]*$"):
        return "|", False
    if decimal != POINT and _has_decimal_commas(sample, expected, decimal == COMMA):
        return BLANKS, True
    return ("," if in_half(",") else BLANKS), False


def _has_decimal_commas(sample: list[str], expected: int | None, is_stated: bool) -> bool:
    """Tell whether every comma stands within a number, as in `Ash 1,5 2,5`."""
    prose = list(filter(_is_prose, sample))
    aside = prose if 2 * len(prose) <= len(sample) else []
    lines = [line.split() for line in sample if "," in line and line not in aside]
    if not any(is_stated or len(tokens) > 1 for tokens in lines):
        return False
    if not all(is_comma_number(token) for tokens in lines for token in tokens if "," in token):
        return False
    values = sum(not is_text(token.replace(",", ".")) for token in lines[0])
    return expected is None or values <= expected <= len(lines[0])  # labels may be counted


def _is_prose(line: str) -> bool:
    """Recognise a line such as `Source: our survey, 2020`, whose commas are no evidence."""
    return is_spaced(line, ",") and sum(map(is_text, line.replace(",", " ").split())) > 1


def _blank_cells(line: str, decimal_commas: bool) -> list[str]:
    """Cut a line at its blanks, except within quotes, and drop a closing remark."""
    if "#" in line and '"' not in line:
        line = REMARK.sub("", line)
    if '"' in line or "'" in line:
        return [
            double.replace('""', '"') or single or bare
            for double, single, bare in _TOKEN.findall(line)
        ]
    if "," in line and not decimal_commas and _ONLY_NUMBERS.fullmatch(line):
        return _split_at_blanks(line.split(","), line)  # Fortran takes commas and blanks alike
    return line.split()


def _split_at_blanks(cells: list[str], line: str) -> list[str]:
    """Make cells of their own of numbers that share an unquoted cell."""
    if " " not in "".join(cells):
        return cells
    result: list[str] = []
    for cell in cells:
        parts = cell.split()
        values = [part for part in parts if not (is_missing(part) or part == "?")]
        are_numbers = (is_number(repeated(v)[1]) or is_comma_number(v) for v in values)
        several = len(parts) > 1 and values and all(are_numbers)
        result += parts if several and f'"{cell}"' not in line else [cell]
    return result


def _split_header(rows: list[Row], lines: Sequence[str]) -> None:
    """Make three names of `x y<tab>z`, if its blanks stand where those of `5 1<tab>2` do."""

    def spacing(row: Row) -> list[int]:
        return [len(cell.split()) for cell in lines[row.line - 1].split("\t") if cell.strip()]

    data = [row for row in rows[:SAMPLE] if any(map(is_figure, row.cells))]
    split = [spacing(row) for row in data if sum(spacing(row)) == sum(map(bool, row.cells))]
    above = [row for row in rows[:SAMPLE] if data and row.line < data[0].line]
    for row in above:
        if spacing(row) in split and '"' not in lines[row.line - 1]:
            row.cells[:] = [name for cell in row.cells for name in cell.split() or [""]]


def _tabs_only_align(rows: list[Row]) -> bool:
    """Tell whether empty cells are just the extra tabs that line columns up."""
    filled = [row.cells for row in rows if any(map(is_number, row.cells))]
    if len({len(cells) for cells in filled}) <= 1:
        return False
    return len({len(cells) - cells.count("") for cells in filled}) == 1


def _mixes_blanks_and_tabs(rows: list[Row], lines: Sequence[str]) -> bool:
    """Tell whether blanks separate too: in lines without a tab, or as in `Ash   1.5<tab>2.5`."""
    rows = [row for row in rows if any(row.cells)][:SAMPLE]
    filled = [row for row in rows if is_number(lines[row.line - 1].split()[-1])]
    spread = [_blank_cells(lines[row.line - 1], False) for row in filled]
    if len({len(cells) - leading_words(cells) for cells in spread}) != 1:
        return False
    if len({len(row.cells) for row in filled}) > 1:
        return all(all(row.trimmed().cells) for row in filled)
    return all(_LABEL_AND_VALUE.fullmatch(row.cells[0]) for row in filled)


def repeated(cell: str) -> tuple[int, str]:
    """Split `3*0.0` into its count and its value. Any other cell has the count 1."""
    match = _REPEAT.fullmatch(cell) if "*" in cell else None
    if match and (is_number(match[2]) or is_comma_number(match[2])):
        return int(match[1]) if len(match[1]) < 10 else 0, match[2]
    return 1, cell


def written_out(rows: list[Row], most: int) -> list[Row]:
    """Write out the repeats such as `3*0.0`, which may add `most` values in all."""
    short = {line: list(map(repeated, cells)) for line, cells in rows if "*" in "".join(cells)}
    total = 0
    for line, cells in (row for row in rows if row.line in short):
        count = 0
        for cell, (times, value) in zip(cells, short[line], strict=True):
            count += times
            if cell != value and not (times and count <= _MOST_IN_A_LINE):
                allowed = f"repeat counts go from 1 to {_MOST_IN_A_LINE:,} values a line"
                raise InputError(f"{quoted(cell)}: {allowed}", line=line)
        total += count - len(cells)
    if total > most:
        limit = f"the limit for this file is {most:,}"
        raise InputError(f"its repeat counts add {total:,} values; {limit}")
    return [Row(row.line, _cells(short[row.line])) if row.line in short else row for row in rows]


def _cells(repeats: list[tuple[int, str]]) -> list[str]:
    return [cell for times, value in repeats for cell in [value] * times]
