"""Tells a table's body from the titles, column names and notes around it.

A row above the body is passed over only if it cannot be an object. A first object with a gap
or a mistake in it stays in the body, where that is reported.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise

from pam.common.errors import InputError
from pam.common.numbers import are_years, counts_up, is_missing, is_number, is_text, number
from pam.reading.footer import ends_in_totals, footnotes_start
from pam.reading.shape import Shape, is_rule, values_in
from pam.reading.text.rows import (
    BLANKS,
    SAMPLE,
    Row,
    Sheet,
    leading_words,
    passed_over,
    without_trailing_empties,
)

LABEL_NAMES = frozenset(["", "name", "label", "id", "object", "country", "gene", "sample"])


@dataclass(frozen=True)
class Grid:
    heading: list[Row]
    names: Row | None  # the row of the heading that names the columns
    body: list[Row]
    footer: list[Row]
    shape: Shape
    notices: list[str]

    def told(self, *notices: str) -> "Grid":
        return replace(self, notices=[*self.notices, *notices])


def find_grid(sheet: Sheet, header: bool | None = None, objects: int | None = None) -> Grid:
    """`header` overrules the guess about a row of names; `objects` is the number of rows due."""
    rows = _with_labels_joined(sheet.rows) if sheet.separator == BLANKS else sheet.rows
    if not rows:
        raise InputError("it holds no data")
    if objects is None:  # the dialogue may have been told of a column that is empty
        rows = _without_padding(rows)
    shape = Shape.of(rows)
    end = footnotes_start(rows, shape, sheet.prose)
    rows, footer = rows[:end], rows[end:]
    start = _titles_like_objects(rows, shape, sheet.prose)
    start += _heading_length(rows[start:], shape, objects)
    names = None if header is False else _names_row(rows[:start], shape)
    unnamed = names is None and header is not False
    disguised = unnamed and not header and _names_in_disguise(rows[start:], shape, objects)
    if unnamed and (header or disguised):
        names, start = rows[min(start, len(rows) - 1)], start + 1
    body = rows[start:]
    if not body or not (shape.numeric or rows[1:]):
        raise InputError(f"there is no data below {rows[-1].shown()}")
    notices = [*sheet.notices, *passed_over([row for row in rows[:start] if row is not names])]
    if names:
        doubt = disguised and objects is None and any(map(is_number, names.cells))
        advice = "; --no-header makes it data" if doubt else ""
        notices.append(f"{names.shown()} is the header{advice}")
    notices += passed_over(footer)
    if len(body) != objects and ends_in_totals(body):
        footer.insert(0, body.pop())
        notices.append(f"passed over {footer[0].shown()}, a row of totals")
    return Grid(rows[:start], names, body, footer, shape, notices)


def _without_padding(rows: list[Row]) -> list[Row]:
    """Separators after the last column that holds anything are nothing."""
    width = 0
    for _, cells in rows:
        if any(cells[width:]):
            width = len(without_trailing_empties(cells))
    return [row if len(row.cells) <= width else Row(row.line, row.cells[:width]) for row in rows]


def _with_labels_joined(rows: list[Row]) -> list[Row]:
    """Between blanks, `New York 1 2` has one label, if that evens the rows out."""
    joined = []
    for line, cells in rows:
        words = leading_words(cells)
        several = 1 < words < len(cells)
        joined.append(Row(line, [" ".join(cells[:words]), *cells[words:]] if several else cells))

    def widths(rows: list[Row]) -> int:
        return len({len(row.cells) for row in rows if not is_text(row.cells[-1])})

    return joined if widths(joined) < widths(rows) else rows


def _titles_like_objects(rows: list[Row], shape: Shape, prose: Collection[int]) -> int:
    """`Survey of March 3, 2020` has an object's cells, but no object stands above the header.

    Without a header, it takes both the blank after the comma and the year.
    """

    def is_dated(row: Row) -> bool:
        return are_years(row.cells[-1:]) and shape.labelled and not shape.is_like_a_label(row)

    def is_title(row: Row) -> bool:
        return row.line in prose or row.cells[0].startswith("#") or is_dated(row)

    has_passed_data = False
    for index, row in enumerate(rows[: min(len(rows) - 1, SAMPLE)] if shape.numeric else ()):
        is_names, is_data = _is_all_names(row.cells, shape), shape.is_plainly_data(row.cells)
        if (is_names or is_data) and not is_title(row):
            are_surely_titles = all(top.line in prose and is_dated(top) for top in rows[:index])
            return index if has_passed_data and (is_names or are_surely_titles) else 0
        has_passed_data |= is_data
    return 0


def _heading_length(rows: list[Row], shape: Shape, objects: int | None) -> int:
    if not shape.numeric:
        titles = (_is_title_among_words(row, shape) for row in rows)
        return next((index for index, is_title in enumerate(titles) if not is_title), 0)
    end = next((i for i, row in enumerate(rows) if shape.is_plainly_data(row.cells)), len(rows))
    if len(rows) - end == objects:
        return end
    while end and _may_be_an_object(rows[end - 1], rows[: end - 1], shape):
        end -= 1
    return end


def _is_title_among_words(row: Row, shape: Shape) -> bool:
    alone = shape.width > 1 and not any(row.cells[1:])
    return alone and not shape.is_like_a_label(row)


def _may_be_an_object(row: Row, above: list[Row], shape: Shape) -> bool:
    cells = row.cells
    if is_rule(cells):
        return False
    strays = [index for index in shape.strays(cells) if not shape.comes_back(row, index)]
    has_number = any(map(is_number, cells))
    mostly_values = values_in(cells) >= max(1, len(strays)) and (has_number or not strays)
    if len(cells) != shape.width:  # `Ash 1.5`, or `1.5 Ash`, lacks a value
        label_last = shape.width - 1 not in shape.numeric and is_number(cells[0])
        return mostly_values and (shape.labelled or label_last)
    under_header = any(_is_all_names(other.cells, shape) for other in above)
    if not under_header and _names_words_beside_an_index(row, shape):
        return False
    if not strays:  # `Ash,red,` has gaps for numbers; so has `Ash,,`, but so has a title
        return under_header or any(cells[1:]) or shape.is_like_a_label(row)
    if under_header:  # `Ash,red,n.d.` is no row of units
        texts = (i for i, cell in enumerate(cells) if cell and i not in shape.numeric)
        return has_number or any(shape.comes_back(row, index) for index in texts)
    has_decimals = any("." in cell and is_number(cell) for cell in cells)
    return mostly_values or (has_decimals and shape.is_like_a_label(row))


def _names_words_beside_an_index(row: Row, shape: Shape) -> bool:
    """`,word,theme`, as R and pandas write it above numbered rows of text."""
    if shape.numeric != {0} or row.cells[0] or not all(map(is_text, row.cells[1:])):
        return False
    index = [number(other.cells[0]) for other in shape.sample if other.line > row.line]
    rises = len(index) > 1 and all(a % 1 == 0 and a < b for a, b in pairwise(index))
    return rises and not any(shape.comes_back(row, at) for at in range(1, shape.width))


def _is_all_names(cells: list[str], shape: Shape) -> bool:
    return len(cells) == shape.width and len(shape.strays(cells)) == len(shape.numeric)


def _names_row(heading: list[Row], shape: Shape) -> Row | None:
    """The fullest row of the table's width; not the units below it, nor the groups above."""

    def merit(row: Row) -> int:
        return len({cell.lower() for cell in row.cells if cell and cell[0] not in "(["})

    def spans_the_table(row: Row) -> bool:
        filled = len(without_trailing_empties(row.cells))
        return max([1, *shape.numeric]) <= filled <= shape.width

    def is_wide_enough(row: Row) -> bool:
        """R writes no name above the row names."""
        may_lack_one = 0 not in shape.numeric or row is heading[-1]
        return len(row.cells) >= shape.width - may_lack_one

    fitting = [row for row in heading if spans_the_table(row) and is_wide_enough(row)]
    distinct = [row for row in fitting if merit(row) > 1 or len(shape.numeric) == 1]
    return max(reversed(distinct), key=merit, default=None)


