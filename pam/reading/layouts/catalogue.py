"""The layouts, in the order in which they are tried."""

from collections.abc import Sequence
from dataclasses import replace

from pam.common.errors import InputError
from pam.core.data.table import Table
from pam.reading.document import Document
from pam.reading.layouts import fixed_matrix, fixed_table, full, lower, stated_table, table
from pam.reading.layouts.layout import Layout, Misfit

MEASUREMENTS = (
    stated_table.LAYOUT,
    fixed_table.LAYOUT,
    table.LAYOUT,
)
DISSIMILARITIES = (
    fixed_matrix.LAYOUT,
    lower.LAYOUT,
    full.LAYOUT,
)


def read(document: Document, layouts: Sequence[Layout]) -> Table:
    misfits = []
    for layout in layouts:
        if layout.recognises(document):
            try:
                found = layout.read(document)
            except Misfit as misfit:
                misfits.append(misfit)
            else:
                return replace(found, in_file=True, notices=[*document.notices, *found.notices])
    raise misfits[0] if misfits else _unknown(document)


def _unknown(document: Document) -> InputError:
    line, cells = document.blocks[0].rows[0]
    return InputError(
        f"line {line}: expected 1 value (a lower triangle) or a row that starts with 0 (a full "
        f"matrix), found {len(cells)} values; an upper triangle cannot be read"
    )
