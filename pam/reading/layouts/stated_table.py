"""Measurements whose size and variables the dialogue was told. An object may run over lines."""

from dataclasses import replace

import numpy as np

from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.numbers import Unsure, counts_up, is_word, why_no_number
from pam.common.text import listed, quoted
from pam.core.table.table import ArrayColumns, Table
from pam.reading.document import Document
from pam.reading.fortran.documents import read_fixed
from pam.reading.fortran.format import Format
from pam.reading.grids import grid_of, has_row_names
from pam.reading.heading import Grid
from pam.reading.layouts.layout import Layout
from pam.reading.text.gathering import Gathered, gather
from pam.reading.text.spelling import Amount
from pam.reading.variables import numbers_per_object, select, select_formatted


def recognises(document: Document) -> bool:
    return document.stated.job is not None


def read(document: Document) -> Table:
    job, format = document.stated.job, document.stated.format
    assert job is not None
    return _read_free(document, job) if format is None else _read_fixed(document, job, format)


def count_objects(document: Document, job: Job) -> int:
    """Of the job's variables, however many objects the job expects."""
    if format := document.stated.format:
        count = numbers_per_object(format, job)
        return len(read_fixed(document, lambda _: count, None).rows)
    grid = grid_of(document)
    need = job.total_variables + len(_uncounted_columns(grid, job, has_row_names(grid, document)))
    return len(gather(grid.body, lambda _: need, None))


def _read_fixed(document: Document, job: Job, format: Format) -> Table:
    count = numbers_per_object(format, job)
    found = read_fixed(document, lambda _: count, job.objects)
    rows = []
    for row in found.rows:
        try:
            rows.append(select_formatted(row.values, format, job))
        except InputError as error:
            raise InputError(f"line {row.line}, {error}") from None
    return _table(job, rows, [row.line for row in found.rows], found.notices)


def cells_of_objects(document: Document, job: Job) -> list[list[str]]:
    """Return each object's cells, for all of the job's variables, in use or not."""
    _, objects, kept = _gathered(document, job)
    return [[gathered.cells[column] for column in kept] for gathered in objects]


def _gathered(document: Document, job: Job) -> tuple[Grid, list[Gathered], list[int]]:
    grid = grid_of(replace(document, stated=replace(document.stated, job=job)))
    skipped = _uncounted_columns(grid, job, has_row_names(grid, document))
    need = job.total_variables + len(skipped)
    try:
        objects = gather(grid.body, lambda _: need, job.objects, len(skipped))
    except InputError as error:
        raise InputError("; ".join([str(error), *grid.notices])) from None
    return grid, objects, [column for column in range(need) if column not in skipped]


def _read_free(document: Document, job: Job) -> Table:
    grid, objects, kept = _gathered(document, job)
    skipped = sorted(set(range(len(objects[0].cells))) - set(kept))
    rows: list[list[float]] = []
    for gathered in objects:
        cells = [gathered.cells[column] for column in kept]
        rows.append([])
        for index, variable in enumerate(job.variables):
            try:
                rows[-1].append(select(cells, index, job))
            except InputError as error:
                line = gathered.line_of(kept[variable.position - 1])
                if isinstance(cell := cells[variable.position - 1], Unsure):
                    raise InputError(f"line {line}: {why_no_number(cell)}") from None
                raise InputError(f"line {line}, {error}") from None
    columns = listed([str(column + 1) for column in skipped])
    notices = [f"passed over column {columns}: labels, not measurements"] if skipped else []
    used = [each.cells[kept[v.position - 1]] for each in objects for v in job.variables]
    notices += document.about_amounts if Amount in set(map(type, used)) else []
    lines = [gathered.line_of(0) for gathered in objects]
    return _table(job, rows, lines, grid.notices + notices + _misplaced(grid, job, kept))


def _table(job: Job, rows: list[list[float]], lines: list[int], notices: list[str]) -> Table:
    values, codes = np.array(rows), [variable.missing_code for variable in job.variables]
    coded = values == np.array(codes, np.float64)
    values[coded] = np.nan
    # One code for all variables need not occur in each of them.
    matched = coded.any(axis=0) | (len(set(codes)) == 1 and coded.any())
    idle = [each for each, matches in zip(job.variables, matched, strict=True) if not matches]
    for code in dict.fromkeys(each.missing_code for each in idle if each.missing_code is not None):
        of = listed([each.label for each in idle if each.missing_code == code])
        notices = [*notices, f"the missing value code {code:.15g} matches no value of {of}"]
    names = [variable.label for variable in job.variables]
    positions = [variable.position for variable in job.variables]
    return Table(ArrayColumns(values, names, positions), None, lines, notices=notices)


def _misplaced(grid: Grid, job: Job, kept: list[int]) -> list[str]:
    """Variables go by position, so a label that the header gives to another column is suspect."""
    header = grid.names.cells if grid.names else []
    header = [""] * (max(kept) + 1 - len(header)) + header  # R names no column of labels
    names = [header[column] for column in kept]
    folded = [name.casefold() for name in names]
    misplaced = [
        f"variable {variable.label} is read from position {variable.position}, which the header "
        f"calls {quoted(names[variable.position - 1])}"
        for variable in job.variables
        if variable.label.casefold() in set(folded) - {folded[variable.position - 1]}
    ]
    return ["; ".join(misplaced)] if misplaced else []


def _uncounted_columns(grid: Grid, job: Job, row_names: bool) -> list[int]:
    """Columns of labels that the user did not count among the variables."""
    firsts = [row.cells[0] for row in grid.body]
    labelled = 2 * sum(map(is_word, firsts)) > min(job.objects, len(firsts))
    surplus = grid.shape.width - job.total_variables
    if surplus <= 0:
        first_in_use = any(variable.position == 1 for variable in job.variables)
        return [0] if labelled and (first_in_use or len(firsts) >= 2 * job.objects) else []
    regular = [row.cells for row in grid.body if len(row.cells) == grid.shape.width]
    columns = [
        index
        for index in range(grid.shape.width)
        if index not in grid.shape.numeric and any(is_word(cells[index]) for cells in regular)
    ]
    if len(columns) < surplus:  # 12% or $4.50, where the user has not counted them as numbers
        amounts = {i for cells in regular for i, c in enumerate(cells) if isinstance(c, Amount)}
        columns = sorted({*columns, *amounts})
    numbered = row_names or (grid.names is not None and counts_up(firsts))
    if numbered and len(columns) < surplus and 0 not in columns:
        columns.insert(0, 0)
    if len(columns) < surplus and not any(cells[0] for cells in regular):
        columns.insert(0, 0)  # a leading separator
    return [column for column in columns[:surplus] if column < job.total_variables + len(columns)]


LAYOUT = Layout("stated", "the table that the dialogue was told of", recognises, read)
