"""`--types` and `--variable-weights`, which give a value to each column."""

from dataclasses import replace

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import is_number, number
from pam.common.text import quoted
from pam.core.machinery.arrays import Floats
from pam.core.table.column import Column
from pam.core.table.table import Table
from pam.reading.selection.column_names import find_column


def per_column(flag: str, given: str | None, table: Table, whole: Table) -> list[str | None]:
    """A value for each column of `table`, or COLUMN=VALUE for some, as `whole` knows them."""
    items = [item.strip() for item in given.split(",")] if given else []
    if not all("=" in item for item in items):
        if len(items) != len(table.columns):
            what = flag.rpartition("-")[2]
            raise InputError(f"{flag} lists {len(items)} {what} for {len(table.columns)} columns")
        return list(items)
    values: dict[int, str | None] = {column.position: None for column in table.columns}
    for name, _, value in (item.rpartition("=") for item in items):
        column = find_column(list(whole.columns), name)
        if column.position not in values:
            raise InputError(f"{flag} names column {column.title}, which is not used")
        values[column.position] = value
    return list(values.values())


def variable_weights(given: str | None, table: Table, whole: Table) -> Floats | None:
    if given is None:
        return None
    items = per_column("--variable-weights", given, table, whole)
    for item in items:
        if item is not None and not is_number(item.strip()):
            raise InputError(f"--variable-weights holds {quoted(item)}, which is not a number")
    return np.array([1 if item is None else number(item.strip()) for item in items], np.float64)


def with_types(table: Table, whole: Table, given: str | None) -> tuple[Table, list[str | None]]:
    """`low<mid<high` is ordinal, and gives its column that order."""
    types = per_column("--types", given, table, whole)
    if not any(type and "<" in type for type in types):
        return table, types
    columns = list(table.columns)
    for index, type in enumerate(types):
        if type and "<" in type:
            columns[index], types[index] = _ordered(columns[index], type), "ordinal"
    return replace(table, columns=columns), types


def _ordered(column: Column, levels: str) -> Column:
    column = replace(column, kind="text", order=tuple(map(str.strip, levels.split("<"))))
    if others := set(column.values.tolist()) - {None, *(column.order or ())}:
        raise InputError(
            f"column {column.title}: --types gives {min(others)!r} no place in the order"
        )
    return column
