"""Runs any program: loads its data, hands it its options, and delivers what it found."""

import shutil
import sys
import warnings
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from pam.cli.advice import advice
from pam.cli.data.file import DataFile
from pam.cli.data.loading import load_study
from pam.cli.data.refusals import past_a_method
from pam.cli.idle_flags import idle_flags
from pam.cli.outputs import Outputs, as_json
from pam.common.diagnostics import as_flags
from pam.common.errors import InputError
from pam.common.job import SCREEN
from pam.common.text import counted
from pam.core.machinery.progress import watched_by
from pam.core.table.naming import named_in_a_flag
from pam.programs.base.checks import usual_ks
from pam.programs.base.outcome import Outcome
from pam.programs.base.program import KS, MEDOIDS, Program, Trait
from pam.programs.base.study import Study
from pam.report.layout import page
from pam.report.specifications import closing
from pam.system.files import explained
from pam.system.progress import progress_bar
from pam.system.streams import as_message, show, tell

_STAGES_THAT_MAY_REFUSE = ("dissimilarities", "samples")


class Notices:
    """On leaving the context, those that wait are told; so they come before an error's message."""

    def __init__(self, silent: bool = False) -> None:
        self._silent = silent
        self._waiting: list[str] = []

    def __enter__(self) -> "Notices":
        return self

    def __exit__(self, *_: object) -> None:
        self.flush()

    def flush(self) -> None:
        while self._waiting:
            tell(self._waiting.pop(0))

    def tell(self, notice: str) -> None:
        if not self._silent:
            (self._waiting.append if sys.stderr.isatty() else tell)(notice)

    @property
    def lines(self) -> int:
        """How much of the screen they will take."""
        return sum(as_message(notice).count("\n") for notice in self._waiting)


class _Started(Exception):
    """The method has accepted its data, and is at work."""


class _Found(NamedTuple):
    outcome: Outcome
    text: str
    ending: str


def run_command(program: Program, options: Namespace) -> None:
    outputs, source = Outputs(options), DataFile(options.file)
    with Notices() as notices:
        with progress_bar() as bar, watched_by(bar):
            for notice in idle_flags(options):
                notices.tell(notice)
            found = _attempt(program, options, source, notices)
        if isinstance(found, InputError):
            *first, last = (
                found.worded(as_flags),
                *advice(found, options, partial(_trial, program, source)),
            )
            for message in first:
                notices.tell(message)
            raise InputError(last)
        outputs.write(found.text, found.outcome, notices.tell)
        if options.brief or found.outcome.is_one_screen:
            notices.flush()  # afterwards they would push it off the screen
        show(found.ending if options.output else found.text)


def _attempt(
    program: Program, options: Namespace, source: DataFile, notices: Notices
) -> _Found | InputError:
    """A refusal is returned as a new error, so that it keeps no data alive."""
    try:
        study, whole = load_study(options, program.traits, source, notices.tell)
    except InputError as error:
        return InputError.of(error)
    try:
        outcome = program.run(study, **_arguments(program, options, study))
        is_seen = sys.stdout.isatty() and not (options.output or options.json)
        for notice in outcome.notices():
            if not (is_seen and notice in outcome.repeated()):
                notices.tell(notice.worded(as_flags))
        return _Found(outcome, *_text(outcome, program, options, notices.lines))
    except InputError as error:
        return InputError.of(error).offering(*past_a_method(error, study, whole, program))


def _trial(program: Program, source: DataFile, options: Namespace) -> InputError | None:
    """A run in silence, up to where the method has all that it needs. Nothing is written."""

    def stop_at_work(stage: str, done: int, total: int | None) -> None:
        if stage not in _STAGES_THAT_MAY_REFUSE:
            raise _Started

    with suppress(_Started), watched_by(stop_at_work), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        found = _attempt(program, options, source, Notices(silent=True))
        return found if isinstance(found, InputError) else None
    return None


def _arguments(program: Program, options: Namespace, study: Study) -> dict[str, Any]:
    arguments: dict[str, Any] = {}
    for option in program.options:
        if (value := getattr(options, option.keyword)) is not None:
            with explained(option.flag):
                arguments[option.keyword] = (
                    named_in_a_flag(study.table, value) if option.names_objects else value
                )
    if (start := arguments.get(MEDOIDS.keyword)) is not None:
        k = len(start)
        if arguments.setdefault(KS.keyword, range(k, k + 1)) != range(k, k + 1):
            raise InputError(f"--medoids names {counted(k, 'object')}, so -k must be {k}")
    if KS in program.options:  # --brief needs no -k
        arguments.setdefault(KS.keyword, usual_ks(study.data))
    return arguments


def _text(outcome: Outcome, program: Program, options: Namespace, taken: int) -> tuple[str, str]:
    """All of it, and the end that the screen shows too. Notices have `taken` some lines."""
    job = outcome.study.job
    if options.json:
        return as_json({"objects": outcome.study.table.all_labels(), **outcome.document()}), ""
    is_report = Trait.REPORT in program.traits
    ending = closing(replace(job, output=options.output or SCREEN)) if is_report else []
    if Trait.BRIEF in program.traits and not options.output and sys.stdout.isatty():
        lines = shutil.get_terminal_size().lines - 1 - taken
        job = replace(job, display=replace(job.display, screen_lines=lines))
        is_short = job.display.brief or outcome.is_one_screen or outcome.grouping() is None
        ending = [] if is_short else ["", " For these results on one screen, add --brief"]
    return page(outcome.text(job) + ending), page(ending)
