"""The whole report of PAM, and of the methods that build on it."""

from collections.abc import Sequence

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.methods.partition import Partition
from pam.report.clustering import average, clusters, k_banner
from pam.report.data import describe
from pam.report.layout import field
from pam.report.methods.clara import clara_report
from pam.report.methods.proof import proof_part
from pam.report.silhouettes import silhouette_part
from pam.report.specifications import opening

_PROGRAMS = {
    "pam": "PARTITIONING AROUND MEDOIDS",
    "optimal": "OPTIMAL MEDOIDS",
    "center": "THE K-CENTER MODEL",
    "cover": "THE COVERING MODEL",
    "pamsil": "PARTITIONING BY SILHOUETTES",
    "pammedsil": "PARTITIONING BY MEDOID SILHOUETTES",
}


def medoid_report(job: Job, data: Data, results: Sequence[Partition]) -> list[str]:
    if results[0].method == "clara":
        return clara_report(job, data, results)
    lines = opening(job, _PROGRAMS[results[0].method]) + describe(job, data)
    for result in results:
        lines += [*k_banner(result.k), *_objectives(job, result), *clusters(job, data, result)]
        if job.display.graphical:
            lines += silhouette_part(job, result.grouping)
    return lines


def _objectives(job: Job, result: Partition) -> list[str]:
    lines = []
    proof = result.proof
    if result.k > 1 and not (proof and proof.radius is not None):
        start = "GIVEN MEDOIDS" if result.given_start else "RESULT OF BUILD"
        lines += average(start, result.build_objective)
    if proof and proof.pam_objective is not None:
        lines += average("RESULT OF PAM", proof.pam_objective)
    lines += average("FINAL RESULTS", result.objective)
    if result.proof:
        lines += proof_part(job, result, result.proof)
    if result.criterion is not None:
        lines.append(
            f"   {result.method.upper() + ' CRITERION':21} ={field(result.criterion, 12, 3)}"
        )
    return lines
