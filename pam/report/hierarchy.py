"""The reports of AGNES, DIANA and MONA, with their banners in asterisks."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import cut, pad, width
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Indexes
from pam.core.methods.mona import Splits
from pam.core.methods.tree import Tree
from pam.report.clustering import crisp_clusters, member_list
from pam.report.data import describe, missing_values
from pam.report.layout import (
    PAGE,
    aligned,
    banner,
    field,
    field_width,
    fixed,
    heading,
    paragraph,
    stars,
    unit_scale,
    wrapped,
)
from pam.report.specifications import opening


def tree_report(job: Job, data: Data, tree: Tree, cut_labels: Indexes | None) -> list[str]:
    divisive = tree.method == "diana"
    lines = opening(job, "DIVISIVE ANALYSIS" if divisive else "AGGLOMERATIVE NESTING")
    if not divisive:
        lines.append(f" {tree.method.upper()} LINKAGE WILL BE USED")
    labels = aligned([job.label(index) for index in tree.order])
    kind = "DIVISIVE" if divisive else "AGGLOMERATIVE"
    lines += [*describe(job, data), *_ordering(labels), *_tree_banner(tree, labels, divisive)]
    lines += ["", f"  THE {kind} COEFFICIENT OF THIS DATA SET IS{field(tree.coefficient, 6, 2)}"]
    if cut_labels is not None:
        lines += crisp_clusters(
            job, f"THE TREE CUT INTO {cut_labels.max() + 1} CLUSTERS", cut_labels
        )
    return lines


def mona_report(job: Job, data: Measurements, splits: Splits) -> list[str]:
    lines = opening(job, "MONOTHETIC ANALYSIS")
    if job.missing_possible:
        lines += missing_values(job, data.missing.tolist())
        lines.append(" EACH IS FILLED FROM THE MOST STRONGLY ASSOCIATED COMPLETE VARIABLE")
    if job.large:
        lines += heading("THE DATA, AS USED", "-")
        for label, row in zip(aligned(job.all_labels()), splits.filled.tolist(), strict=True):
            lines += wrapped(f" {label}  ", [f" {value}" for value in row], PAGE)
    labels = aligned([job.label(index) for index in splits.order])
    return [*lines, *_ordering(labels), *_mona_banner(job, splits, labels)]


def _ordering(labels: list[str]) -> list[str]:
    return [*heading("THE FINAL ORDERING OF THE OBJECTS", "*"), "", *member_list(" ", labels)]


def _tree_banner(tree: Tree, labels: list[str], divisive: bool) -> list[str]:
    """A bar between two objects covers the levels at which they share a cluster."""
    top = float(tree.heights.max())
    columns = field_width([top], 10, 3)
    indent = width(labels[0]) + columns + 2
    scale = unit_scale(PAGE - indent - 2)
    scale = scale.reversed() if divisive else scale
    links = []
    for height in tree.heights.tolist():
        bar = stars(1 - height / top if top else 1, scale.columns)
        bar = bar.ljust(scale.columns) if divisive else bar.rjust(scale.columns)
        links.append((field(height, columns, 3), bar))
    level = "DIAMETER" if divisive else "LEVEL"
    note = f"THE SCALE GIVES EACH {level} AS A SHARE OF THE LARGEST, {fixed(top, 3)}."
    frame = _frame(labels, level.rjust(columns), links)
    return [
        *banner("BANNER"),
        "",
        *scale.lines(indent),
        *frame,
        *scale.lines(indent),
        "",
        *paragraph(note, 2),
    ]


def _mona_banner(job: Job, splits: Splits, labels: list[str]) -> list[str]:
    """A bar ends at the step that parts two objects, and is followed by the variable."""
    steps = int(splits.step.max())
    names = ["" if index is None else job.variables[index].label for index in splits.split_variable]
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
