"""What looks wrong about the columns of a file, though it may be meant. Each doubt is a notice."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from pam.common.numbers import gap_advice, is_mark
from pam.common.text import quoted
from pam.core.table.column import Column
from pam.reading.selection.column_names import as_typed
from pam.reading.selection.ids import may_be_id

LIKE_DISSIMILARITIES = "this looks like dissimilarities, which `pam run --dissimilarities` reads"

_ANSWER_NAMES = ("class", "target", "label", "cluster")
_FLAGGED_NUMBER = re.compile(r"[<>~$\u20ac\u00a3]? ?-?\d[\d.,]* ?[^\d]{0,3}")  # 2.0 b, 40%, <5


def about_used(used: Sequence[Column], columns: Sequence[Column]) -> Iterator[str]:
    """For columns that the user did not choose by name."""
    for column in used if len(used) > 1 else ():
        if column.kind == "number" and column.name.lower() in _ANSWER_NAMES:
            what = "may hold known groups"
        elif may_be_id(column):
            what = "may be an id"
        else:
            continue
        advice = f"--exclude {as_typed(column, columns)} leaves it out"
        yield f"column {column.title} is used, but {what}; {advice}"
    if _is_a_matrix(used) or _is_a_list_of_pairs(columns):
        yield LIKE_DISSIMILARITIES


def about_text(column: Column, left_out: bool) -> Iterator[str]:
    if column.kind != "text" or not column.words:
        return
    words = [column.text(row) for row in column.words[:1000]]
    flagged = [word for word in words if _FLAGGED_NUMBER.fullmatch(word)]
    if left_out and (2 * len(flagged) > len(words) or np.isfinite(column.numbers).mean() > 0.1):
        example = quoted((flagged or words)[0])
        yield f"column {column.title} holds numbers, but cells such as {example} make it text"
    if not left_out and (mark := next(filter(is_mark, words), None)):
        yield f"column {column.title} has a category {quoted(mark)}; {gap_advice(mark)}"


def _is_a_matrix(columns: Sequence[Column]) -> bool:
    """Square, and symmetric or half empty; a corner tells enough."""
    if not 2 < len(columns) == len(columns[0].numbers):
        return False
    corner = np.array([column.numbers[:50] for column in columns[:50]], np.float64)
    half_empty = any(not np.nan_to_num(np.triu(each)).any() for each in (corner, corner.T))
    constant_diagonal = np.allclose(corner.diagonal(), corner[0, 0])
    return half_empty or (constant_diagonal and np.allclose(corner, corner.T, atol=0))


def _is_a_list_of_pairs(columns: Sequence[Column]) -> bool:
    """Two columns that draw on one set of objects, and enough rows to pair them all."""
    if len(columns) != 3 or columns[2].kind != "number":
        return False
    rows = len(columns[0].numbers)
    side, half = math.isqrt(rows), math.isqrt(2 * rows)
    if rows not in (side * side, side * (side + 1), half * (half + 1) // 2):
        return False  # before the cells of a large file are fetched
    first, second = (column.texts() if column.cells else [] for column in columns[:2])
    n, distinct = len({*first, *second}), len(set(zip(first, second, strict=False))) == len(first)
    return (
        bool(set(first) & set(second))
        and distinct
        and len(first) in (n * (n - 1) // 2, n * (n - 1), n * n)
    )
