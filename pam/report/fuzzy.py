"""The report of FANNY."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.methods.fanny import Fuzzy
from pam.report.clustering import crisp_clusters
from pam.report.data import describe
from pam.report.layout import banner, field, heading, number_table, paragraph
from pam.report.silhouettes import silhouette_part
from pam.report.specifications import opening


def fuzzy_report(job: Job, data: Data, results: Sequence[Fuzzy]) -> list[str]:
    lines = opening(job, "FUZZY ANALYSIS") + describe(job, data)
    for result in results:
        lines += [
            *banner(f"  NUMBER OF CLUSTERS{result.k:20}"),
            "",
            f" FINAL RESULTS, AFTER {result.iterations} ITERATIONS",
            f"   OBJECTIVE FUNCTION ={field(result.objective, 12, 3)}",
            *[f"   MEMBERSHIP EXPONENT = {result.exponent:g}"] * (result.exponent != 2),
            "",
            f" PARTITION COEFFICIENT OF DUNN ={field(result.dunn, 6, 2)}",
            f" ITS NORMALIZED VERSION        ={field(result.dunn_normalized, 6, 2)}",
        ]
        for notice in result.notices:
            lines += ["", *paragraph(f"** {notice.upper()}.")]
        lines += heading("MEMBERSHIPS", "*")
        lines += number_table(job.all_labels(), result.memberships.tolist())
        lines += crisp_clusters(job, "NEAREST CRISP CLUSTERING", result.labels)
        lines += silhouette_part(job, result.grouping)
    return lines
