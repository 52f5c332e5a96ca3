"""`pam fanny`."""

from collections.abc import Iterable
from typing import Any

from pam.common.job import Job
from pam.common.options import whole
from pam.core.methods.fanny import Fuzzy, fanny
from pam.programs.checks import cluster_counts, whole_number
from pam.programs.outcome import Assignments
from pam.programs.partitions import Divisions
from pam.programs.program import KS, Option, Program
from pam.programs.study import Study
from pam.report.fuzzy import fuzzy_report


class FuzzyPartitions(Divisions[Fuzzy]):
    def report(self, job: Job) -> list[str]:
        return fuzzy_report(self.with_ks(job), self.study.data, self.results)

    def document(self) -> dict[str, Any]:
        return self.document_of(
            [
                {
                    "k": result.k,
                    "memberships": result.memberships,
                    "objective": result.objective,
                    "labels": result.labels,
                    "silhouette": result.silhouette,
                    "converged": result.converged,
                    "iterations": result.iterations,
                }
                for result in self.results
            ]
        )

    def notices(self) -> list[str]:
        return [f"k = {each.k}: {notice}" for each in self.results for notice in each.notices]

    def assignments(self) -> Assignments:
        return Assignments(self.best.labels, self.best.silhouette)


def run_fanny(study: Study, ks: Iterable[int], max_iterations: int = 2000) -> FuzzyPartitions:
    checked = cluster_counts(ks, len(study.data))
    most = whole_number("max_iterations", max_iterations, 1)
    return FuzzyPartitions(study, [fanny(study.data, k, most) for k in checked])


FANNY = Program(
    "fanny",
    "fuzzy clustering",
    run_fanny,
    (KS, Option("--max-iterations", "default: 2000", whole(1))),
)
