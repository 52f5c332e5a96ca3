"""A table in fixed columns: one pass through the format is an object, and each field a column."""

import numpy as np

from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.columns import text_column
from pam.reading.document import Document
from pam.reading.fortran.documents import read_fixed
from pam.reading.layouts.layout import Layout


def recognises(document: Document) -> bool:
    return document.stated.format is not None


def read(document: Document) -> Table:
    format = document.stated.format
    assert format is not None
    found = read_fixed(document, lambda _: format.numeric_fields, None)
    values = iter(np.array([row.values for row in found.rows]).T)
    texts = iter(range(len(format.fields)))
    columns = []
    for position, step in enumerate(format.fields, 1):
        if step.numeric:
            columns.append(Column("", position, "number", next(values)))
        else:
            index = next(texts)
            cells = [row.texts[index] if index < len(row.texts) else "" for row in found.rows]
            columns.append(text_column("", position, cells, document.stated.missing_words))
    return Table(columns, None, [row.line for row in found.rows], notices=found.notices)


LAYOUT = Layout("fixed", "fixed columns under a Fortran format", recognises, read)