def _names_in_disguise(rows: list[Row], shape: Shape, objects: int | None) -> bool:
    """Whether a first row that looks like the others is a header all the same."""
    if len(rows) < 2 or objects not in (None, len(rows) - 1):
        return False
    first = rows[0].cells
    rest = [row.cells for row in rows[1:] if len(row.cells) == len(first)]
    if not shape.numeric:  # a name is never missing, and does not come back in its own column
        recurs = any(a == b for cells in rest for a, b in zip(first, cells, strict=True))
        return not recurs and all(without_trailing_empties(first, shape.width)[1:])
    names = [cell for cell in first if is_number(cell)]
    below = [cell for cells in rest[:SAMPLE] for cell in cells if is_number(cell)]
    if _are_years(names):
        return not any(_are_years(list(filter(is_number, cells))) for cells in rest[:5])
    if first == ["", "0"]:  # a series of pandas
        index = [cells[0] for cells in rest[:SAMPLE]]
        return counts_up(index) and index[0] == "0"
    if not counts_up(names) or len(names) < len(first) - 1:
        return False
    if names[0] == "0" and below and all("." in cell for cell in below):
        return True  # pandas' 0,1,2 above decimals
    return _is_corner(first[0], [cells[0] for cells in rest])


def _is_corner(cell: str, below: list[str]) -> bool:
    """An empty cell is one above labels or row numbers; above measurements it is a gap."""
    if cell.lower() not in LABEL_NAMES or any(map(is_missing, below)):
        return False
    return bool(cell) or counts_up(below) or not any(map(is_number, below))


def _are_years(cells: list[str]) -> bool:
    return len(cells) > 1 and are_years(cells) and cells == sorted(set(cells))
