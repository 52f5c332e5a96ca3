"""The upper triangle as one vector, in the order of SciPy's `pdist` and R's `dist`.

Nothing in the numbers tells that order from the book's, so only `--layout` chooses it.
"""

import math

import numpy as np

from pam.common.errors import InputError
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.layouts.layout import Layout
from pam.reading.matrices import from_upper, square_table, values_of
from pam.reading.text.cells import Row
from pam.reading.text.gathering import Gathered


def recognises(document: Document) -> bool:
    return False


def read(document: Document) -> Table:
    indexed = [b for b in document.blocks if b.labels and {len(r.cells) for r in b.rows} == {1}]
    block = (indexed or document.blocks)[0]  # R's write.csv numbers the lines
    cells = [Row(line, [cell]) for line, row in block.rows for cell in row]
    n = (1 + math.isqrt(1 + 8 * len(cells))) // 2
    if n * (n - 1) // 2 != len(cells):
        raise InputError(
            f"it holds {len(cells)} values; {n} objects have {n * (n - 1) // 2}, and {n + 1} have "
            f"{n * (n + 1) // 2}"
        )
    values, lines = [], []
    for own, start in enumerate(np.cumsum([0, *range(n - 1, 1, -1)]).tolist()):
        row = Gathered(cells[start])
        for more in cells[start + 1 : start + n - 1 - own]:
            row.cells[-1] = row.cells[-1] or "NA"  # else `add` would take it for a line's end
            row.add(more)
        values.append(values_of(row, own, own + 1))
        lines.append(row.line_of(0))
    matrix = from_upper(values, False)
    return square_table(matrix, [], [*lines, lines[-1]], block.told, document.stated, True)


LAYOUT = Layout("condensed", "a vector in the order of SciPy and R", recognises, read)
