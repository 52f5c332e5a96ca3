"""Users' text, made safe to show and measured in screen columns."""

import re
import unicodedata
from collections.abc import Sequence

_ESCAPE_SEQUENCE = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)")
_BREAK = re.compile(r"[\t\n\r\v\f\x85\u2028\u2029]")
# Direction overrides can reorder a whole report line, so they go with the controls.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def clean(text: str) -> str:
    """Return the text as one line, without control characters and with its accents composed."""
    if text.isascii() and text.isprintable():
        return text
    text = _CONTROL.sub("", _BREAK.sub(" ", _ESCAPE_SEQUENCE.sub("", text)))
    return unicodedata.normalize("NFC", _SURROGATE.sub("\ufffd", text))


def width(text: str) -> int:
    """Return the number of screen columns that the text takes."""
    return len(text) if text.isascii() else sum(map(_character_width, text))


def _character_width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def cut(text: str, columns: int) -> str:
    """Return the start of `text` that fits in `columns`."""
    used = 0
    for index, character in enumerate(text):
        used += _character_width(character)
        if used > columns:
            return text[:index].rstrip()
    return text


def shortened(text: str, columns: int, dots: str = "...") -> str:
    """Cut text to fit, with dots. A closing `#12` stays, since it tells equal labels apart."""
    if width(text) <= columns:
        return text
    end = dots + (number[0] if (number := re.search(r"#\d{1,8}$", text)) else "")
    return cut(text, columns - len(end)) + end


def pad(text: str, columns: int) -> str:
    return text + " " * (columns - width(text))


def quoted(text: str) -> str:
    """Return a short, safe excerpt for a message."""
    shown = clean(text[:200])
    return f"'{shown[:37]}...'" if len(shown) > 40 else f"'{shown}'"


def listed(items: Sequence[str], most: int = 12, count: int | None = None) -> str:
    """Join the first items, and count the rest. Give `count` if `items` holds only the first."""
    rest = (len(items) if count is None else count) - most
    return ", ".join(items[:most]) + (f" and {rest} more" if rest > 0 else "")


def counted(count: int, noun: str) -> str:
    """Return a count with its noun, such as `1 row` or `2 rows`."""
    return f"{count} {noun}" + ("" if count == 1 else "s")


def folded(message: str, columns: int = 80, first: str = " ", others: str = " ") -> str:
    """Wrap a message between words, and never within a file's name or a flag."""
    import textwrap

    wrapper = textwrap.TextWrapper(
        columns - 1, first, others, break_long_words=False, break_on_hyphens=False
    )
    return wrapper.fill(clean(message)) + "\n"
