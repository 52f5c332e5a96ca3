"""Bytes to lines, whichever editor or system saved them."""

import codecs
import re
from dataclasses import dataclass

from pam.common.errors import InputError

LONGEST_LINE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive; save the data as CSV or text",
    b"\xd0\xcf\x11\xe0": "an Excel workbook; save the data as CSV or text",
    b"\x1f\x8b": "compressed; unpack it first",
    b"\xfd7zXZ": "compressed with xz; unpack it first, or pack it with gzip",
    b"BZh91AY": "compressed with bzip2; unpack it first, or pack it with gzip",
    b"%PDF": "a PDF document; save the data as CSV or text",
    b"{\\rtf": "rich text; save it as plain text",
    b"\x93NUMPY": "a numpy array, which `pam run` reads from a file named *.npy",
    b"\x28\xb5\x2f\xfd": "compressed with zstd; unpack it first, or pack it with gzip",
    b"7z\xbc\xaf": "a 7z archive; unpack it first",
}
_BINARY = {
    b"ARROW1\0": "an Arrow or Feather file",
    b"\x89HDF": "an HDF5 file",
    b"SQLite format 3\0": "an SQLite database",
    b"$FL2@(#)": "an SPSS file",
    b"$FL3@(#)": "an SPSS file",
    b"<stata_dta>": "a Stata file",
    b"\0" * 12 + b"\xc2\xea\x81\x60": "a SAS file",
    b"HEADER RECORD*******": "a SAS file",
    b"MATLAB 5.0 MAT": "a MATLAB file",
    b"MATLAB 7.3 MAT": "a MATLAB file",
    b"X\n\0\0\0": "an R object",
    b"RDX2\nX": "an R workspace",
    b"RDX3\nX": "an R workspace",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")  # no tab, line end, Ctrl-Z or escape
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_END_OF_FILE = "\x1a"  # Ctrl-Z, with which DOS closed a text file


@dataclass(frozen=True)
class Text:
    lines: list[str]
    notices: list[str]


def decode(data: bytes, longest_line: int = LONGEST_LINE) -> Text:
    _require_text(data)
    decoder = LineDecoder(longest_line)
    lines = decoder.feed(data, final=True)
    guess = "the text is not UTF-8, and was read as Windows-1252"
    return Text(lines, [guess] if decoder.guessed else [])


def _require_text(data: bytes) -> None:
    """A stray control character in text is no reason to refuse it."""
    for mark, what in _BINARY.items():
        if data.startswith(mark):
            raise _binary(f" ({what})")
    start = data[:8192].decode(_encoding(data), "replace").rstrip("\0")
    controls, strays = len(_CONTROL.findall(start)), start.count("\ufffd")
    if controls > len(start) / 2 or min(controls, strays) > len(start) / 50:
        raise _binary()


def _binary(what: str = "") -> InputError:
    return InputError(f"it holds binary data{what}, not text; save the data as CSV")


class LineDecoder:
    """Gives each line as soon as its bytes are in, so that it can follow a pipe."""

    def __init__(self, longest_line: int = LONGEST_LINE) -> None:
        self.guessed = False
        self._longest = longest_line
        self._head = b""
        self._decoder: codecs.IncrementalDecoder | None = None
        self._unfinished = ""
        self._after_return = False
        self._count = 0

    def feed(self, data: bytes, final: bool = False) -> list[str]:
        text = self._decode(data, final)
        if text:
            line_feed_of_crlf = self._after_return and text[0] == "\n"
            self._after_return = text[-1] == "\r"
            text = text[line_feed_of_crlf:].replace("\r\n", "\n").replace("\r", "\n")
        lines = (self._unfinished + text).split("\n")
        if max(map(len, lines)) > self._longest:
            number = next(i for i, line in enumerate(lines, 1) if len(line) > self._longest)
            raise InputError(
                f"line {self._count + number} is longer than {self._longest:,} characters"
            )
        self._unfinished = lines.pop()
        if final:
            if last := self._unfinished.rstrip(_END_OF_FILE + "\0"):
                lines.append(last)
            elif lines and lines[-1] == _END_OF_FILE:
                lines.pop()
        self._count += len(lines)
        return lines

    def _decode(self, data: bytes, final: bool) -> str:
        if self._decoder is None:
            data = self._head = self._head + data
            if len(data) < 4 and not final and not (data.isascii() and data.endswith(b"\n")):
                return ""
            encoding = _encoding(data)
            errors = "surrogateescape" if encoding == "utf-8-sig" else "strict"
            self._decoder = codecs.getincrementaldecoder(encoding)(errors)
        try:
            text = self._decoder.decode(data, final)
        except UnicodeError as error:
            name = getattr(error, "encoding", "Unicode").upper()
            raise InputError(f"it starts as {name} text, but is damaged or cut short") from None
        if text.isascii():
            return text
        # Byte by byte, so that one pasted letter does not spoil a UTF-8 file.
        text, strays = _STRAY_BYTE.subn(_as_windows_1252, text)
        self.guessed |= strays > 0
        return text


def _as_windows_1252(stray: re.Match[str]) -> str:
    return bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    for mark, what in _NOT_TEXT.items():
        if data.startswith(mark):
            raise InputError(f"it is {what}")
    start = data[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 3:  # UTF-16 without its mark: every other byte is 0
        if min(even, odd) > len(start) / 8:
            raise _binary()
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"
