"""Drives the script: a line or a reply in, text and the next question or request out."""

from typing import Any

from pam.dialogue.protocol import Complain, Limits, Question, Refusal, Request, Say
from pam.dialogue.script import script


class Dialogue:
    """`pending` is the question or request to serve next, and None at the end."""

    def __init__(self, limits: Limits) -> None:
        self.pending: Question[Any] | Request | None = None
        self._script = script(limits)
        # Why the pending question was first repeated; in a replay, the rest follows from that.
        self.complaint: str | None = None

    def start(self) -> str:
        return self._advance(None)

    def answer(self, line: str) -> str:
        """A refused answer changes nothing: the script never sees it."""
        assert isinstance(self.pending, Question)
        try:
            value = self.pending.parse(line)
        except Refusal as refusal:
            return self._complain(str(refusal))
        return self._advance(value)

    def reply(self, problem: str | None) -> str:
        assert not isinstance(self.pending, Question)
        return self._advance(problem)

    def _advance(self, value: object) -> str:
        text, reason = "", None
        try:
            step = self._script.send(value)
            while isinstance(step, Say | Complain):
                if isinstance(step, Say):
                    text += f"{step.text}\n"
                else:
                    reason = step.reason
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
        return f" {reason}\n"
