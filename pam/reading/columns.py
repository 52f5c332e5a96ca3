"""From a file's cells to a column of the table."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from pam.common.numbers import is_missing, numbers
from pam.core.data.column import Column


def column_of(
    name: str, position: int, cells: Sequence[str], missing_words: Collection[str] = ()
) -> Column:
    """It is text if it holds more words than numbers."""
    values = np.array(numbers(cells))
    others = np.flatnonzero(np.isnan(values)).tolist()
    words = [row for row in others if not (is_missing(cells[row]) or cells[row] in missing_words)]
    is_text = len(words) > len(cells) - len(others)
    return Column(name, position, "text" if is_text else "number", values, cells, words)


def text_column(
    name: str, position: int, cells: Sequence[str], missing_words: Collection[str] = ()
) -> Column:
    """A column that its file declares to be text, whatever it holds."""
    return replace(column_of(name, position, cells, missing_words), kind="text")
