"""What counts as a number, and what as a missing value."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from pam.common.text import as_argument, quoted

# Stricter than float(), which also takes 1_0, nan and infinity.
_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?", re.ASCII)
_PLAIN = re.compile(r"[0-9eE.+-]*")
_MISSING = frozenset(
    ["", "NA", "na", "N/A", "n/a", "#N/A", "<NA>", "NULL"]
    + [sign + nan for sign in ("", "-", "+") for nan in ("NaN", "nan", "NAN")]  # C prints -nan
)
# What statistical offices and old programs write for a gap. Only the user can say that it is one.
_MARKS = frozenset(["?", ":", ".", "..", "...", "-", "--", "*", "\u2013", "\u2014", "\u2026"])


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    return cell in _MISSING


def is_mark(cell: str) -> bool:
    return cell in _MARKS


def is_text(cell: str) -> bool:
    return is_word(cell) and not is_mark(cell)


def is_word(cell: str) -> bool:
    return not (is_missing(cell) or is_number(cell))


def number(cell: str) -> float:
    """The cell's value; NaN unless it is a finite number."""
    if not is_number(cell):
        return math.nan
    value = float(cell.lower().replace("d", "e"))
    return value if math.isfinite(value) else math.nan


def numbers(cells: Sequence[str]) -> list[float]:
    if _PLAIN.fullmatch("".join(cells)):
        try:
            values = list(map(float, cells))
        except ValueError:
            pass
        else:
            if math.isfinite(sum(values)):
                return values
    return list(map(number, cells))


def why_no_number(cell: str) -> str:
    if is_missing(cell):
        return f"{quoted(cell)} is a missing value" if cell else "the cell is empty"
    if is_number(cell) or cell.lower().lstrip("+-") in ("inf", "infinity"):
        return f"{quoted(cell)} is not a finite number"
    return f"{quoted(cell)} is not a number"


def gap_advice(cell: str) -> str:
    return f"if it marks a gap, pass --missing={as_argument(cell)}"


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are whole numbers that rise by one, as row numbers do."""
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    first = int(cells[0])
    return all(int(cell) == value for value, cell in enumerate(cells, first))


def typical_top(sample: Iterable[float], largest: float, negligible: float) -> float:
    """About the largest dissimilarity, but not 9999999 for "no route", however often it stands.

    In a matrix of small values, those below the share `negligible` may be the noise of duplicates.
    """
    floor = negligible * largest if largest < 100 else 0
    distinct = sorted({value for value in sample if floor < value < math.inf})
    return min(largest, 4 * distinct[(len(distinct) - 1) // 2]) if distinct else largest


def first_true(mask: Any) -> int | None:
    """Of an array of booleans."""
    return int(mask.argmax()) if mask.any() else None


def first_true_cell(mask: Any) -> tuple[int, int] | None:
    """Its row and column."""
    return divmod(int(mask.argmax()), mask.shape[1]) if mask.any() else None
