"""Decimal commas and thousands marks: rewritten with a point, or refused where ambiguous."""

import re
from collections.abc import Sequence

from pam.common.errors import InputError
from pam.common.text import quoted

_COMMA_NUMBER = re.compile(r"[+-]?\d*,\d+(?:[eEdD][+-]?\d+)?", re.ASCII)
_POINT_NUMBER = re.compile(r"[+-]?\d*\.\d+", re.ASCII)
# 1,234 and 1.234 can each be a thousand or so, or a little over one.
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}(?:([.,\xa0\u202f])\d{3})(?:\2\d{3})*)(?:([.,])(\d+))?")


def is_comma_number(cell: str) -> bool:
    return cell[:1] != "," and _COMMA_NUMBER.fullmatch(cell) is not None


def settle_decimal_marks(rows: Sequence[tuple[int, list[str]]], separator: str) -> None:
    """Rewrite, in place, the cells of numbered rows."""
    marked = [
        (line, cells)
        for line, cells in rows
        if "," in (joined := "".join(cells)) or not joined.isascii()
    ]
    commas = [(line, c) for line, cells in marked for c in cells if _COMMA_NUMBER.fullmatch(c)]
    if commas:
        points = [(line, c) for line, cells in rows for c in cells if _POINT_NUMBER.fullmatch(c)]
        if not all(_EITHER.fullmatch(cell) for _, cell in commas):
            doubtful = [point for point in points if _EITHER.fullmatch(point[1])]
        else:
            doubtful = commas if points or separator != ";" else []
        if doubtful:
            line, cell = doubtful[0]
            raise InputError(
                f"line {line}: {quoted(cell)} may have a decimal mark or a thousands mark; "
                "save the numbers with decimal points and without thousands marks"
            )
    for _, cells in marked:
        cells[:] = map(_with_point, cells)


def _with_point(cell: str) -> str:
    if _COMMA_NUMBER.fullmatch(cell):
        return cell.replace(",", ".")
    grouped = _GROUPED.fullmatch(cell)
    if grouped and grouped[2] != grouped[3] and (grouped[3] or grouped[2] != "."):
        return grouped[1].replace(grouped[2], "") + (f".{grouped[4]}" if grouped[3] else "")
    return cell
