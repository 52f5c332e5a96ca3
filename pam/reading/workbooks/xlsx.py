"""A look into the XML of an .xlsx sheet, which also takes out what python-calamine fails on."""

import io
import posixpath
import re
from array import array
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

import numpy as np

from pam.common.numbers import number
from pam.reading.workbooks.details import Cell, SheetDetails, named

BOOK = "xl/workbook.xml"

_REFERENCE = re.compile(r"\$?([A-Z]{1,7})\$?([0-9]{1,10})", re.IGNORECASE)
_STYLE = re.compile(rb"""\ss\s*=\s*["'][0-9]*["']""")
_VALUE = re.compile(rb"<(?:[\w.-]+:)?(?:v|is)[\s>]")
_CELL_END = re.compile(rb"</(?:[\w.-]+:)?c\s*>")
_LONGEST_DURATION = 9e7  # days; under a time format, python-calamine fails on more


def details_of(archive: ZipFile, name: str) -> tuple[SheetDetails, bytes | None]:
    """Look at a sheet's cells. Also returns a changed workbook, if cells had to go."""
    part = _part_of(archive, name)
    xml = archive.read(part)
    scan = _Scan(xml)
    details = scan.details
    # XlsxWriter leaves 0 in each formula, for the spreadsheet to compute when it opens the file.
    if scan.zeros and not scan.has_results and b"fullCalcOnLoad" in archive.read(BOOK):
        text = f"every formula gives 0, and may never have been computed: {named(scan.zeros)}"
        details.notices.append(f"{text}; open and save the workbook")
    rows, columns, starts = np.array(scan.filled, np.int64).reshape(-1, 3).T
    strays = details.strays(rows, columns)
    edits = {start: _style_at(xml, start) for start in scan.huge}
    edits |= {int(starts[index]): _content_at(xml, int(starts[index])) for index in strays}
    return details, _edited(archive, part, xml, sorted(edits.values())) if edits else None


def holds_anything(archive: ZipFile, name: str) -> bool:
    return _VALUE.search(archive.read(_part_of(archive, name))) is not None


class _Scan:
    """Parses a sheet's XML, and notes its filled cells, errors, formulas and merged cells."""

    def __init__(self, xml: bytes) -> None:
        self.details = SheetDetails()
        self.filled = array("q")  # the row, the column and the first byte of each cell
        self.huge: list[int] = []  # the first bytes of cells whose number no duration can be
        self.zeros: list[Cell] = []  # formulas
        self.has_results = False
        self._row = self._column = self._start = -1
        self._attributes: dict[str, str] = {}
        self._parts: set[str] = set()
        self._value = self._within = ""
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._opened, self._closed
        parser.CharacterDataHandler = self._text
        parser.Parse(xml, True)

    def _opened(self, tag: str, attributes: dict[str, str]) -> None:
        self._within = tag = tag.rpartition(":")[2]
        if tag == "c":
            given = attributes.get("r")
            self._row, self._column = _cell(given) if given else (self._row, self._column + 1)
            self._attributes, self._parts, self._value = attributes, set(), ""
            self._start = self._parser.CurrentByteIndex
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.details.merged.append((_cell(first), _cell(last or first)))
        else:
            self._parts.add(tag)

    def _text(self, text: str) -> None:
        if self._within == "v":
            self._value += text

    def _closed(self, tag: str) -> None:
        self._within = ""
        if tag.rpartition(":")[2] != "c" or not self._parts:
            return
        cell, kind, value = (self._row, self._column), self._attributes.get("t", "n"), self._value
        self.filled.extend((*cell, self._start))
        is_empty_text = kind in ("str", "inlineStr") and self._parts != {"f"}
        if kind == "e" and value:
            self.details.errors.append(cell)
        elif "f" in self._parts and not (value or is_empty_text):
            self.details.uncomputed.append(cell)
        elif "f" in self._parts and value == "0":
            self.zeros.append(cell)
        elif "f" in self._parts:
            self.has_results = True
        if kind == "n" and "s" in self._attributes and abs(number(value)) > _LONGEST_DURATION:
            self.huge.append(self._start)


def _cell(reference: str) -> Cell:
    """Return the row and the column of a reference such as `B7`."""
    if (match := _REFERENCE.fullmatch(reference)) is None:
        raise ValueError(reference)
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def _part_of(archive: ZipFile, name: str) -> str:
    """Return the name of the archive's member that holds a sheet."""
    book = ElementTree.fromstring(archive.read(BOOK))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = {each.get("name"): each for each in book.iterfind(".//{*}sheet")}[name]
    (link,) = (value for key, value in sheet.items() if key.endswith("}id"))
    target = {each.get("Id"): each.get("Target", "") for each in links}[link]
    path = target if target.startswith(("/", "xl/")) else f"xl/{target}"
    parts = {part.lower().replace("\\", "/"): part for part in archive.namelist()}
    return parts[posixpath.normpath(path).lstrip("/").lower()]


def _style_at(xml: bytes, start: int) -> tuple[int, int]:
    """Locate a cell's style, without which a duration is the number of days that it was."""
    match = _STYLE.search(xml, start, xml.index(b">", start))
    return match.span() if match else (start, start)


def _content_at(xml: bytes, start: int) -> tuple[int, int]:
    """Locate the whole of the cell that starts at `start`."""
    if (end := _CELL_END.search(xml, start)) is None:
        raise ValueError(start)
    return start, end.end()


def _edited(archive: ZipFile, part: str, xml: bytes, cuts: list[tuple[int, int]]) -> bytes:
    """Return a copy of the workbook, with these ranges of bytes cut out of one sheet."""
    starts, stops = [0, *(stop for _, stop in cuts)], [*(start for start, _ in cuts), len(xml)]
    xml = b"".join(xml[start:stop] for start, stop in zip(starts, stops, strict=True))
    result = io.BytesIO()
    with ZipFile(result, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, xml if name == part else archive.read(name))
    return result.getvalue()
