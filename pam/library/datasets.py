"""`pam.dataset`: the published data, from the files that `pam book` runs."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.book.catalogue import example_files
from pam.common.errors import require_choice
from pam.core.data.prepare import numbers_of
from pam.reading.document import Document
from pam.reading.options import ReadingOptions
from pam.reading.plan import find_plan, read
from pam.reading.selection.columns import Choice, select_columns

_MEASUREMENTS = ("table1.dat", "ruspini.dat", "points.dat", "agriculture.csv", "flower.csv")
_DISSIMILARITIES = ("countries.dat", "sciences.dat", "bacteria.dat", "five.dat")


def dataset(name: str) -> "NDArray[Any]":
    """Load one of the published data sets that come with the package.

    Args:
        name: "table1", "ruspini", "points" or "agriculture" for (n, 2) measurements; "flower" for
            (18, 8) mixed variables, text among them; "countries", "sciences", "bacteria" or "five"
            for an (n, n) matrix of dissimilarities.

    Returns:
        A new array, with a row for each object.

    Raises:
        ValueError: if there is no data set of that name.

    Example:
        >>> import pam
        >>> pam.dataset("ruspini").shape
        (75, 2)
    """
    known = {file.partition(".")[0]: file for file in (*_MEASUREMENTS, *_DISSIMILARITIES)}
    require_choice("name", name, tuple(known))
    document = Document(example_files()[known[name]].decode().splitlines(), ReadingOptions())
    if known[name] in _DISSIMILARITIES:
        return numbers_of(read(find_plan(document, is_matrix=True)))
    table = select_columns(read(find_plan(document, is_matrix=False)), Choice(text_allowed=True))
    return np.column_stack([column.values for column in table.columns])
