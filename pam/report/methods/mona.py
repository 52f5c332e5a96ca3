"""The report of MONA, with its banner in asterisks."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import cut, pad, width
from pam.core.data.measurements import Measurements
from pam.core.methods.mona import Splits
from pam.report.clustering import member_list
from pam.report.data import missing_values
from pam.report.layout import (
    PAGE,
    aligned,
    banner,
    heading,
    paragraph,
    wrapped,
)
from pam.report.specifications import opening


def mona_report(job: Job, data: Measurements, splits: Splits) -> list[str]:
    lines = opening(job, "MONOTHETIC ANALYSIS")
    if job.data.missing_possible:
        lines += missing_values(job, data.missing.tolist())
        lines.append(" EACH IS FILLED FROM THE MOST STRONGLY ASSOCIATED COMPLETE VARIABLE")
    if job.display.large:
        lines += heading("THE DATA, AS USED", "-")
        for label, row in zip(aligned(job.data.all_labels()), splits.filled.tolist(), strict=True):
            lines += wrapped(f" {label}  ", [f" {value}" for value in row], PAGE)
    labels = aligned([job.data.label(index) for index in splits.order])
    return [*lines, *_ordering(labels), *_banner(job, splits, labels)]


def _ordering(labels: list[str]) -> list[str]:
    return [*heading("THE FINAL ORDERING OF THE OBJECTS", "*"), "", *member_list(" ", labels)]


def _banner(job: Job, splits: Splits, labels: list[str]) -> list[str]:
    """A bar ends at the step that parts two objects, and is followed by the variable."""
    steps = int(splits.step.max())
    names = [
        "" if index is None else job.data.variables[index].label for index in splits.split_variable
    ]
    room = max(PAGE - width(labels[0]) - 11, 20)
    name_width = min(max(map(width, names)), room // 2) + 1
    unit = min(8, (room - name_width) / (steps + 1))
    columns = round(unit * (steps + 1)) + name_width
    links = [
        (
            f"{step:7}",
            pad(f"{'*' * max(1, round(unit * step))} {cut(name, name_width - 1)}", columns),
        )
        if step
        else (f"{'-':>7}", "*" * columns)
        for step, name in zip(splits.step.tolist(), names, strict=True)
    ]
    note = "A BAR ACROSS THE WHOLE BANNER JOINS OBJECTS THAT ARE IDENTICAL."
    return [*banner("BANNER"), "", *_frame(labels, "   STEP", links), "", *paragraph(note, 2)]


def _frame(labels: list[str], title: str, links: Sequence[tuple[str, str]]) -> list[str]:
    """Objects on lines of their own, and between them a number and a bar."""
    margin, inside = " " * width(labels[0]), width(links[0][1])
    edge = "+" * (inside + 2)
    lines = [f" {margin}{title} {edge}"]
    for label, link in zip(labels, [*links, None], strict=True):
        lines.append(f" {label}{' ' * len(title)} +{' ' * inside}+")
        if link:
            lines.append(f" {margin}{link[0]} +{link[1]}+")
    return [*lines, f" {margin}{' ' * len(title)} {edge}"]
