"""Reads answers from a keystroke file or a pipe."""

import os
import stat
from collections import deque

from pam.common.text import clean
from pam.reading.text.decoding import LineDecoder
from pam.system.files import explained
from pam.system.streams import has_input

_PATIENCE = 1.0  # seconds


class Replay:
    """Hands out one answer a line. It reads as needed, so that a program can answer in a pipe."""

    def __init__(self, descriptor: int, name: str) -> None:
        self._descriptor = descriptor
        self._is_file = stat.S_ISREG(os.fstat(descriptor).st_mode)
        self._name = name
        self._decoder = LineDecoder()
        self._lines: deque[str] = deque()
        self._ended = False
        self.count = 0  # how many lines have been taken

    @property
    def place(self) -> str:
        """Name the file and the line of the latest answer."""
        return f"{self._name}, line {self.count}"

    @property
    def unused(self) -> list[str]:
        """Return the lines that were read but not taken, without the blank ones."""
        return [line for line in self._lines if clean(line).strip()]

    def next_line(self) -> str | None:
        while not self._lines and not self._ended:
            self._read()
        if not self._lines:
            return None
        self.count += 1
        return self._lines.popleft()

    def peek(self) -> str | None:
        """Return the next line that holds anything. A program that sends none is not waited for."""
        while not (self.unused or self._ended):
            if not (self._is_file or has_input(self._descriptor, _PATIENCE)):
                break
            self._read()
        return next(iter(self.unused), None)

    def rest(self) -> list[str] | None:
        """Return all answers still to come, or None if they cannot be known without waiting."""
        if self._is_file and not self._ended:
            self._read()  # the end of any keystroke file of ordinary size
        return self.unused if self._ended else None

    def pass_over_rest(self) -> None:
        self.count += len(self._lines)
        self._lines.clear()

    def _read(self) -> None:
        with explained(f"cannot read the answers in {self._name}"):
            data = os.read(self._descriptor, 1 << 16)
            self._ended = not data
            self._lines += self._decoder.feed(data, self._ended)
