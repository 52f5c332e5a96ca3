"""A table of unknown size, as columns: the batch commands' way into the reader."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import counted
from pam.reading.fortran.format import Format
from pam.reading.fortran.rows import read_formatted
from pam.reading.heading import Table, find_table
from pam.reading.text.cells import BLANKS, Row, Sheet, split_rows, without_trailing_empties
from pam.reading.text.numbers import counts_up, is_missing, numbers

LIKE_DISSIMILARITIES = "this looks like dissimilarities, which `pam run --dissimilarities` reads"


@dataclass(frozen=True, eq=False)
class FileColumn:
    position: int  # from 1
    name: str  # empty without a header
    values: NDArray[Any]  # NaN where a cell is missing, or no number
    cells: Sequence[str] | None = None  # None if all are numbers or missing

    @property
    def title(self) -> str:
        return self.name or str(self.position)

    @cached_property
    def words(self) -> list[int]:
        """The rows that hold something other than a number or a missing value."""
        if self.cells is None:
            return []
        cells = self.cells
        return [
            i for i in np.flatnonzero(np.isnan(self.values)).tolist() if not is_missing(cells[i])
        ]

    @cached_property
    def number_count(self) -> int:
        return len(self.values) - int(np.isnan(self.values).sum())

    @property
    def is_text(self) -> bool:
        return self.cells is not None and len(self.words) > self.number_count

    def texts(self) -> Sequence[str]:
        if self.cells is not None:
            return self.cells
        return ["" if math.isnan(value) else f"{value:.16g}" for value in self.values.tolist()]


@dataclass(frozen=True, eq=False)
class Columns:
    columns: list[FileColumn]
    notices: list[str]
    lines: Sequence[int] = ()  # of each row, where a cell may have to be pointed at
    array: NDArray[Any] | None = None  # all columns, if they already are one array


def array_columns(
    array: NDArray[Any], names: Sequence[str] = (), notices: Sequence[str] = ()
) -> Columns:
    columns = [
        FileColumn(index + 1, names[index] if names else "", array[:, index])
        for index in range(array.shape[1])
    ]
    return Columns(columns, list(notices), array=array)


def free_columns(lines: Sequence[str], header: bool | None, missing_word: str | None) -> Columns:
    table, names = named_table(split_rows(lines), header, missing_word)
    rows = []
    for line, cells in table.body:
        if len(cells) != len(names):
            cells = without_trailing_empties(cells, len(names))
        if len(cells) != len(names):
            lengths = [str(len(row.cells)) for row in table.body[:5]]
            hint = f"; {LIKE_DISSIMILARITIES}" if len(lengths) > 2 and counts_up(lengths) else ""
            raise InputError(
                f"line {line}: expected {counted(len(names), 'value')}, found {len(cells)}{hint}"
            )
        rows.append(cells)
    columns = [
        FileColumn(index + 1, names[index], np.array(numbers(cells)), cells)
        for index, cells in enumerate(zip(*rows, strict=True))
    ]
    return Columns(columns, table.notices, [row.line for row in table.body])


def formatted_columns(lines: Sequence[str], format: Format) -> Columns:
    """One pass through the format is one object, and each F, E or A field a column."""
    read = read_formatted(lines, format, lambda _: format.numeric_fields, None)
    values = iter(np.array([row.values for row in read.rows]).T)
    texts = iter(range(len(format.fields)))
    columns = []
    for position, step in enumerate(format.fields, 1):
        if step.numeric:
            columns.append(FileColumn(position, "", next(values)))
        else:
            index = next(texts)
            cells = [row.texts[index] if index < len(row.texts) else "" for row in read.rows]
            columns.append(FileColumn(position, "", np.full(len(cells), np.nan), cells))
    return Columns(columns, read.notices, [row.line for row in read.rows])


def named_table(
    sheet: Sheet, header: bool | None, missing_word: str | None
) -> tuple[Table, list[str]]:
    """The table, and a name for each of its columns."""
    for _, cells in sheet.rows if missing_word else ():
        cells[:] = ["NA" if cell == missing_word else cell for cell in cells]
    table = find_table(sheet, header)
    filled = max(len(without_trailing_empties(row.cells)) for row in table.body)
    width = min(table.width, filled)
    if table.names is None:
        if header is None and sheet.separator != BLANKS and table.heading:
            above = table.heading[-1]
            if len(above.cells) > 1 and all(above.cells):
                raise _mismatch(above, table)
        return table, [""] * width
    names = without_trailing_empties(table.names.cells, width)
    if len(names) == width - 1:  # R leaves out the name above the row names
        if 0 in table.numeric and not counts_up([row.cells[0] for row in table.body]):
            raise _mismatch(table.names, table)
        names = ["", *names]
    if len(names) < width:
        raise _mismatch(table.names, table)
    return table, names


def _mismatch(header: Row, table: Table) -> InputError:
    return InputError(
        f"{header.shown()} names {counted(len(header.cells), 'column')}, but the rows below it "
        f"have {table.width}; if it is only a title, pass --no-header"
    )
