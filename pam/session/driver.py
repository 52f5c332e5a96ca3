"""Runs the dialogue: shows its text, fetches its answers, and serves its requests."""

import shlex
import sys
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from pam.common.errors import InputError
from pam.common.text import counted, folded, quoted
from pam.dialogue.help import HELP
from pam.dialogue.machine import Dialogue
from pam.dialogue.protocol import LETTER_STATES, Limits, Question, State
from pam.dialogue.sisters import PAM, Sister
from pam.session.inputs import Answers, OutOfAnswers
from pam.session.keys import Key, Offer
from pam.session.record import Record, keystrokes
from pam.session.replay import Replay
from pam.session.requests import Requests
from pam.system import files
from pam.system.paths import find_data, same_file, to_path
from pam.system.signals import stopping_gently
from pam.system.streams import show, tell


def run_dialogue(
    replay: str | None, record: str | None, precision: str, limits: Limits, program: Sister
) -> None:
    with ExitStack() as stack:
        source, beside, reserved = None, None, []
        if replay is not None:
            with files.explained(f"cannot read the answers in {replay}"):
                path = find_data(replay)
                source = Replay(stack.enter_context(path.open("rb")).fileno(), replay)
            reserved.append(("the replayed file", path))
            beside = path.parent
        elif not sys.stdin.isatty():
            source = Replay(sys.stdin.fileno(), "standard input")
            reserved.append(("the replayed file", Path("/dev/stdin")))
        recorder = None if record is None else _start_record(record, reserved)
        requests = Requests(precision, reserved, beside)
        _Session(Dialogue(limits, program), Answers(source), requests, recorder).run()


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
        self._data_typed = False
        self._rescued: Path | None = None
        self._failed_name: str | None = None  # the first in the replay, with its place

    def run(self) -> None:
        with stopping_gently(self._rescue):
            try:
                self._converse()
            except BaseException:
                with suppress(OSError):
                    self._after_failure()
                raise
        if self._record:
            with files.explained(f"the answers are in {self._record.path}, but cannot be moved"):
                self._record.finish()
        if unused := self._answers.unused:
            tell(f"{counted(len(unused), 'answer')} went unused, from {quoted(unused[0])} on")

    def _converse(self) -> None:
        dialogue = self._dialogue
        show(dialogue.start())
        while (step := dialogue.pending) is not None:
            if isinstance(step, Question):
                text = dialogue.answer(self._ask(step))
                self._keep_record()
                hinted = dialogue.hint and self._answers.typed and sys.stdout.isatty()
                show(folded(str(dialogue.hint)) + text if hinted else text)
                continue
            problem = self._requests.serve(step)
            text = dialogue.reply(problem)
            self._keep_record()
            show(text)
            if problem and self._answers.replay and not self._answers.typed:
                self._replayed_name_failed(problem, self._answers.replay)

    def _replayed_name_failed(self, problem: str, replay: Replay) -> None:
        """The next answers count as other names. If none can be one, they are not even tried."""
        self._failed_name = self._failed_name or f"{replay.place}: {problem}"
        question, rest = self._dialogue.pending, replay.rest()
        is_data = isinstance(question, Question) and question.state is State.DATA_FILE
        if is_data and rest is not None and not any(map(self._requests.may_mend_data, rest)):
            if not sys.stdin.isatty():
                raise InputError(self._failed_name)
            self._answers.replay = None

    def _ask(self, question: Question[Any]) -> str:
        if (line := self._answers.replayed(question.prompt)) is not None:
            return line
        try:
            return self._typed()
        except (OutOfAnswers, EOFError) as end:
            if reason := self._failed_name or self._dialogue.complaint:
                tell(reason)
            last = self._dialogue.pending
            assert isinstance(last, Question)
            what = "input ended" if isinstance(end, EOFError) else "the answers ran out"
            words = " ".join(last.prompt.strip().split("\n")[0].split())
            raise InputError(f"{what} at the question on {last.state.value}: {words}") from None

    def _typed(self) -> str:
        """A line for the question that is pending then, which may be an earlier one."""
        dialogue = self._dialogue
        offer = Offer(dialogue.earlier_answer, selected=True)
        while True:
            question = dialogue.pending
            assert isinstance(question, Question)
            if question.state in LETTER_STATES:
                offer = offer._replace(selected=True)
            key, text = self._answers.from_keyboard(question, offer)
            self._failed_name = None
            if key is Key.BACK:
                withdrawn = dialogue.back(text)
                offer = Offer(text if withdrawn is None else withdrawn)
                self._keep_record()
            elif key is Key.HELP or dialogue.is_asking_for_help(text):
                explanation = dialogue.program.help.get(question.state, HELP[question.state])
                show(folded(explanation, first="   ", others="   "))
                offer = Offer(text) if key is Key.HELP and text != offer.text else offer
            else:
                self._data_typed |= question.state is State.DATA_ROW
                return text

    def _keep_record(self) -> None:
        if self._record:
            try:
                self._record.hold(self._dialogue.answers)
            except OSError as error:  # the run matters more than its record
                tell(f"recording in {self._record.path} has stopped: {error.strerror}")
                self._record = None

    def _rescue(self) -> Path | None:
        """Where the answers are; typed data get a file if they have none."""
        answers = self._dialogue.answers
        if self._record and self._answers.typed and answers:
            return self._record.path
        for name in ("pam-answers.keys", "~/pam-answers.keys") if self._data_typed else ():
            with suppress(OSError):
                self._rescued = self._rescued or files.write_new(to_path(name), keystrokes(answers))
        return self._rescued

    def _after_failure(self) -> None:
        path = self._rescue()
        if self._record:
            self._record.close()
        if path:
            program = self._dialogue.program
            flag = "--replay" if program is PAM else f"pam {program.method} --replay"
            tell(f"your answers are kept; to resume, use {flag} {shlex.quote(str(path))}")
