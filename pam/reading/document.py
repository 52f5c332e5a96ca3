"""A file's text, with what its user has said of it. Every layout looks at the same one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pam.common.job import Job
from pam.reading.fortran.format import Format
from pam.reading.margins import Block, readings
from pam.reading.text.cells import Sheet, split_rows


@dataclass(frozen=True)
class Stated:
    """Whatever is None, the file itself must tell."""

    job: Job | None = None  # the dialogue's answers
    format: Format | None = None
    header: bool | None = None
    missing_words: frozenset[str] = frozenset()

    @property
    def objects(self) -> int | None:
        return self.job.objects if self.job else None


@dataclass(frozen=True)
class Document:
    lines: Sequence[str]
    stated: Stated
    notices: Sequence[str] = ()

    @cached_property
    def sheet(self) -> Sheet:
        job = self.stated.job
        return split_rows(self.lines, job.total_variables if job and job.variables else None)

    @cached_property
    def blocks(self) -> list[Block]:
        """The ways to take the margins off a matrix, the plainest first."""
        return list(readings(self.sheet))
