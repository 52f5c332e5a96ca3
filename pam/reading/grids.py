"""A document as a grid, with its size line and its comments accounted for."""

from dataclasses import replace

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_number, is_text, number
from pam.common.text import listed
from pam.reading.document import Document
from pam.reading.heading import Grid, find_grid
from pam.reading.text.cells import rows_under
from pam.reading.text.rows import BLANKS, Row, passed_over, without_trailing_empties

_LONGEST_HEADING = 10
_FEWEST_FOR_A_RANGE = 20  # among fewer rows, any one of them may lie outside the rest


def grid_of(document: Document) -> Grid:
    stated = document.stated
    grid = _below_size_line(document) or find_grid(document.sheet, stated.header, stated.objects)
    if grid.names is None and stated.header is not False:
        grid = _named_by_comment(grid, document)
    is_open = grid.names is None and stated.header is None and stated.objects is None
    if is_open and _quotes_names(grid, document):
        grid = find_grid(document.sheet, True)
    if bare := [str(i) for i in document.sheet.bare if grid.body[0].line < i < grid.body[-1].line]:
        grid = grid.told(f"passed over line {listed(bare)}, where every cell is empty")
    names_line = grid.names.line if grid.names else 0
    comments = [row for row in document.comments if row.line != names_line]
    return grid.told(*passed_over(comments), *document.sheet.about_marked(grid.body))


def has_row_names(grid: Grid, document: Document) -> bool:
    """R names every column but the first. A title with one word too few must not pass for that."""
    if grid.names is None:
        return False
    if len(without_trailing_empties(grid.names.cells, grid.shape.width)) != grid.shape.width - 1:
        return False
    firsts = [row.cells[0] for row in grid.body]
    if 0 not in grid.shape.numeric or document.stated.header or counts_up(firsts):
        return True
    if all(document.lines[row.line - 1].startswith('"') for row in grid.body):
        return True
    separated = document.sheet.separator != BLANKS and len(grid.names.cells) > 1
    return separated and all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)


def _below_size_line(document: Document) -> Grid | None:
    """`75 2` above 75 rows of 2 numbers, or `75` alone."""
    sheet, stated = document.sheet, document.stated
    numeric = (row for row in sheet.rows[:_LONGEST_HEADING] if not any(map(is_text, row.cells)))
    if (row := next(numeric, None)) is None or not _may_give_a_size(row, len(sheet.rows)):
        return None
    n, *variables = map(int, without_trailing_empties(row.cells))
    rest = replace(sheet, rows=[other for other in sheet.rows if other is not row])
    grid = find_grid(rest, stated.header, stated.objects)
    fits = n == len(grid.body) and set(variables) <= {grid.shape.width, len(grid.shape.numeric)}
    if not fits or row.line > grid.body[0].line or stated.objects not in (None, n):
        return None
    like_a_row = len(row.cells) == grid.shape.width and not grid.shape.labelled
    if like_a_row and stated.objects is None:
        under_header = grid.names is not None and grid.names.line < row.line
        if stated.header is not None or under_header:
            return None
        if grid.names is None and not _stands_out(row, grid):
            raise InputError(
                f"{row.shown()} may give the table's size, or be its first object; "
                "--header passes over it, and --no-header keeps it"
            ).mended_by(["--header"])
    return grid.told(f"{row.shown()} gives the table's size")


def _may_give_a_size(row: Row, rows: int) -> bool:
    cells = without_trailing_empties(row.cells)
    whole = len(cells) <= 2 and all(cell.isdecimal() and len(cell) < 10 for cell in cells)
    return whole and max(2, rows - 100) <= int(cells[0]) < rows


def _stands_out(row: Row, grid: Grid) -> bool:
    """Whole numbers above decimals, or beyond the range of many rows."""
    if all(any("." in cell for cell in other.cells) for other in grid.body):
        return True
    for index, cell in enumerate(row.cells if len(grid.body) >= _FEWEST_FOR_A_RANGE else ()):
        cells = [other.cells[index] for other in grid.body if index < len(other.cells)]
        values = [number(each) for each in cells if is_number(each)]
        if cell and values and not min(values) <= number(cell) <= max(values):
            return True
    return False


def _quotes_names(grid: Grid, document: Document) -> bool:
    """R writes `"9.4","9.5"` for names, and the numbers below them without quotes."""
    separator = document.sheet.separator
    if document.separator or len(grid.body) < 2 or grid.body[0] is not document.sheet.rows[0]:
        return False
    first, *others = (document.text[row.line - 1].strip() for row in grid.body[:10])
    all_quoted = separator.join(f'"{cell}"' for cell in grid.body[0].cells)
    has_numbers = all(map(is_number, grid.body[0].cells[1:]))
    return first == all_quoted and has_numbers and all(line[-1].isdigit() for line in others)


def _named_by_comment(grid: Grid, document: Document) -> Grid:
    """numpy writes its header as `# x y`."""
    above = [row for row in document.comments if row.line < grid.body[0].line]
    if not above:
        return grid
    line, (text,) = above[-1]
    for words in (text.lstrip("#"), text):  # the # may itself name a column of row numbers
        try:
            rows = rows_under([words.strip(" ")], document.sheet.separator)
        except InputError:
            break
        cells = rows[0].cells if rows else []
        if len(cells) == grid.shape.width and not any(
            is_number(c.replace(",", ".")) for c in cells
        ):
            names = Row(line, cells)
            return replace(grid, names=names).told(f"{names.shown()} is the header")
    return grid
