"""Picks the variables that the dialogue's user has stated from an object's cells."""

import math

from pam.common.errors import InputError
from pam.common.job import Description, Variable
from pam.common.numbers import is_missing, number, why_no_number
from pam.reading.fortran.format import Format
from pam.reading.text.spelling import decimal_remedies


class UnforeseenGap(InputError):
    """A missing value, where the user has answered that none can occur."""


def numbers_per_object(format: Format, described: Description) -> int:
    return described.total_variables - len(format.text_positions(described.total_variables))


def cells_under(format: Format, values: list[float], described: Description) -> list[str]:
    """Return a cell for each variable's position, given the numbers that a format has read."""
    cells = ["NA" if math.isnan(value) else repr(value) for value in values]
    for position in format.text_positions(described.total_variables):
        cells.insert(position - 1, "")
    return cells


def value_of(cell: str, variable: Variable, described: Description) -> float:
    value = number(cell)
    if math.isnan(value) and not (is_missing(cell) and described.missing_possible):
        place, why = f"variable {variable.label}", why_no_number(cell)
        if is_missing(cell):
            raise UnforeseenGap(f"{why}, but missing data were not foreseen").at(place)
        raise InputError(why, *decimal_remedies(cell)).at(place)
    return value
