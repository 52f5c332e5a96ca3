"""Fortran's `3*0.0`, for three zeros. They are counted before any is written out."""

import re

from pam.common.errors import InputError
from pam.common.numbers import is_number
from pam.common.text import quoted
from pam.reading.text.rows import Row
from pam.reading.text.spelling import is_comma_number

_MOST_IN_A_LINE = 100_000
_REPEAT = re.compile(r"(\d+)\*(\S+)", re.ASCII)


def repeated(cell: str) -> tuple[int, str]:
    """How often, and what."""
    found = _REPEAT.fullmatch(cell) if "*" in cell else None
    if found and (is_number(found[2]) or is_comma_number(found[2])):
        return int(found[1]) if len(found[1]) < 10 else 0, found[2]
    return 1, cell


def written_out(rows: list[Row], most: int) -> list[Row]:
    """`most` is the number of values that the repeats may stand for."""
    short = {line: list(map(repeated, cells)) for line, cells in rows if "*" in "".join(cells)}
    total = 0
    for line, cells in (row for row in rows if row.line in short):
        count = 0
        for cell, (times, value) in zip(cells, short[line], strict=True):
            count += times
            if cell != value and not (times and count <= _MOST_IN_A_LINE):
                raise InputError(
                    f"line {line}: {quoted(cell)}: repeat counts go from 1 to "
                    f"{_MOST_IN_A_LINE:,} values a line"
                )
        total += count - len(cells)
    if total > most:
        raise InputError(
            f"its repeat counts add {total:,} values; the limit for this file is {most:,}"
        )
    return [Row(row.line, _cells(short[row.line])) if row.line in short else row for row in rows]


def _cells(repeats: list[tuple[int, str]]) -> list[str]:
    cells: list[str] = []
    for times, value in repeats:
        cells += [value] * times
    return cells
