"""One object as it is typed, checked line by line and kept as the lines of a data file."""

from abc import ABC, abstractmethod

from pam.common.errors import InputError
from pam.common.job import Job
from pam.common.numbers import Unsure, is_word, numbers, why_no_number
from pam.common.text import counted
from pam.reading.fortran.fields import RowReader, ruler
from pam.reading.fortran.format import Format, parse_format
from pam.reading.text.cells import free_rows
from pam.reading.text.rows import Known, without_trailing_empties
from pam.reading.text.sheets import free_sheet
from pam.reading.text.spelling import Amount
from pam.reading.triangles import first_fault, unmistakable
from pam.reading.variables import numbers_per_object, select, select_formatted

_MOST_VALUES = 100_000


class TypedObject(ABC):
    """After an error from `add`, the object must be started afresh."""

    def __init__(self, job: Job, index: int, count: int) -> None:
        self._job = job
        self._index = index
        self._count = count
        self.values: list[float] = []
        self.lines: list[str] = []

    @property
    def lacking(self) -> int:
        return self._count - len(self.values)

    @property
    def takes_blank_line(self) -> bool:
        return False

    @property
    def ruler(self) -> str:
        """Where the fields of the next line lie."""
        return ""

    @property
    def differs_from_its_text(self) -> bool:
        return False

    @abstractmethod
    def add(self, line: str) -> None: ...

    def _check_dissimilarities(self, cells: list[str]) -> None:
        if not self._job.variables and (fault := first_fault(self.values, cells)):
            pair = f"{self._job.label(self._index)} and {self._job.label(fault[0])}"
            raise InputError(f"objects {pair}: {fault[1]}")


class _FreeObject(TypedObject):
    def __init__(self, job: Job, index: int) -> None:
        super().__init__(job, index, job.total_variables if job.variables else index)
        self._cells: list[str] = []

    def add(self, line: str) -> None:
        try:
            sheet = free_sheet(free_rows([line], self.lacking), (), Known(_MOST_VALUES))
        except InputError as error:
            raise InputError(str(error).removeprefix("line 1: ")) from None
        # Nothing is guessed for one who can type it again.
        typed = [str(c) if isinstance(c, Amount) else c for row in sheet.rows for c in row.cells]
        if unsure := next((cell for cell in typed if isinstance(cell, Unsure)), None):
            raise InputError(why_no_number(unsure))
        keep = self.lacking if len(typed) >= self.lacking else 0
        self._cells += without_trailing_empties(typed, keep)
        self.values = numbers(self._cells)
        if self.lacking < 0:
            expected = counted(self._count, "value")
            raise InputError(f"expected {expected}, found {len(self._cells)}")
        self._check_dissimilarities(self._cells)
        if word := next(filter(is_word, self._cells), None):
            raise InputError(why_no_number(word))
        if not self.lacking:
            for index in range(len(self._job.variables)):
                select(self._cells, index, self._job)
            # One spelling for the whole file, however each line was typed.
            self.lines = [" ".join(cell or "NA" for cell in self._cells)]


class _FormattedObject(TypedObject):
    def __init__(self, job: Job, index: int, format: Format) -> None:
        super().__init__(job, index, numbers_per_object(format, job) if job.variables else index)
        self._format = format
        self._reader = RowReader(format, self._count)

    @property
    def takes_blank_line(self) -> bool:
        return bool(self.lines) or self._format.starts_with_slash

    @property
    def ruler(self) -> str:
        reader = RowReader(self._format, self._count)
        for line in self.lines:
            reader.feed(line)
        return ruler(reader.fields(""), len(self.values) + 1)

    @property
    def differs_from_its_text(self) -> bool:
        row = self._reader.row
        return row.rescaled or row.blank_fields > 0 or row.overlong_lines > 0

    def add(self, line: str) -> None:
        self._reader.feed(line)
        self.lines.append(line)
        self.values = self._reader.row.values
        self._check_dissimilarities([])
        if not self.lacking:
            select_formatted(self.values, self._format, self._job)
            while not self._reader.done:  # lines that a closing slash passes over
                self._reader.feed("")
                self.lines.append("")


def start_object(job: Job, index: int) -> TypedObject:
    if job.fortran_format is None:
        return _FreeObject(job, index)
    return _FormattedObject(job, index, parse_format(job.fortran_format))


def as_file(objects: list[TypedObject], job: Job) -> list[str]:
    """The lines that read back, under the same answers, as the same data."""
    lines = [line for typed in objects for line in typed.lines]
    if job.variables or job.fortran_format is not None:
        return lines
    return unmistakable(lines, [typed.values for typed in objects])
