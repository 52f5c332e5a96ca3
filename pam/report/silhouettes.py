"""Part e of the report: the silhouettes in asterisks (section 2.2)."""

import numpy as np

from pam.common.job import Job
from pam.common.text import width
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import Silhouette, ranked_members
from pam.report.data import describe
from pam.report.layout import PAGE, aligned, banner, field, flush_right, heading, stars, unit_scale
from pam.report.specifications import opening

_MOST_SAMPLE_ROWS = 100
_LONGEST_MARK = 12


def silhouette_part(job: Job, grouping: Grouping) -> list[str]:
    """Of a large sample, small output gives the averages alone."""
    silhouette, sample = grouping.silhouette, grouping.sample
    if silhouette is None:
        return []
    marks = cluster_marks(grouping)
    lines = banner("SILHOUETTES" if sample is None else "SILHOUETTES OF THE BEST SAMPLE")
    if sample is None or not job.display.cuts_lists_short or len(sample) <= _MOST_SAMPLE_ROWS:
        lines += _plot(job, grouping, silhouette, marks)
    of = "THE ENTIRE DATA SET" if sample is None else "THE BEST SAMPLE"
    return lines + _averages(silhouette, marks, of)


def cluster_marks(grouping: Grouping) -> list[str]:
    """Their own names, where those leave room for a plot; else their numbers."""
    names = list(map(grouping.name, range(grouping.k)))
    short = max(map(width, names)) <= _LONGEST_MARK
    return names if short else [str(cluster + 1) for cluster in range(grouping.k)]


def _plot(job: Job, grouping: Grouping, silhouette: Silhouette, marks: list[str]) -> list[str]:
    """The rows of the plot, between its scales."""
    objects, columns = grouping.described, max(4, *map(width, marks))
    labels = aligned([job.data.label(index) for index in objects.tolist()])
    titles = f"{'CLU':>{columns}}{'NEIG':>{columns + 2}}  S(I)  "
    marks = [flush_right(mark, columns) for mark in marks]
    indent = len(titles) + width(labels[0]) + 1
    scale = unit_scale(PAGE - indent - 2)
    edge = "+" * (scale.columns + 2)
    gap = f"{' ' * indent}+{' ' * scale.columns}+"
    lines = ["", *scale.lines(indent)]
    lines += [f"{titles} I".ljust(indent) + edge, gap]
    clusters = grouping.labels[objects]
    for cluster, mark in enumerate(marks):
        members = ranked_members(silhouette, clusters, cluster)
        for index in members:
            value = float(silhouette.widths[index])
            is_singleton = len(members) == 1 and value == 0
            bar = "1".rjust(scale.columns) if is_singleton else stars(value, scale.columns)
            numbers = f"{mark} {marks[silhouette.neighbors[index]]}{field(value, 7, 2)}"
            lines.append(f"{numbers}  {labels[index]} +{bar.ljust(scale.columns)}+")
        lines.append(gap)
    return [*lines, " " * indent + edge, *scale.lines(indent)]


def _averages(silhouette: Silhouette, marks: list[str], of: str) -> list[str]:
    columns = max(4, *map(width, marks))
    return [
        "",
        *(
            f"  CLUSTER {flush_right(mark, columns)} HAS AVERAGE SILHOUETTE WIDTH"
            + field(value, 6, 2)
            for mark, value in zip(marks, silhouette.cluster_averages, strict=True)
        ),
        "",
        f"  FOR {of}, THE AVERAGE SILHOUETTE WIDTH IS{field(silhouette.average, 6, 2)}",
    ]


def given_report(job: Job, grouping: Grouping) -> list[str]:
    lines = opening(job, "SILHOUETTES OF GIVEN CLUSTERS") + describe(job, grouping.data)
    numbered = cluster_marks(grouping) != grouping.names
    lines += [*heading("THE GIVEN CLUSTERS", "*"), ""]
    lines.append(f"{'  NUMBER' if numbered else ''}     SIZE   NAME")
    for cluster, size in enumerate(np.bincount(grouping.labels)):
        number = f"{cluster + 1:8}" if numbered else ""
        lines.append(f"{number}{size:9}   {grouping.name(cluster)}")
    return lines + silhouette_part(job, grouping)
