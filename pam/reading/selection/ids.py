"""Which columns name the objects rather than measure them.

Only what is surely an id is left out. The rest is caught by its share of the spread.
"""

import re
from collections.abc import Sequence

import numpy as np

from pam.core.table.column import Column
from pam.reading.heading import LABEL_NAMES

_ID_NAME = re.compile(
    r"(?i:(.*[ _.-])?id|index|idx|#|no\.?|nr\.?|number|row|obs|case)|.*[a-z]I[Dd]"
)
_INDEX_NAME = re.compile(r"row[ ._]?names?|unnamed: 0(\.\d+)?", re.IGNORECASE)  # of R, of pandas
# `custid` runs two words together; `paid`, `fluid`, `acid` and `lipid` are words of their own.
_RUN_TOGETHER = re.compile(r".{2,}[^aiou]id", re.IGNORECASE)
_ENGLISH = re.compile(r".*(ac|lip|sol|val|hum|gr|br|rap|\bb|cov)id", re.IGNORECASE)
_SHORTEST_TELLING_COUNT = 5  # 1, 2, 3 may well be measurements


def guess_labels(
    candidates: Sequence[Column], columns: Sequence[Column], text_allowed: bool
) -> Column | None:
    for column in candidates:
        if _holds_labels(column, text_allowed):
            return column
    return next((column for column in candidates if is_id(column, columns)), None)


def is_id(column: Column, columns: Sequence[Column]) -> bool:
    if len(columns) == 1 or column.words or column.kind != "number":
        return False
    if _INDEX_NAME.fullmatch(column.name):
        return True
    if _is_named_id(column.name):
        return _distinct_whole_numbers(column)
    if column.position > 1 or column.name:
        return False
    if all(other.name for other in columns[1:]):
        return _whole_numbers(column)  # an index as pandas writes it, perhaps of joined frames
    if any(other.name for other in columns):
        return _distinct_whole_numbers(column)
    return column.numbers[0] in (0, 1) and _counts_up(column)


def may_be_id(column: Column) -> bool:
    if column.words or column.kind != "number" or len(column.numbers) < 3:
        return False
    rising = column.position == 1 and bool((np.diff(column.numbers[:1000]) > 0).all())
    ascending_codes = rising and _distinct_whole_numbers(column)
    return _is_named_id(column.name) or _counts_up(column) or ascending_codes


def _holds_labels(column: Column, text_allowed: bool) -> bool:
    name = column.name
    named_so = bool(name) and (name.lower() in LABEL_NAMES or _is_named_id(name))
    if column.kind == "number" and not (column.words and named_so):
        return False
    distinct = len(set(column.texts())) >= 0.9 * len(column.numbers)
    if not text_allowed:
        return distinct or column.position == 1
    # Where text can be a variable, it takes more to make it the labels.
    first_text = column.position == 1 and column.kind == "text"
    return distinct and (first_text or named_so)


def _is_named_id(name: str) -> bool:
    run_together = _RUN_TOGETHER.fullmatch(name) and not _ENGLISH.fullmatch(name)
    return bool(_ID_NAME.fullmatch(name) or _INDEX_NAME.fullmatch(name) or run_together)


def _counts_up(column: Column) -> bool:
    values = column.numbers
    if len(values) < _SHORTEST_TELLING_COUNT or values[1] != values[0] + 1:
        return False
    return bool((np.diff(values) == 1).all())


def _whole_numbers(column: Column) -> bool:
    return bool((column.numbers % 1 == 0).all())


def _distinct_whole_numbers(column: Column) -> bool:
    return _whole_numbers(column) and len(np.unique(column.numbers)) == len(column.numbers) > 2
