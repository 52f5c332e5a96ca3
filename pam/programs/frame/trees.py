"""The outcome of AGNES and of DIANA."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pam.common.job import Job
from pam.core.machinery.arrays import Indexes
from pam.core.measures.grouping import Grouping
from pam.core.measures.shading import Arrangement
from pam.core.measures.silhouettes import silhouettes
from pam.core.methods.tree import Tree
from pam.programs.frame.checks import cluster_count
from pam.programs.frame.outcome import Outcome, Panels
from pam.programs.frame.study import Study
from pam.report.hierarchy import tree_report


@dataclass(frozen=True, eq=False)
class Grown(Outcome):
    tree: Tree
    labels: Indexes | None  # of the cut, if one was asked for

    def report(self, job: Job) -> list[str]:
        return tree_report(job, self.study.data, self.tree, self.labels)

    def document(self) -> dict[str, Any]:
        return {
            "linkage": self.tree.linkage,
            "order": self.tree.order,
            "heights": self.tree.heights,
            "coefficient": self.tree.coefficient,
            "method": self.tree.method,
            "labels": self.labels,
        }

    def grouping(self) -> Grouping | None:
        return self._cut

    @cached_property
    def _cut(self) -> Grouping | None:
        if self.labels is None:
            return None
        data = self.study.data
        return Grouping(data, self.labels, silhouettes(data.rows, self.labels))

    def arrangement(self) -> Arrangement:
        return Arrangement(self.study.data.rows, self.tree.order, self.grouping())

    def panels(self, kind: str | None) -> Panels:
        from pam.pictures.hierarchies import draw_banner, draw_tree

        return {
            "banner": lambda axes: draw_banner(axes, self.study.job, self.tree),
            "tree": lambda axes: draw_tree(axes, self.study.job, self.tree),
        }


def grown(study: Study, tree: Tree, k: int | None) -> Grown:
    return Grown(study, tree, None if k is None else tree.cut(cluster_count(k, len(study.data))))
