"""A command's notices. On a terminal they wait, since a long report would scroll them away."""

import sys

from pam.system.streams import as_told, tell


class Notices:
    """On leaving the context, those that wait are told; so they come before an error's message."""

    def __init__(self, silent: bool = False) -> None:
        self._silent = silent
        self._waiting: list[str] = []

    def __enter__(self) -> "Notices":
        return self

    def __exit__(self, *_: object) -> None:
        self.flush()

    def flush(self) -> None:
        while self._waiting:
            tell(self._waiting.pop(0))

    def tell(self, notice: str) -> None:
        if not self._silent:
            (self._waiting.append if sys.stderr.isatty() else tell)(notice)

    @property
    def lines(self) -> int:
        """How much of the screen they will take."""
        return sum(as_told(notice).count("\n") for notice in self._waiting)
