"""A command's FILE, or its standard input, handed to the reader in the form that suits it."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.core.data.dissimilarities import as_square
from pam.core.machinery.blocks import in_parallel
from pam.core.machinery.limits import available
from pam.core.table.table import ArrayColumns, Table
from pam.reading.bulk.chunks import Chunk
from pam.reading.bulk.pairs import bulk_pairs
from pam.reading.bulk.tables import bulk_matrix, bulk_measurements
from pam.reading.bulk.vectors import bulk_vector
from pam.reading.document import Document, Stated
from pam.reading.frames import parquet
from pam.reading.layouts.catalogue import read_dissimilarities, read_measurements
from pam.reading.opening import GZIP, WORKBOOKS, document_of, unpacked
from pam.reading.text.decoding import LineDecoder
from pam.reading.text.spelling import COMMA
from pam.system.files import read_at_most, require_readable
from pam.system.paths import find_data

_LONGEST_LINE = 16_000_000
_HEAD = 1 << 17  # a file larger than this is worth the bulk reader
_HEAD_LINES = 6, 1000  # at least, and at most
# Bytes of memory that each reader takes, at the least, for a byte of the file.
_BULK_COST, _CAREFUL_COST = 2, 12
_NO_ROOM = "more than can be read in the memory available"


class Source:
    """It can be read again under other flags, even if it is a pipe."""

    def __init__(self, name: str) -> None:
        self._path = None if name == "-" else find_data(name)
        self._data: bytes | None = None
        self._is_array = name.lower().endswith(".npy")
        self._latest: tuple[tuple[Stated, bool], Table] | None = None
        self.other_sheets: Sequence[str] = ()  # of a workbook whose sheet was not named

    def measurements(self, stated: Stated) -> Table:
        return self._table(stated, False)

    def dissimilarities(self, stated: Stated) -> Table:
        return self._table(stated, True)

    def _table(self, stated: Stated, is_matrix: bool) -> Table:
        if self._latest is None or self._latest[0] != (stated, is_matrix):
            self._latest = None  # makes room
            if self._path is not None:
                require_readable(self._path)
            table = self._dissimilarities(stated) if is_matrix else self._measurements(stated)
            self._latest = (stated, is_matrix), table
        return self._latest[1]

    def _measurements(self, stated: Stated) -> Table:
        if self._is_array:
            array = self._array()
            return Table(ArrayColumns(array.reshape(len(array), -1)), in_file=True)
        if self._is_parquet():
            return parquet.table_of(self._bytes(_CAREFUL_COST), stated, _room(_CAREFUL_COST))
        head = self._head(stated)
        quick = bulk_measurements(head, self._opened, _on_threads) if head else None
        return quick or read_measurements(self._document(stated))

    def _dissimilarities(self, stated: Stated) -> Table:
        if self._is_array:
            return Table(ArrayColumns(as_square(self._array(), "its array")), in_file=True)
        if head := self._head(stated):
            for read in (bulk_vector, bulk_pairs, bulk_matrix):
                if quick := read(head, self._opened, _on_threads):
                    return quick
        return read_dissimilarities(self._document(stated))

    def _is_parquet(self) -> bool:
        with self._opened() as file:
            return parquet.is_parquet(file.read(16))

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

    def _document(self, stated: Stated) -> Document:
        self.other_sheets = ()
        document = document_of(
            self._bytes(_CAREFUL_COST), stated, _room(_CAREFUL_COST), _LONGEST_LINE
        )
        self.other_sheets = document.other_sheets
        return document

    def _head(self, stated: Stated) -> Document | None:
        """The first lines of a file that is worth the bulk reader."""
        if stated.format or stated.sheet or stated.decimal == COMMA:
            return None
        if self._path is not None and self._path.is_file():
            _require_room(self._path.stat().st_size, _BULK_COST)
        with self._opened() as file:
            head = file.read(_HEAD)
            if len(head) < _HEAD or head.startswith(WORKBOOKS) or b"\0" in head:
                return None
            for _ in range(_HEAD_LINES[0] - head.count(b"\n")):  # of a very wide table
                head += file.readline(_LONGEST_LINE)
            lines = LineDecoder(_LONGEST_LINE).feed(head)[: _HEAD_LINES[1]]
        enough = sum(map(bool, lines)) >= _HEAD_LINES[0]
        return Document(lines, stated) if enough else None

    def _opened(self) -> IO[bytes]:
        """A plain file is read where it lies."""
        if self._path is not None and self._path.is_file():
            file = self._path.open("rb")
            if not file.peek(2).startswith(GZIP):
                return file
            file.close()
        return io.BytesIO(self._data or self._bytes(_BULK_COST))

    def _bytes(self, cost: int) -> bytes:
        if self._data is None:  # a pipe can be read only once
            with self._path.open("rb") if self._path else os.fdopen(os.dup(0), "rb") as file:
                self._data = unpacked(
                    read_at_most(file, _room(cost), _NO_ROOM), _room(cost), _NO_ROOM
                )
        _require_room(len(self._data), cost)
        return self._data


def _on_threads(cut: Callable[[bytes], Chunk], chunks: Sequence[bytes]) -> list[Chunk]:
    return in_parallel(cut, chunks, sum(map(len, chunks)))


def _room(cost: int) -> int:
    return int(min(available() / cost, sys.maxsize))


def _require_room(size: int, cost: int) -> None:
    if size > _HEAD and size > _room(cost):
        raise InputError(f"its {size:,} bytes are {_NO_ROOM}")
