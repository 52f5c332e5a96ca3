"""A document under its format. Fortran counts a line's bytes, an editor its characters."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from pam.common.errors import InputError
from pam.reading.document import Document
from pam.reading.fortran.records import FormattedRows, read_formatted

_FILLER = "\u200b"  # takes up a column, and is cleaned out of a label


def read_fixed(document: Document, count: Callable[[int], int], due: int | None) -> FormattedRows:
    """Where a letter such as the ö of Köln makes the two differ, the one that fits all lines."""
    stated, lines = document.stated, document.text

    def read(lines: Sequence[str]) -> FormattedRows:
        assert stated.format is not None
        words = None if stated.job else stated.missing_words
        return read_formatted(lines, stated.format, count, due, words)

    if all(line.isascii() for line in lines):
        return read(lines)
    widened = ["".join(c + _FILLER * (len(c.encode()) - 1) for c in line) for line in lines]
    try:
        by_bytes = replace(read(widened), remark="columns were counted in bytes, as Fortran does")
    except InputError:
        return read(lines)
    try:
        by_characters = read(lines)
    except InputError:
        return by_bytes
    misfits = _misfit(by_characters, lines), _misfit(by_bytes, widened)
    if misfits[0] != misfits[1]:
        return by_characters if misfits[0] < misfits[1] else by_bytes
    for row, other in zip(by_characters.rows, by_bytes.rows, strict=False):
        if repr(row.values) != repr(other.values):  # NaN equals itself here
            doubt = f"Fortran counts bytes, and would read line {row.line} otherwise"
            return replace(by_characters, remark=f"columns were counted in characters; {doubt}")
    return by_characters


def _misfit(read: FormattedRows, lines: Sequence[str]) -> tuple[int, int, int]:
    """Lines lost as titles, doubtful fields, and how many different lengths the rows have."""
    return len(read.heading), read.doubts, len({len(lines[r.line - 1].rstrip()) for r in read.rows})
