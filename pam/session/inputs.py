"""One line from the terminal: through the line editor, or plainly where there can be none."""

import sys
from collections import deque
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from pam.common.text import clean, folded, listed
from pam.dialogue.protocol import FILE_STATES, Question
from pam.session.keys import Key, Offer, Typed
from pam.session.screen import Screen
from pam.system.streams import show, terminal_is_dumb, without_echo

if TYPE_CHECKING:
    from pam.session.keyboard import Keyboard

_KEYS = " Shift-Tab goes back a question. Page Up and Down jump a list. F1 explains."
_MOST_FILES_LISTED = 40


class Terminal:
    def __init__(self, screen: Screen, stack: ExitStack) -> None:
        self._screen = screen
        self._keyboard: Keyboard | None = None
        if sys.stdout.isatty() and not terminal_is_dumb():
            from pam.session import keyboard

            stack.enter_context(without_echo())
            self._keyboard = keyboard.Keyboard()
            screen.guide(_KEYS)

    @property
    def has_keys(self) -> bool:
        return self._keyboard is not None

    @property
    def pasted(self) -> deque[str]:
        return self._keyboard.pasted if self._keyboard else deque()

    @property
    def unused(self) -> list[str]:
        return [line for line in self.pasted if line.strip()]

    def ask(self, question: Question[Any], offer: Offer) -> Typed:
        above, newline, last = question.prompt.rpartition("\n")
        self._screen.show(above + newline)
        self._screen.guide(question.guide)
        if self._keyboard is None:
            line = _plain_input(f"{last}[{clean(offer.text)}] " if offer.text else last)
            if not sys.stdout.isatty():
                self._screen.echo("", line)
            return Typed(Key.ENTER, line or offer.text)
        try:
            typed = self._keyboard.read(last, question.state in FILE_STATES, offer)
        except (KeyboardInterrupt, EOFError):
            self._screen.echo(last, self._keyboard.text)
            raise
        self._screen.echo(last, typed.text)
        if typed.key is Key.LIST_FILES:
            self._screen.guide(folded(listed(self._keyboard.files, _MOST_FILES_LISTED)))
        return typed

    def back_to(self, position: int) -> None:
        if self._keyboard:
            self._screen.back_to(position, self._keyboard.erase)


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
    return data.decode(sys.stdin.encoding, "replace").rstrip("\r\n")
