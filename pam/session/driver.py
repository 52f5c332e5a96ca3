"""Runs the dialogue: shows its text, fetches its answers, and serves its requests."""

import shlex
import sys
from contextlib import ExitStack, suppress
from pathlib import Path

from pam.common.errors import InputError
from pam.common.text import counted, quoted
from pam.dialogue.machine import Dialogue
from pam.dialogue.protocol import FILE_STATES, CheckFile, Limits, Question, State
from pam.session.answers import Answers, OutOfAnswers, Replay
from pam.session.record import Record, keystrokes
from pam.session.requests import Requests
from pam.system import files
from pam.system.paths import find_data, same_file, to_path
from pam.system.streams import show, tell


def run_dialogue(replay: str | None, record: str | None, precision: str, limits: Limits) -> None:
    with ExitStack() as stack:
        source, reserved = None, []
        if replay is not None:
            with files.explained(f"cannot read the answers in {replay}"):
                path = find_data(replay)
                source = Replay(stack.enter_context(path.open("rb")).fileno(), replay)
            reserved.append(("the replayed file", path))
        elif not sys.stdin.isatty():
            source = Replay(sys.stdin.fileno(), "standard input")
            reserved.append(("the replayed file", Path("/dev/stdin")))
        recorder = None if record is None else _start_record(record, reserved)
        _Session(Dialogue(limits), Answers(source), Requests(precision, reserved), recorder).run()


def _start_record(name: str, reserved: list[tuple[str, Path]]) -> Record:
    with files.explained(f"cannot record in {name}"):
        if any(same_file(to_path(name), path) for _, path in reserved):
            raise InputError("it is also the replayed file; record under another name")
        record = Record(to_path(name))
    if record.path != record.wanted:
        tell(f"{name} exists; the answers go to {record.path} until this run succeeds")
    reserved += [("the record file", record.wanted), ("the record file", record.path)]
    return record


class _Session:
    def __init__(
        self, dialogue: Dialogue, answers: Answers, requests: Requests, record: Record | None
    ) -> None:
        self._dialogue = dialogue
        self._answers = answers
        self._requests = requests
        self._record = record
        self._given: list[str] = []
        self._data_typed = False

    def run(self) -> None:
        try:
            self._converse()
        except BaseException:
            with suppress(OSError):
                self._keep_answers()
            raise
        if self._record:
            with files.explained(f"the answers are in {self._record.path}, but cannot be moved"):
                self._record.finish()
        if unused := self._answers.unused:
            tell(f"{counted(len(unused), 'answer')} went unused, from {quoted(unused[0])} on")

    def _converse(self) -> None:
        show(self._dialogue.start())
        while (step := self._dialogue.pending) is not None:
            if isinstance(step, Question):
                show(self._dialogue.answer(self._ask(step.state, step.prompt)))
                continue
            problem = self._requests.serve(step)
            if problem and isinstance(step, CheckFile):
                self._given.pop()
                if self._record:
                    self._record.retract()
            show(self._dialogue.reply(problem))

    def _ask(self, state: State, prompt: str) -> str:
        above, newline, last = prompt.rpartition("\n")
        show(above + newline)
        try:
            line = self._answers.next(last, state in FILE_STATES)
        except (OutOfAnswers, EOFError) as end:
            if self._dialogue.complaint:
                tell(self._dialogue.complaint)
            what = "input ended" if isinstance(end, EOFError) else "the answers ran out"
            words = " ".join(prompt.strip().split("\n")[0].split())
            raise InputError(f"{what} at the question on {state.value}: {words}") from None
        self._given.append(line)
        self._data_typed |= state is State.DATA_ROW and self._answers.typed
        if self._record:
            try:
                self._record.add(line)
            except OSError as error:  # the run matters more than its record
                tell(f"recording in {self._record.path} has stopped: {error.strerror}")
                self._record = None
        return line

    def _keep_answers(self) -> None:
        """After a failure, say where the answers are; typed data gets a file if it has none."""
        if self._record and self._answers.typed and self._given:
            path = self._record.path
        elif self._data_typed:
            path = files.write_new(Path("pam-answers.keys"), keystrokes(self._given))
        else:
            return
        tell(f"your answers are kept; to resume, use --replay {shlex.quote(str(path))}")
