"""A sheet of a workbook, as lines of tab-separated cells. Needs the `excel` extra."""

import datetime
import io
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile, is_zipfile

import numpy as np

from pam.common.errors import InputError, missing_extra
from pam.common.text import listed, quoted
from pam.reading.text.rows import as_cell, without_trailing_empties
from pam.reading.workbooks import ods, xlsx
from pam.reading.workbooks.survey import Survey

_MARKUP = 10  # bytes of a workbook's XML for a byte of CSV
_BYTES_A_CELL = 8
# What zipfile and the parsers of XML raise for a part that is broken or absent.
_DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ExpatError, SyntaxError)


class SheetText(NamedTuple):
    lines: list[str]  # which keep the numbers of the sheet's rows
    notices: list[str]
    others: list[str]  # the visible sheets that were not asked for


def sheet_text(data: bytes, wanted: str | None, limit: int) -> SheetText:
    try:
        with missing_extra("excel", "it is a workbook, and reading one"):
            import python_calamine as calamine
    except ImportError as error:
        raise InputError(f"{error}, or save the data as CSV") from None
    with _explained(calamine.CalamineError):
        book = _Workbook(data, limit, calamine)
        names = book.visible if wanted is None else [_chosen(book.names, wanted)]
        for name in names:
            rows, left, survey = book.sheet(name)
            if rows:
                break
            if lost := survey.about_gaps({0: []}, 0):
                raise InputError("; ".join([f"sheet {quoted(name)} holds no data", *lost]))
        else:
            hidden = listed([quoted(name) for name in book.names if name not in book.visible])
            more = f"; `pam run --sheet` can choose the hidden {hidden}" if hidden else ""
            raise InputError(f"it holds no data{'' if wanted else more}")
    margin = min(next(i for i, cell in enumerate(cells) if cell) for cells in rows.values())
    rows = {row: cells[margin:] for row, cells in rows.items()}
    lines = ["\t".join(rows.get(row, ())) for row in range(max(rows) + 1)]
    notices = survey.about_gaps(rows, left + margin)
    others = [other for other in book.names if other != name and not wanted]
    if others:
        shown = [quoted(each) + ("" if each in book.visible else " (hidden)") for each in others]
        notices.insert(
            0, f"read sheet {quoted(name)}; `pam run --sheet` can choose {listed(shown)}"
        )
    return SheetText(lines, notices, [other for other in others if other in book.visible])


class _Workbook:
    def __init__(self, data: bytes, limit: int, calamine: Any) -> None:
        self._calamine = calamine
        is_zip = data.startswith(b"PK") and is_zipfile(io.BytesIO(data))
        self._archive = ZipFile(io.BytesIO(data)) if is_zip else None
        self._surveys: dict[str, Survey] = {}
        if self._archive:
            if sum(part.file_size for part in self._archive.infolist()) > _MARKUP * limit:
                raise InputError(f"unpacked, it is larger than {_MARKUP * limit:,} bytes")
            if ods.CONTENT in self._archive.namelist():
                self._surveys = ods.surveyed(self._archive, limit // _BYTES_A_CELL)
        self._book = self._open(data)
        self.names: list[str] = self._book.sheet_names
        self.visible = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
        ]

    def _open(self, data: bytes) -> Any:
        return self._calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))

    def sheet(self, name: str) -> tuple[dict[int, list[str]], int, Survey]:
        """The rows that hold anything, the column at which they start, and what they hide."""
        book, survey = self._book, self._surveys.get(name)
        is_xlsx = self._archive is not None and xlsx.BOOK in self._archive.namelist()
        if self._archive and is_xlsx:
            survey, changed = xlsx.surveyed(self._archive, name)
            book = self._open(changed) if changed else book
        sheet = book.get_sheet_by_name(name)
        survey = survey or Survey(merged=sheet.merged_cell_ranges or [], is_complete=False)
        if sheet.start is None:
            return {}, 0, survey
        numbered = enumerate(sheet.iter_rows())
        cells = ((i, list(map(_cell, row))) for i, row in numbered if row.count("") < len(row))
        rows, left = {row: each for row, each in cells if any(each)}, sheet.start[1]
        return rows if is_xlsx else _without_strays(rows, left, survey), left, survey


def _without_strays(rows: dict[int, list[str]], left: int, survey: Survey) -> dict[int, list[str]]:
    filled = [(row, i) for row, cells in rows.items() for i, cell in enumerate(cells) if cell]
    down, across = np.array(filled, np.int64).reshape(-1, 2).T
    for row, index in map(filled.__getitem__, survey.strays(down, across + left)):
        rows[row][index] = ""
    width = max((len(without_trailing_empties(cells)) for cells in rows.values()), default=0)
    return {row: cells[:width] for row, cells in rows.items() if any(cells)}


@contextmanager
def _explained(own_error: type[Exception]) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except OverflowError:
        raise InputError(
            "a cell holds a duration that is too long; format it as a number"
        ) from None
    except BaseException as error:
        is_panic = type(error).__name__ == "PanicException"  # of Rust, which is no Exception
        if not (is_panic or isinstance(error, (own_error, LookupError, ValueError, *_DAMAGE))):
            raise
        raise InputError(
            "it is a workbook that is damaged or locked, or another kind of archive; save the "
            "data as CSV or text"
        ) from None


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
    return as_cell(value)
