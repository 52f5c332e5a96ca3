"""The dialogue passes over the names in a data file. A command keeps them."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.numbers import is_word
from pam.common.shell import command_line
from pam.common.text import clean, cut, listed
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.document import Document
from pam.reading.selection.column_names import list_of
from pam.reading.selection.columns import Choice, select_columns
from pam.reading.selection.ids import guess_labels
from pam.session.analysis import Analysis, as_a_command_reads

# A file's names, and the flags under which a command reads them and the dialogue's values.
_Way = tuple[Sequence[str] | None, list[str] | None]


def names_passed_over(
    analysis: Analysis, file: Document, operands: list[str]
) -> tuple[str, str] | None:
    """Return the notice, and a command for the same analysis if there is one.

    `operands` are the file's name and the flags under which it is read.
    """
    job, table = analysis.job, analysis.table_as_read
    names, flags = (
        _in_a_table(job, table, file) if job.data.variables else _in_a_matrix(table, file)
    )
    if not names or not any(map(is_word, names)) or _were_typed(names, job):
        return None
    notice = (
        f"its own names ({listed([cut(clean(each), 12) for each in names[:3]], 3, len(names))})"
    )
    if flags is None:
        return f"{notice} are passed over", ""
    words = ["run" if job.method == "pam" else job.method, *operands]
    words += [*_method_flags(job, analysis.precision), *flags]
    return f"{notice} are passed over; this command keeps them:", command_line(words)


def _were_typed(names: Sequence[str], job: Job) -> bool:
    short = [cut(clean(name).strip(), job.data.label_width).casefold() for name in names]
    return short == [label.casefold() for label in job.data.labels or ()]


def _in_a_matrix(table: Table, file: Document) -> _Way:
    with suppress(InputError):
        if table.labels and as_a_command_reads(file, is_matrix=True).labels == table.labels:
            return table.labels, ["--dissimilarities"]
    return table.labels, None


def _in_a_table(job: Job, table: Table, file: Document) -> _Way:
    try:
        whole = as_a_command_reads(file, is_matrix=False)
    except InputError:
        return None, None
    columns = list(whole.columns)
    label = guess_labels([each for each in columns if each.words], columns, text_allowed=False)
    if label is None:
        return None, None
    codes = sorted(
        {each.missing_code for each in job.data.variables if each.missing_code is not None}
    )
    used: list[Column] = []
    for variable in table.columns:
        same = (each for each in columns if _holds(each, variable, codes) and each not in used)
        if (column := next(same, None)) is None:  # a code of one variable is a value of another
            return label.texts(), None
        used.append(column)
    flags = ["--standardize"] if job.data.standardize else []
    flags += ["--metric", "manhattan"] if job.data.metric == "manhattan" else []
    flags += [f"--missing={code:.15g}" for code in codes]
    with suppress(InputError):
        usual = select_columns(whole, Choice())
        if list(usual.columns) == used and usual.labels == label.texts():
            return usual.labels, flags
    flags += ["--labels", list_of([label], columns), "--columns", list_of(used, columns)]
    return label.texts(), flags


def _holds(column: Column, variable: Column, codes: list[float]) -> bool:
    values = np.where(np.isin(column.numbers, codes), np.nan, column.numbers)
    return np.array_equal(values, variable.numbers, equal_nan=True)


def _method_flags(job: Job, precision: str) -> list[str]:
    flags = ["-k", ":".join(map(str, sorted({job.ks[0], job.ks[-1]})))] if job.ks else []
    if job.method in ("clara", "fanny"):
        flags.append("--original")
    if precision == "single":
        flags += ["--precision", precision]
    return [*flags, "--format", job.data.fortran_format] if job.data.fortran_format else flags
