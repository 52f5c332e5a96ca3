"""Where answers come from: a keystroke file or a pipe, then the keyboard."""

import sys
from typing import TYPE_CHECKING, Any

from pam.common.text import clean
from pam.dialogue.protocol import FILE_STATES, Question
from pam.session.keys import Key, Offer, Typed
from pam.session.replay import Replay
from pam.system.streams import DIM, UNDERLINED, show, styled, terminal_is_dumb

if TYPE_CHECKING:
    from pam.session.keyboard import Keyboard

_KEYS = " Shift-Tab goes back a question. F1 explains it."


class OutOfAnswers(Exception):
    """The replay has ended, and there is no terminal to go on with."""


class Answers:
    def __init__(self, replay: Replay | None) -> None:
        self.replay = replay
        self.typed = False  # whether the latest answer came from the keyboard
        self._keyboard: Keyboard | None = None

    def replayed(self, prompt: str) -> str | None:
        """Show `prompt` with the replay's next answer after it, if there is one."""
        if self.typed or self.replay is None or (line := self.replay.next_line()) is None:
            return None
        return _echoed(prompt, line)

    def from_keyboard(self, question: Question[Any], offer: Offer) -> Typed:
        if not sys.stdin.isatty():
            _echoed(question.prompt, "")
            raise OutOfAnswers
        self.typed = True
        has_editor = sys.stdout.isatty() and not terminal_is_dumb()
        if has_editor and self._keyboard is None:
            from pam.session.keyboard import Keyboard

            self._keyboard = Keyboard()
            show(styled(_KEYS, DIM) + "\n")
        above, newline, last = question.prompt.rpartition("\n")
        show(above + newline)
        if question.ruler and sys.stdout.isatty():
            show(styled(question.ruler, DIM) + "\n")
        if self._keyboard is None:
            line = _plain_input(f"{last}[{clean(offer.text)}] " if offer.text else last)
            return Typed(Key.ENTER, line or offer.text)
        if self._keyboard.pasted:
            return Typed(Key.ENTER, _echoed(last, self._keyboard.pasted.popleft()))
        return self._keyboard.read(last, question.state in FILE_STATES, offer)

    @property
    def unused(self) -> list[str]:
        pasted = self._keyboard.pasted if self._keyboard else ()
        return (self.replay.unused if self.replay else []) + [x for x in pasted if x.strip()]


def _echoed(prompt: str, line: str) -> str:
    show(f"{prompt}{styled(clean(line).rstrip(), UNDERLINED)}".rstrip(" ") + "\n")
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
