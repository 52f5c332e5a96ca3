"""What a method has found, in each form in which it can be told."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, TypeAlias

from pam.common.diagnostics import Notice
from pam.common.errors import InputError
from pam.common.job import Job
from pam.core.machinery.arrays import Indexes
from pam.core.measures.grouping import Grouping
from pam.core.measures.shading import Arrangement, by_cluster
from pam.programs.base.study import Study
from pam.report.agreement import agreement_part
from pam.report.brief import Brief, screen
from pam.report.layout import heading
from pam.report.shading import shaded

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Panels: TypeAlias = dict[str, Callable[["Axes"], None]]


@dataclass(frozen=True, eq=False)
class Outcome(ABC):
    study: Study
    is_one_screen: ClassVar[bool] = False  # also without --brief

    @abstractmethod
    def report(self, job: Job) -> list[str]:
        """The line-printer text; `job` is the study's, perhaps under another title."""

    @abstractmethod
    def document(self) -> dict[str, Any]:
        """The keys of the JSON, which are released."""

    def summary(self, job: Job) -> list[str]:
        """What a command adds below the report."""
        return []

    def notices(self) -> list[Notice]:
        return []

    def repeated(self) -> list[Notice]:
        """Those of the `notices` whose warning the text gives too."""
        return []

    def grouping(self) -> Grouping | None:
        return None

    def brief(self, job: Job) -> Brief | None:
        return None

    def arrangement(self) -> Arrangement | None:
        return by_cluster(grouping) if (grouping := self.grouping()) else None

    def text(self, job: Job, with_summary: bool = True) -> list[str]:
        """The report or the brief, as `job` asks."""
        brief = self.brief(job) if job.display.brief else None
        arranged = self.arrangement() if job.display.shade else None
        for name, part in (("brief", brief), ("shade", arranged)):
            if getattr(job.display, name) and part is None:
                raise InputError(f"{name} is True; this kind of result has no such part")
        shading = shaded(job.data, arranged) if arranged else []
        against = []
        if (known := self.study.known_groups) and (grouping := self.grouping()):
            against = agreement_part(job.display, known.against(grouping.labels), grouping)
        if brief:
            brief = replace(brief, against=against)
            return (
                [*shading, "", *screen(job.display, brief)]
                if shading
                else screen(job.display, brief)
            )
        lines = self.report(job) + shading + (self.summary(job) if with_summary else [])
        return [*lines, *heading("THE KNOWN GROUPS", "*"), "", *against] if against else lines

    def against(self, labels: Indexes | None) -> dict[str, Any]:
        """The key that known groups add to the JSON."""
        if labels is None or (known := self.study.known_groups) is None:
            return {}
        agreement = known.against(labels)
        return {"against": vars(agreement) | {"adjusted_rand": agreement.adjusted_rand}}

    def pictures(self, kind: str | None) -> Panels:
        """The usual `panels`; and the matrix, which is large, only on request."""
        panels = self.panels(kind)
        if (kind == "matrix" or self.study.job.display.shade) and (arranged := self.arrangement()):
            from pam.pictures.partitions import draw_matrix

            panels["matrix"] = lambda axes: draw_matrix(axes, self.study.job.data, arranged)
        return panels

    def panels(self, kind: str | None) -> Panels:
        """The pictures that apply, by kind; `kind` may ask for one that is not usual."""
        return {}
