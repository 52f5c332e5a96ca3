"""`pam daisy` writes the dissimilarities."""

from typing import Any

from pam.common.job import Job
from pam.programs.base.outcome import Outcome
from pam.programs.base.program import Program, Trait
from pam.reading.values import unmistakable

_AS_TRIANGLE, _AS_JSON = 33, 65  # bytes for each cell of the matrix, measured


class DaisyOutcome(Outcome):
    """The dissimilarities of a study, which are computed when they are written."""

    def report(self, job: Job) -> list[str]:
        """Return the lower triangle, in a form that the dialogue can read."""
        self.study.require_room(as_text=_AS_TRIANGLE)
        rows = [row[:index].tolist() for index, row in enumerate(self.study.data.matrix) if index]
        return unmistakable([" ".join(map(repr, row)) for row in rows], rows)

    def document(self) -> dict[str, Any]:
        self.study.require_room(as_text=_AS_JSON)
        types = {each.label: each.kind or "interval" for each in self.study.job.data.variables}
        return {"types": types, "dissimilarities": self.study.data.matrix}


DAISY = Program(
    "daisy",
    "write the dissimilarities, also of mixed variables",
    DaisyOutcome,
    traits=Trait.METRIC | Trait.MIXED,
)
