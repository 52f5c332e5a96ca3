"""What each subcommand computes, and in which forms it can be told."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pam.cli import exports
from pam.cli.loading import load_binary, load_study
from pam.cli.outputs import Outputs
from pam.cli.progress import progress_bar
from pam.common.job import SCREEN, Job
from pam.library import methods
from pam.library.results import Clustering, FuzzyClustering
from pam.library.study import Study
from pam.reading.triangle import unmistakable
from pam.report.fuzzy import fuzzy_report
from pam.report.hierarchy import mona_report, tree_report
from pam.report.layout import page
from pam.report.medoids import medoid_report
from pam.report.specifications import closing
from pam.report.summary import summary
from pam.system.streams import show, tell


@dataclass(frozen=True)
class _Outcome:
    job: Job
    results: Sequence[Any]  # to draw
    text: Callable[[], list[str]]
    json: Callable[[], dict[str, Any]]
    assignments: Callable[[], bytes] = bytes


def run_command(options: Namespace) -> None:
    outputs = Outputs(options)
    run = {"daisy": _daisy, "mona": _mona, "agnes": _tree, "diana": _tree}
    with progress_bar():
        outcome = run.get(options.command, _partitions)(options)
        is_report = not options.json and options.command != "daisy"
        ending = closing(replace(outcome.job, output=options.output or SCREEN)) if is_report else []
        if options.json:
            text = exports.as_json({"objects": outcome.job.all_labels(), **outcome.json()})
        else:
            text = page(outcome.text() + ending)
    outputs.write(text, outcome.assignments, outcome.results)
    show(page(ending) if options.output else text)


def _partitions(options: Namespace) -> _Outcome:
    study = load_study(options)
    job = replace(study.job, ks=options.k)
    results: Sequence[Clustering | FuzzyClustering]
    if options.command == "fanny":
        results = fuzzy = methods.run_fanny(study, options.k, options.max_iterations)
        for result in fuzzy:
            for notice in result.notices:
                tell(f"k = {result.k}: {notice}")
    else:
        results = medoids = _around_medoids(study, options)

    def text() -> list[str]:
        if options.command == "fanny":
            return fuzzy_report(job, study.data, fuzzy) + summary(results)
        return medoid_report(job, study.data, medoids) + summary(results)

    return _Outcome(
        job,
        results,
        text,
        lambda: exports.clusterings(results),
        lambda: exports.assignments_of_best(job, results),
    )


def _around_medoids(study: Study, options: Namespace) -> list[Clustering]:
    if options.command == "clara":
        return methods.run_clara(
            study, options.k, options.samples, options.sample_size, options.seed
        )
    if options.command == "pamsil":
        return methods.run_pamsil(study, options.k, options.alpha)
    if options.command == "pammedsil":
        return methods.run_pammedsil(study, options.k)
    return methods.run_pam(study, options.k)


def _tree(options: Namespace) -> _Outcome:
    study = load_study(options)
    divisive = options.command == "diana"
    tree = methods.run_diana(study) if divisive else methods.run_agnes(study, options.linkage)
    labels = None if options.k is None else tree.cut(options.k)
    return _Outcome(
        study.job,
        [tree],
        lambda: tree_report(study.job, study.data, tree, labels),
        lambda: {**exports.public_fields(tree), "labels": labels},
        lambda: exports.assignments_of_cut(study, tree.cut(options.k)),
    )


def _mona(options: Namespace) -> _Outcome:
    splits = methods.run_mona(*load_binary(options))
    variables = [variable.label for variable in splits._job.variables]
    return _Outcome(
        splits._job,
        [splits],
        lambda: mona_report(splits._job, splits),
        lambda: {"variables": variables, **exports.public_fields(splits)},
    )


def _daisy(options: Namespace) -> _Outcome:
    study = load_study(options)
    job, matrix = study.job, study.data.matrix

    def triangle() -> list[str]:
        rows = [row[:index].tolist() for index, row in enumerate(matrix) if index]
        return unmistakable([" ".join(map(repr, row)) for row in rows], rows)

    types = {variable.label: variable.kind or "interval" for variable in job.variables}
    return _Outcome(job, [], triangle, lambda: {"types": types, "dissimilarities": matrix})
