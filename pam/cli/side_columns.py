"""`--weights`, `--clusters` and `--against`: columns that tell of objects, but are no variables."""

from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace

from pam.cli.source import Source
from pam.common.diagnostics import Kind, Notice, reading
from pam.common.errors import InputError
from pam.common.numbers import first_true
from pam.common.text import counted
from pam.core.data.weighting import weights_of
from pam.core.table.column import Column
from pam.core.table.naming import in_order_of, numbers_as_labels
from pam.core.table.table import Table
from pam.programs.frame.program import Trait
from pam.reading.options import ReadingOptions
from pam.reading.selection.column_names import find_column
from pam.system.files import explained

SIDE_FLAGS = {"weights": "weights", "clusters": "clusters", "against": "known groups"}


def columns_beside(
    options: Namespace, table: Table, traits: Trait, tell: Callable[[Notice], None]
) -> dict[str, Column]:
    """By their flag. A matrix has no such column, so there each comes from a file of its own."""
    found = {}
    for flag in SIDE_FLAGS:
        if (name := getattr(options, flag)) is not None:
            with explained(f"--{flag} {name}" if options.dissimilarities else f"--{flag}"):
                from_file = options.dissimilarities
                found[flag] = (
                    _read(flag, name, table, options.encoding)
                    if from_file
                    else find_column(table.columns, name)
                )
    if table.weights is not None and Trait.WEIGHTS in traits and "weights" not in found:
        found["weights"] = table.weights
        tell(reading("weights from the ends of the rows"))
    elif table.weights is not None:
        why = "--weights takes their place" if "weights" in found else "this command takes none"
        tell(Notice(Kind.PASSED_OVER, f"the weights at the ends of the rows, since {why}"))
    return found


def _read(flag: str, name: str, matrix: Table, encoding: str | None) -> Column:
    """A value a line, perhaps after the object's label. The count tells if there is a header."""
    source = Source(name)
    try:
        table = source.read(ReadingOptions(encoding=encoding, header=False, layout="table"))
        if len(table) == len(matrix) + 1:
            table = source.read(ReadingOptions(encoding=encoding, header=True, layout="table"))
    except InputError as error:  # the flags that would mend it are those of FILE
        raise InputError(error.notice.text).at(error.notice.place) from None
    if len(table) != len(matrix) or len(table.columns) > 2:
        size = f"{counted(len(table), 'row')} and {counted(len(table.columns), 'column')}"
        raise InputError(
            f"it has {size}; it must have a row for each of the {len(matrix)} objects, with the "
            "value alone or after the label"
        )
    # Faults are named here, by the lines of this file and not of the matrix.
    if flag != "against" and (row := first_true(table.columns[-1].missing)) is not None:
        raise InputError(f"{table.place(row)}: the value is missing")
    if flag == "weights":
        weights_of(table, table.columns[-1])
    labels = table.columns[0].texts() if len(table.columns) == 2 else table.labels
    own = numbers_as_labels(labels or (), matrix.labels)
    column = replace(table.columns[-1], name=table.columns[-1].name or name)
    return in_order_of(own, column, labels, "it")
