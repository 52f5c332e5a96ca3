"""How a flag names columns: by name, or by position from 1."""

import re
from collections import Counter
from collections.abc import Sequence

from pam.common.errors import InputError
from pam.common.text import as_argument, listed, quoted
from pam.core.table.column import Column


def find_columns(columns: Sequence[Column], wanted: str, flag: str) -> list[Column]:
    found: list[Column] = []
    for item in [wanted] if _named(columns, wanted) else wanted.split(","):
        span = None if _named(columns, item) else _span(item, len(columns))
        found += columns[span] if span else [find_column(columns, item)]
    times = Counter(column.position for column in found)
    for column in found:
        if times[column.position] > 1:
            raise InputError(f"{flag} names column {column.title} twice")
    return found


def find_column(columns: Sequence[Column], wanted: str) -> Column:
    named = _named(columns, wanted)
    if len(named) > 1:
        raise InputError(f"{len(named)} columns are named {quoted(wanted)}; give the position")
    if named:
        return named[0]
    if re.fullmatch(r"\s*[0-9]{1,9}\s*", wanted) and 1 <= int(wanted) <= len(columns):
        return columns[int(wanted) - 1]
    known = listed([column.title for column in columns], 30)
    raise InputError(f"there is no column {quoted(wanted)}; the columns are {known}")


def as_typed(column: Column, columns: Sequence[Column]) -> str:
    """What a user can paste after a flag to name this column, alone or in a list."""
    usable = len(_named(columns, column.name)) == 1 and not re.search(r"^-|,", column.name)
    return as_argument(column.name) if usable else str(column.position)


def _span(item: str, count: int) -> slice | None:
    ends = re.fullmatch(r"\s*([0-9]{1,9})[-:]([0-9]{1,9})\s*", item)
    within = ends is not None and 1 <= int(ends[1]) <= int(ends[2]) <= count
    return slice(int(ends[1]) - 1, int(ends[2])) if ends and within else None


def _named(columns: Sequence[Column], wanted: str) -> list[Column]:
    """Exactly; or else in any case, and with or without the # of a header in a comment."""

    def loosely(name: str) -> str:
        return name.casefold().lstrip("# ") or name

    wanted = wanted.strip()
    exact = [column for column in columns if column.name and column.name == wanted]
    return exact or [c for c in columns if c.name and loosely(c.name) == loosely(wanted)]
