"""The outcome of a method that divides the objects, for one k or for several."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

import numpy as np

from pam.common.diagnostics import Notice, doubt, remedy
from pam.common.job import Job
from pam.common.records import fields_of
from pam.common.text import counted
from pam.core.data.cautions import MedoidGaps, medoids_with_gaps
from pam.core.machinery.arrays import Indexes
from pam.core.measures.grouping import Grouping
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition, PartitionFields, partition_around_medoids
from pam.programs.base.checks import require_objects, whole_number
from pam.programs.base.outcome import Outcome, Panels
from pam.programs.base.study import Study
from pam.report.brief import Brief, brief, largest, table_of_k
from pam.report.methods.medoids import medoid_report
from pam.report.methods.proof import proof_summary
from pam.report.summary import gaps_among_medoids, summary, verdict

_Result = TypeVar("_Result", Partition, Fuzzy)
_MOST_KS = 18  # in a brief, where they take six lines
_MOST_JUDGED = 20_000  # objects whose silhouettes the brief of a cover waits for; time grows as n²


@dataclass(frozen=True, eq=False)
class DivisionOutcome(Outcome, Generic[_Result]):
    results: Sequence[_Result]  # by rising k

    @property
    def best(self) -> _Result:
        """The k with the widest silhouettes, or the first if none has any."""
        return (best_of(self.results) if self.results[1:] else None) or self.results[0]

    def with_ks(self, job: Job) -> Job:
        return replace(job, ks=[result.k for result in self.results])

    def summary(self, job: Job) -> list[str]:
        return summary(self.results, self.verdict(job))

    def verdict(self, job: Job) -> list[str]:
        return verdict(job, self.results)

    def grouping(self) -> Grouping:
        return self.best.grouping

    def brief(self, job: Job) -> Brief:
        results, said = self.results, self.verdict(job)
        if len(results) > _MOST_KS and not job.display.large:
            widths = [each.silhouette.average if each.silhouette else -1 for each in results]
            results = [results[place] for place in largest(widths, _MOST_KS)]
            said.insert(0, f"AND {len(widths) - _MOST_KS} MORE K (NO BETTER); --large LISTS ALL")
        return brief(job, self.study.table.columns, self.grouping(), table_of_k(results), said)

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
        panels["silhouettes"] = lambda axes: partitions.draw_silhouettes(axes, job.data, best)
        found = self.best
        around = found if isinstance(found, Partition) else None
        panels["clusters"] = lambda axes: plane.draw_clusters(axes, job, data, best, around)
        if isinstance(found, Fuzzy):
            panels["memberships"] = lambda axes: partitions.draw_memberships(axes, job.data, found)
        return panels


@dataclass(frozen=True, eq=False)
class PartitionOutcome(DivisionOutcome[Partition]):
    def report(self, job: Job) -> list[str]:
        return medoid_report(self.with_ks(job), self.study.data, self.results)

    def document(self) -> dict[str, Any]:
        return self.document_of([self.fields(result) for result in self.results])

    def fields(self, result: Partition) -> dict[str, Any]:
        statistics = {"silhouette": result.silhouette, "clusters": result.clusters}
        return {"k": result.k} | fields_of(result, PartitionFields) | statistics

    def verdict(self, job: Job) -> list[str]:
        return super().verdict(job) + self.cautions(job)

    def brief(self, job: Job) -> Brief:
        if (found := self.best).method != "cover" or job.data.objects <= _MOST_JUDGED:
            return super().brief(job)
        grouping = Grouping(found.data, found.labels, None, found.medoids, weights=found.weights)
        said = proof_summary(job, self.results) + self.cautions(job)
        said.append("OF SO MANY OBJECTS, ONLY THE FULL REPORT HAS THE SILHOUETTES")
        return brief(job, self.study.table.columns, grouping, [], said)

    def cautions(self, job: Job) -> list[str]:
        if not (gaps := medoids_with_gaps(self.study.data, self.best.medoids)):
            return []
        # Dropping rows is advised only for a data file.
        return [
            gaps_among_medoids(job if self._can_drop(gaps) else replace(job, data_file=None), gaps)
        ]

    def _can_drop(self, gaps: MedoidGaps) -> bool:
        """Whether the complete rows are enough for every k."""
        return len(self.study.data) - gaps.incomplete >= max(self.results[-1].k, 2)

    def notices(self) -> list[Notice]:
        own = [notice for each in self.results for notice in each.notices]
        return [*map(doubt, dict.fromkeys(own)), *self._on_gaps()]

    def repeated(self) -> list[Notice]:
        return self._on_gaps() if self.cautions(self.study.job) else []

    def _on_gaps(self) -> list[Notice]:
        data, count = self.study.data, len(self.study.table.columns)
        medoids = np.unique(np.concatenate([each.medoids for each in self.results]))
        if not (gaps := medoids_with_gaps(data, medoids)):
            return []
        rows = counted(gaps.incomplete, "row")
        ways = [remedy(f"{{}} would leave out {rows}", drop="incomplete")] * self._can_drop(gaps)
        advice = (
            f"; consider leaving out the {rows} with gaps"
            if ways and not self.study.is_command
            else ""
        )
        others = f"; so it is with {data.names.objects(gaps.medoids[1:], 5)}"
        text = (
            f"{data.names.object(gaps.medoids[0])} is a medoid, but lacks {gaps.lacking[0]} of "
            f"its {count} values, which makes it seem near to everything"
            f"{others if gaps.medoids[1:] else ''}{advice}"
        )
        return [doubt(text, *ways)]


def starts(study: Study, ks: Iterable[int], start: Indexes | None) -> list[Partition]:
    require_objects(len(study.data), 3)
    why = ", since one cluster, or one for each object, has no silhouettes"
    checked = [whole_number("k", k, 2, len(study.data) - 1, why) for k in ks]
    study.require_room()
    _ = study.data.matrix  # the climb needs all of it, so PAM must not start without
    return partition_around_medoids(study.data, checked, start)
