"""Part e of the report: the silhouettes in asterisks (section 2.2)."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import width
from pam.core.machinery.arrays import Indexes
from pam.core.measures.silhouettes import Silhouette, ranked_members
from pam.report.layout import PAGE, aligned, banner, field, stars, unit_scale

_BEFORE_LABEL = " CLU  NEIG  S(I)  "
_MOST_SAMPLE_ROWS = 100


def silhouette_part(
    job: Job, silhouette: Silhouette | None, clusters: Indexes, sample: Indexes | None = None
) -> list[str]:
    """Of a large sample, small output gives the averages alone."""
    if silhouette is None:
        return []
    if sample is None:
        plot = _plot(silhouette, clusters, job.all_labels())
        return [*banner("SILHOUETTES"), *plot, *_averages(silhouette, "THE ENTIRE DATA SET")]
    lines = banner("SILHOUETTES OF THE BEST SAMPLE")
    if job.large or len(sample) <= _MOST_SAMPLE_ROWS:
        lines += _plot(silhouette, clusters[sample], [job.label(index) for index in sample])
    return lines + _averages(silhouette, "THE BEST SAMPLE")


def _plot(silhouette: Silhouette, clusters: Indexes, labels: Sequence[str]) -> list[str]:
    """The rows of the plot, between its scales."""
    labels = aligned(labels)
    indent = len(_BEFORE_LABEL) + width(labels[0]) + 1
    scale = unit_scale(PAGE - indent - 2)
    edge = "+" * (scale.columns + 2)
    gap = f"{' ' * indent}+{' ' * scale.columns}+"
    lines = ["", *scale.lines(indent)]
    lines += [f"{_BEFORE_LABEL} I".ljust(indent) + edge, gap]
    for cluster in range(len(silhouette.cluster_averages)):
        members = ranked_members(silhouette, clusters, cluster)
        for index in members:
            value = float(silhouette.widths[index])
            bar = stars(value, scale.columns) if len(members) > 1 else "1".rjust(scale.columns)
            numbers = f"{cluster + 1:4}{silhouette.neighbors[index] + 1:5}{field(value, 7, 2)}"
            lines.append(f"{numbers}  {labels[index]} +{bar.ljust(scale.columns)}+")
        lines.append(gap)
    return [*lines, " " * indent + edge, *scale.lines(indent)]


def _averages(silhouette: Silhouette, of: str) -> list[str]:
    return [
        "",
        *(
            f"  CLUSTER {number:4} HAS AVERAGE SILHOUETTE WIDTH{field(value, 6, 2)}"
            for number, value in enumerate(silhouette.cluster_averages, 1)
        ),
        "",
        f"  FOR {of}, THE AVERAGE SILHOUETTE WIDTH IS{field(silhouette.average, 6, 2)}",
    ]
