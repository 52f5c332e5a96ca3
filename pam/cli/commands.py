"""Runs any program: loads its data, hands it its options, and delivers what it found."""

import shutil
import sys
from argparse import Namespace
from dataclasses import replace
from typing import Any

from pam.cli.exports import as_json
from pam.cli.idle_flags import idle_flags
from pam.cli.loading import load_study
from pam.cli.notices import Notices
from pam.cli.outputs import Outputs
from pam.common.errors import InputError
from pam.common.job import SCREEN
from pam.common.text import counted
from pam.core.machinery.progress import watched_by
from pam.core.table.naming import named_in_a_flag
from pam.programs.frame.checks import usual_ks
from pam.programs.frame.outcome import Outcome
from pam.programs.frame.program import KS, MEDOIDS, Program, Trait
from pam.programs.frame.study import Study
from pam.report.layout import page
from pam.report.specifications import closing
from pam.system.files import explained
from pam.system.progress import progress_bar
from pam.system.streams import show


def run_command(program: Program, options: Namespace) -> None:
    outputs = Outputs(options)
    with Notices() as notices:
        with progress_bar() as bar, watched_by(bar):
            for notice in idle_flags(options):
                notices.tell(notice)
            study = load_study(options, program.traits, notices.tell)
            outcome = program.run(study, **_arguments(program, options, study))
            for notice in outcome.notices():
                notices.tell(notice)
            text, ending = _text(outcome, program, options, notices.lines)
        outputs.write(text, outcome, notices.tell)
        show(ending if options.output else text)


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
        job = replace(job, screen_lines=shutil.get_terminal_size().lines - 1 - taken)
        ending = [] if job.brief else ["", " For these results on one screen, add --brief"]
    return page(outcome.text(job) + ending), page(ending)
