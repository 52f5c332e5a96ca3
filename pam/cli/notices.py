"""A command's notices. On a terminal they wait, since a long report would scroll them away."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pam.system.streams import tell


@contextmanager
def notices() -> Iterator[Callable[[str], None]]:
    """Gives the function that tells one. Those that wait come before an error's message."""
    waiting: list[str] = []
    try:
        yield waiting.append if sys.stderr.isatty() else tell
    finally:
        for notice in waiting:
            tell(notice)
