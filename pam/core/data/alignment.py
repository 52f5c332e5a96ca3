"""Values that come apart from a table, one for each of its objects."""

from collections.abc import Sequence

import numpy as np

from pam.common.errors import InputError
from pam.common.text import listed
from pam.core.data.column import Column
from pam.core.data.table import Table


def in_order_of(table: Table, column: Column, labels: Sequence[str] | None, what: str) -> Column:
    """By label where both have labels; else by position."""
    if labels is None or table.labels is None or list(labels) == list(table.labels):
        return column
    place = {label: row for row, label in enumerate(labels)}
    if absent := [label for label in table.labels if label not in place]:
        raise InputError(f"{what} has labels, but none for {listed(absent, 5)}")
    if len(set(table.labels)) < len(table):
        raise InputError(f"a label stands twice, so {what} must be in the order of the objects")
    return column.of_rows(np.array([place[label] for label in table.labels]))
