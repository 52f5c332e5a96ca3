"""A refusal of the core, told in terms of a file and with the flags that may get past it."""

from pam.common.errors import InputError
from pam.common.numbers import is_sign
from pam.core.data.checking import EmptyRows
from pam.core.data.measurements import Measurements
from pam.core.data.prepare import NotNumbers
from pam.core.data.settings import BINARY, GOWER, PRECOMPUTED, Settings
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.programs.frame.program import Program, Trait
from pam.programs.frame.study import Study
from pam.reading.selection.dropping import empty_rows
from pam.reading.selection.faults import DROP_INCOMPLETE, against_gaps, excluding, no_numbers


def in_terms_of_flags(
    error: InputError, table: Table, whole: Table, settings: Settings, may_be_header: bool
) -> InputError:
    if isinstance(error, EmptyRows):
        return empty_rows(table, error.rows, may_be_header and error.rows[0] == 0)
    if isinstance(error, NotNumbers):
        faulty = _without_numbers(table, settings)
        fault = no_numbers(table, whole, faulty)
        # In `country,pop,18,65`, the word is a name and no flaw.
        if may_be_header and any(map(_starts_with_a_name, faulty)):
            fault.mends = [["--header"], *fault.mends]
        return fault
    if settings.metric != PRECOMPUTED:
        error.mended_by(*_ways_past(table, whole, settings))
    return error.mended_by(["--precision=double"] if settings.precision == "single" else [])


def past_a_method(
    error: InputError, study: Study, whole: Table, program: Program
) -> list[list[str]]:
    """Once the data are accepted, only their gaps can still be mended."""
    if study.given_clusters is not None and study.given_clusters.missing.any():
        return [[DROP_INCOMPLETE]]
    if not isinstance(study.data, Measurements):
        return []
    fills_gaps = Trait.METRIC not in program.traits  # MONA, which needs a complete variable
    is_of_gaps = fills_gaps or study.data.metric.undefined in str(error)
    return against_gaps(study.table, whole) if is_of_gaps else []


def _starts_with_a_name(column: Column) -> bool:
    return column.numeric and 0 in column.words[:1] and not is_sign(column.text(0))


def _without_numbers(table: Table, settings: Settings) -> list[Column]:
    """The columns that must hold numbers, or dates, and have something else."""
    if settings.metric not in (GOWER, BINARY):
        return [column for column in table.columns if column.words or column.kind == "date"]
    typed = zip(table.columns, settings.types or [""] * len(table.columns), strict=True)
    return [c for c, type in typed if c.numeric and c.words and type != "nominal"]


def _ways_past(table: Table, whole: Table, settings: Settings) -> list[list[str]]:
    weights = settings.weights
    if weights is not None and weights.numeric and weights.words:
        return [list(way) for way in no_numbers(table, whole, [weights]).mends]
    if weights is not None and weights.missing.any():
        return [[DROP_INCOMPLETE]]
    unfit = [
        column
        for column in table.columns
        if column.missing.all() or (settings.metric == BINARY and len(column.levels()) > 2)
    ]
    return [[excluding(unfit, whole)]] if unfit else against_gaps(table, whole)
