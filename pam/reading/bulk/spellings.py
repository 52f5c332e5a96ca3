"""The numbers of a large file as it spells them. Few are ever asked for, so they are read again."""

import bisect
import itertools
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import IO, Any, NamedTuple, TypeAlias

from pam.common.errors import InputError
from pam.reading.bulk.chunks import Cutter, Fields, Irregular, decoded

Opener: TypeAlias = Callable[[], AbstractContextManager[IO[bytes]]]


class Span(NamedTuple):
    """Of a chunk in its file."""

    start: int
    size: int
    rows: int


class Spellings:
    def __init__(self, opened: Opener, cutter: Cutter, spans: Sequence[Span]) -> None:
        self._opened, self._cutter, self._spans = opened, cutter, spans
        self.tops = [0, *itertools.accumulate(span.rows for span in spans)]
        self._recent: dict[int, Fields] = {}

    def column(self, index: int) -> Sequence[str]:
        return _Cells(self, index)

    def cells(self, chunk: int, rows: slice, column: int) -> list[str]:
        fields, words = self._fields(chunk), self._cutter.missing_words
        cells = decoded(fields.data, fields.starts[rows, column], fields.ends[rows, column])
        return ["NA" if cell in words else cell for cell in map(str.strip, cells)]

    def _fields(self, chunk: int) -> Fields:
        if chunk not in self._recent:
            if len(self._recent) > 20:  # enough for the medoids of a brief
                self._recent.clear()
            self._recent[chunk] = self._read(self._spans[chunk])
        return self._recent[chunk]

    def _read(self, span: Span) -> Fields:
        with self._opened() as file:
            file.seek(span.start)
            data = file.read(span.size)
        try:
            fields = self._cutter.fields(data if data.endswith(b"\n") else data + b"\n")
            if len(fields.lines) == span.rows:
                return fields
        except Irregular:
            pass
        raise InputError("the file has changed since it was read")


@dataclass(frozen=True, eq=False)
class _Cells(Sequence[str]):
    spellings: Spellings
    column: int

    def __len__(self) -> int:
        return self.spellings.tops[-1]

    def __getitem__(self, row: Any) -> Any:
        row, tops = range(len(self))[row], self.spellings.tops
        chunk = bisect.bisect_right(tops, row) - 1
        place = row - tops[chunk]
        return self.spellings.cells(chunk, slice(place, place + 1), self.column)[0]

    def __iter__(self) -> Iterator[str]:
        for chunk in range(len(self.spellings.tops) - 1):
            yield from self.spellings.cells(chunk, slice(None), self.column)
