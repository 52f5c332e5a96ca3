"""The outcome of a method that divides the objects, for one k or for several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import numpy as np

from pam.common.job import Job
from pam.common.text import counted
from pam.core.data.cautions import medoids_with_gaps
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.programs.frame.outcome import Outcome, Panels
from pam.report.brief import Brief, brief, table_of_k
from pam.report.medoids import medoid_report
from pam.report.summary import gaps_among_medoids, summary, verdict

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
        return summary(self.results, self.verdict(job))

    def verdict(self, job: Job) -> list[str]:
        return verdict(job, self.results)

    def grouping(self) -> Grouping:
        return self.best.grouping

    def brief(self, job: Job) -> Brief:
        ks, said = table_of_k(self.results), self.verdict(job)
        return brief(job, self.study.table.columns, self.grouping(), ks, said)

    def document_of(self, clusterings: list[dict[str, Any]]) -> dict[str, Any]:
        silhouette = self.best.silhouette
        return {
            "clusterings": [each | self.against(each["labels"]) for each in clusterings],
            "best_k": silhouette and self.best.k,
            "silhouette_coefficient": silhouette and silhouette.average,
        } | self.against(self.best.labels)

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

    def verdict(self, job: Job) -> list[str]:
        return super().verdict(job) + self.cautions(job)

    def cautions(self, job: Job) -> list[str]:
        gaps = medoids_with_gaps(self.study.data, self.best.medoids)
        return [gaps_among_medoids(job, gaps)] if gaps else []

    def notices(self) -> list[str]:
        data, notices = self.study.data, [n for each in self.results for n in each.notices]
        medoids = np.unique(np.concatenate([each.medoids for each in self.results]))
        if gaps := medoids_with_gaps(data, medoids):
            rows, count = counted(gaps.incomplete, "row"), len(self.study.table.columns)
            remedy = f"--drop incomplete would leave out {rows}"
            others = f"; so it is with {data.names.objects(gaps.medoids[1:], 5)}"
            notices.append(
                f"{data.names.object(gaps.medoids[0])} is a medoid, but lacks {gaps.lacking[0]} of "
                f"its {count} values, which makes it seem near to everything"
                f"{others if gaps.medoids[1:] else ''}; "
                f"{remedy if self.study.stated else f'consider leaving out the {rows} with gaps'}"
            )
        return list(dict.fromkeys(notices))
