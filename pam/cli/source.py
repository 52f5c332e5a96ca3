"""A command's FILE, or its standard input, handed to the reader in the form that suits it."""

import io
import os
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.core.machinery.memory import available
from pam.reading.bulk import bulk_columns
from pam.reading.columns import Columns, array_columns, formatted_columns, free_columns
from pam.reading.fortran.format import Format
from pam.reading.text.decoding import LineDecoder, Text, decode
from pam.system.files import read_at_most, require_readable
from pam.system.paths import find_data

_LONGEST_LINE = 16_000_000
_HEAD = 1 << 17  # a file larger than this is worth the bulk reader
# Bytes of memory that each reader takes, at the least, for a byte of the file.
_BULK_COST, _CAREFUL_COST = 2, 12
_NO_ROOM = "more than can be read in the memory available"


class Source:
    def __init__(self, name: str) -> None:
        self._path = None if name == "-" else find_data(name)
        self._data: bytes | None = None
        if self._path is not None:
            require_readable(self._path)
        self.is_array = name.lower().endswith(".npy")

    def array(self) -> NDArray[Any]:
        try:
            array = np.load(str(self._path), mmap_mode="r", allow_pickle=False)
        except (ValueError, EOFError):
            raise InputError("it is not a complete .npy file of numbers") from None
        if not isinstance(array, np.ndarray) or array.dtype.kind not in "biuf":
            raise InputError("it does not hold an array of real numbers")
        if array.ndim not in (1, 2) or not array.size:
            raise InputError(f"its array has shape {array.shape}; it must have rows and columns")
        return np.asarray(array)

    def text(self) -> Text:
        return decode(self._bytes(_CAREFUL_COST), _LONGEST_LINE)

    def columns(self, format: Format | None, header: bool | None, word: str | None) -> Columns:
        """`word` marks a missing value."""
        if self.is_array:
            array = self.array()
            return array_columns(array.reshape(len(array), -1))
        if format is None and (bulk := self._bulk(header, word)):
            return bulk
        text = self.text()
        found = (
            formatted_columns(text.lines, format)
            if format
            else free_columns(text.lines, header, word)
        )
        found.notices[:0] = text.notices
        return found

    def _bulk(self, header: bool | None, word: str | None) -> Columns | None:
        path = self._path
        if path is not None and path.is_file():
            self._require_room(path.stat().st_size, _BULK_COST)
            with path.open("rb") as file:
                head = file.read(_HEAD)
        else:
            path, head = None, self._bytes(_BULK_COST)[:_HEAD]
        lines = LineDecoder(_LONGEST_LINE).feed(head)
        if len(head) < _HEAD or len(lines) < 50:
            return None

        def whole() -> Any:
            if path is not None:
                return os.path.abspath(path)
            return io.TextIOWrapper(io.BytesIO(self._bytes(_BULK_COST)), "utf-8-sig")

        return bulk_columns(lines[:1000], whole, header, word)

    def _bytes(self, cost: int) -> bytes:
        if self._data is None:  # a pipe can be read only once
            limit = int(min(available() / cost, sys.maxsize))
            with self._path.open("rb") if self._path else os.fdopen(os.dup(0), "rb") as file:
                self._data = read_at_most(file, limit, _NO_ROOM)
        self._require_room(len(self._data), cost)
        return self._data

    def _require_room(self, size: int, cost: int) -> None:
        if size > _HEAD and size * cost > available():
            raise InputError(f"its {size:,} bytes are {_NO_ROOM}")
