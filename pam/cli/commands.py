"""Runs any program: loads its data, hands it its options, and delivers what it found."""

from argparse import Namespace
from dataclasses import replace

from pam.cli.exports import as_json
from pam.cli.loading import load_study
from pam.cli.outputs import Outputs
from pam.cli.progress import progress_bar
from pam.common.job import SCREEN
from pam.programs.program import Program, Trait
from pam.report.layout import page
from pam.report.specifications import closing
from pam.system.streams import show, tell


def run_command(program: Program, options: Namespace) -> None:
    outputs = Outputs(options)
    given = {option.keyword: getattr(options, option.keyword) for option in program.options}
    with progress_bar():
        study = load_study(options, program.traits)
        outcome = program.run(study, **{key: v for key, v in given.items() if v is not None})
        for notice in outcome.notices():
            tell(notice)
        is_report = Trait.REPORT in program.traits and not options.json
        ending = closing(replace(study.job, output=options.output or SCREEN)) if is_report else []
        if options.json:
            text = as_json({"objects": study.job.all_labels(), **outcome.document()})
        else:
            text = page(outcome.report(study.job) + outcome.summary() + ending)
    outputs.write(text, outcome)
    show(page(ending) if options.output else text)
