"""The layouts, in the order in which they are tried."""

from collections.abc import Sequence
from dataclasses import replace

from pam.common.errors import InputError
from pam.common.numbers import is_word, why_no_number
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.layouts import (
    arff,
    condensed,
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
from pam.reading.text.cells import passed_over

MEASUREMENTS = (
    arff.LAYOUT,
    table.LAYOUT,
)
DISSIMILARITIES = (
    phylip.LAYOUT,
    printed.LAYOUT,
    pairs.LAYOUT,
    full.LAYOUT,
    lower.LAYOUT,
    upper.LAYOUT,
    condensed.LAYOUT,
)


def read_measurements(document: Document) -> Table:
    # These two follow from what the user has stated, so `--layout` does not offer them.
    return _read(document, (stated_table.LAYOUT, fixed_table.LAYOUT, *MEASUREMENTS))


def read_dissimilarities(document: Document) -> Table:
    found = _read(document, (fixed_matrix.LAYOUT, *DISSIMILARITIES))
    return found if document.stated.format else found.told(*passed_over(document.comments))


def _read(document: Document, layouts: Sequence[Layout]) -> Table:
    try:
        found = _first_that_fits(document, layouts)
    except InputError as error:  # the wrong sheet, or the wrong encoding, may be the cause
        raise InputError("; ".join([str(error), *document.notices])) from None
    return replace(found, in_file=True, notices=[*document.notices, *found.notices])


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
    return InputError(
        f"line {line}: its {len(cells)} values start no triangle, full matrix or list of pairs; "
        "`pam run --layout` can name the layout, and then tells where the file departs from it"
    )
