"""A large file whose first lines settle its layout, and whose other lines keep to it."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import IO

import numpy as np

from pam.common.errors import InputError
from pam.common.text import clean
from pam.core.table.column import Column
from pam.core.table.table import ArrayColumns, Table
from pam.reading.bulk.chunks import Chunk, Cutter, Irregular
from pam.reading.bulk.spellings import Opener, Span, Spellings
from pam.reading.columns import column_of
from pam.reading.document import Document
from pam.reading.footer import names_a_total
from pam.reading.layouts import arff
from pam.reading.layouts.full import fill_empty_half
from pam.reading.layouts.table import named_grid
from pam.reading.matrices import Values, square_table

# Cuts a batch of chunks, on threads if it likes.
Mapper = Callable[[Callable[[bytes], Chunk], Sequence[bytes]], Sequence[Chunk]]

_CHUNK_BYTES, _BATCH = 1 << 19, 16
# Cells that the careful reader would take for more than text: a comment, a quote, a repeat
# count, a number with a decimal comma, or several numbers.
_MORE_THAN_TEXT = re.compile(r"^[#'`]|^[-+\d.]+[ \t,*][-+\d.,\s]+$|^[-+\d.]+\s+#", re.MULTILINE)


@dataclass(frozen=True)
class _Loaded:
    names: list[str]
    numbers: Values  # rows x numeric columns
    numeric: list[int]
    texts: dict[int, Column]
    lines: Sequence[int]
    notices: list[str]
    spellings: Spellings

    def cells(self, place: int) -> Sequence[str]:
        """Of one of the numeric columns."""
        return self.spellings.column(self.numeric[place])


def bulk_measurements(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    if (found := _load(head, opened, mapper)) is None:
        return None
    columns: Sequence[Column] = ArrayColumns(found.numbers, found.names, None, found.cells)
    if found.texts:
        every = dict(found.texts)
        for index, values in zip(found.numeric, found.numbers.T, strict=True):
            cells = found.spellings.column(index)
            every[index] = Column(found.names[index], index + 1, "number", values, cells)
        columns = [every[index] for index in sorted(every)]
    return Table(columns, None, found.lines, True, found.notices)


def bulk_matrix(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    """A full matrix, whose labels, if it has them above and beside, are in one order."""
    widths = [len(row.cells) for row in head.sheet.rows[-3:]]
    if len(set(widths)) > 1 or widths[0] <= len(head.text):  # a triangle, or a list of pairs
        return None
    if (found := _load(head, opened, mapper)) is None or set(found.texts) - {0}:
        return None
    matrix, above = found.numbers, found.names[-len(found.numbers) :]
    beside = found.texts[0].texts() if found.texts else []
    if matrix.shape[1] == len(matrix) + 1 and not beside and any(above):
        matrix, beside = matrix[:, 1:], list(found.cells(0))
    disordered = bool(beside) and any(above) and beside != above
    if matrix.shape[0] != matrix.shape[1] or disordered or np.isnan(matrix.min()):
        return None
    notices = list(found.notices)
    if beside:
        notices.append("one column holds labels, not dissimilarities")
    notices += ["read as a full matrix", *fill_empty_half(matrix)]
    table = square_table(matrix, beside or above, found.lines, notices, head.stated)
    return replace(table, in_file=True)


def _load(head: Document, opened: Opener, mapper: Mapper) -> _Loaded | None:
    try:
        return _load_regular(head, opened, mapper)
    except (InputError, Irregular):
        return None


def _load_regular(head: Document, opened: Opener, mapper: Mapper) -> _Loaded:
    if arff.recognises(head):
        raise Irregular
    grid, names = named_grid(head)
    first, numeric = grid.body[0], sorted(grid.shape.numeric)
    if head.sheet.notices or grid.footer or not numeric or len(names) != grid.shape.width:
        raise Irregular
    textual = sorted(set(range(len(names))) - grid.shape.numeric)
    cutter = Cutter(head.sheet.separator, len(names), numeric, textual, head.stated.missing_words)
    chunks: list[Chunk] = []
    spans = []
    with opened() as file:
        for _ in range(first.line - 1):
            if b"\r" in file.readline().removesuffix(b"\r\n"):
                raise Irregular
        for batch in _batches(file):
            cut = mapper(cutter, list(batch.values()))
            chunks += cut
            for (start, data), chunk in zip(batch.items(), cut, strict=True):
                spans.append(Span(start, len(data), len(chunk.lines)))
    numbers = np.concatenate([chunk.numbers for chunk in chunks])
    may_be_size_line = numbers[0, 0] == len(numbers) - 1
    may_be_footnote = np.isnan(numbers.min()) and np.isnan(numbers).all(axis=1).any()
    if may_be_size_line or may_be_footnote:
        raise Irregular
    tops = itertools.accumulate((chunk.line_count for chunk in chunks), initial=first.line)
    lines = np.concatenate([chunk.lines + top for chunk, top in zip(chunks, tops, strict=False)])
    texts = {}
    for place, index in enumerate(textual):
        cells = [cell for chunk in chunks for cell in chunk.texts[place]]
        texts[index] = _text_column(names[index], index + 1, cells, head)
    in_a_row = lines[-1] - lines[0] == len(lines) - 1
    places = range(lines[0], lines[-1] + 1) if in_a_row else lines.tolist()
    return _Loaded(
        names, numbers, numeric, texts, places, grid.notices, Spellings(opened, cutter, spans)
    )


def _batches(file: IO[bytes]) -> Iterator[dict[int, bytes]]:
    """Whole lines, by where they start."""

    def chunks() -> Iterator[tuple[int, bytes]]:
        if file.tell() == 0 and file.read(3) != b"\xef\xbb\xbf":
            file.seek(0)
        while data := file.read(_CHUNK_BYTES) + file.readline():
            yield file.tell() - len(data), data if data.endswith(b"\n") else data + b"\n"

    remaining = chunks()
    while batch := dict(itertools.islice(remaining, _BATCH)):
        yield batch


def _text_column(name: str, position: int, raw: list[str], head: Document) -> Column:
    words = head.stated.missing_words
    cells = ["NA" if cell in words else cell for cell in (clean(each).strip() for each in raw)]
    if _MORE_THAN_TEXT.search("\n".join(cells)) or names_a_total(cells[-1]):
        raise Irregular
    return column_of(name, position, cells)
