"""Which of a file's columns are variables, which holds the labels, and which are left out."""

import re
from dataclasses import replace

import numpy as np

from pam.common.errors import InputError
from pam.common.text import listed, quoted
from pam.core.data.column import Column
from pam.core.data.table import Table
from pam.reading.heading import LABEL_NAMES
from pam.reading.layouts.table import LIKE_DISSIMILARITIES

_ID_NAME = re.compile(
    r"(?i:(.*[ _.-])?id|index|idx|#|no\.?|nr\.?|number|row|obs|case|unnamed: 0)|.*[a-z]I[Dd]"
)
_SHORTEST_TELLING_COUNT = 5  # 1, 2, 3 may well be measurements


def select_columns(
    table: Table, wanted: str | None, labels: str | None, text_allowed: bool
) -> Table:
    """`wanted` and `labels` are the user's own choice, where one was made."""
    columns = list(table.columns)
    chosen = None if wanted is None else find_columns(columns, wanted)
    others = [column for column in columns if chosen is None or column not in chosen]
    label = (
        _guess_labels(others, columns, text_allowed)
        if labels is None
        else find_column(columns, labels)
    )
    reasons = {column: "not in --columns" for column in others if chosen is not None}
    if chosen is None:
        for column in columns:
            if reason := _why_left_out(column, columns, text_allowed):
                reasons[column] = reason
        chosen = [column for column in columns if column not in reasons and column is not label]
    if not chosen:
        hint = "" if text_allowed else "; for text variables use --metric gower"
        raise InputError(f"no column is left to cluster on{hint}")
    notices = [f"columns used: {listed([column.title for column in chosen], 30)}"]
    if label is not None:
        why = (
            ""
            if not label.numeric or labels is not None
            else " (it looks like an id, so it is left out)"
        )
        notices.append(f"labels from column {label.title}{why}")
    for reason in dict.fromkeys(reasons.values()):
        if titles := [c.title for c in reasons if reasons[c] == reason and c is not label]:
            notices.append(f"columns left out ({reason}): {listed(titles, 30)}")
    if wanted is None:
        notices += [
            f"column {column.title} is used, but may be an id; --columns can leave it out"
            for column in chosen
            if len(chosen) > 1 and _may_be_id(column)
        ]
        notices += [LIKE_DISSIMILARITIES] * _like_dissimilarities(chosen)
    kept = table.columns if len(chosen) == len(columns) and wanted is None else chosen
    return replace(table, columns=kept, labels=label.texts() if label else None).told(*notices)


def find_columns(columns: list[Column], wanted: str) -> list[Column]:
    found = []
    for item in [wanted] if _named(columns, wanted) else wanted.split(","):
        span = re.fullmatch(r"\s*([0-9]{1,9})[-:]([0-9]{1,9})\s*", item)
        if span and not _named(columns, item) and 1 <= int(span[1]) <= int(span[2]) <= len(columns):
            found += columns[int(span[1]) - 1 : int(span[2])]
        else:
            found.append(find_column(columns, item))
    for column in found:
        if found.count(column) > 1:
            raise InputError(f"--columns names column {column.title} twice")
    return found


def find_column(columns: list[Column], wanted: str) -> Column:
    """By name, or else by position from 1."""
    named = _named(columns, wanted)
    if len(named) > 1:
        raise InputError(f"{len(named)} columns are named {quoted(wanted)}; give the position")
    if named:
        return named[0]
    if re.fullmatch(r"\s*[0-9]{1,9}\s*", wanted) and 1 <= int(wanted) <= len(columns):
        return columns[int(wanted) - 1]
    known = listed([column.title for column in columns], 30)
    raise InputError(f"there is no column {quoted(wanted)}; the columns are {known}")


def _named(columns: list[Column], wanted: str) -> list[Column]:
    wanted = wanted.strip()
    exact = [column for column in columns if column.name and column.name == wanted]
    return exact or [c for c in columns if c.name and c.name.casefold() == wanted.casefold()]


def _like_dissimilarities(columns: list[Column]) -> bool:
    """Square, and empty above the diagonal or symmetric about zeros; a corner tells enough."""
    if not 2 < len(columns) == len(columns[0].numbers):
        return False
    corner = np.array([column.numbers[:50] for column in columns[:50]]).T
    if np.isnan(corner[np.triu_indices(len(corner), 1)]).all():
        return True
    return not corner.diagonal().any() and np.allclose(corner, corner.T, atol=0)


def _why_left_out(column: Column, columns: list[Column], text_allowed: bool) -> str | None:
    if column.cells is not None and column.missing.all():
        return "empty"
    if not column.numeric and not text_allowed:
        return "text, which --metric gower would use"
    return "looks like an id" if _is_id(column, columns) else None


def _guess_labels(
    candidates: list[Column], columns: list[Column], text_allowed: bool
) -> Column | None:
    for column in candidates:
        named_so = bool(column.name) and (
            column.name.lower() in LABEL_NAMES or _ID_NAME.fullmatch(column.name)
        )
        if not column.numeric or (column.words and named_so):
            distinct = len(set(column.texts())) >= 0.9 * len(column.numbers)
            first = column.position == 1
            # Where text can be a variable, it takes more to make it the labels.
            if (distinct and (first or named_so)) if text_allowed else (distinct or first):
                return column
    return next((column for column in candidates if _is_id(column, columns)), None)


def _is_id(column: Column, columns: list[Column]) -> bool:
    if len(columns) == 1 or column.words:
        return False
    if _ID_NAME.fullmatch(column.name):
        return _distinct_whole_numbers(column)
    if column.position > 1 or column.name:
        return False
    under_header = any(other.name for other in columns)
    if under_header:
        return _distinct_whole_numbers(column)  # an index, as pandas and R write it
    return column.numbers[0] in (0, 1) and _counts_up(column)


def _may_be_id(column: Column) -> bool:
    if column.words or len(column.numbers) < 3:
        return False
    rising = column.position == 1 and bool((np.diff(column.numbers[:1000]) > 0).all())
    return (
        bool(_ID_NAME.fullmatch(column.name))
        or _counts_up(column)
        or (rising and _distinct_whole_numbers(column))
    )


def _counts_up(column: Column) -> bool:
    values = column.numbers
    if len(values) < _SHORTEST_TELLING_COUNT or values[1] != values[0] + 1:
        return False
    return bool((np.diff(values) == 1).all())


def _distinct_whole_numbers(column: Column) -> bool:
    values = column.numbers
    return bool((values % 1 == 0).all()) and len(np.unique(values)) == len(values) > 2
