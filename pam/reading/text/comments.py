"""Lines that start with #, and a closing EOF."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from pam.common.numbers import is_text
from pam.reading.text.rows import QUOTED, is_spaced

_PLAINLY_COMMENT = re.compile(r"#(?:[ #!]|$)")
# An error of Excel, such as #N/A or #DIV/0!, or a column called #.
_PLAINLY_CELL = re.compile(r"#(?:N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|[,;\t|])")
_ROWS_COMPARED = 50


def find_comments(lines: Sequence[str]) -> dict[int, str]:
    """By line number."""
    comments = {i: line.strip() for i, line in enumerate(lines, 1) if line.lstrip(" ")[:1] == "#"}
    if comments:
        others = [line for i, line in enumerate(lines, 1) if line.strip() and i not in comments]
        others = others[-_ROWS_COMPARED:]
        comments = {i: text for i, text in comments.items() if not _is_row(text, others)}
    last = next((i for i in range(len(lines), 0, -1) if lines[i - 1].strip()), 0)
    if last and lines[last - 1].strip(" \t,;") == "EOF":
        comments[last] = "EOF"
    return comments


def without_comments(lines: Sequence[str], comments: Collection[int]) -> Sequence[str]:
    """Blanked out, so that each line keeps its number."""
    return ["" if i in comments else line for i, line in enumerate(lines, 1)] if comments else lines


def is_like_a_comment(line: str) -> bool:
    return line.lstrip(" ")[:1] == "#" and not _PLAINLY_CELL.match(line.strip())


def _is_row(line: str, others: list[str]) -> bool:
    """`#FF0000,255,0,0` is a row, if the other rows have its shape and start with a label too."""
    if _PLAINLY_COMMENT.match(line):
        return False
    if _PLAINLY_CELL.match(line) or not others:
        return True
    labelled = sum(is_text(re.split(r"[\s,;|]", other.strip())[0]) for other in others)
    usual = Counter(map(_shape, others)).most_common(1)[0][0]
    return 2 * labelled > len(others) and _shape(line) == usual


def _shape(line: str) -> tuple[int, ...]:
    separators = tuple(QUOTED.sub("q", line).count(mark) for mark in ",;\t|")
    return (*separators, is_spaced(line, ",")) if any(separators) else (len(line.split()),)
