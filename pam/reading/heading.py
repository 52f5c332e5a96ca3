"""Tells a table's body from the titles, column names and totals around it."""

import math
import re
from collections import Counter
from dataclasses import dataclass

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_missing, is_number, is_word, number, numbers
from pam.reading.text.cells import (
    BLANKS,
    SAMPLE,
    Row,
    Sheet,
    leading_words,
    passed_over,
    without_trailing_empties,
)

_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)
LABEL_NAMES = frozenset(["", "name", "label", "id", "object", "country", "gene", "sample"])


@dataclass(frozen=True)
class Grid:
    heading: list[Row]
    names: Row | None  # the row of the heading that names the columns
    body: list[Row]
    width: int  # of most rows
    numeric: frozenset[int]  # columns that hold numbers, perhaps with a stray word
    notices: list[str]


def find_grid(sheet: Sheet, header: bool | None = None, objects: int | None = None) -> Grid:
    """`header` overrules the guess about a row of names; `objects` is the number of rows due."""
    rows = _with_labels_joined(sheet.rows) if sheet.separator == BLANKS else sheet.rows
    if not rows:
        raise InputError("it holds no data")
    width, numeric = _shape(rows)
    start = _heading_length(rows, width, numeric, objects) if numeric else 0
    names = _names_row(rows[:start], width, numeric) if header is not False else None
    if (
        names is None
        and header is not False
        and (header or _names_in_disguise(rows[start:], numeric, objects))
    ):
        names, start = rows[min(start, len(rows) - 1)], start + 1
    body = rows[start:]
    if not body or not (numeric or rows[1:]):
        raise InputError(f"there is no data below {rows[-1].shown()}")
    notices = [*sheet.notices, *passed_over([row for row in rows[:start] if row is not names])]
    if names:
        notices.append(f"{names.shown()} is the header")
    if len(body) != objects and _is_total(body):
        notices.append(f"passed over {body.pop().shown()}, a row of totals")
    return Grid(rows[:start], names, body, width, numeric, notices)


def _with_labels_joined(rows: list[Row]) -> list[Row]:
    """Between blanks, `New York 1 2` has one label, if that evens the rows out."""
    rows = [Row(row.line, row.cells[1:]) if row.cells[0] == "#" else row for row in rows]
    rows = [row for row in rows if row.cells]
    joined = []
    for line, cells in rows:
        words = leading_words(cells)
        several = 1 < words < len(cells)
        joined.append(Row(line, [" ".join(cells[:words]), *cells[words:]] if several else cells))

    def widths(rows: list[Row]) -> int:
        return len({len(row.cells) for row in rows if is_number(row.cells[-1])})

    return joined if widths(joined) < widths(rows) else rows


def _shape(rows: list[Row]) -> tuple[int, frozenset[int]]:
    spread = rows[:: max(1, len(rows) // SAMPLE)]
    sample = [row.cells for row in spread if any(map(is_number, row.cells))]
    if 3 * len(sample) < len(spread) and len(spread) > 12:
        sample = []  # a few numbers in a table of words
    sample = sample or [row.cells for row in spread]
    width = Counter(map(len, reversed(sample))).most_common(1)[0][0]
    columns = zip(*(cells for cells in sample if len(cells) == width), strict=True)
    return width, frozenset(
        index
        for index, column in enumerate(columns)
        if sum(map(is_number, column)) >= max(1, sum(map(is_word, column)))
    )


def _heading_length(
    rows: list[Row], width: int, numeric: frozenset[int], objects: int | None
) -> int:
    def strays(cells: list[str]) -> int:
        return sum(is_word(cell) for i, cell in enumerate(cells) if i in numeric or i >= width)

    def values(cells: list[str]) -> int:
        return sum(not is_word(cell) for cell in cells if cell)

    def plainly_data(cells: list[str]) -> bool:
        regular = len(cells) == width and values(cells) > 0 and not strays(cells)
        return regular or not any(map(is_word, cells))

    end = next((i for i, row in enumerate(rows) if plainly_data(row.cells)), len(rows))
    if len(rows) - end == objects:
        return end
    # A first row with a mistake in it must be reported, not taken for a title.
    labelled = sum(is_word(row.cells[0]) for row in rows[end : end + SAMPLE]) > 1
    while end:
        cells = rows[end - 1].cells
        if values(cells) < max(1, strays(cells)) or not (len(cells) == width or labelled):
            break
        end -= 1
    return end


def _names_row(heading: list[Row], width: int, numeric: frozenset[int]) -> Row | None:
    """The fullest row of the table's width; not the units below it, nor the groups above."""

    def merit(row: Row) -> int:
        return len({cell.lower() for cell in row.cells if cell and cell[0] not in "(["})

    last = max(numeric, default=0)
    fitting = [
        row
        for row in heading
        if len(row.cells) >= width - 1
        and max(last, 1) <= len(without_trailing_empties(row.cells)) <= width
        and (len(row.cells) >= width or 0 not in numeric or row is heading[-1])
        and (merit(row) > 1 or len(numeric) == 1)
    ]
    return max(reversed(fitting), key=merit, default=None)


def _names_in_disguise(rows: list[Row], numeric: frozenset[int], objects: int | None) -> bool:
    """Whether a first row that looks like the others is a header all the same."""
    if len(rows) < 2 or objects not in (None, len(rows) - 1):
        return False
    first, rest = (
        rows[0].cells,
        [row.cells for row in rows[1:] if len(row.cells) == len(rows[0].cells)],
    )
    if not numeric:  # all words: a name does not come back in its own column
        return not any(a == b for cells in rest for a, b in zip(first, cells, strict=True))
    names = [cell for cell in first if is_number(cell)]
    below = [cell for cells in rest[:SAMPLE] for cell in cells if is_number(cell)]
    if _are_years(names):
        return not any(
            _are_years([cell for cell in cells if is_number(cell)]) for cells in rest[:5]
        )
    corner = first[0].lower() in LABEL_NAMES and not any(is_missing(cells[0]) for cells in rest)
    from_zero = names[:1] == ["0"] and 0 < len(below) == sum("." in cell for cell in below)
    return counts_up(names) and (corner or from_zero)


def _are_years(cells: list[str]) -> bool:
    years = [number(cell) for cell in cells if cell.isdecimal() and 1800 <= number(cell) <= 2100]
    return len(years) == len(cells) > 1 and years == sorted(set(years))


def names_a_total(cell: str) -> bool:
    return _TOTAL.fullmatch(cell) is not None


def _is_total(body: list[Row]) -> bool:
    last = body[-1].cells
    if len(body) < 3 or not any(map(names_a_total, last)):
        return False
    for index, value in enumerate(numbers(last)):
        column = numbers([row.cells[index] for row in body[:-1] if index < len(row.cells)])
        present = [above for above in column if not math.isnan(above)]
        if present and any(
            math.isclose(value, sum(present) / count, rel_tol=0.005) for count in (1, len(present))
        ):
            return True
    return False
