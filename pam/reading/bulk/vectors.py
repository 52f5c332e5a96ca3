"""Many dissimilarities, one value a line."""

import math

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_number
from pam.core.table.table import Table
from pam.reading.bulk.chunks import Cutter, Irregular
from pam.reading.bulk.files import Mapper, cut_file
from pam.reading.bulk.spellings import Opener
from pam.reading.document import Document
from pam.reading.layouts import condensed, full, lower, printed
from pam.reading.layouts.catalogue import as_read
from pam.reading.margins import Block
from pam.reading.matrices import Values


def bulk_vector(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    stated = head.stated
    if stated.layout not in (None, "lower", "condensed"):
        return None
    try:
        block, values, lines = _load(head, opened, mapper)
    except (InputError, Irregular):
        return None
    if stated.layout == "condensed":
        return as_read(condensed.table_of(values, lines, block, stated), head)
    side, rows = math.isqrt(len(values)), math.isqrt(2 * len(values))
    if stated.layout is None and full.folds_into_a_matrix(values):
        starts = lines[::side].tolist()
        return as_read(full.table_of(values.reshape(side, side), starts, block, stated), head)
    may_be_phylip = stated.layout is None and len(values) == values[0] ** 2 + 1
    if rows * (rows + 1) // 2 != len(values) or may_be_phylip:
        return None
    tops = np.cumsum(np.arange(rows))
    triangle = np.split(values, tops[1:])
    return as_read(lower.table_of(triangle, lines[tops].tolist(), block, stated), head)


def _load(head: Document, opened: Opener, mapper: Mapper) -> tuple[Block, Values, np.ndarray]:
    if any(len(row.cells) > 2 for row in head.sheet.rows[-3:]) or printed.recognises(head):
        raise Irregular
    block = condensed.block_of(head) if head.stated.layout == "condensed" else head.blocks[0]
    cells = [cell for row in block.rows for cell in row.cells]
    is_numbered = counts_up(list(block.labels.values()))  # by R or pandas
    if len(cells) != len(block.rows) or not all(map(is_number, cells)) or counts_up(cells):
        raise Irregular
    if bool(block.labels) != is_numbered or head.sheet.notices:
        raise Irregular
    width = 2 if is_numbered else 1
    cutter = Cutter(head.sheet.separator, width, range(width), [], ())
    cut = cut_file(opened, block.rows[0].line, cutter, mapper)
    if np.isnan(cut.numbers.min()) or (is_numbered and (np.diff(cut.numbers[:, 0]) != 1).any()):
        raise Irregular
    return block, cut.numbers[:, -1], cut.lines
