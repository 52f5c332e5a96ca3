"""A column of Python objects or of numpy's dates, as a column of the table."""

import datetime
import numbers
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.core.table.column import Column

_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.timezone.utc)
_MONTH = 2_629_746  # seconds, on average


def column_of(name: str, position: int, values: NDArray[Any]) -> Column:
    """Make a column of numbers, dates or text, by the types of its values."""
    if values.dtype.kind in "iuf":
        too_long = values.dtype.kind != "f" and max(-int(values.min()), int(values.max())) >= 2**53
        exact = values.tolist() if too_long else None
        return Column(name, position, "number", values.astype(np.float64), exact)
    if values.dtype.kind in "mM":
        since = values - np.datetime64("1970-01-01") if values.dtype.kind == "M" else values
        counts_months = np.datetime_data(since.dtype)[0] in ("Y", "M")
        seconds = since.astype("m8[s]") if counts_months else since
        return Column(name, position, "date", seconds / np.timedelta64(1, "s"), list(values))
    cells = [_plain(value, row) for row, value in enumerate(values.tolist())]
    words = [row for row, cell in enumerate(cells) if not isinstance(cell, numbers.Real | None)]
    present = [cell for cell in cells if cell is not None]
    if present and (all(map(_is_a_date, present)) or all(map(_is_a_time, present))):
        return Column(name, position, "date", np.array(list(map(_seconds, cells))), cells)
    reals = np.array([_real(cell) if isinstance(cell, numbers.Real) else np.nan for cell in cells])
    text = bool(words) or any(isinstance(cell, bool) for cell in present)
    return Column(name, position, "text" if text else "number", reals, cells, words)


def as_category(column: Column, order: tuple[Any, ...] | None) -> Column:
    """Make a column nominal, or ordinal if an `order` is given."""
    if column.kind == "date":
        words = np.flatnonzero(~column.missing).tolist()
        column = replace(column, numbers=np.full(len(column.numbers), np.nan), words=words)
    return replace(column, kind="text", order=order)


def _plain(value: Any, row: int) -> Any:
    """Return a value as a plain Python object, or None if it is missing."""
    if isinstance(value, np.datetime64 | np.timedelta64):
        value = value.astype(f"{value.dtype.kind}8[us]")  # nanoseconds would become an int
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, complex) or not _is_hashable(value):
        what = "complex number" if isinstance(value, complex) else type(value).__name__
        raise InputError(f"row {row} holds a {what} where one value is due")
    if type(value).__name__ == "Decimal":
        value = float(value)
    absent = value is None or type(value).__name__ == "NAType" or value != value
    return None if absent else value


def _is_hashable(value: Any) -> bool:
    """Tell whether a value has a hash, as a category must."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _real(cell: Any) -> float:
    """Convert a number to a float, which is infinite if the number is too large."""
    try:
        return float(cell)
    except OverflowError:
        return np.inf if cell > 0 else -np.inf


def _is_a_period(cell: Any) -> bool:
    return type(cell).__name__ == "Period"


def _is_a_date(cell: Any) -> bool:
    return isinstance(cell, datetime.date | datetime.timedelta) or _is_a_period(cell)


def _is_a_time(cell: Any) -> bool:
    return isinstance(cell, datetime.time)


def _seconds(cell: Any) -> float:
    """Return a date or a duration in seconds. A period counts from its start."""
    if cell is None:
        return np.nan
    if _is_a_period(cell):
        if cell.freqstr.lstrip("0123456789")[0] in "MQYA":  # so that all months are equally long
            return float(cell.asfreq("M", "start").ordinal * _MONTH)
        return float(cell.asfreq("us", "start").ordinal / 1e6)
    if _is_a_time(cell):
        cell = datetime.datetime.combine(_EPOCH.date(), cell)
    if isinstance(cell, datetime.timedelta):
        return cell.total_seconds()
    if not isinstance(cell, datetime.datetime):
        cell = datetime.datetime(cell.year, cell.month, cell.day)
    return float((cell.replace(tzinfo=cell.tzinfo or _EPOCH.tzinfo) - _EPOCH).total_seconds())


def require_shape(shape: tuple[int, ...]) -> None:
    if len(shape) > 2 or 0 in shape:
        needed = "it must have rows and columns, at least one of each"
        raise InputError(f"x has shape {shape}; {needed}")
