"""Reads lines from the terminal: through the line editor, or plainly where there can be none."""

import re
import sys
from collections import deque
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

from pam.common.text import clean, folded, listed
from pam.dialogue.protocol import Question, State
from pam.session.keys import Key, Offer, Typed
from pam.session.screen import Screen
from pam.system.streams import has_input, show, terminal_is_dumb, without_echo

if TYPE_CHECKING:
    from pam.session.keyboard import Keyboard

_KEYS = " Shift-Tab goes back a question. Page Up and Down jump a list. F1 explains."
_MOST_FILES_LISTED = 40


class Terminal:
    """Asks questions at the terminal, and hands out the lines of a paste one by one."""

    def __init__(self, screen: Screen, stack: ExitStack) -> None:
        self._screen = screen
        self._keyboard: Keyboard | None = None
        self._pasted: deque[str] = deque()  # whole lines of a paste, for the next questions
        self._unfinished = ""  # its last line, if that had no line end
        self._is_checked = False  # whether those lines are known to fit the rows that are due
        if sys.stdout.isatty() and not terminal_is_dumb():
            from pam.session import keyboard

            stack.enter_context(without_echo())
            self._keyboard = keyboard.Keyboard()
            screen.guide(_KEYS)

    @property
    def has_keys(self) -> bool:
        return self._keyboard is not None

    @property
    def unused(self) -> list[str]:
        """Return the pasted lines that no question has taken."""
        return [line for line in self._pasted if line.strip()]

    def ask(self, question: Question[Any], offer: Offer) -> Typed:
        """Return one line. Lines that are pasted at a row of data come back together."""
        above, newline, last = question.prompt.rpartition("\n")
        self._screen.guide(question.guide if last else "")  # never within the book's words
        self._screen.show(above + newline)
        self._screen.guide("" if last else question.guide)
        if not self._pasted and (typed := self._read_or_queue(last, question.state, offer)):
            return typed
        is_block = len(self._pasted) > 1 or bool(self._unfinished)
        if question.state is State.DATA_ROW and is_block and not self._is_checked:
            block = "\n".join([*self._pasted, self._unfinished])
            self.queue_lines("")
            return Typed(Key.PASTE, block)
        self._screen.echo(last, self._pasted[0])
        return Typed(Key.ENTER, self._pasted.popleft())

    def _read_or_queue(self, prompt: str, state: State, offer: Offer) -> Typed | None:
        """Read a line. If a paste comes instead, queue its lines and return None."""
        waiting, self._unfinished = self._unfinished, ""
        typed = self._read(prompt, state, Offer(waiting) if waiting else offer)
        if typed.key is not Key.PASTE:
            return typed
        added = typed.text.removeprefix(waiting)
        if added == typed.text or added[0] in "\r\n":
            self.queue_lines(typed.text, is_checked=False)
            return None
        # A second paste must not join the unfinished last line of the first, so that line ends.
        self.queue_lines(added, is_checked=False)
        self._screen.echo(prompt, waiting)
        return Typed(Key.ENTER, waiting)

    def queue_lines(self, text: str, is_checked: bool = True) -> None:
        """Let these lines answer the next questions. A last line without its end is offered."""
        *lines, self._unfinished = re.split(r"\r\n|\r|\n", text)
        self._pasted, self._is_checked = deque(lines), is_checked

    def _read(self, prompt: str, state: State, offer: Offer) -> Typed:
        """Read a line, or a whole paste, with the line editor if there is one."""
        if self._keyboard is None:
            line = _plain_input(f"{prompt}[{clean(offer.text)}] " if offer.text else prompt)
            lines = [line or offer.text]
            while state is State.DATA_ROW and has_input(sys.stdin.fileno(), 0):
                lines.append(_plain_input(""))
            if len(lines) > 1:
                return Typed(Key.PASTE, "\n".join([*lines, ""]))
            if not sys.stdout.isatty():
                self._screen.echo("", line)
            return Typed(Key.ENTER, lines[0])
        try:
            typed = self._keyboard.read(prompt, state, offer)
        except (KeyboardInterrupt, EOFError):
            self._screen.echo(prompt, self._keyboard.text)
            raise
        if typed.key is not Key.PASTE:
            self._screen.echo(prompt, typed.text)
        if typed.key is Key.LIST_FILES:
            self._screen.guide(folded(listed(self._keyboard.files, _MOST_FILES_LISTED)))
        return typed

    def back_to(self, position: int) -> None:
        """Erase the screen from a position on, if the terminal can do that."""
        if self._keyboard:
            self._screen.back_to(position, self._keyboard.erase)


def _plain_input(prompt: str) -> str:
    show(prompt)
    try:
        if not (data := sys.stdin.buffer.readline()):
            raise EOFError
    except (KeyboardInterrupt, EOFError):
        show("\n")
        raise
    return data.decode(sys.stdin.encoding, "replace").rstrip("\r\n")
