"""A table with a line for each object. The header and the labels are optional.

name,x,y
Ash,1.5,2.5
Bay,8.5,9.0
"""

from collections.abc import Sequence

from pam.common.errors import InputError
from pam.common.numbers import counts_up
from pam.common.text import counted
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.first_row import first_row_doubt, second_row_doubt
from pam.reading.footer import last_row_doubt
from pam.reading.grids import grid_of, has_row_names
from pam.reading.heading import Grid
from pam.reading.layouts.layout import Layout
from pam.reading.selection.doubts import LIKE_DISSIMILARITIES
from pam.reading.text import dates
from pam.reading.text.rows import BLANKS, Row, without_trailing_empties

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
            fault = f"line {line}: expected {counted(len(names), 'value')}, found {len(cells)}"
            raise _like_a_triangle(f"{fault};") if _is_triangular(grid.body) else InputError(fault)
        rows.append(cells)
    seconds = dates.seconds_or_time if document.separator else dates.seconds
    columns = [
        column_of(names[index], index + 1, cells, (), seconds)
        for index, cells in enumerate(zip(*rows, strict=True))
    ]
    notices = [*grid.notices, *header_doubt(grid, document, columns)]
    notices += last_row_doubt(grid.body, document.sheet.prose)
    return Table(columns, None, [row.line for row in grid.body], notices=notices)


def header_doubt(grid: Grid, document: Document, columns: Sequence[Column]) -> list[str]:
    if grid.names is not None:
        return second_row_doubt(grid.body[0], columns)
    return [] if document.stated.header is False else first_row_doubt(grid.body[0], columns)


def named_grid(document: Document) -> tuple[Grid, list[str]]:
    """The grid, and a name for each of its columns."""
    grid = grid_of(document)
    filled = max(len(without_trailing_empties(row.cells)) for row in grid.body)
    width = min(grid.shape.width, filled)
    if grid.names is None:
        if document.stated.header is not False and _has_a_header_that_misfits(grid, document):
            raise _mismatch(grid.heading[-1], grid)
        return grid, [""] * width
    given = list(map(str, grid.names.cells))
    if has_row_names(grid, document):
        numbered = 0 in grid.shape.numeric
        return grid, [ROW_NAMES if numbered else "", *given[: grid.shape.width - 1]]
    names = without_trailing_empties(given, width)
    if len(names) < width:
        raise _mismatch(grid.names, grid)
    return grid, names


def _has_a_header_that_misfits(grid: Grid, document: Document) -> bool:
    above = grid.heading[-1].cells if grid.heading else []
    return document.sheet.separator != BLANKS and len(above) > 1 and all(above)


def _like_a_triangle(place: str) -> InputError:
    return InputError(f"{place} {LIKE_DISSIMILARITIES}").mended_by(["--dissimilarities"])


def _is_triangular(rows: list[Row]) -> bool:
    lengths = [str(len(row.cells)) for row in rows[1:5]]
    return len(rows) > 2 and (counts_up(lengths) or counts_up(lengths[::-1]))


def _mismatch(header: Row, grid: Grid) -> InputError:
    if _is_triangular(grid.body):
        return _like_a_triangle(f"line {grid.body[0].line}:")
    one_short = len(header.cells) == grid.shape.width - 1
    return InputError(
        f"{header.shown()} names {counted(len(header.cells), 'column')}, but the rows below it "
        f"have {grid.shape.width}; if it is only a title, pass --no-header"
        + ("; if the first column holds the rows' names, pass --header" if one_short else "")
    ).mended_by(["--header"] if one_short else [], ["--no-header"])


LAYOUT = Layout("table", "a table with a line for each object", recognises, read)
