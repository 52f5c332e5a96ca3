"""The report on clusters that were made elsewhere (the book's section 5.6)."""

import numpy as np

from pam.common.job import Job
from pam.core.measures.grouping import Grouping
from pam.report.data import describe
from pam.report.layout import heading
from pam.report.silhouettes import cluster_marks, silhouette_part
from pam.report.specifications import opening


def given_report(job: Job, grouping: Grouping) -> list[str]:
    lines = opening(job, "SILHOUETTES OF GIVEN CLUSTERS") + describe(job, grouping.data)
    numbered = cluster_marks(grouping) != grouping.names
    lines += [*heading("THE GIVEN CLUSTERS", "*"), ""]
    lines.append(f"{'  NUMBER' if numbered else ''}     SIZE   NAME")
    for cluster, size in enumerate(np.bincount(grouping.labels)):
        number = f"{cluster + 1:8}" if numbered else ""
        lines.append(f"{number}{size:9}   {grouping.name(cluster)}")
    return lines + silhouette_part(job, grouping)
