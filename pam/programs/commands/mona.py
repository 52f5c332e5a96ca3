"""`pam mona` splits binary data by one variable at a time."""

from dataclasses import dataclass, replace
from typing import Any

from pam.common.job import Job
from pam.common.records import fields_of
from pam.core.data.measurements import Measurements
from pam.core.methods.mona import Splits, mona
from pam.programs.base.checks import require_objects
from pam.programs.base.outcome import Outcome, Panels
from pam.programs.base.program import Program, Trait
from pam.programs.base.study import Study
from pam.report.methods.mona import mona_report


@dataclass(frozen=True, eq=False)
class MonaOutcome(Outcome):
    """The splits of binary data."""

    data: Measurements
    splits: Splits

    def report(self, job: Job) -> list[str]:
        described = replace(job.data, metric=None, missing_possible=bool(self.data.missing.any()))
        return mona_report(replace(job, data=described), self.data, self.splits)

    def document(self) -> dict[str, Any]:
        variables = [variable.label for variable in self.study.job.data.variables]
        return {"variables": variables} | fields_of(self.splits)

    def panels(self, kind: str | None) -> Panels:
        from pam.pictures.hierarchies import draw_splits

        return {"banner": lambda axes: draw_splits(axes, self.study.job.data, self.splits)}


def run_mona(study: Study) -> MonaOutcome:
    assert isinstance(study.data, Measurements)
    require_objects(len(study.data), 2)
    return MonaOutcome(study, study.data, mona(study.data))


MONA = Program(
    "mona", "a hierarchy of binary data, one variable a split", run_mona, traits=Trait.REPORT
)
