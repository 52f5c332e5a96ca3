"""The errors and warnings that reach users as messages."""

import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from types import FrameType


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""

    # The ways in which a command's flags may get past it, the likeliest first. Each way is a list
    # such as ["--drop=empty"].
    mends: Sequence[Sequence[str]] = ()

    def mended_by(self, *ways: Sequence[str]) -> "InputError":
        self.mends = [*self.mends, *filter(None, ways)]
        return self

    def reworded(self, message: str) -> "InputError":
        return InputError(message).mended_by(*self.mends)


def require_choice(name: str, value: object, allowed: tuple[str, ...], also: str = "") -> None:
    if not (isinstance(value, str) and value in allowed):
        raise InputError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}{also}")


@contextmanager
def missing_extra(extra: str, feature: str) -> Iterator[None]:
    """Around the imports of an optional package."""
    try:
        yield
    except ImportError as error:
        raise ImportError(
            f"{feature} needs the optional package {error.name}; in the project's folder, run "
            f'pip install ".[{extra}]"'
        ) from error


def warn(notices: Iterable[str]) -> None:
    """As from the line of the caller's own code."""
    for notice in notices:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and frame.f_globals.get("__name__", "").startswith(("pam.", "functools")):
            frame, level = frame.f_back, level + 1
        warnings.warn(notice, UserWarning, level)
