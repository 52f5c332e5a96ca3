"""`--drop`: rows without values, named as they are left out or refused."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.text import counted, listed
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.selection.faults import against_gaps

DROPS = ("empty", "incomplete")
_MOST_NAMED = 100


def rows_kept(
    table: Table, whole: Table, drop: str, needed: Sequence[Column] = ()
) -> tuple[NDArray[np.intp], list[str]]:
    """The rows that stay, and the notice. An incomplete row may also lack a `needed` value."""
    gaps = sum((column.missing for column in table.columns), np.zeros(len(table), np.intp))
    if drop == "empty":
        dropped = gaps == len(table.columns)
    else:
        dropped = np.any([gaps > 0, *(column.missing for column in needed)], axis=0)
    if dropped.all():
        error = InputError(f"every row is {drop}, so --drop {drop} leaves none")
        raise error.mended_by(*against_gaps(table, whole))
    rows = np.flatnonzero(dropped).tolist()
    notice = f"left out {counted(len(rows), f'{drop} row')}: {_named(table, rows)}"
    return np.flatnonzero(~dropped), [notice] if rows else []


def empty_rows(table: Table, rows: Sequence[int], may_be_header: bool) -> InputError:
    verb = "has" if len(rows) == 1 else "have"
    return InputError(
        f"{counted(len(rows), 'object')} {verb} only missing values: {_named(table, rows)}; "
        "--drop empty leaves such rows out"
    ).mended_by(["--header"] if may_be_header else [], ["--drop=empty"])


def _named(table: Table, rows: Sequence[int]) -> str:
    names = [f"{table.label(row)} ({table.place(row)})" for row in rows[:_MOST_NAMED]]
    return listed(names, _MOST_NAMED, len(rows))
