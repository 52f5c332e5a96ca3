"""ISO dates, as seconds."""

import math
import re
from datetime import datetime, timedelta

_ISO = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?"
    r"(?: ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?))?)?",
    re.ASCII,
)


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
