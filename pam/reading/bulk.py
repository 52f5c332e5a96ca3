"""A shortcut for large, regular tables. Whatever it doubts goes to the careful reader."""

import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.numbers import is_missing, number
from pam.common.text import clean
from pam.core.data.column import Column
from pam.core.data.table import ArrayColumns, Table
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.heading import Grid, names_a_total
from pam.reading.layouts.table import named_grid
from pam.reading.text.cells import BLANKS


def bulk_table(head: Document, source: Callable[[], Any]) -> Table | None:
    """The columns at numpy's speed, or None.

    The `head` lines settle the layout; `source()` gives `np.loadtxt` the whole file.
    """
    try:
        sheet, missing_words = head.sheet, head.stated.missing_words
        grid, names = named_grid(head)
    except InputError:
        return None
    if sheet.notices or not grid.numeric:
        return None
    texts = [index for index in range(len(names)) if index not in grid.numeric]
    fields = [(str(index), object if index in texts else float) for index in range(len(names))]

    def with_gaps(cell: str) -> float:
        value = number(cell := cell.strip())
        if math.isnan(value) and not (is_missing(cell) or cell in missing_words):
            raise ValueError(cell)
        return value

    attempts: list[Any] = [None, dict.fromkeys(grid.numeric, with_gaps)]
    for converters in attempts:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                loaded = np.loadtxt(
                    source(),
                    dtype=np.dtype(fields) if texts else float,
                    delimiter=None if sheet.separator == BLANKS else sheet.separator,
                    skiprows=grid.body[0].line - 1,
                    comments=None,
                    quotechar='"',
                    encoding="utf-8-sig",
                    converters=converters,
                    ndmin=1 if texts else 2,
                )
        except (ValueError, OSError):
            continue
        if texts:
            found = _with_text(loaded, names, grid, missing_words)
        elif loaded.shape[1] == len(names):
            found = Table(ArrayColumns(loaded, names), in_file=True, notices=grid.notices)
        else:
            return None
        return found if found and _is_regular(found) else None
    return None


def _with_text(
    loaded: NDArray[Any], names: list[str], grid: Grid, missing_words: frozenset[str]
) -> Table | None:
    columns = []
    for index, name in enumerate(names):
        if index in grid.numeric:
            columns.append(Column(name, index + 1, "number", loaded[str(index)]))
            continue
        raw = loaded[str(index)].tolist()
        if "\n" in "".join(raw):  # a stray quote may have swallowed rows
            return None
        columns.append(column_of(name, index + 1, [clean(c).strip() for c in raw], missing_words))
        if names_a_total(raw[-1].strip()) or np.isfinite(columns[-1].numbers).mean() > 0.25:
            return None
    return Table(columns, in_file=True, notices=grid.notices)


def _is_regular(found: Table) -> bool:
    """Infinities need their line named, and rows of bare separators must be dropped."""
    arrays = [column.numbers for column in found.columns]
    if np.isfinite(found.array if found.array is not None else arrays).all():
        return True
    return not (np.isinf(arrays).any() or np.isnan(arrays).all(axis=0).any())
