"""A large file whose first lines settle its layout, and whose other lines keep to it."""

import operator
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from pam.common.errors import InputError
from pam.core.table.column import Column
from pam.core.table.table import ArrayColumns, Table
from pam.reading.bulk.chunks import Cutter, Irregular
from pam.reading.bulk.files import Mapper, as_text, cut_file
from pam.reading.bulk.spellings import Opener, Spellings
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.footer import names_a_total, starts_a_note
from pam.reading.heading import Grid
from pam.reading.layouts import arff, full
from pam.reading.layouts.catalogue import as_read
from pam.reading.layouts.table import header_doubt, named_grid
from pam.reading.margins import Block
from pam.reading.matrices import Values
from pam.reading.text.rows import BLANKS, Row, is_spaced
from pam.reading.text.spelling import COMMA, Amount, other_spellings, respell


@dataclass(frozen=True)
class _Loaded:
    names: list[str]
    numbers: Values  # rows x numeric columns
    numeric: list[int]
    texts: dict[int, Column]
    lines: Sequence[int]
    grid: Grid
    spellings: Spellings

    def cells(self, place: int) -> Sequence[str]:
        """Of one of the numeric columns."""
        return self.spellings.column(self.numeric[place])


def bulk_measurements(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    if head.stated.layout not in (None, "table") or (found := _load(head, opened, mapper)) is None:
        return None
    columns: Sequence[Column] = ArrayColumns(found.numbers, found.names, None, found.cells)
    if found.texts:
        every = dict(found.texts)
        for index, values in zip(found.numeric, found.numbers.T, strict=True):
            cells = found.spellings.column(index)
            every[index] = Column(found.names[index], index + 1, "number", values, cells)
        columns = [every[index] for index in sorted(every)]
    notices = [*found.grid.notices, *header_doubt(found.grid, head, columns)]
    return Table(columns, None, found.lines, True, notices)


def bulk_matrix(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    """A full matrix, whose labels, if it has them above and beside, are in one order."""
    if head.stated.layout not in (None, "full") or not _is_wide(head):
        return None
    if (found := _load(head, opened, mapper)) is None or set(found.texts) - {0}:
        return None
    matrix, above = found.numbers, found.names[-len(found.numbers) :]
    beside = found.texts[0].texts() if found.texts else []
    if matrix.shape[1] == len(matrix) + 1 and not beside and any(above):
        matrix, beside = matrix[:, 1:], list(found.cells(0))
    disordered = bool(beside) and any(above) and beside != above
    if matrix.shape[0] != matrix.shape[1] or disordered or np.isnan(matrix.min()):
        return None
    labels = dict(zip(found.lines, beside, strict=False))
    heading = [row for row in head.sheet.rows if row.line < found.lines[0]]
    block, notices = Block([], labels, heading), full.fill_empty_half(matrix)
    table = full.table_of(matrix, found.lines, block, head.stated, beside or above)
    return as_read(table.told(*notices), head)


def _is_wide(head: Document) -> bool:
    """Not a triangle, nor a list of pairs."""
    with suppress(InputError):  # the first lines may end within quotes
        widths = {len(row.cells) for row in head.sheet.rows[-3:]}
        return len(widths) == 1 and min(widths) > len(head.text)
    return False


def _load(head: Document, opened: Opener, mapper: Mapper) -> _Loaded | None:
    try:
        return _load_regular(head, opened, mapper)
    except (InputError, Irregular):
        return None


def _load_regular(head: Document, opened: Opener, mapper: Mapper) -> _Loaded:
    if arff.recognises(head):
        raise Irregular
    grid, names = named_grid(head)
    amounts = {i for _, cells in grid.body for i, c in enumerate(cells) if isinstance(c, Amount)}
    first, numeric = grid.body[0], sorted(grid.shape.numeric - amounts)
    if head.sheet.notices or grid.footer or not numeric or len(names) != grid.shape.width:
        raise Irregular
    textual = sorted(set(range(len(names))) - set(numeric))
    cutter = Cutter(head.sheet.separator, len(names), numeric, textual, head.stated.missing_words)
    cut = cut_file(opened, first.line, cutter, mapper)
    numbers, lines = cut.numbers, cut.lines
    may_be_size_line = numbers[0, 0] == len(numbers) - 1
    may_be_footnote = np.isnan(numbers.min()) and np.isnan(numbers).all(axis=1).any()
    is_prose = is_spaced(cut.last_line, cutter.separator) and (
        first.line in head.sheet.prose or not is_spaced(head.text[first.line - 1], cutter.separator)
    )
    if may_be_size_line or may_be_footnote or is_prose:
        raise Irregular
    texts = {}
    for index, raw in zip(textual, cut.texts, strict=True):
        cells = as_text(raw, head)
        if names_a_total(cells[-1]) or starts_a_note(cells[-1]):
            raise Irregular
        texts[index] = column_of(names[index], index + 1, _respelled(names[index], cells, head))
    in_a_row = lines[-1] - lines[0] == len(lines) - 1
    places = range(lines[0], lines[-1] + 1) if in_a_row else lines.tolist()
    return _Loaded(
        names, numbers, numeric, texts, places, grid, Spellings(opened, cutter, cut.spans)
    )


def _respelled(name: str, cells: list[str], head: Document) -> list[str]:
    """With 12% as a number. A decimal comma bears on other columns too, so it is not for us."""
    if not (marks := other_spellings(cells)):
        return cells
    separator, rows = head.sheet.separator, [Row(0, [cell]) for cell in (name, *cells)]
    respell(rows, separator, head.stated.decimal, True, head.stated.missing_codes)
    respelled = [row.cells[0] for row in rows[1:]]
    is_changed = any(map(operator.is_not, cells, respelled))
    if separator == BLANKS or (is_changed and (COMMA in marks or separator == ";")):
        raise Irregular
    return respelled
