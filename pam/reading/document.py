"""A file's text, with what its user has said of it. Every layout looks at the same one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pam.common.job import Job
from pam.reading.fortran.format import Format
from pam.reading.margins import Block, readings
from pam.reading.text.cells import Row, Sheet, split_rows
from pam.reading.text.comments import split_comments


@dataclass(frozen=True)
class Stated:
    """Whatever is None, the file itself must tell."""

    job: Job | None = None  # the dialogue's answers
    format: Format | None = None
    header: bool | None = None
    missing_words: frozenset[str] = frozenset()
    sheet: str | None = None  # of a workbook
    layout: str | None = None
    diagonal: bool | None = None  # whether a triangle has it
    similarities: bool = False

    @property
    def objects(self) -> int | None:
        return self.job.objects if self.job else None


@dataclass(frozen=True)
class Document:
    text: Sequence[str]
    stated: Stated
    notices: Sequence[str] = ()
    separator: str | None = None  # where the file's kind settles it

    @cached_property
    def _split(self) -> tuple[Sequence[str], dict[int, str]]:
        return split_comments(self.text)

    @property
    def lines(self) -> Sequence[str]:
        """With the comments blanked out, so that each line keeps its number."""
        return self._split[0]

    @property
    def comments(self) -> list[Row]:
        return [Row(line, [text]) for line, text in self._split[1].items()]

    @cached_property
    def sheet(self) -> Sheet:
        job, words = self.stated.job, self.stated.missing_words
        expected = job.total_variables if job and job.variables else None
        sheet = split_rows(self.lines, expected, self.separator)
        for _, cells in sheet.rows if words else ():
            cells[:] = ["NA" if cell in words else cell for cell in cells]
        return sheet

    @cached_property
    def blocks(self) -> list[Block]:
        """The ways to take the margins off a matrix, the plainest first."""
        return list(readings(self.sheet))
