"""Dates, as seconds: those of ISO, and those whose format is declared."""

import math
import re
from collections.abc import Callable
from datetime import datetime, timedelta, timezone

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


def seconds(cell: str) -> float:
    """Since 1970, in UTC if the cell names a zone; NaN unless it is a date."""
    if (found := _ISO.fullmatch(cell)) is None:
        return math.nan
    year, month, day, hour, minute = (int(part or 0) for part in found.groups()[:5])
    try:
        since = datetime(year, month, day, hour, minute) - datetime(1970, 1, 1)
    except ValueError:
        return math.nan
    zone = timedelta(hours=int(found[8] or 0), minutes=int(found[9] or 0))
    return (since + zone if found[7] == "-" else since - zone).total_seconds() + float(
        found[6] or 0
    )


def seconds_or_time(cell: str) -> float:
    """For a file whose cells have types, and give a time of day as `09:30:00`."""
    return seconds(f"1970-01-01 {cell}" if cell[2:6:3] == "::" else cell)


def in_java_format(format: str) -> Callable[[str], float]:
    """What gives the seconds of a date such as `yyyyMMdd`, or NaN. Without a format it is ISO."""
    pattern = "".join(_directive(part[0]) for part in _JAVA_PART.finditer(format))

    def parse(cell: str) -> float:
        try:
            found = datetime.strptime(cell, pattern)
        except (ValueError, re.error):
            return seconds(cell) if format.startswith("yyyy-MM-dd") else math.nan
        return found.replace(tzinfo=found.tzinfo or timezone.utc).timestamp()

    return parse if format else seconds


def _directive(part: str) -> str:
    if part[0] in _DIRECTIVES:
        return "%" + _DIRECTIVES[part[0]][min(len(part), 4) - 1]
    if part[0] == "'" and len(part) > 1:
        part = part[1:-1].replace("''", "'") or "'"
    return part.replace("%", "%%")
