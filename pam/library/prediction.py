"""New rows, brought into the form of the clustered data and given to their nearest medoid."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pam.common.errors import InputError
from pam.common.text import listed
from pam.core.data.dissimilarities import first_invalid
from pam.core.data.gower import Gower
from pam.core.data.measurements import Measurements, column_ranges
from pam.core.data.names import Names
from pam.core.data.precision import check_size
from pam.core.data.prepare import numbers_of
from pam.core.data.table import Table
from pam.core.machinery.arrays import Indexes
from pam.core.methods.assignment import nearest_medoids
from pam.library.tables import as_table
from pam.programs.study import Study


def predict(study: Study, medoids: Indexes, new_rows: Any) -> Indexes:
    data = study.data
    if not isinstance(data, Measurements):
        return _from_dissimilarities(len(data), medoids, new_rows)
    variables, names = data.values.shape[1], Names(None, data.names.variables)
    table = _in_column_order(as_table(_as_rows(new_rows, variables)), data.names.variables)
    _require_width(len(table.columns), variables, "variables")
    if isinstance(data.metric.distance, Gower):
        values = data.metric.distance.encode(table.columns, names)
    else:
        values = numbers_of(table)
    low, high, _ = column_ranges(values, names)
    check_size(float(np.nanmax(np.abs([low, high]))), 0, data.precision, "new_rows")
    return nearest_medoids(data, medoids, values)[0]


def _from_dissimilarities(n: int, medoids: Indexes, new_rows: Any) -> Indexes:
    rows = numbers_of(as_table(_as_rows(new_rows, n)))
    _require_width(rows.shape[1], n, "dissimilarities, one to each clustered object")
    order = np.argsort(medoids)  # a tie goes to the lowest-numbered object
    block = rows[:, medoids[order]].astype(np.float64)
    if (place := first_invalid(block)) is not None:
        raise InputError(
            f"new row {place[0]} holds {block[place]}; it must be finite and not negative"
        )
    labels: Indexes = order[block.argmin(axis=1)]
    return labels


def _as_rows(rows: Any, variables: int) -> Any:
    """A vector is one row, unless the data has one variable."""
    flat = isinstance(rows, list | tuple) and all(np.ndim(cell) == 0 for cell in rows)
    if variables > 1 and (flat or getattr(rows, "ndim", 2) == 1):
        return [list(rows)]
    return rows if hasattr(rows, "__len__") else [rows]


def _in_column_order(table: Table, variables: Sequence[str] | None) -> Table:
    given = table.titles
    if not (given and variables) or given == variables:
        return table
    if absent := [name for name in variables if name not in given]:
        raise InputError(f"new_rows lacks the column {listed(absent)}")
    return replace(table, columns=[table.columns[given.index(name)] for name in variables])


def _require_width(found: int, expected: int, what: str) -> None:
    if found != expected:
        raise InputError(f"new_rows has {found} columns; it must have {expected} {what}")
