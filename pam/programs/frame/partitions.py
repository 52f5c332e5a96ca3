"""The outcome of a method that divides the objects, for one k or for several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from pam.common.job import Job
from pam.core.data.cautions import hollow_medoids
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.programs.frame.outcome import Outcome, Panels
from pam.report.brief import Brief, brief, table_of_k
from pam.report.medoids import medoid_report
from pam.report.summary import summary, verdict

_Result = TypeVar("_Result", Partition, Fuzzy)


@dataclass(frozen=True, eq=False)
class Divisions(Outcome, Generic[_Result]):
    results: Sequence[_Result]  # by rising k

    @property
    def best(self) -> _Result:
        """The k with the widest silhouettes, or the first if none has any."""
        return best_of(self.results) or self.results[0]

    def with_ks(self, job: Job) -> Job:
        return replace(job, ks=[result.k for result in self.results])

    def summary(self, job: Job) -> list[str]:
        return summary(job, self.results)

    def grouping(self) -> Grouping:
        return self.best.grouping

    def brief(self, job: Job) -> Brief:
        ks, said = table_of_k(self.results), verdict(job, self.results)
        return brief(job, self.study.table.columns, self.grouping(), ks, said)

    def document_of(self, clusterings: list[dict[str, Any]]) -> dict[str, Any]:
        silhouette = self.best.silhouette
        return {
            "clusterings": clusterings,
            "best_k": silhouette and self.best.k,
            "silhouette_coefficient": silhouette and silhouette.average,
        }

    def panels(self, kind: str | None) -> Panels:
        from pam.pictures import partitions, plane

        job, data, best = self.study.job, self.study.data, self.grouping()
        panels: Panels = {}
        if len(self.results) > 1 or kind == "widths":
            panels["widths"] = lambda axes: partitions.draw_widths(axes, self.results)
        panels["silhouettes"] = lambda axes: partitions.draw_silhouettes(axes, job, best)
        panels["clusters"] = lambda axes: plane.draw_clusters(axes, job, data, best)
        return panels


@dataclass(frozen=True, eq=False)
class Partitions(Divisions[Partition]):
    def report(self, job: Job) -> list[str]:
        return medoid_report(self.with_ks(job), self.study.data, self.results)

    def document(self) -> dict[str, Any]:
        return self.document_of([self.fields(result) for result in self.results])

    def fields(self, result: Partition) -> dict[str, Any]:
        return {
            "k": result.k,
            "medoids": result.medoids,
            "labels": result.labels,
            "objective": result.objective,
            "build_objective": result.build_objective,
            "method": result.method,
            "sample": result.sample,
            "criterion": result.criterion,
            "silhouette": result.silhouette,
            "clusters": result.clusters,
        }

    def notices(self) -> list[str]:
        data = self.study.data
        found = (
            n for each in self.results for n in (*hollow_medoids(data, each.medoids), *each.notices)
        )
        return list(dict.fromkeys(found))
