"""A file's text, with what its user has said of it. Every layout looks at the same one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pam.common.job import Job
from pam.common.text import quoted
from pam.reading.fortran.format import Format
from pam.reading.margins import Block, readings
from pam.reading.text.comments import find_comments, without_comments
from pam.reading.text.rows import Known, Row, Sheet
from pam.reading.text.sheets import split_sheet

# Repeats and sparse rows stand for values that the file does not spell out. Each takes the memory
# of about 8 bytes of a file that does.
_BYTES_A_VALUE = 8
_VALUES_ANYWAY, _VALUES_A_CHARACTER = 5_000_000, 200


@dataclass(frozen=True)
class Stated:
    """Whatever is None, the file itself must tell."""

    job: Job | None = None  # the dialogue's answers
    format: Format | None = None
    header: bool | None = None
    missing_words: frozenset[str] = frozenset()
    missing_codes: frozenset[float] = frozenset()
    sheet: str | None = None  # of a workbook
    layout: str | None = None
    diagonal: bool | None = None  # whether a triangle has it
    similarities: bool = False
    symmetrize: bool = False
    decimal: str | None = None  # the mark

    @property
    def objects(self) -> int | None:
        return self.job.objects if self.job else None


@dataclass(frozen=True)
class Document:
    text: Sequence[str]
    stated: Stated
    notices: Sequence[str] = ()
    separator: str | None = None  # where the file's kind settles it
    limit: int = 1 << 30  # the bytes of text that there is room for
    other_sheets: Sequence[str] = ()  # that might have been meant

    @cached_property
    def marked(self) -> dict[int, str]:
        """The lines that look like comments."""
        return find_comments(self.text)

    @cached_property
    def lines(self) -> Sequence[str]:
        """For layouts that are no table: whatever looks like a comment is blanked out."""
        return without_comments(self.text, self.marked)

    @property
    def comments(self) -> list[Row]:
        marked = self.marked.items()
        return [Row(line, [text]) for line, text in marked if line in self.sheet.comments]

    @property
    def about_amounts(self) -> list[str]:
        """Only if the lines have been split into cells at all."""
        amount = self.sheet.amount if "sheet" in vars(self) else None
        return [f"cells such as {quoted(amount)} are read as numbers"] if amount else []

    @property
    def most_values(self) -> int:
        """That repeats or sparse rows may stand for, so that no small file fills the memory."""
        in_proportion = max(_VALUES_ANYWAY, _VALUES_A_CHARACTER * sum(map(len, self.text)))
        return min(self.limit // _BYTES_A_VALUE, in_proportion)

    @cached_property
    def sheet(self) -> Sheet:
        stated, job = self.stated, self.stated.job
        expected = job.total_variables if job and job.variables else None
        given = (variable.missing_code for variable in job.variables) if job else ()
        codes = stated.missing_codes | {code for code in given if code is not None}
        known = Known(
            self.most_values,
            expected,
            self.separator,
            stated.decimal,
            stated.missing_words,
            codes,
            stated.objects,
        )
        return split_sheet(self.text, self.marked, known)

    @cached_property
    def blocks(self) -> list[Block]:
        """The ways to take the margins off a matrix, the plainest first."""
        return list(readings(self.sheet))
