"""A plain table whose every line fits the free format too, as `1,5 2,5` does."""

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from pam.common.errors import InputError
from pam.common.numbers import are_years, is_word
from pam.reading.text.cells import Free, free_rows
from pam.reading.text.plain import Plain
from pam.reading.text.repeats import repeated
from pam.reading.text.rows import BLANKS, SAMPLE, Known, Row, is_spaced, leading_words
from pam.reading.text.spelling import COMMA, is_figure

_Verdict = tuple[Free | None, list[str]]
_RANGE = re.compile(r"\d+ (?:-|\u2013|to) \d+")
_NUMBERED = re.compile(r"((?:(?![-\d.]+ )\S+ )+)(\d+)")


class _Count(NamedTuple):
    figures: int
    words: int
    cells: int


def free_reading(plain: Plain, lines: Sequence[str], known: Known) -> _Verdict:
    """The reading in free format, if it is the better; and the notices."""

    def judged(part: Sequence[str]) -> _Verdict:
        return _judged(plain, free_rows(part, known.expected, known.decimal), lines, known)

    ends = [*lines[:SAMPLE], *[""] * (len(lines) - 2 * SAMPLE), *lines[SAMPLE:][-SAMPLE:]]
    with suppress(InputError):
        if any(judged(ends)):  # of most files, the ends alone show that they are nothing but plain
            return judged(lines)
    return None, []


def _judged(plain: Plain, free: Free, lines: Sequence[str], known: Known) -> _Verdict:
    others = {line: cells for line, cells in free.rows if any(cells)}
    rows = [row for row in plain.table if row.line in others]
    # Only the comma of a title or a note may have made `Ash 1,5` or `Ash;1,5` a plain table.
    tight = [row for row in rows if not is_spaced(lines[row.line - 1], plain.separator)]
    if len(rows) > len(tight) > len(rows) / 2 and _is_outdone(tight, plain, free, lines):
        return free, []
    rows = tight if free.decimal_commas else rows
    changed = [row for row in rows if _differs(row, others[row.line])]
    # `Ash,3*0.0` below `Bay,1,2,3` is no footnote.
    outside = [row for row in plain.margins if _differs(row, others.get(row.line, row.cells))]
    if not rows or not (changed or outside):
        return None, []
    before = [_count([(1, cell) for cell in row.cells]) for row in rows]
    after = [_free_count(others[row.line], free) for row in rows]
    figures = sum(count.figures for count in after) - sum(count.figures for count in before)
    words = sum(count.words for count in after) - sum(count.words for count in before)
    has_only_words = not any(count.figures for count in before)
    is_outdone = has_only_words and _is_outdone(plain.table, plain, free, lines)
    if figures > 0 and (is_outdone or _is_a_triangle(rows, others, after, free)):
        return free, []
    if free.decimal_commas:
        return _label_or_decimal(rows, after, free, known)
    if not after[0].figures and after[-1].figures == known.expected:
        after = after[1:]  # the stated count outweighs a header
    width, *other_widths = {count.cells for count in after}
    is_all_figures = words < 0 and not any(count.words for count in after)  # as `1,5;` is
    if other_widths:
        return free if is_all_figures and free.separator != plain.separator else None, []
    margins = (_free_count(others[row.line], free) for row in outside)
    if any(count.figures and count.cells == width for count in margins):
        return free, []
    # `1 2<tab><tab>3` among rows of three cells has an empty one, and would only be shifted.
    is_shifted = free.separator == plain.separator and width == len(rows[0].cells)
    if is_shifted or not (is_all_figures or (figures > 0 and words <= 0)):
        return None, []
    notice = f"a cell that holds several numbers is read as several, as in {changed[-1].shown()}"
    return free, [notice] if free.separator == plain.separator else []


def _differs(row: Row, cells: list[str]) -> bool:
    return row.cells != cells or "*" in "".join(cells)


def _is_a_triangle(
    rows: list[Row], others: dict[int, list[str]], counts: list[_Count], free: Free
) -> bool:
    """`Cob<tab>11 10`: a label, and then numbers between blanks, one more or less in each line."""
    # Only at the tip, unless they are what a decimal comma cuts off.
    lone_numbers = 0 if free.decimal_commas else sum(is_figure(row.cells[-1]) for row in rows)
    values = (repeated(cell)[1] for row in rows[1:] for cell in others[row.line][1:] if cell)
    if lone_numbers > 1 or is_figure(rows[-1].cells[0]) or not all(map(is_figure, values)):
        return False
    lengths = [count.figures for count in (counts[1:] if len(counts) > 2 else counts)]
    return {b - a for a, b in pairwise(lengths)} in ({1}, {-1})


def _is_outdone(rows: list[Row], plain: Plain, free: Free, lines: Sequence[str]) -> bool:
    """A triangle with lines such as `Paris, France;5;11` has two cells under the comma."""
    if free.separator in (BLANKS, ",", plain.separator):
        return False
    return all(free.separator in lines[row.line - 1] for row in rows)


def _count(repeats: list[tuple[int, str]]) -> _Count:
    figures = sum(times for times, cell in repeats if is_figure(cell))
    words = sum(is_word(cell) and not is_figure(cell) for _, cell in repeats)
    return _Count(figures, words, sum(times for times, _ in repeats))


def _free_count(cells: list[str], free: Free) -> _Count:
    """Between blanks, `New York 1 2` has one word."""
    repeats = list(map(repeated, cells))
    if free.separator == BLANKS:
        label = leading_words(["0" if is_figure(cell) else cell for _, cell in repeats])
        repeats = repeats[label - 1 :] if 1 < label < len(cells) else repeats
    return _count(repeats)


def _label_or_decimal(rows: list[Row], counts: list[_Count], free: Free, known: Known) -> _Verdict:
    """`Shop 1,12` and `Ash 1,5` have one form. It is a decimal, unless the labels speak."""
    has_header, is_even = not counts[0].figures, len({count.cells for count in counts}) == 1
    if has_header and not is_even:  # `name,x`
        return None, []
    if known.decimal == COMMA:
        return free, []
    has_flags = known.objects is None
    # `12,5 Main Street` above `7,18 Broadway`
    is_ragged = not is_even and all(count.words for count in counts)
    is_cut = has_header or is_ragged or _numbers_its_labels(rows)
    has_ranges = all(any(map(_RANGE.fullmatch, row.cells)) for row in rows[has_header:])
    if has_ranges or (is_cut and not any(_shows_a_decimal(row.cells) for row in rows)):
        way = "--decimal comma" if has_flags else "a header without commas"
        return None, [f"the commas were read as separators; {way} makes them decimal"]
    way = "--decimal point" if has_flags else "a header with commas"
    return free, [f"the commas were read as decimal commas; {way} makes them separators"]


def _shows_a_decimal(cells: list[str]) -> bool:
    """As `1,5 2,5` does, the leading zero of `Ash 1,05`, and the alignment of `Ash   1,5`."""
    return len(cells) > 2 or bool(re.match(r"0\d", cells[1])) or "  " in "".join(cells)


def _numbers_its_labels(rows: list[Row]) -> bool:
    """`Shop 1` and `Shop 2`, or `May 2020` and `June 2020`."""
    found = [match for row in rows if (match := _NUMBERED.fullmatch(row.cells[0]))]
    if not 1 < len(rows) == len({match.group(1, 2) for match in found}):
        return False
    numbers = [match[2] for match in found]
    has_years = are_years(numbers) and int(max(numbers)) - int(min(numbers)) < len(rows)
    return has_years or len({match[1] for match in found}) == 1
