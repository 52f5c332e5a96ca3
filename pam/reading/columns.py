"""From a file's cells to a column of the table."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np

from pam.common.numbers import Unsure, is_mark, is_missing, numbers
from pam.core.table.column import Column
from pam.reading.text import dates
from pam.reading.text.spelling import Amount

_DATES_TRIED = 50


def column_of(
    name: str,
    position: int,
    cells: Sequence[str],
    missing_words: Collection[str] = (),
    seconds: Callable[[str], float] = dates.seconds,
) -> Column:
    """Its kind is that of most cells. A mark such as `?` speaks for none."""
    values = np.array(numbers(cells))
    others = np.flatnonzero(np.isnan(values)).tolist()
    words = [row for row in others if not (is_missing(cells[row]) or cells[row] in missing_words)]
    unsure = sum(isinstance(cells[row], Unsure) for row in words)
    texts = [row for row in words if not (is_mark(cells[row]) or isinstance(cells[row], Unsure))]
    if len(texts) <= len(cells) - len(others) + unsure:
        amounts = (cell for cell in cells if isinstance(cell, Amount))
        unit = next(amounts).unit if Amount in set(map(type, cells)) else ""
        return Column(name, position, "number", values, cells, words, unit=unit)
    tried = [seconds(cells[row]) for row in texts[:_DATES_TRIED]]
    if 2 * np.isfinite(tried).sum() <= len(tried):
        return Column(name, position, "text", values, cells, words)
    times = np.array(list(map(seconds, cells)))
    given = np.isfinite(values)
    given[words] = True
    return Column(
        name, position, "date", times, cells, np.flatnonzero(given & np.isnan(times)).tolist()
    )


def text_column(
    name: str, position: int, cells: Sequence[str], missing_words: Collection[str] = ()
) -> Column:
    """A column that its file declares to be text, whatever it holds."""
    return replace(column_of(name, position, cells, missing_words), kind="text")
