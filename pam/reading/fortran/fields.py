"""Reads one object under a Fortran format, and speaks up where Fortran would silently misread."""

import itertools
import math
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from pam.common.errors import InputError
from pam.common.numbers import as_gaps, is_missing, is_sign, why_no_number
from pam.common.text import clean, quoted
from pam.reading.fortran.format import NEXT_LINE, Format, Step

_REAL = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)([ED][+-]?\d+|[+-]\d+)?", re.ASCII | re.I)
_WHOLE = re.compile(r"[+-]?\d+()", re.ASCII)
_LONGEST_RULER = 400


class Field(NamedTuple):
    start: int  # its first column, from 0
    text: str
    step: Step


@dataclass
class FormattedRow:
    """One object, read a line at a time."""

    values: list[float] = field(default_factory=list)  # NaN for NA
    texts: list[str] = field(default_factory=list)  # of the A fields
    line: int = 0  # where it starts
    blank_fields: int = 0
    overlong_lines: int = 0
    rescaled: bool = False  # whether implied decimals or a scale factor moved a point


class RowReader:
    def __init__(self, format: Format, count: int, missing_words: Collection[str] = ()) -> None:
        self.row = FormattedRow()
        self._count = count
        self._steps = format.plan(count)
        self._missing_words = missing_words
        self._scale = 0
        self._blank: str | None = None  # what a blank inside a number is, once BN or BZ has said
        self.done = False

    @property
    def has_all_values(self) -> bool:
        """A closing slash may still ask for a line to pass over."""
        return len(self.row.values) == self._count

    def feed(self, line: str) -> None:
        reach, count = 0, len(self.row.values)
        for each in self.fields(line):
            reach = max(reach, each.start + len(each.text))
            if each.step.numeric:
                self.row.values.append(self._number(each))
            elif each.step.kind == "A":
                self.row.texts.append(clean(each.text).strip())
        self.row.overlong_lines += len(self.row.values) > count and bool(line[reach:].strip(" \t,"))

    def fields(self, line: str) -> Iterator[Field]:
        """Steps through the format as far as this line goes."""
        at = 0
        for step in self._steps:
            if step is NEXT_LINE:
                return
            if step.kind == "P":
                self._scale = step.width
            elif step.kind in ("BN", "BZ"):
                self._blank = "0" if step.kind == "BZ" else ""
            elif step.kind == "T":
                at = step.width - 1
            else:
                text, comma = line[at : at + step.width], ""
                if step.numeric:
                    text, comma, _ = text.partition(",")
                yield Field(at, text if step.width > 0 else "", step)
                at = max(0, at + (len(text) + 1 if comma else step.width))
        self.done = True

    def _number(self, found: Field) -> float:
        content, step = found.text.strip(), found.step
        if not content:
            self.row.blank_fields += 1
            return 0.0
        if is_missing(content) or content in self._missing_words:
            return math.nan
        if self._blank is not None:
            content = found.text.lstrip().replace(" ", self._blank)
        written = (_WHOLE if step.kind == "I" else _REAL).fullmatch(content)
        decimals = 0 if "." in content else step.decimals
        if written and self._scale and step.kind != "I" and not written[1]:
            content, decimals = f"{content}E{-self._scale - decimals}", 0  # rounds only once
        value = _convert(content, decimals) if written else math.nan
        if not math.isfinite(value):
            raise _fault(found)
        moved = decimals or content != found.text.strip()
        self.row.rescaled |= bool(moved and value)
        return value


def ruler(fields: Iterable[Field], first: int) -> str:
    """`<-1-><-2->` for two fields of five columns, whose values count from `first`."""
    line, numbers = "", itertools.count(first)
    for start, _, step in fields:
        if step.kind != "X" and start < _LONGEST_RULER:
            name, inside = str(next(numbers)) if step.numeric else "A", step.width - 2
            drawn = (
                f"<{(name if len(name) <= inside else '').center(inside, '-')}>"
                if inside >= 0
                else "|"
            )
            line = line[:start].ljust(start) + drawn + line[start + step.width :]
    return line


def aligned(fields: Iterable[Field], line: str) -> str:
    """Move each word of a line into its field. Returns nothing unless all fit, one to one."""
    filled, result = [each for each in fields if each.step.kind != "X"], ""
    if len(filled) != len(line.split()):
        return ""
    for (start, _, step), word in zip(filled, line.split(), strict=True):
        if len(word) > step.width or start < len(result):
            return ""
        result = result.ljust(start) + (word.rjust if step.numeric else word.ljust)(step.width)
    return result.rstrip()


def _fault(found: Field) -> InputError:
    content = found.text.strip()
    why = why_no_number(content)
    if len(content.split()) > 1:
        wide = f"this field is {found.step.width} columns wide"
        why = f"{quoted(found.text)} has a blank inside a number; {wide}"
    elif found.step.kind == "I" and _REAL.fullmatch(content):
        why = f"{quoted(content)} is not a whole number, which an I field needs"
    error = InputError(why, *([as_gaps([content])] if is_sign(content) else []))
    return error.at(f"columns {found.start + 1}-{found.start + len(found.text)}")


def _convert(content: str, decimals: int) -> float:
    return float(_field_reader(len(content), decimals).read(content)[0])


@lru_cache(maxsize=256)
def _field_reader(width: int, decimals: int) -> Any:
    """On input, F, E, D and G are one and the same."""
    from fortranformat import FortranRecordReader

    return FortranRecordReader(f"(F{width}.{decimals})")
