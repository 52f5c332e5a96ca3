"""A sheet of a workbook, as lines of tab-separated cells. Needs the `excel` extra."""

import datetime
import io
from typing import Any

from pam.common.errors import InputError, missing_extra
from pam.common.text import clean, listed, quoted

MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKUP = 10  # bytes of a workbook's XML for a byte of CSV


def sheet_lines(data: bytes, wanted: str | None, limit: int) -> tuple[list[str], list[str]]:
    """The lines, which keep the numbers of the sheet's rows, and the notices."""
    from zipfile import BadZipFile

    try:
        with missing_extra("excel", "it is a workbook, and reading one"):
            from python_calamine import CalamineError, CalamineWorkbook
    except ImportError as error:
        raise InputError(f"{error}, or save the data as CSV") from None
    try:
        _require_room(data, limit)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = workbook.sheet_names
        for name in names if wanted is None else [_chosen(names, wanted)]:
            if rows := workbook.get_sheet_by_name(name).to_python(skip_empty_area=False):
                break
        else:
            raise InputError("it holds no data")
    except (CalamineError, BadZipFile, OSError):
        raise InputError(
            "it is a workbook that is damaged or locked, or another kind of archive; save the "
            "data as CSV or text"
        ) from None
    cells = [list(map(_cell, row)) for row in rows]
    margin = next((i for i, column in enumerate(zip(*cells, strict=True)) if any(column)), 0)
    others = listed([quoted(other) for other in names if other != name])
    notices = [f"read sheet {quoted(name)}; `pam run --sheet` can choose {others}"]
    return ["\t".join(row[margin:]) for row in cells], notices if others and not wanted else []


def _require_room(data: bytes, limit: int) -> None:
    from zipfile import ZipFile

    if data.startswith(MARKS[0]):
        size = sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist())
        if size > _MARKUP * limit:
            raise InputError(f"unpacked, it is larger than {_MARKUP * limit:,} bytes")


def _chosen(names: list[str], wanted: str) -> str:
    """By name, or else by position from 1."""
    known = {str(position): name for position, name in enumerate(names, 1)}
    known |= {name.casefold(): name for name in names}
    if wanted.casefold() not in known:
        sheets = listed([quoted(name) for name in names])
        raise InputError(f"there is no sheet {quoted(wanted)}; the sheets are {sheets}")
    return known[wanted.casefold()]


def _cell(value: Any) -> str:
    if isinstance(value, datetime.timedelta):
        value = value / datetime.timedelta(days=1)  # as the workbook counts
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    text = clean(str(value)).strip()
    return '"' + text.replace('"', '""') + '"' if text else ""
