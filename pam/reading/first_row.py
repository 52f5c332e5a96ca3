"""A first row that is read as an object, though it may name the columns. That is never silent."""

from collections.abc import Sequence

import numpy as np

from pam.common.numbers import are_years, counts_up, is_number, is_text
from pam.core.table.column import Column
from pam.reading.heading import LABEL_NAMES
from pam.reading.text.rows import Row

MAY_BE_HEADER = "is read as data; if it names the columns, pass --header"

_COLUMNS, _ROWS = 50, 1000  # that are looked at


def first_row_doubt(first: Row, columns: Sequence[Column]) -> list[str]:
    if len(columns[0].numbers) < 2:
        return []
    pairs = list(zip(first.cells, columns[:_COLUMNS], strict=False))
    numeric = [(cell, column) for cell, column in pairs if column.kind == "number"]
    words = [(cell, column) for cell, column in pairs if column.kind != "number"]
    doubt = _may_be_names(numeric) or any(_may_be_a_name(*pair) for pair in words)
    return [f"{first.shown()} {MAY_BE_HEADER}"] if doubt else []


def second_row_doubt(first: Row, columns: Sequence[Column]) -> list[str]:
    """Years below the names, as in `,pop,gdp` and then `region,2010,2012`."""
    pairs = [
        pair for pair in zip(first.cells, columns[:_COLUMNS], strict=False) if is_number(pair[0])
    ]
    if not pairs or len(columns[0].numbers) < 3 or not are_years([cell for cell, _ in pairs]):
        return []
    doubt = all(_stands_apart(column.numbers[:_ROWS]) for _, column in pairs)
    return (
        [f"{first.shown()} is read as data; if it is a second header, delete it"] if doubt else []
    )


def _may_be_names(pairs: list[tuple[str, Column]]) -> bool:
    """Of the cells above numbers."""
    if pairs and pairs[0][1].position == 1 and not is_number(pairs[0][0]):  # a corner
        if not pairs[0][0] and not pairs[0][1].missing[1:].any():
            return True
        pairs = pairs[1:]
    cells = [cell for cell, _ in pairs if is_number(cell)]
    if not cells:
        return all(is_text(cell) or not cell for cell, _ in pairs)
    values = np.column_stack([column.numbers[:_ROWS] for cell, column in pairs if is_number(cell)])
    if cells == ["0"] or (counts_up(cells) and (cells[0] == "0" or len(cells) > 2)):
        return True  # as pandas numbers its columns
    if are_years(cells) or all(map(_stands_apart, values.T)):
        return True
    # Doses or wavelengths rise along the row, and measurements seldom do.
    rising = np.flatnonzero((values[:, 1:] > values[:, :-1]).all(axis=1))
    return len(cells) > 2 and rising.tolist() == [0]


def _stands_apart(values: np.ndarray) -> bool:
    """A whole number above nothing but fractions, or any that lies far from all the others."""
    first, rest = values[0], values[1:][~np.isnan(values[1:])]
    if not len(rest) or (first % 1 == 0 and (rest % 1 != 0).mean() > 0.8):
        return True
    low, high = rest.min() / 2, rest.max() / 2  # halves cannot overflow
    return bool(max(low - first / 2, first / 2 - high) > (high - low) / 2)


def _may_be_a_name(cell: str, column: Column) -> bool:
    """`name` or `district` above `Ash` and `Bay`, or a word above categories or dates."""
    if not cell:
        return column.position == 1 and not column.missing[1:].any()
    if column.kind == "date":
        return 0 in column.words[:1]
    below = [column.text(row) for row in range(1, min(len(column.numbers), _ROWS))]
    if cell in below:
        return False
    are_categories = 3 * len(set(below)) <= len(below)
    looks_unlike = _look(cell) not in set(map(_look, below))
    return cell.lower() in LABEL_NAMES or are_categories or looks_unlike


def _look(cell: str) -> tuple[bool, bool]:
    return cell[:1].isupper(), any(map(str.isdigit, cell))
