"""A command's FILE, or its standard input, handed to the reader in the form that suits it."""

import io
import os
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.core.data.dissimilarities import as_square
from pam.core.data.table import ArrayColumns, Table
from pam.core.machinery.memory import available
from pam.reading.bulk import bulk_table
from pam.reading.document import Document, Stated
from pam.reading.layouts.catalogue import DISSIMILARITIES, MEASUREMENTS, read
from pam.reading.text.decoding import LineDecoder, decode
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
        self._is_array = name.lower().endswith(".npy")

    def _array(self) -> NDArray[Any]:
        try:
            array = np.load(str(self._path), mmap_mode="r", allow_pickle=False)
        except (ValueError, EOFError):
            raise InputError("it is not a complete .npy file of numbers") from None
        if not isinstance(array, np.ndarray) or array.dtype.kind not in "biuf":
            raise InputError("it does not hold an array of real numbers")
        if array.ndim not in (1, 2) or not array.size:
            raise InputError(f"its array has shape {array.shape}; it must have rows and columns")
        return np.asarray(array)

    def measurements(self, stated: Stated) -> Table:
        if self._is_array:
            array = self._array()
            return Table(ArrayColumns(array.reshape(len(array), -1)), in_file=True)
        bulk = self._bulk(stated) if stated.format is None else None
        return bulk or read(self._document(stated), MEASUREMENTS)

    def dissimilarities(self, stated: Stated) -> Table:
        if self._is_array:
            return Table(ArrayColumns(as_square(self._array(), "its array")), in_file=True)
        return read(self._document(stated), DISSIMILARITIES)

    def _document(self, stated: Stated) -> Document:
        text = decode(self._bytes(_CAREFUL_COST), _LONGEST_LINE)
        return Document(text.lines, stated, text.notices)

    def _bulk(self, stated: Stated) -> Table | None:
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

        return bulk_table(Document(lines[:1000], stated), whole)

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
