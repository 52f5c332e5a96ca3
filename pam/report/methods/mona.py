"""The report of MONA, with its banner in asterisks."""

from pam.common.job import Description, Job
from pam.common.text import cut, pad, width
from pam.core.data.measurements import Measurements
from pam.core.methods.mona import Splits
from pam.report.clustering import member_list
from pam.report.data import missing_values
from pam.report.layout import PAGE, aligned, banner, heading, paragraph, wrapped
from pam.report.specifications import opening


def mona_report(job: Job, data: Measurements, splits: Splits) -> list[str]:
    """Return the whole report of MONA."""
    lines = opening(job, "MONOTHETIC ANALYSIS")
    if job.data.missing_possible:
        lines += missing_values(job.data, data.missing.tolist())
        lines.append(" EACH IS FILLED FROM THE MOST STRONGLY ASSOCIATED COMPLETE VARIABLE")
    if job.display.large:
        lines += heading("THE DATA, AS USED", "-")
        for label, row in zip(aligned(job.data.all_labels()), splits.filled.tolist(), strict=True):
            lines += wrapped(f" {label}  ", [f" {value}" for value in row], PAGE)
    labels = aligned([job.data.label(index) for index in splits.order])
    lines += [*heading("THE FINAL ORDERING OF THE OBJECTS", "*"), "", *member_list(" ", labels)]
    return lines + _banner(job.data, splits, labels)


def _banner(described: Description, splits: Splits, labels: list[str]) -> list[str]:
    """Draw the banner, with the objects on lines of their own and a bar between each two.

    A bar ends at the step that separates the two objects, and is followed by that step's variable.
    """
    steps = int(splits.step.max())
    variables = described.variables
    names = ["" if index is None else variables[index].label for index in splits.split_variable]
    room = max(PAGE - width(labels[0]) - 11, 20)
    name_width = min(max(map(width, names)), room // 2) + 1
    unit = min(8, (room - name_width) / (steps + 1))
    columns = round(unit * (steps + 1)) + name_width
    margin = " " * (1 + width(labels[0]))
    edge, blank = "+" * (columns + 2), f"{' ' * 8}+{' ' * columns}+"
    lines = [*banner("BANNER"), "", f"{margin}   STEP {edge}", f" {labels[0]}{blank}"]
    for step, name, label in zip(splits.step.tolist(), names, labels[1:], strict=True):
        bar = "*" * columns
        if step:
            bar = pad(f"{'*' * max(1, round(unit * step))} {cut(name, name_width - 1)}", columns)
        lines += [f"{margin}{step or '-':>7} +{bar}+", f" {label}{blank}"]
    note = "A BAR ACROSS THE WHOLE BANNER JOINS OBJECTS THAT ARE IDENTICAL."
    return [*lines, f"{margin}{' ' * 8}{edge}", "", *paragraph(note, 2)]
