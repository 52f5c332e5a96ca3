"""Lines to a sheet of cells. A plain table is read as plain, and free format is for the rest."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from pam.common.numbers import is_missing, is_number
from pam.reading.text.cells import Free, free_rows
from pam.reading.text.comments import is_like_a_comment, without_comments
from pam.reading.text.plain import Plain, find_plain, records, rows_among
from pam.reading.text.repeats import written_out
from pam.reading.text.rows import SAMPLE, Known, Row, Sheet, is_spaced
from pam.reading.text.settling import free_reading
from pam.reading.text.spelling import respell

_SEPARATOR_LINE = re.compile(r'"?sep=([,;\t|])"?', re.IGNORECASE)


def split_sheet(lines: Sequence[str], comments: Collection[int], known: Known) -> Sheet:
    """`comments` are the lines that look like such; in a plain table they may be rows."""
    lines = [line.replace("\0", "") for line in lines]
    sheet = _split(lines, comments, known)
    marked = [row for row in sheet.rows if is_like_a_comment(lines[row.line - 1])]
    ends = {row.line for row in (*sheet.rows[:SAMPLE], *sheet.rows[-SAMPLE:])}
    spaced = {line for line in ends if is_spaced(lines[line - 1], sheet.separator)}
    return replace(sheet, marked=marked, prose=spaced if 2 * len(spaced) < len(ends) else ())


def _split(lines: list[str], comments: Collection[int], known: Known) -> Sheet:
    separator = known.separator
    if lines and (declared := _SEPARATOR_LINE.fullmatch(lines[0].strip(" "))):
        separator, lines[0] = declared[1], ""
    if separator:
        return _sheet(records(lines, separator, comments), separator, comments, known, [])
    plain, skipped = _plain(lines, comments, known.objects)
    bare_lines = without_comments(lines, comments)
    if plain is None:
        return free_sheet(free_rows(bare_lines, known.expected, known.decimal), comments, known)
    free, notices = free_reading(plain, bare_lines, known)
    if free:
        return free_sheet(free, comments, known, notices)
    notices += _about_swallowed_rows(plain, lines)
    return _sheet(plain.rows, plain.separator, skipped, known, notices)


def free_sheet(
    free: Free, comments: Collection[int], known: Known, notices: Sequence[str] = ()
) -> Sheet:
    for _, cells in (row for row in free.rows if "'" in "".join(row.cells)):
        cells[:] = map(_unquoted, cells)
    told = ["the commas were read as decimal commas"] if free.decimal_commas else []
    rows = written_out(free.rows, known.most_values)
    return _sheet(rows, free.separator, comments, known, [*notices] or told, plain=False)


def _sheet(
    every: list[Row],
    separator: str,
    comments: Collection[int],
    known: Known,
    notices: list[str],
    plain: bool = True,
) -> Sheet:
    rows = [row for row in every if any(row.cells)]
    bare = [row.line for row in every if row.cells and not any(row.cells)]
    if plain:
        _unquote_columns(rows)
    for _, cells in rows if known.missing_words else ():
        cells[:] = ["NA" if cell and cell in known.missing_words else cell for cell in cells]
    amount = respell(rows, separator, known.decimal, plain, known.missing_codes)
    skipped = {row.line for row in every if row.line in comments} if comments else ()
    return Sheet(rows, separator, notices, bare, skipped, amount)


def _plain(
    lines: Sequence[str], comments: Collection[int], objects: int | None
) -> tuple[Plain | None, Collection[int]]:
    """The plain reading, and the lines that stay comments under it."""
    whole = find_plain(lines) if comments else None
    if whole and not whole.margins:
        rows = rows_among(comments, whole, lines, objects)
        comments = {row.line for row in whole.table if row.line in comments} - rows
    return find_plain(lines, comments), comments


def _about_swallowed_rows(plain: Plain, lines: Sequence[str]) -> list[str]:
    """Two ditto marks make one cell of all that stands between them."""
    ends = [row.line - 1 for row in plain.rows[1:]] + [len(lines)]
    marks = len(plain.table[0].cells) - 1
    for row, end in zip(plain.rows, ends, strict=True):
        own = lines[row.line - 1 : end] if end > row.line else ()
        if own and all(line.count(plain.separator) == marks for line in own):
            return [f"lines {row.line} to {end} look like rows, but quotes make them one"]
    return []


def _is_quoted(cell: str) -> bool:
    return len(cell) > 1 and cell[0] == cell[-1] == "'"


def _unquoted(cell: str) -> str:
    return cell[1:-1] if _is_quoted(cell) else cell


def _unquote_columns(rows: list[Row]) -> None:
    """Single quotes are part of the text, except in a whole header, or among others or numbers."""
    quoted = [cells for _, cells in rows if "'" in "".join(cells)]
    for index in {i for cells in quoted for i, cell in enumerate(cells) if _is_quoted(cell)}:
        column = [cells for _, cells in rows if index < len(cells) and not is_missing(cells[index])]
        if 2 * sum(_is_quoted(c[index]) or is_number(c[index]) for c in column) > len(column):
            for cells in column:
                cells[index] = _unquoted(cells[index])
    if quoted and quoted[0] is rows[0].cells and all(map(_is_quoted, filter(None, quoted[0][1:]))):
        quoted[0][:] = map(_unquoted, quoted[0])
