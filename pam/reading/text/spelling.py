"""Numbers that are spelled in another way: `1,5`, `1.234,5`, `12%`, `$4.50`, a typographic minus.

Each is rewritten with a point, a column at a time, so that a column of text keeps its cells.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from pam.common.diagnostics import Remedy, remedy
from pam.common.numbers import CURRENCIES, Unsure, is_number, is_text, may_be_thousands, number
from pam.reading.options import COMMA, POINT, Decision, ReadingOptions, decide
from pam.reading.text.rows import Row

REMARK = re.compile(r"(?<=\d)\s+#(?:\s.*)?$")  # 1.5 2.5 # an outlier

_COMMA_NUMBER = re.compile(r"[+-]?\d*,\d+(?:[eEdD][+-]?\d+)?", re.ASCII)
_POINT_NUMBER = re.compile(r"[+-]?\d*\.\d+", re.ASCII)
_GROUPED = re.compile(
    r"([+-]?[1-9]\d{0,2}(?:([.,\xa0\u202f])\d{3})(?:\2\d{3})*)(?:([.,])(\d+))?", re.ASCII
)
_DOTTED = re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3}){2,}", re.ASCII)  # or a version, or an address
_AMOUNT = re.compile(rf"([+-]?)([A-Z]{{0,2}}[{CURRENCIES}])?\s?(.*?\d)\s?([%{CURRENCIES}])?")
_UNUSUAL = re.compile(r"[,%$'#]|[^\0-\x7f]|\.\d{3}\.\d")
_TYPOGRAPHIC = str.maketrans(
    "\u2212\u2013\uff0d\uff0b\uff0e" + "".join(map(chr, range(0xFF10, 0xFF1A))), "---+.0123456789"
)
_LONGEST_NUMBER = 400


class Amount(str):
    """The number of a cell such as `12%`. `str` gives the cell as it was written."""

    __slots__ = ("unit", "written")
    unit: str
    written: str

    def __str__(self) -> str:
        return self.written


class _Spelled(NamedTuple):
    digits: str  # with their marks
    unit: str


_Found = dict[int, list[tuple[list[str], _Spelled]]]  # by column: a row's cells, and its number


def is_comma_number(cell: str) -> bool:
    return cell[:1] != "," and _COMMA_NUMBER.fullmatch(cell) is not None


def is_figure(cell: str) -> bool:
    """A number in any spelling."""
    return is_number(cell) or _spelled(cell) is not None


def decimal_remedies(cell: str) -> list[Remedy]:
    """Offer the mark under which an unsure cell has a thousands mark, the likelier reading."""
    if not (isinstance(cell, Unsure) or _DOTTED.fullmatch(cell)):
        return []
    mark = POINT if "," in str(cell) else COMMA
    return [remedy("{} makes such marks thousands marks", decimal=mark)]


def a_number_shows_a_comma(found: _Found, rows: Sequence[Row], separator: str) -> str | None:
    """`2,25` has no thousands mark."""
    shown = (_shown_mark(spelled) for own in found.values() for _, spelled in own)
    return COMMA if COMMA in shown else None


def semicolons_and_no_point(found: _Found, rows: Sequence[Row], separator: str) -> str | None:
    """`Ash;1,500` is what a spreadsheet with decimal commas writes."""
    return COMMA if found and separator == ";" and not _with_points(rows) else None


DECIMAL_RULES = (a_number_shows_a_comma, semicolons_and_no_point)


def respell(
    rows: Sequence[Row], separator: str, options: ReadingOptions, plain: bool = True
) -> tuple[Decision[str] | None, str | None]:
    """Rewrite the cells in place. Returns the file's decimal mark, and its first amount.

    Unless the rows are a `plain` table, their columns may not line up, so none counts as text.
    """
    found, stated = _unusual_numbers(rows, plain, options.missing_codes), options.decimal
    decimal = Decision(stated) if stated else decide(DECIMAL_RULES, found, rows, separator)
    mark = decimal.value if decimal else None
    if mark == COMMA:  # then 1.500 may be fifteen hundred
        for index, own in _with_points(rows).items():
            found[index] += own
    amounts = []
    for index, own in found.items():
        shown = {_shown_mark(spelled) for _, spelled in own}
        for cells, spelled in own:
            own_mark = _mark_for(spelled, shown, mark) or stated
            cells[index] = _rewritten(cells[index], spelled, own_mark)
        amounts += [cells[index] for cells, _ in own if isinstance(cells[index], Amount)][:1]
    return decimal, str(amounts[0]) if amounts else None


def with_amounts(cells: Sequence[str], options: ReadingOptions) -> list[str]:
    """A variable that was no column of a text file, with `12%` as a number if all are such."""
    if not re.search(f"[%{CURRENCIES}]", "".join(map(str, cells))):
        return list(cells)
    rows = [Row(0, [str(cell) if isinstance(cell, Amount) else cell]) for cell in ("", *cells)]
    _, has_amounts = respell(rows, "\t", options)
    return [row.cells[0] for row in rows[1:]] if has_amounts else list(cells)


def other_spellings(column: list[str]) -> set[str | None]:
    """For the cells that `respell` may rewrite: the decimal marks that they show, or None."""
    return {_shown_mark(each) for each in map(_spelled, filter(_UNUSUAL.search, column)) if each}


def _unusual_numbers(rows: Sequence[Row], plain: bool, codes: Collection[float]) -> _Found:
    found: _Found = defaultdict(list)
    for _, cells in rows:
        for index, cell in enumerate(cells if _UNUSUAL.search("".join(cells)) else ()):
            if _UNUSUAL.search(cell) and (spelled := _spelled(cell)):
                found[index].append((cells, spelled))
    for index, own in list(found.items()):
        units = [spelled.unit for _, spelled in own if spelled.unit]
        column = _column(rows, index) if plain or units else []
        if units and not _has_one_unit(column, units, codes):
            found[index] = own = [(cells, spelled) for cells, spelled in own if not spelled.unit]
        if plain and 2 * len(own) < len(column) and _is_text(column, len(own)):
            del found[index]
    return found


def _with_points(rows: Sequence[Row]) -> _Found:
    found: _Found = defaultdict(list)
    for _, cells in rows:
        for index, cell in enumerate(cells if "." in "".join(cells) else ()):
            if _POINT_NUMBER.fullmatch(cell):
                found[index].append((cells, _Spelled(cell, "")))
    return found


def _is_text(column: list[str], unusual: int) -> bool:
    return sum(map(is_text, column)) - unusual > sum(map(is_number, column)) + unusual


@lru_cache(maxsize=1 << 12)
def _spelled(cell: str) -> _Spelled | None:
    if _COMMA_NUMBER.fullmatch(cell):  # by far the commonest
        return _Spelled(cell, "")
    text = (REMARK.sub("", cell) if "#" in cell else cell).translate(_TYPOGRAPHIC)
    text = text[1:-1] if text[:1] == text[-1:] == "'" else text
    if len(text) > _LONGEST_NUMBER:
        return None
    if _is_digits(text):
        return _Spelled(text, "")
    found = _AMOUNT.fullmatch(text)
    if found and bool(found[2]) != bool(found[4]) and _is_digits(found[1] + found[3]):
        return _Spelled(found[1] + found[3], found[2] or found[4])
    return None


def _is_digits(text: str) -> bool:
    return is_number(text) or bool(_COMMA_NUMBER.fullmatch(text)) or _ungrouped(text) is not None


def _ungrouped(text: str) -> str | None:
    found = _GROUPED.fullmatch(text)
    if found and found[2] != found[3]:
        return found[1].replace(found[2], "") + (f".{found[4]}" if found[3] else "")
    return None


def _column(rows: Sequence[Row], index: int) -> list[str]:
    """Without the titles and notes, which fill only the first cell of their rows."""
    wide = [cells for _, cells in rows if any(cells[1:])] or [cells for _, cells in rows]
    return [cells[index] for cells in wide if index < len(cells)]


def _has_one_unit(column: list[str], units: list[str], codes: Collection[float]) -> bool:
    """Beside 12%, a bare 0.5 may be 50% or 0.5%. A number above them all may be their name."""
    bare = [
        cell
        for cell in column
        if _is_bare(cell) and number(cell.replace(",", ".")) not in (0, *codes)
    ]
    named = bare == column[:1] and len(units) > 2
    others = sum(is_text(cell) and not is_figure(cell) for cell in column)
    return len(set(units)) == 1 and (named or not bare) and others <= len(units)


def _is_bare(cell: str) -> bool:
    return is_number(cell) or ((found := _spelled(cell)) is not None and not found.unit)


@lru_cache(maxsize=1 << 12)
def _shown_mark(spelled: _Spelled) -> str | None:
    """The decimal mark that a number shows, as `2,25`, `1,234,567` and `$1,234` do."""
    digits = spelled.digits
    if may_be_thousands(digits):
        return POINT if spelled.unit in ("$", "\u00a3") else None
    if _COMMA_NUMBER.fullmatch(digits):
        return COMMA
    if grouped := _GROUPED.fullmatch(digits):
        return {".": POINT, ",": COMMA}.get(grouped[3]) or (POINT if grouped[2] == "," else None)
    return POINT if "." in digits else None


def _mark_for(spelled: _Spelled, shown: set[str | None], of_file: str | None) -> str | None:
    """By the marks `shown` in its own column, or else in the file. None leaves it in doubt."""
    if _DOTTED.fullmatch(spelled.digits):
        return COMMA if COMMA in shown or spelled.unit else None
    if "." not in spelled.digits:
        marks = {of_file, *shown} - {None}
        return COMMA if COMMA in shown else marks.pop() if len(marks) == 1 else None
    may_be_money = spelled.unit not in ("", "%")  # which seldom has three decimals
    return POINT if POINT in shown or not (of_file or may_be_money) else None


@lru_cache(maxsize=1 << 12)
def _rewritten(cell: str, spelled: _Spelled, mark: str | None) -> str:
    digits = spelled.digits
    if mark != COMMA and _DOTTED.fullmatch(digits):
        return cell
    if may_be_thousands(digits):
        if mark is None:
            return Unsure.of(cell)
        digits = digits.replace("," if mark == POINT else ".", "")
    digits = digits.replace(",", ".") if _COMMA_NUMBER.fullmatch(digits) else digits
    digits = digits if is_number(digits) else _ungrouped(digits) or digits
    if not spelled.unit:
        return digits
    amount = Amount(digits)
    amount.written, amount.unit = cell, spelled.unit
    return amount
