"""From a file's cells to a column of numbers, text or dates. A date counts in seconds."""

import math
import re
from collections.abc import Callable, Collection, Sequence
from datetime import datetime, timedelta, timezone

import numpy as np

from pam.common.numbers import Unsure, is_mark, is_missing, numbers
from pam.core.table.column import Column
from pam.reading.text.spelling import Amount

_ISO = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?"
    r"(?: ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?))?)?",
    re.ASCII,
)
_JAVA_PART = re.compile(r"'(?:[^']|'')*'|([A-Za-z])\1*|.")
# The letters of Java's SimpleDateFormat, by how often each stands: once, twice, three times, more.
_DIRECTIVES = {"y": "YyYY", "M": "mmbB", "L": "mmbB", "E": "aaaA"} | {
    letter: 4 * directive for letter, directive in zip("dDHhmsSaXZz", "djHIMSfpzzZ", strict=True)
}

_DATES_TRIED = 50


def iso_seconds(cell: str) -> float:
    """Return an ISO date as seconds since 1970, in UTC if it names a zone; or else NaN."""
    if (match := _ISO.fullmatch(cell)) is None:
        return math.nan
    year, month, day, hour, minute = (int(part or 0) for part in match.groups()[:5])
    try:
        since = datetime(year, month, day, hour, minute) - datetime(1970, 1, 1)
    except ValueError:
        return math.nan
    zone = timedelta(hours=int(match[8] or 0), minutes=int(match[9] or 0))
    in_utc = since + zone if match[7] == "-" else since - zone
    return in_utc.total_seconds() + float(match[6] or 0)


def column_of(
    name: str,
    position: int,
    cells: Sequence[str],
    missing_words: Collection[str] = (),
    seconds: Callable[[str], float] = iso_seconds,
) -> Column:
    """Make a column of the kind that most cells have. A mark such as `?` counts for no kind."""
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
    not_dates = np.flatnonzero(given & np.isnan(times)).tolist()
    return Column(name, position, "date", times, cells, not_dates)


def seconds_or_time(cell: str) -> float:
    """Return the seconds of an ISO date, or of a time of day such as a workbook's `09:30:00`."""
    return iso_seconds(f"1970-01-01 {cell}" if cell[2:6:3] == "::" else cell)


def in_java_format(format: str) -> Callable[[str], float]:
    """Return a parser from dates such as `yyyyMMdd` to seconds or NaN. No format means ISO."""
    pattern = "".join(_directive(part[0]) for part in _JAVA_PART.finditer(format))

    def parse(cell: str) -> float:
        try:
            date = datetime.strptime(cell, pattern)
        except (ValueError, re.error):
            return iso_seconds(cell) if format.startswith("yyyy-MM-dd") else math.nan
        return date.replace(tzinfo=date.tzinfo or timezone.utc).timestamp()

    return parse if format else iso_seconds


def _directive(part: str) -> str:
    """Translate one part of a Java date format for `strptime`."""
    if part[0] in _DIRECTIVES:
        return "%" + _DIRECTIVES[part[0]][min(len(part), 4) - 1]
    if part[0] == "'" and len(part) > 1:
        part = part[1:-1].replace("''", "'") or "'"
    return part.replace("%", "%%")
