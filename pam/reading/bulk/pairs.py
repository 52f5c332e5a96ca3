"""A long list of pairs."""

import numpy as np

from pam.common.errors import InputError
from pam.common.numbers import is_word
from pam.core.table.table import Table
from pam.reading.bulk.chunks import Chunk, Cutter, Irregular
from pam.reading.bulk.files import Mapper, as_text, cut_file
from pam.reading.bulk.spellings import Opener
from pam.reading.document import Document
from pam.reading.layouts import phylip, printed
from pam.reading.layouts.catalogue import as_read
from pam.reading.layouts.pairs import Parts, parts_of
from pam.reading.pairings import Pairings, table_of
from pam.reading.text.spelling import other_spellings


def bulk_pairs(head: Document, opened: Opener, mapper: Mapper) -> Table | None:
    if head.stated.layout not in (None, "pairs") or printed.recognises(head):
        return None
    try:
        parts = parts_of(head)
        pairs = _load(head, parts, opened, mapper)
    except (InputError, Irregular):
        return None
    named = 2 * np.array(list(map(is_word, pairs.labels)))[pairs.seconds].sum() > len(pairs.values)
    is_shared = np.isin(np.unique(pairs.firsts), pairs.seconds).any()
    if not (is_shared and (named or _is_numbered(pairs, parts))):
        return None
    try:
        return as_read(table_of(pairs, parts.told(head), head.stated), head)
    except InputError:
        if named and not parts.is_wide:  # no other layout could take it
            raise
        return None


def _load(head: Document, parts: Parts, opened: Opener, mapper: Mapper) -> Pairings:
    rows, first = parts.rows, parts.first
    if not rows or any(len(row.cells) != 3 for row in rows) or head.sheet.notices:
        raise Irregular
    is_a_matrix = parts.width >= len(head.text)
    if is_a_matrix or rows[-1].line != head.sheet.rows[-1].line or phylip.recognises(head):
        raise Irregular
    numeric = [0, parts.value] if first else [parts.value]
    width = len(head.sheet.rows[-1].cells)
    cutter = Cutter(head.sheet.separator, width, numeric, [first, first + 1], ())
    names: dict[str, str] = {}

    def with_shared_names(data: bytes) -> Chunk:
        """Each name is kept once, however often it stands."""
        chunk = cutter(data)
        return chunk._replace(texts=[list(map(names.setdefault, own, own)) for own in chunk.texts])

    cut = cut_file(opened, rows[0].line, with_shared_names, mapper)
    tidy = dict(zip(names, as_text(list(names), head), strict=True))
    if (
        not all(tidy.values())
        or other_spellings(list(tidy.values()))
        or np.isnan(cut.numbers.min())
    ):
        raise Irregular
    if first and (np.diff(cut.numbers[:, 0]) != 1).any():
        raise Irregular
    firsts, seconds = (list(map(tidy.__getitem__, column)) for column in cut.texts)
    return Pairings.of(firsts, seconds, cut.numbers[:, -1], cut.lines)


def _is_numbered(pairs: Pairings, parts: Parts) -> bool:
    """Beside further columns, numbers are objects only if no pair stands twice."""
    if not all(map(str.isdecimal, pairs.labels)):
        return False
    keys = np.sort(pairs.firsts * len(pairs.labels) + pairs.seconds)
    return not parts.is_wide or bool(np.diff(keys).all())
