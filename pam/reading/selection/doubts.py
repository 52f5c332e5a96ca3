"""What looks wrong about the columns of a file, though it may be meant. Each doubt is a notice."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from pam.common.numbers import gap_advice, is_mark
from pam.common.text import as_argument, listed, quoted
from pam.core.table.column import Column
from pam.reading.selection.column_names import as_typed, titles_of
from pam.reading.selection.ids import may_be_id
from pam.reading.text.spelling import decimal_mends

LIKE_DISSIMILARITIES = "this looks like dissimilarities, which `pam run --dissimilarities` reads"

_ANSWER_NAMES = ("class", "target", "label", "cluster")
_FLAGGED_NUMBER = re.compile(r"[<>~$\u20ac\u00a3]? ?-?\d[\d.,]* ?[^\d]{0,3}")  # 2.0 b, 40%, <5


def about_used(used: Sequence[Column], columns: Sequence[Column]) -> Iterator[str]:
    """For columns that the user did not choose by name."""
    others = used if len(used) > 1 else []
    groups = [c for c in others if c.kind == "number" and c.name.lower() in _ANSWER_NAMES]
    ids = [column for column in others if column not in groups and may_be_id(column)]
    for doubted, one, several in (
        (groups, "may hold known groups", "may hold known groups"),
        (ids, "may be an id", "may be ids"),
    ):
        if doubted:
            what = f"is used, but {one}" if len(doubted) == 1 else f"are used, but {several}"
            them = "it" if len(doubted) == 1 else "them"
            advice = f"--exclude {as_typed(doubted, columns)} leaves {them} out"
            if doubted is groups:
                advice += (
                    f", and --against {as_typed(groups[:1], columns)} compares the clusters with it"
                )
            yield f"{_columns(doubted, columns)} {what}; {advice}"
    if _is_a_matrix(used) or _is_a_list_of_pairs(columns):
        yield LIKE_DISSIMILARITIES


def about_units(used: Sequence[Column]) -> Iterator[str]:
    if amounts := [column for column in used if column.unit]:
        signs = listed(list(dict.fromkeys(column.unit for column in amounts)))
        verb = "is" if len(amounts) == 1 else "are"
        yield f"{_columns(amounts, used)} {verb} read as numbers, without the sign {signs}"


def about_text_left_out(left_out: Sequence[Column], columns: Sequence[Column]) -> Iterator[str]:
    examples = {column: cell for column in left_out if (cell := _spoils_numbers(column))}
    if examples:
        holds, them = ("holds", "it") if len(examples) == 1 else ("hold", "them")
        cells = listed([quoted(cell) for cell in list(dict.fromkeys(examples.values()))[:3]])
        named = _columns(list(examples), columns)
        is_dotted = any(map(decimal_mends, examples.values()))
        advice = "; --decimal comma makes such points thousands marks" if is_dotted else ""
        yield f"{named} {holds} numbers, but cells such as {cells} make {them} text{advice}"


def about_text_used(used: Sequence[Column], columns: Sequence[Column]) -> Iterator[str]:
    marks = {c: mark for c in used if (mark := next(filter(is_mark, _words(c)), None))}
    if marks:
        has, distinct = "has" if len(marks) == 1 else "have", list(dict.fromkeys(marks.values()))
        shown = " or ".join(map(quoted, distinct))
        more = "".join(f" --missing={as_argument(mark)}" for mark in distinct[1:])
        named = _columns(list(marks), columns)
        yield f"{named} {has} a category {shown}; {gap_advice(distinct[0])}{more}"


def _columns(chosen: Sequence[Column], columns: Sequence[Column]) -> str:
    return f"column{'' if len(chosen) == 1 else 's'} {titles_of(chosen, columns)}"


def _words(column: Column) -> list[str]:
    return [column.text(row) for row in column.words[:1000]] if column.kind == "text" else []


def _spoils_numbers(column: Column) -> str | None:
    """A cell of a text column that mostly looks like numbers."""
    words = _words(column)
    flagged = [word for word in words if _FLAGGED_NUMBER.fullmatch(word)]
    looks_numeric = 2 * len(flagged) > len(words) or np.isfinite(column.numbers).mean() > 0.1
    return (flagged or words)[0] if words and looks_numeric else None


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
