"""Runs the dialogue: shows its text, fetches its answers, and serves its requests."""

import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pam.common.errors import InputError
from pam.common.shell import shell_word
from pam.common.text import counted, folded, quoted
from pam.dialogue.protocol import LIST_STATES, Limits, LookAhead, Question, ReadData, Request, State
from pam.dialogue.revising import Revisable
from pam.dialogue.sisters import Sister
from pam.reading.options import ReadingOptions
from pam.session.key_handler import KeyHandler
from pam.session.recorder import AnswerRecorder
from pam.session.replay import Replay
from pam.session.requests import Requests
from pam.session.screen import Screen
from pam.session.terminal import Terminal
from pam.system import files
from pam.system.paths import as_operand, find_data, same_file, to_path
from pam.system.streams import stopping_gently, tell

if TYPE_CHECKING:
    from pam.session.analysis import Analysis


@dataclass(frozen=True)
class Flags:
    program: Sister
    limits: Limits
    precision: str
    reading: ReadingOptions
    command: Sequence[str]  # the words that set these four
    replay: str | None
    record: str | None


class _OutOfAnswers(Exception):
    """The replay has ended, and there is no terminal to go on with."""


def run_dialogue(flags: Flags) -> "Analysis":
    with ExitStack() as stack:
        return _Session(flags, stack).run()


class _Session:
    def __init__(self, flags: Flags, stack: ExitStack) -> None:
        self._stack = stack
        self._dialogue = Revisable(flags.limits, flags.program)
        self._screen = Screen()
        self._recorder = AnswerRecorder(self._dialogue, self._screen, flags.command)
        self._requests = Requests(flags.precision, flags.reading, self._screen)
        self._replay: Replay | None = None
        self._replayed: Path | None = None
        self._records = flags.record is not None
        self._records_in_replayed = False
        self._terminal: Terminal | None = None  # once the keyboard has taken over
        self._key_handler: KeyHandler | None = None
        self._starts: list[int] = []
        self._list_typed = False
        self._failed_name: str | None = None  # the first in the replay, with its place
        self._open_replay(flags.replay)
        if flags.record is not None:
            self._open_record(flags.record)

    def run(self) -> "Analysis":
        with stopping_gently(lambda: self._recorder.rescue(self._list_typed)):
            try:
                self._converse()
            except BaseException as error:
                is_asking = isinstance(self._dialogue.pending, Question)
                can_resume = is_asking or not isinstance(error, InputError)
                with suppress(OSError):
                    self._recorder.after_failure(
                        self._list_typed, bool(self._key_handler), can_resume
                    )
                raise
        self._recorder.finish()
        sources = self._replay, self._terminal
        if unused := [line for source in sources if source for line in source.unused]:
            tell(f"{counted(len(unused), 'answer')} went unused, from {quoted(unused[0])} on")
        assert self._requests.analysis is not None
        return self._requests.analysis

    def _open_replay(self, name: str | None) -> None:
        if name is not None:
            with files.explained(f"cannot read the answers in {name}"):
                self._replayed = path = find_data(name)
                self._replay = Replay(self._stack.enter_context(path.open("rb")).fileno(), name)
            self._requests.beside = path.parent
        elif not sys.stdin.isatty():
            self._replayed = Path("/dev/stdin")
            self._replay = Replay(sys.stdin.fileno(), "standard input")
        if self._replayed:
            self._requests.reserved.append(("the replayed file", self._replayed))

    def _open_record(self, name: str) -> None:
        """The replayed file is left alone until the keyboard has something to add."""
        if self._replayed and same_file(to_path(name), self._replayed):
            self._records_in_replayed = True
        else:
            self._start_record(to_path(name))

    def _start_record(self, path: Path, grows: bool = False) -> None:
        taken = self._recorder.start_record(path, grows)
        self._requests.reserved += [("the record file", each) for each in taken]

    def _converse(self) -> None:
        dialogue = self._dialogue
        self._screen.show(dialogue.start())
        while (step := dialogue.pending) is not None:
            if isinstance(step, Question):
                self._answer(step)
            elif isinstance(step, LookAhead):
                self._screen.show(dialogue.reply(self._coming()))
            else:
                self._serve(step)

    def _answer(self, question: Question[Any]) -> None:
        dialogue, key_handler, replay = self._dialogue, self._key_handler, self._replay
        line = key_handler.implied() if key_handler else replay.next_line() if replay else None
        if line is None and sys.stdin.isatty():
            key_handler = key_handler or self._take_over()
        place = len(dialogue.given)
        self._starts[place:] = self._starts[place : place + 1] or [self._screen.position]
        if line is None:
            self._recorder.keep()  # before a wait that may be long
            line = self._typed(key_handler)
        else:
            self._screen.echo(question.prompt, line)
        del self._starts[len(dialogue.given) + 1 :]
        text = dialogue.answer(line)
        if not key_handler:
            self._recorder.keep()
        elif dialogue.hint and sys.stdout.isatty():
            text = folded(dialogue.hint) + text
        self._screen.show(text)

    def _coming(self) -> str | None:
        """A replay that has ended is complete, unless it resumes a run that was interrupted."""
        line = self._replay.peek() if self._replay else None
        can_ask = self._key_handler or (self._records_in_replayed and sys.stdin.isatty())
        return line or ("" if can_ask else None)

    def _serve(self, request: Request) -> None:
        dialogue, problem = self._dialogue, self._requests.serve(request)
        text = dialogue.reply(problem)
        self._recorder.keep()
        self._screen.show(text)
        if problem and isinstance(request, ReadData) and sys.stdin.isatty():
            limits, program = dialogue.limits, dialogue.program
            dialogue.conflict = self._requests.conflict(request.job.data, limits, program, "FILE")
        if problem and self._replay and not self._key_handler:
            self._replayed_name_failed(problem, self._replay)

    def _replayed_name_failed(self, problem: str, replay: Replay) -> None:
        """The next answers count as other names. If none can be one, they are not even tried."""
        self._failed_name = self._failed_name or f"{replay.place}: {problem}"
        question, rest = self._dialogue.pending, replay.rest()
        is_data = isinstance(question, Question) and question.state is State.DATA_FILE
        if is_data and rest is not None and not any(map(self._requests.may_mend_data, rest)):
            if not sys.stdin.isatty():
                raise InputError(self._failed_name)
            replay.pass_over_rest()

    def _take_over(self) -> KeyHandler:
        path, replay = self._replayed, self._replay
        if path and replay and self._records_in_replayed:
            self._start_record(path, grows=replay.count == len(self._dialogue.given))
        elif path and path.is_file() and not self._records:
            name = shell_word(as_operand(path))
            self._screen.guide(
                folded(f"What you type is not added to {name}; --record {name} would.")
            )
        self._terminal = Terminal(self._screen, self._stack)
        self._key_handler = KeyHandler(
            self._dialogue, self._screen, self._terminal, self._starts, self._requests
        )
        return self._key_handler

    def _typed(self, key_handler: KeyHandler | None) -> str:
        try:
            if key_handler is None:
                self._screen.echo(self._dialogue.question.prompt, "")
                raise _OutOfAnswers
            line = key_handler.typed()
        except (_OutOfAnswers, EOFError) as end:
            if reason := self._failed_name or self._dialogue.complaint:
                tell(reason)
            last = self._dialogue.question
            what = "input ended" if isinstance(end, EOFError) else "the answers ran out"
            words = " ".join(last.prompt.strip().split("\n")[0].split())
            raise InputError(f"{what} at the question on {last.state.value}: {words}") from None
        self._failed_name = None
        self._list_typed |= self._dialogue.question.state in LIST_STATES
        return line
