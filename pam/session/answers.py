"""Where answers come from: a keystroke file or a pipe, then the keyboard."""

import os
import sys
from collections import deque
from typing import TYPE_CHECKING

from pam.common.text import clean
from pam.reading.text.decoding import LineDecoder
from pam.system.files import explained
from pam.system.streams import show, styles_wanted, terminal_is_dumb

if TYPE_CHECKING:
    from pam.session.keyboard import Keyboard


class OutOfAnswers(Exception):
    """The replay has ended, and there is no terminal to go on with."""


class Replay:
    """One answer a line. Read as needed, so that a program can answer through a pipe."""

    def __init__(self, descriptor: int, name: str) -> None:
        self._descriptor = descriptor
        self._name = name
        self._decoder = LineDecoder()
        self._lines: deque[str] = deque()
        self._ended = False

    def next_line(self) -> str | None:
        while not self._lines and not self._ended:
            with explained(f"cannot read the answers in {self._name}"):
                data = os.read(self._descriptor, 1 << 16)
                self._ended = not data
                self._lines += self._decoder.feed(data, self._ended)
        return self._lines.popleft() if self._lines else None

    @property
    def unused(self) -> list[str]:
        return [line for line in self._lines if clean(line).strip()]


class Answers:
    def __init__(self, replay: Replay | None) -> None:
        self.replay = replay
        self.typed = False  # whether the latest answer came from the keyboard
        self._keyboard: Keyboard | None = None

    def next(self, prompt: str, wants_file: bool) -> str:
        """Show `prompt`, and leave the answer on the screen after it."""
        if not self.typed and self.replay and (line := self.replay.next_line()) is not None:
            return _echoed(prompt, line)
        if not sys.stdin.isatty():
            _echoed(prompt, "")
            raise OutOfAnswers
        self.typed = True
        if terminal_is_dumb() or not sys.stdout.isatty():
            return _plain_input(prompt)
        if self._keyboard is None:
            from pam.session.keyboard import Keyboard

            self._keyboard = Keyboard()
        if self._keyboard.pasted:
            return _echoed(prompt, self._keyboard.pasted.popleft())
        return self._keyboard.read(prompt, wants_file)

    @property
    def unused(self) -> list[str]:
        pasted = self._keyboard.pasted if self._keyboard else ()
        return (self.replay.unused if self.replay else []) + [x for x in pasted if x.strip()]


def _echoed(prompt: str, line: str) -> str:
    shown = clean(line).rstrip()
    if shown and styles_wanted():
        shown = f"\x1b[4m{shown}\x1b[0m"
    show(f"{prompt}{shown}".rstrip(" ") + "\n")
    return line


def _plain_input(prompt: str) -> str:
    show(prompt)
    try:
        data = sys.stdin.buffer.readline()
    except KeyboardInterrupt:
        show("\n")
        raise
    if not data:
        show("\n")
        raise EOFError
    line = data.decode(sys.stdin.encoding, "replace").rstrip("\r\n")
    return line if sys.stdout.isatty() else _echoed("", line)
