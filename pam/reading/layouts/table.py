"""A table with a line for each object. The header and the labels are optional.

name,x,y
Ash,1.5,2.5
Bay,8.5,9.0
"""

from pam.common.errors import InputError
from pam.common.numbers import counts_up
from pam.common.text import counted
from pam.core.data.table import Table
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.heading import Grid, find_grid
from pam.reading.layouts.layout import Layout
from pam.reading.text.cells import BLANKS, Row, without_trailing_empties

LIKE_DISSIMILARITIES = "this looks like dissimilarities, which `pam run --dissimilarities` reads"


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
            lengths = [str(len(row.cells)) for row in grid.body[:5]]
            hint = f"; {LIKE_DISSIMILARITIES}" if len(lengths) > 2 and counts_up(lengths) else ""
            raise InputError(
                f"line {line}: expected {counted(len(names), 'value')}, found {len(cells)}{hint}"
            )
        rows.append(cells)
    columns = [
        column_of(names[index], index + 1, cells)
        for index, cells in enumerate(zip(*rows, strict=True))
    ]
    return Table(columns, None, [row.line for row in grid.body], notices=grid.notices)


def named_grid(document: Document) -> tuple[Grid, list[str]]:
    """The grid, and a name for each of its columns."""
    sheet, header, words = document.sheet, document.stated.header, document.stated.missing_words
    for _, cells in sheet.rows if words else ():
        cells[:] = ["NA" if cell in words else cell for cell in cells]
    grid = find_grid(sheet, header)
    filled = max(len(without_trailing_empties(row.cells)) for row in grid.body)
    width = min(grid.width, filled)
    if grid.names is None:
        if header is None and sheet.separator != BLANKS and grid.heading:
            above = grid.heading[-1]
            if len(above.cells) > 1 and all(above.cells):
                raise _mismatch(above, grid)
        return grid, [""] * width
    names = without_trailing_empties(grid.names.cells, width)
    if len(names) == width - 1:  # R leaves out the name above the row names
        if 0 in grid.numeric and not counts_up([row.cells[0] for row in grid.body]):
            raise _mismatch(grid.names, grid)
        names = ["", *names]
    if len(names) < width:
        raise _mismatch(grid.names, grid)
    return grid, names


def _mismatch(header: Row, grid: Grid) -> InputError:
    return InputError(
        f"{header.shown()} names {counted(len(header.cells), 'column')}, but the rows below it "
        f"have {grid.width}; if it is only a title, pass --no-header"
    )


LAYOUT = Layout("table", "a table with a line for each object", recognises, read)
