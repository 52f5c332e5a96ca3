"""A plain table whose every line fits the free format too, as `1,5 2,5` does."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise, takewhile
from typing import NamedTuple

from pam.common.errors import InputError
from pam.common.numbers import is_word
from pam.reading.text.cells import Free, free_rows
from pam.reading.text.plain import Plain
from pam.reading.text.repeats import repeated
from pam.reading.text.rows import BLANKS, SAMPLE, Row, leading_words
from pam.reading.text.spelling import COMMA, is_figure

_Verdict = tuple[Free | None, list[str]]


class _Count(NamedTuple):
    figures: int
    words: int
    cells: int


def free_reading(
    plain: Plain, lines: Sequence[str], expected: int | None, decimal: str | None
) -> _Verdict:
    """The reading in free format, if it is the better; and the notices."""
    ends = [*lines[:SAMPLE], *[""] * (len(lines) - 2 * SAMPLE), *lines[SAMPLE:][-SAMPLE:]]
    with suppress(InputError):
        # Of most files, the ends alone show that they are nothing but plain.
        if any(_judged(plain, free_rows(ends, expected, decimal), lines, decimal)):
            return _judged(plain, free_rows(lines, expected, decimal), lines, decimal)
    return None, []


def _judged(plain: Plain, free: Free, lines: Sequence[str], decimal: str | None) -> _Verdict:
    others = {line: cells for line, cells in free.rows if any(cells)}
    rows = [row for row in plain.table if row.line in others]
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
    is_outdone = has_only_words and _is_outdone(plain, free, lines)
    if figures > 0 and (is_outdone or _is_a_triangle(rows, others, after)):
        return free, []
    width, *other_widths = {count.cells for count in after}
    if other_widths:
        return None, []
    margins = (_free_count(others[row.line], free) for row in outside)
    if any(count.figures and count.cells == width for count in margins):
        return free, []
    if free.decimal_commas:
        is_clear = decimal == COMMA or words < 0
        return (free, []) if is_clear else _label_or_decimal(rows, others, free)
    is_all_figures = words < 0 and not any(count.words for count in after)  # as `1,5;` is
    if not is_all_figures and (figures <= 0 or words > 0):
        return None, []
    notice = f"a cell that holds several numbers is read as several, as in {changed[0].shown()}"
    return free, [notice] if free.separator == plain.separator else []


def _differs(row: Row, cells: list[str]) -> bool:
    return row.cells != cells or "*" in "".join(cells)


def _is_a_triangle(rows: list[Row], others: dict[int, list[str]], counts: list[_Count]) -> bool:
    """`Cob<tab>11 10`: a label, and then numbers between blanks, one more or less in each line."""
    lone_numbers = sum(is_figure(row.cells[-1]) for row in rows)  # only at the tip
    values = (repeated(cell)[1] for row in rows[1:] for cell in others[row.line][1:] if cell)
    if lone_numbers > 1 or is_figure(rows[-1].cells[0]) or not all(map(is_figure, values)):
        return False
    lengths = [count.figures for count in (counts[1:] if len(counts) > 2 else counts)]
    return {b - a for a, b in pairwise(lengths)} in ({1}, {-1})


def _is_outdone(plain: Plain, free: Free, lines: Sequence[str]) -> bool:
    """A triangle with lines such as `Paris, France;5;11` has two cells under the comma."""
    if free.separator in (BLANKS, ",", plain.separator):
        return False
    return all(free.separator in lines[row.line - 1] for row in plain.table)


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


def _label_or_decimal(rows: list[Row], others: dict[int, list[str]], free: Free) -> _Verdict:
    """`Shop 1,12` and `Ash 1,5` have one form. What tells is that labels differ from each other."""
    with_numbers = {row.cells[0] for row in rows}
    without = {tuple(takewhile(lambda c: not is_figure(c), others[row.line])) for row in rows}
    if len(without) < len(with_numbers) == len(rows):
        return None, ["the commas were read as separators; --decimal comma makes them decimal"]
    return free, ["the commas were read as decimal commas; --decimal point makes them separators"]
