"""Drives the script: a line or a reply in, text and the next question or request out."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from pam.common.text import folded
from pam.dialogue.protocol import Complain, Hint, Limits, Question, Refusal, Request, Say, State
from pam.dialogue.script import script
from pam.dialogue.sisters import PAM, Sister


class _Event(NamedTuple):
    line: str | None  # an answer; None for the reply to a request
    value: object


class Dialogue:
    """`pending` is the question or request to serve next, and None at the end."""

    def __init__(self, limits: Limits, program: Sister = PAM) -> None:
        self.pending: Question[Any] | Request | None = None
        # Why the pending question was first repeated; in a replay, the rest follows from that.
        self.complaint: str | None = None
        self.hint: str | None = None  # on the latest answer
        self.program, self._limits = program, limits
        self._script = script(limits, program)
        self._events: list[_Event] = []  # those that stand
        self._earlier: dict[Hashable, str] = {}

    @property
    def answers(self) -> list[str]:
        """Those that stand: given again, they lead to the pending question."""
        return [event.line for event in self._events if event.line is not None]

    @property
    def earlier_answer(self) -> str:
        """To the pending question, before a NO at the recapitulation or a step back."""
        return self._earlier.get(self._key, "")

    def start(self) -> str:
        return self._advance(None)

    def answer(self, line: str) -> str:
        """A refused answer changes nothing: the script never sees it."""
        assert isinstance(self.pending, Question)
        self.hint = None
        try:
            value = self.pending.parse(line)
        except Refusal as refusal:
            return self._complain(str(refusal))
        if self.pending.state is not State.CONFIRM:  # Enter must not start over once more
            self._earlier[self._key] = line
        self._events.append(_Event(line, value))
        return self._advance(value)

    def reply(self, problem: str | None) -> str:
        assert not isinstance(self.pending, Question)
        self._events.append(_Event(None, problem))
        return self._advance(problem)

    def back(self, unfinished: str = "") -> str | None:
        """Withdraw the latest answer, and return it; None at the first question.

        A generator cannot run backwards, so a new one is led through all the other events.
        """
        if not self.answers:
            return None
        if unfinished:
            self._earlier[self._key] = unfinished
        line, standing = self._withdraw(), self._events
        self._script, self._events = script(self._limits, self.program), []
        self.start()
        for event in standing:
            self._events.append(event)
            self._advance(event.value)
        self.complaint = self.hint = None
        return line

    def is_asking_for_help(self, line: str) -> bool:
        """A question mark, where that is no title, label or name for a new file."""
        assert isinstance(self.pending, Question)
        if line.strip() != "?":
            return False
        try:
            self.pending.parse(line)
        except Refusal:
            return True
        return self.pending.state in (State.DATA_FILE, State.DATA_ROW)

    @property
    def _key(self) -> Hashable:
        assert isinstance(self.pending, Question)
        return self.pending.state, self.pending.about

    def _withdraw(self) -> str:
        while (line := self._events.pop().line) is None:
            pass
        return line

    def _advance(self, value: object) -> str:
        text, reason = "", None
        try:
            step = self._script.send(value)
            while isinstance(step, Say | Hint | Complain):
                if isinstance(step, Say):
                    text += f"{step.text}\n"
                elif isinstance(step, Hint):
                    self.hint = step.text
                else:
                    reason = step.reason
                    for _ in range(step.voids):
                        self._withdraw()
                step = next(self._script)
        except StopIteration:
            self.pending = None
            return text
        self.pending = step
        if reason is None and isinstance(step, Question):
            self.complaint = None
        return text if reason is None else text + self._complain(reason)

    def _complain(self, reason: str) -> str:
        self.complaint = self.complaint or reason
        return folded(reason)
