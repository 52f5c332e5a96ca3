"""The layouts, in the order in which they are tried."""

from collections.abc import Sequence
from dataclasses import replace

from pam.common.errors import InputError
from pam.common.numbers import counts_up, is_word, why_no_number
from pam.common.text import counted
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.heading import find_grid
from pam.reading.layouts import (
    arff,
    condensed,
    emboss,
    fixed_matrix,
    fixed_table,
    full,
    lower,
    pairs,
    phylip,
    printed,
    stated_table,
    table,
    upper,
)
from pam.reading.layouts.layout import Layout, Misfit
from pam.reading.text.rows import SAMPLE, passed_over
from pam.reading.text.spelling import COMMA, is_comma_number

MEASUREMENTS = (
    arff.LAYOUT,
    table.LAYOUT,
)
DISSIMILARITIES = (
    phylip.LAYOUT,
    printed.LAYOUT,
    emboss.LAYOUT,
    pairs.LAYOUT,
    full.LAYOUT,
    lower.LAYOUT,
    upper.LAYOUT,
    condensed.LAYOUT,
)


class _Unknown(InputError):
    """No layout starts as the file does."""


def read_measurements(document: Document) -> Table:
    # These two follow from what the user has stated, so `--layout` does not offer them.
    return _read(document, (stated_table.LAYOUT, fixed_table.LAYOUT, *MEASUREMENTS))


def read_dissimilarities(document: Document) -> Table:
    if document.stated.format:
        return _read(document, (fixed_matrix.LAYOUT,))
    return as_read(_read(document, DISSIMILARITIES), document)


def as_read(matrix: Table, document: Document) -> Table:
    """With the notices that every layout of dissimilarities shares."""
    notices = [*passed_over(document.comments), *document.about_amounts]
    return replace(matrix, in_file=True).told(*notices)


def _read(document: Document, layouts: Sequence[Layout]) -> Table:
    try:
        found = _first_that_fits(document, layouts)
    except InputError as error:  # the wrong sheet, or the wrong encoding, may be the cause
        is_guessed = layouts is DISSIMILARITIES and document.stated.layout in (None, "full")
        shape = _not_square(document) if is_guessed else []
        reasons = shape if shape and isinstance(error, _Unknown) else [*shape, str(error)]
        fault = error.reworded("; ".join([*reasons, *document.notices]))
        raise fault.mended_by(
            _as_one_column(document) if layouts is DISSIMILARITIES else []
        ) from None
    return replace(found, in_file=True, notices=[*document.notices, *found.notices])


def _as_one_column(document: Document) -> list[str]:
    """`5,5` above `11,5` is a table of two columns, until a flag says otherwise."""
    with_commas = [line.strip() for line in document.lines[:SAMPLE] if "," in line]
    is_so = with_commas and all(map(is_comma_number, with_commas)) and not document.stated.decimal
    return [f"--decimal={COMMA}"] if is_so else []


def _not_square(document: Document) -> list[str]:
    """Of a table whose rows are equally long."""
    try:
        if not any(row.cells[1:] for row in document.sheet.rows):  # one value a line
            return []
        grid = find_grid(document.sheet)
    except InputError:
        return []
    rows, columns = len(grid.body), len(grid.shape.numeric)
    is_even = all(len(row.cells) == grid.shape.width for row in grid.body)
    # A spreadsheet pads a triangle, and numbers may be labels.
    is_filled = 4 * sum(not cell for row in grid.body for cell in row.cells) < rows * columns
    is_numbered = counts_up([row.cells[0] for row in grid.body]) and 0 in grid.shape.numeric
    is_square = rows - counts_up(grid.body[0].cells[1:]) <= columns - is_numbered <= rows
    if columns < 2 or is_square or not (is_even and is_filled) or pairs.is_likely(document):
        return []
    return [
        f"it has {counted(rows, 'row')} of {columns - is_numbered} numbers, but a matrix of "
        "dissimilarities must be square (measurements need no --dissimilarities)"
    ]


def _first_that_fits(document: Document, layouts: Sequence[Layout]) -> Table:
    wanted, misfits = document.stated.layout, []
    for layout in layouts:
        if layout.name == wanted if wanted else layout.recognises(document):
            try:
                return layout.read(document)
            except Misfit as misfit:
                misfits += [misfit] if misfit.telling or wanted else []
    raise misfits[0] if misfits else _unknown(document)


def _unknown(document: Document) -> InputError:
    line, cells = document.blocks[0].rows[0]
    if is_word(cells[0]) or not cells[0]:
        return InputError(f"line {line}: {why_no_number(cells[0])}")
    return _Unknown(
        f"line {line}: its {len(cells)} values start no triangle, full matrix or list of pairs; "
        "`pam run --layout` can name the layout, and then tells where the file departs from it"
    )
