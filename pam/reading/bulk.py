"""A shortcut for large, regular tables. Whatever it doubts goes to the careful reader."""

import math
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import clean
from pam.reading.columns import Columns, FileColumn, array_columns, named_table
from pam.reading.heading import Table, names_a_total
from pam.reading.text.cells import BLANKS, split_rows
from pam.reading.text.numbers import is_missing, number, numbers


def bulk_columns(
    head: Sequence[str], source: Callable[[], Any], header: bool | None, missing_word: str | None
) -> Columns | None:
    """The columns at numpy's speed, or None.

    The `head` lines settle the layout; `source()` gives `np.loadtxt` the whole file.
    """
    try:
        sheet = split_rows(head)
        table, names = named_table(sheet, header, missing_word)
    except InputError:
        return None
    if sheet.notices or not table.numeric:
        return None
    texts = [index for index in range(len(names)) if index not in table.numeric]
    fields = [(str(index), object if index in texts else float) for index in range(len(names))]

    def with_gaps(cell: str) -> float:
        value = number(cell := cell.strip())
        if math.isnan(value) and not (is_missing(cell) or cell == missing_word):
            raise ValueError(cell)
        return value

    attempts: list[Any] = [None, dict.fromkeys(table.numeric, with_gaps)]
    for converters in attempts:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                loaded = np.loadtxt(
                    source(),
                    dtype=np.dtype(fields) if texts else float,
                    delimiter=None if sheet.separator == BLANKS else sheet.separator,
                    skiprows=table.body[0].line - 1,
                    comments=None,
                    quotechar='"',
                    encoding="utf-8-sig",
                    converters=converters,
                    ndmin=1 if texts else 2,
                )
        except (ValueError, OSError):
            continue
        if texts:
            found = _with_text(loaded, names, table, missing_word)
        elif loaded.shape[1] == len(names):
            found = array_columns(loaded, names, table.notices)
        else:
            return None
        return found if found and _is_regular(found) else None
    return None


def _with_text(
    loaded: NDArray[Any], names: list[str], table: Table, missing_word: str | None
) -> Columns | None:
    columns = []
    for index, name in enumerate(names):
        values, cells = loaded[str(index)], None
        if index not in table.numeric:
            raw = values.tolist()
            if "\n" in "".join(raw):  # a stray quote may have swallowed rows
                return None
            cells = ["" if cell == missing_word else clean(cell).strip() for cell in raw]
            values = np.array(numbers(cells))
            if names_a_total(cells[-1]) or np.isfinite(values).mean() > 0.25:
                return None
        columns.append(FileColumn(index + 1, name, values, cells))
    return Columns(columns, table.notices)


def _is_regular(found: Columns) -> bool:
    """Infinities need their line named, and rows of bare separators must be dropped."""
    arrays = [column.values for column in found.columns]
    if np.isfinite(found.array if found.array is not None else arrays).all():
        return True
    return not (np.isinf(arrays).any() or np.isnan(arrays).all(axis=0).any())
