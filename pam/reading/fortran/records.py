"""Reads the lines of a file under a Fortran format, object by object."""

import re
from collections import deque
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from pam.common.diagnostics import Notice, doubt
from pam.common.errors import InputError
from pam.common.numbers import is_text
from pam.common.text import counted
from pam.reading.fortran.fields import FormattedRow, RowReader
from pam.reading.fortran.format import Format
from pam.reading.text.rows import Row, passed_over

_WORDY = re.compile(r"[^\W\d_]{2}|^\D*$")


@dataclass(frozen=True)
class FormattedRows:
    rows: list[FormattedRow]
    heading: list[Row]
    remark: str | None = None

    @property
    def doubts(self) -> int:
        return sum(row.blank_fields + row.overlong_lines for row in self.rows)

    @property
    def notices(self) -> list[Notice]:
        notices = [self.remark] if self.remark else []
        if blank := [row for row in self.rows if row.blank_fields]:
            count = counted(sum(row.blank_fields for row in blank), "blank field")
            notices.append(f"{count} read as 0, the first in the object at line {blank[0].line}")
        if long := [row for row in self.rows if row.overlong_lines]:
            count = counted(sum(row.overlong_lines for row in long), "line")
            notices.append(
                f"the format leaves the end of {count} unread, the first in the object at line "
                f"{long[0].line}"
            )
        return passed_over(self.heading) + list(map(doubt, notices))


def read_formatted(
    lines: Sequence[str],
    format: Format,
    count: Callable[[int], int],
    rows: int | None,
    missing_words: Collection[str],
) -> FormattedRows:
    """Read `rows` rows, or as many as there are; row i has `count(i)` values.

    A blank line is a row of zeros, as in Fortran, only if the rows need it to come out right.
    """

    def read(numbered: deque[tuple[int, str]], skip_blank: bool) -> list[FormattedRow]:
        return _read_rows(numbered, format, count, rows, skip_blank, missing_words)

    numbered = deque(enumerate(lines, 1))
    heading = []
    while numbered and _is_heading(numbered[0][1], format, count(0), missing_words):
        number, line = numbered.popleft()
        heading += [Row(number, [line])] if line.strip() else []
    while numbered and not numbered[-1][1].strip():
        numbered.pop()
    if not numbered:
        raise InputError("it holds no line that the format can read")
    try:
        return FormattedRows(read(numbered, True), heading)
    except InputError as error:
        try:
            return FormattedRows(read(deque(enumerate(lines, 1)), False), [])
        except InputError:
            raise error from None


def _is_heading(line: str, format: Format, count: int, missing_words: Collection[str]) -> bool:
    """Words in most numeric fields. A first object with one bad field is an error, not a title."""
    if format.starts_with_slash or not _WORDY.search(line):
        return False
    cells = [f.text.strip() for f in RowReader(format, count).fields(line) if f.step.numeric]
    words = sum(is_text(cell) and cell not in missing_words for cell in cells)
    return not line.strip() or 2 * words > sum(map(bool, cells))


def _read_rows(
    lines: deque[tuple[int, str]],
    format: Format,
    count: Callable[[int], int],
    due: int | None,
    skip_blank: bool,
    missing_words: Collection[str],
) -> list[FormattedRow]:
    rows: list[FormattedRow] = []
    last = lines[-1][0]
    skip_blank = skip_blank and not format.starts_with_slash
    while lines and len(rows) != due:
        if skip_blank and not lines[0][1].strip():
            lines.popleft()
            continue
        reader = RowReader(format, count(len(rows)), missing_words)
        reader.row.line = lines[0][0]
        while lines and not reader.done:
            number, line = lines.popleft()
            try:
                reader.feed(line)
            except InputError as error:
                raise error.at(f"line {number}", ", ") from None
        if not reader.has_all_values:
            raise InputError(
                f"line {last}: the data end within the row that starts at line {reader.row.line}: "
                f"expected {count(len(rows))} values, found {len(reader.row.values)}"
            )
        rows.append(reader.row)
    if due is not None and len(rows) < due:
        raise InputError(f"expected {due} rows, found {len(rows)}", line=last)
    if extra := [number for number, line in lines if line.strip()]:
        more = counted(len(extra), "more line")
        raise InputError(f"expected {due} rows, found those and {more}", line=extra[0])
    return rows
