"""Reads objects under a Fortran format, and speaks up where Fortran would silently misread."""

import math
import re
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from pam.common.errors import InputError
from pam.common.numbers import is_missing, why_no_number
from pam.common.text import clean, counted, quoted
from pam.reading.fortran.format import NEXT_LINE, Format, Step
from pam.reading.text.cells import Row, passed_over

_FIELD = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][+-]?\d+|[+-]\d+)?", re.ASCII | re.I)
_WORDY = re.compile(r"[^\W\d_]{2}|^\D*$")


@dataclass
class FormattedRow:
    """One object, read a line at a time."""

    values: list[float] = field(default_factory=list)  # NaN for NA
    texts: list[str] = field(default_factory=list)  # of the A fields
    line: int = 0  # where it starts
    blank_fields: int = 0
    overlong_lines: int = 0


class RowReader:
    def __init__(self, format: Format, count: int) -> None:
        self.row = FormattedRow()
        self._count = count
        self._steps = format.plan(count)
        self.done = False

    @property
    def has_all_values(self) -> bool:
        """A closing slash may still ask for a line to pass over."""
        return len(self.row.values) == self._count

    def feed(self, line: str) -> None:
        at, read_any = 0, False
        for step in self._steps:
            if step is NEXT_LINE:
                break
            text = line[at : at + step.width]
            if step.numeric:
                text, comma, _ = text.partition(",")
                self._read_number(text, step, at)
                at += len(text) + 1 if comma else step.width
                read_any = True
                continue
            if step.kind == "A":
                self.row.texts.append(clean(text).strip())
            at += step.width
        else:
            self.done = True
        self.row.overlong_lines += read_any and bool(line[at:].strip(" \t,"))

    def _read_number(self, text: str, step: Step, at: int) -> None:
        content = text.strip()
        if not content:
            self.row.blank_fields += 1
            self.row.values.append(0.0)
            return
        value = _convert(content, step) if _FIELD.fullmatch(content) else math.nan
        if not (math.isfinite(value) or is_missing(content)):
            why = why_no_number(content)
            if len(content.split()) > 1:
                why = f"{quoted(text)} has a blank inside a number"
            raise InputError(f"columns {at + 1}-{at + len(text)}: {why}")
        self.row.values.append(value)


def _convert(content: str, step: Step) -> float:
    return float(_field_reader(step).read(content)[0])


@lru_cache(maxsize=64)
def _field_reader(step: Step) -> Any:
    from fortranformat import FortranRecordReader

    return FortranRecordReader(f"({step.kind}{step.width}.{step.decimals})")


@dataclass(frozen=True)
class FormattedRows:
    rows: list[FormattedRow]
    heading: list[Row]

    @property
    def doubts(self) -> int:
        return sum(row.blank_fields + row.overlong_lines for row in self.rows)

    @property
    def notices(self) -> list[str]:
        notices = passed_over(self.heading)
        if blank := [row for row in self.rows if row.blank_fields]:
            count = counted(sum(row.blank_fields for row in blank), "blank field")
            notices.append(f"{count} read as 0, the first in the object at line {blank[0].line}")
        if long := [row for row in self.rows if row.overlong_lines]:
            count = counted(sum(row.overlong_lines for row in long), "line")
            notices.append(
                f"the format leaves the end of {count} unread, the first in the object at line "
                f"{long[0].line}"
            )
        return notices


def read_formatted(
    lines: Sequence[str], format: Format, count: Callable[[int], int], rows: int | None
) -> FormattedRows:
    """Read `rows` rows, or as many as there are; row i has `count(i)` values.

    A blank line is a row of zeros, as in Fortran, only if the rows need it to come out right.
    """
    numbered = deque(enumerate(lines, 1))
    heading = []
    while numbered and _is_heading(numbered[0][1], format, count(0)):
        number, line = numbered.popleft()
        heading += [Row(number, [line])] if line.strip() else []
    while numbered and not numbered[-1][1].strip():
        numbered.pop()
    if not numbered:
        raise InputError("it holds no line that the format can read")
    try:
        return FormattedRows(_read_rows(numbered.copy(), format, count, rows, True), heading)
    except InputError as error:
        try:
            whole = deque(enumerate(lines, 1))
            return FormattedRows(_read_rows(whole, format, count, rows, False), [])
        except InputError:
            raise error from None


def _is_heading(line: str, format: Format, count: int) -> bool:
    if format.starts_with_slash or not _WORDY.search(line):
        return False
    try:
        RowReader(format, count).feed(line)
    except InputError:
        return True
    return not line.strip()


def _read_rows(
    lines: deque[tuple[int, str]],
    format: Format,
    count: Callable[[int], int],
    due: int | None,
    skip_blank: bool,
) -> list[FormattedRow]:
    rows: list[FormattedRow] = []
    last = lines[-1][0]
    skip_blank = skip_blank and not format.starts_with_slash
    while lines and len(rows) != due:
        if skip_blank and not lines[0][1].strip():
            lines.popleft()
            continue
        reader = RowReader(format, count(len(rows)))
        reader.row.line = lines[0][0]
        while lines and not reader.done:
            number, line = lines.popleft()
            try:
                reader.feed(line)
            except InputError as error:
                raise InputError(f"line {number}, {error}") from None
        if not reader.has_all_values:
            raise InputError(
                f"line {last}: the data end within the row that starts at line {reader.row.line}: "
                f"expected {count(len(rows))} values, found {len(reader.row.values)}"
            )
        rows.append(reader.row)
    if due is not None and len(rows) < due:
        raise InputError(f"line {last}: expected {due} rows, found {len(rows)}")
    if extra := [number for number, line in lines if line.strip()]:
        more = counted(len(extra), "more line")
        raise InputError(f"line {extra[0]}: expected {due} rows, found those and {more}")
    return rows
