"""A table with a line for each object. The header and the labels are optional.

name,x,y
Ash,1.5,2.5
Bay,8.5,9.0
"""

from pam.common.errors import InputError
from pam.common.numbers import counts_up
from pam.common.text import counted
from pam.core.table.table import Table
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.grids import grid_of, has_row_names
from pam.reading.heading import Grid
from pam.reading.layouts.layout import Layout
from pam.reading.selection.doubts import LIKE_DISSIMILARITIES
from pam.reading.text.cells import BLANKS, Row, without_trailing_empties

ROW_NAMES = "rownames"


def recognises(document: Document) -> bool:
    """The last resort: its reader says what is wrong with any other text."""
    return True


def read(document: Document) -> Table:
    grid, names = named_grid(document)
    rows = []
    for line, cells in grid.body:
        if len(cells) != len(names):
            cells = without_trailing_empties(cells, len(names))
        if len(cells) != len(names):
            raise InputError(
                f"line {line}: expected {counted(len(names), 'value')}, found {len(cells)}"
                + (f"; {LIKE_DISSIMILARITIES}" if _is_triangular(grid.body) else "")
            )
        rows.append(cells)
    columns = [
        column_of(names[index], index + 1, cells)
        for index, cells in enumerate(zip(*rows, strict=True))
    ]
    return Table(columns, None, [row.line for row in grid.body], notices=grid.notices)


def named_grid(document: Document) -> tuple[Grid, list[str]]:
    """The grid, and a name for each of its columns."""
    grid = grid_of(document)
    filled = max(len(without_trailing_empties(row.cells)) for row in grid.body)
    width = min(grid.shape.width, filled)
    if grid.names is None:
        return (grid if document.stated.header is False else _unnamed(grid, document)), [""] * width
    if has_row_names(grid, document):
        numbered = 0 in grid.shape.numeric
        return grid, [ROW_NAMES if numbered else "", *grid.names.cells[: grid.shape.width - 1]]
    names = without_trailing_empties(grid.names.cells, width)
    if len(names) < width:
        raise _mismatch(grid.names, grid)
    return grid, names


def _unnamed(grid: Grid, document: Document) -> Grid:
    if grid.heading and document.sheet.separator != BLANKS:
        above = grid.heading[-1]
        if len(above.cells) > 1 and all(above.cells):
            raise _mismatch(above, grid)
    first = grid.body[0]
    numbers = [cell for index, cell in enumerate(first.cells) if index or cell.isdecimal()]
    if counts_up(numbers) and (numbers[0] == "0" or (numbers[0] == "1" and len(numbers) > 2)):
        return grid.told(f"{first.shown()} is read as data; if it names the columns, pass --header")
    return grid


def _is_triangular(rows: list[Row]) -> bool:
    lengths = [str(len(row.cells)) for row in rows[1:5]]
    return len(rows) > 2 and (counts_up(lengths) or counts_up(lengths[::-1]))


def _mismatch(header: Row, grid: Grid) -> InputError:
    if _is_triangular(grid.body):
        return InputError(f"line {grid.body[0].line}: {LIKE_DISSIMILARITIES}")
    one_short = len(header.cells) == grid.shape.width - 1
    return InputError(
        f"{header.shown()} names {counted(len(header.cells), 'column')}, but the rows below it "
        f"have {grid.shape.width}; if it is only a title, pass --no-header"
        + ("; if the first column holds the rows' names, pass --header" if one_short else "")
    )


LAYOUT = Layout("table", "a table with a line for each object", recognises, read)
