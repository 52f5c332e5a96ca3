"""Picks the variables that the dialogue's user has stated from an object's cells."""

import math
from collections.abc import Sequence

from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.numbers import is_missing, number, why_no_number
from pam.reading.fortran.format import Format


class UnforeseenGap(InputError):
    """A missing value, where the user has answered that none can occur."""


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
        fault = f"variable {variable.label}: {why_no_number(cell)}"
        if is_missing(cell):
            raise UnforeseenGap(f"{fault}, but missing data were not foreseen")
        raise InputError(fault)
    return value
