"""Measurements whose size and variables the user has stated."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.text import listed, quoted
from pam.reading.fortran.format import Format, parse_format
from pam.reading.fortran.rows import read_formatted
from pam.reading.heading import Table, find_table
from pam.reading.text.cells import split_rows
from pam.reading.text.gathering import gather
from pam.reading.text.numbers import counts_up, is_missing, is_word, number, why_no_number

NOT_FORESEEN = "but missing data were not foreseen"


@dataclass(frozen=True)
class Values:
    rows: list[list[float]]  # the variables in use; NaN is missing
    notices: list[str]


def read_measurements(lines: Sequence[str], job: Job) -> Values:
    if job.fortran_format is None:
        return _read_free(lines, job)
    format = parse_format(job.fortran_format)
    count = numbers_per_object(format, job)
    read = read_formatted(lines, format, lambda _: count, job.objects)
    rows = []
    for row in read.rows:
        try:
            rows.append(select_formatted(row.values, format, job))
        except InputError as error:
            raise InputError(f"line {row.line}, {error}") from None
    return Values(rows, read.notices)


def numbers_per_object(format: Format, job: Job) -> int:
    return job.total_variables - len(format.text_positions(job.total_variables))


def select_formatted(values: list[float], format: Format, job: Job) -> list[float]:
    cells = ["NA" if math.isnan(value) else repr(value) for value in values]
    for position in format.text_positions(job.total_variables):
        cells.insert(position - 1, "")
    return [select(cells, index, job) for index in range(len(job.variables))]


def select(cells: Sequence[str], index: int, job: Job) -> float:
    """The value of the job's variable `index` among an object's cells."""
    variable = job.variables[index]
    cell = cells[variable.position - 1]
    value = number(cell)
    if math.isnan(value) and not (is_missing(cell) and job.missing_possible):
        unforeseen = f", {NOT_FORESEEN}" if is_missing(cell) else ""
        raise InputError(f"variable {variable.label}: {why_no_number(cell)}{unforeseen}")
    return math.nan if value == variable.missing_code else value


def _read_free(lines: Sequence[str], job: Job) -> Values:
    table = find_table(split_rows(lines, job.total_variables), objects=job.objects)
    skipped = _uncounted_columns(table, job)
    need = job.total_variables + len(skipped)
    kept = [column for column in range(need) if column not in skipped]
    try:
        objects = gather(table.body, lambda _: need, job.objects, len(skipped))
    except InputError as error:
        raise InputError("; ".join([str(error), *table.notices])) from None
    rows: list[list[float]] = []
    for gathered in objects:
        cells = [gathered.cells[column] for column in kept]
        rows.append([])
        for index, variable in enumerate(job.variables):
            try:
                rows[-1].append(select(cells, index, job))
            except InputError as error:
                line = gathered.line_of(kept[variable.position - 1])
                raise InputError(f"line {line}, {error}") from None
    columns = listed([str(column + 1) for column in skipped])
    notices = [f"passed over column {columns}: labels, not measurements"] if skipped else []
    return Values(rows, table.notices + notices + _misplaced(table, job, kept))


def _misplaced(table: Table, job: Job, kept: list[int]) -> list[str]:
    """Variables go by position, so a label that the header gives to another column is suspect."""
    header = table.names.cells if table.names else []
    header = [""] * (max(kept) + 1 - len(header)) + header  # R names no column of labels
    names = [header[column] for column in kept]
    folded = [name.casefold() for name in names]
    return [
        f"variable {variable.label} is read from position {variable.position}, which the header "
        f"calls {quoted(names[variable.position - 1])}"
        for variable in job.variables
        if variable.label.casefold() in set(folded) - {folded[variable.position - 1]}
    ]


def _uncounted_columns(table: Table, job: Job) -> list[int]:
    """Columns of labels that the user did not count among the variables."""
    firsts = [row.cells[0] for row in table.body]
    labelled = 2 * sum(map(is_word, firsts)) > min(job.objects, len(firsts))
    surplus = table.width - job.total_variables
    if surplus <= 0:
        first_in_use = any(variable.position == 1 for variable in job.variables)
        return [0] if labelled and (first_in_use or len(firsts) >= 2 * job.objects) else []
    regular = [row.cells for row in table.body if len(row.cells) == table.width]
    columns = [
        index
        for index in range(table.width)
        if index not in table.numeric and any(is_word(cells[index]) for cells in regular)
    ]
    numbered = table.names is not None and counts_up(firsts)
    if numbered and len(columns) < surplus:
        columns.insert(0, 0)
    if len(columns) < surplus and not any(cells[0] for cells in regular):
        columns.insert(0, 0)  # a leading separator
    return [column for column in columns[:surplus] if column < job.total_variables + len(columns)]
