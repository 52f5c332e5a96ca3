"""What a method has found, in each form in which it can be told."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from pam.common.job import Job
from pam.core.machinery.arrays import Indexes
from pam.core.measures.silhouettes import Silhouette
from pam.programs.study import Study

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Panels: TypeAlias = dict[str, Callable[["Axes"], None]]


@dataclass(frozen=True, eq=False)
class Assignments:
    labels: Indexes
    silhouette: Silhouette | None
    medoids: Indexes | None = None
    sample: Indexes | None = None  # the objects that the silhouettes describe, if not all


@dataclass(frozen=True, eq=False)
class Outcome(ABC):
    study: Study

    @abstractmethod
    def report(self, job: Job) -> list[str]:
        """The line-printer text; `job` is the study's, perhaps under another title."""

    @abstractmethod
    def document(self) -> dict[str, Any]:
        """The keys of the JSON, which are released."""

    def summary(self) -> list[str]:
        """What a command adds below the report."""
        return []

    def notices(self) -> list[str]:
        return []

    def assignments(self) -> Assignments | None:
        return None

    def panels(self, kind: str | None) -> Panels:
        """The pictures that apply, by kind; `kind` may ask for one that is not usual."""
        return {}
