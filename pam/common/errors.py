"""The errors and warnings that reach users as messages."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from types import FrameType

from pam.common.diagnostics import Kind, Notice, Remedy, Spelling, as_keywords, in_lines


class InputError(ValueError):
    """Input that cannot be used: the cause, the place, and the remedies, the likeliest first.

    A subclass is a kind of fault that some caller tells apart. `str` words it for the library.
    """

    def __init__(self, text: str, *remedies: Remedy, line: int | None = None) -> None:
        super().__init__(text)
        self.notice = Notice(Kind.DOUBT, text, remedies, f"line {line}" if line else "")
        self.context: list[Notice] = []

    def __str__(self) -> str:
        return self.worded(as_keywords)

    def worded(self, spell: Spelling) -> str:
        """Return the message, with its remedies as one front end spells them."""
        return "; ".join([self.notice.worded(spell), *in_lines(self.context, spell)])

    def besides(self, notices: Sequence[Notice]) -> "InputError":
        """Add what was guessed on the way to the fault, since a wrong guess may be its cause."""
        self.context += [each for each in notices if each not in self.context]
        return self

    def at(self, place: str, joint: str = ": ") -> "InputError":
        """Put a wider place, such as the file's name, before the one that is known."""
        wider = joint.join(filter(None, [place, self.notice.place]))
        self.notice = self.notice._replace(place=wider)
        return self

    def offering(self, *remedies: Remedy, first: bool = False) -> "InputError":
        """Add remedies after those that are known, or before them."""
        known = self.notice.remedies
        ordered = (*remedies, *known) if first else (*known, *remedies)
        self.notice = self.notice._replace(remedies=ordered)
        return self

    @classmethod
    def of(cls, other: "InputError") -> "InputError":
        """Return the same fault as one of this kind, and without a traceback that holds data."""
        error = cls(other.notice.text)
        error.notice, error.context = other.notice, other.context
        return error


def require_choice(name: str, value: object, allowed: tuple[str, ...], also: str = "") -> None:
    """Refuse a value that is not allowed. `also` ends the message."""
    if not (isinstance(value, str) and value in allowed):
        raise InputError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}{also}")


def warn(notices: Iterable[str | Notice]) -> None:
    """Issue each notice as a warning that points at the caller's own line of code."""
    for notice in notices:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and frame.f_globals.get("__name__", "").startswith(("pam.", "functools")):
            frame, level = frame.f_back, level + 1
        warnings.warn(str(notice), UserWarning, level)
