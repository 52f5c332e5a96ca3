"""A large file, from the first line of its data on, cut into cells a chunk at a time."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from typing import IO, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pam.common.text import clean
from pam.reading.bulk.chunks import Chunk, Irregular
from pam.reading.bulk.spellings import Opener, Span
from pam.reading.document import Document
from pam.reading.text.rows import BLANKS

# Cuts a batch of chunks, on threads if it likes.
Mapper = Callable[[Callable[[bytes], Chunk], Sequence[bytes]], Sequence[Chunk]]

_CHUNK_BYTES, _BATCH = 1 << 19, 16
# Cells that the careful reader may take for more than text: a comment, or what is in quotes; and
# between blanks a fence, a repeat count or numbers with commas.
_MORE_THAN_TEXT = re.compile(r"^[#']", re.MULTILINE)
_MORE_BETWEEN_BLANKS = re.compile(r"^`|^[-+\d.]+[,*]", re.MULTILINE)


class Cut(NamedTuple):
    numbers: NDArray[np.float64]  # rows x numeric columns
    texts: list[list[str]]  # for each other column
    lines: NDArray[np.intp]
    spans: list[Span]
    last_line: str


def cut_file(opened: Opener, first: int, cutter: Callable[[bytes], Chunk], mapper: Mapper) -> Cut:
    chunks: list[Chunk] = []
    spans, last = [], b""
    with opened() as file:
        for _ in range(first - 1):
            if b"\r" in file.readline().removesuffix(b"\r\n"):
                raise Irregular
        for batch in _batches(file):
            cut = mapper(cutter, list(batch.values()))
            chunks += cut
            for (start, data), chunk in zip(batch.items(), cut, strict=True):
                spans.append(Span(start, len(data), len(chunk.lines)))
                last = data if len(chunk.lines) else last
    tops = itertools.accumulate((chunk.line_count for chunk in chunks), initial=first)
    lines = np.concatenate([chunk.lines + top for chunk, top in zip(chunks, tops, strict=False)])
    parts = zip(*(chunk.texts for chunk in chunks), strict=True)
    texts = [list(itertools.chain.from_iterable(column)) for column in parts]
    last_line = last.rstrip(b"\r\n").rpartition(b"\n")[2].decode(errors="replace")
    return Cut(np.concatenate([chunk.numbers for chunk in chunks]), texts, lines, spans, last_line)


def as_text(raw: Sequence[str], head: Document) -> list[str]:
    """The cells of a column as the careful reader has them, if it makes nothing more of them."""
    words = head.stated.missing_words
    cells = ["NA" if c and c in words else c for c in (clean(each).strip() for each in raw)]
    text = "\n".join(cells)
    is_free = head.sheet.separator == BLANKS
    if _MORE_THAN_TEXT.search(text) or (is_free and _MORE_BETWEEN_BLANKS.search(text)):
        raise Irregular
    return cells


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
