"""Checks data line by line as they are typed, and keeps them as the lines of a data file."""

import math
import re
from abc import ABC, abstractmethod
from enum import Enum

from pam.common.errors import InputError
from pam.common.job import Description
from pam.common.numbers import Unsure, is_word, number, numbers, why_no_number
from pam.common.text import clean, counted, cut, quoted
from pam.reading.document import sheet_of
from pam.reading.fortran.format import Format, parse_format
from pam.reading.fortran.records import Field, RowReader, aligned, ruler
from pam.reading.options import Decision, ReadingOptions
from pam.reading.rules.separator import Cutting
from pam.reading.text.cells import free_rows
from pam.reading.text.rows import leading_words, without_trailing_empties
from pam.reading.text.spelling import Amount
from pam.reading.values import cells_under, first_fault, numbers_per_object, unmistakable, value_of

_MOST_VALUES = 100_000
_POINT = re.compile(r"\(([^(),;]+(?:,[^(),;]+)+)\),?")


class Form(Enum):
    """The ways to type dissimilarities. Each value is the notice that the way gets."""

    TRIANGLE = ""
    WITH_DIAGONAL = "read as a triangle with its diagonal"
    FULL = "read as the rows of a full matrix"


class TypedObject(ABC):
    """One object's values as they are typed. After an error it must be started afresh."""

    def __init__(self, described: Description, index: int, count: int) -> None:
        self._described = described
        self._index = index
        self.count = count
        self.values: list[float] = []
        self.lines: list[str] = []

    @property
    def lacking(self) -> int:
        """Count the values that are still due."""
        return self.count - len(self.values)

    @property
    def takes_blank_line(self) -> bool:
        return False

    @property
    def ruler(self) -> str:
        """Return a line that marks where the fields of the next line lie."""
        return ""

    @property
    def differs_from_its_text(self) -> bool:
        """Tell whether the values were read otherwise than they look, as 125 under F5.1 is."""
        return False

    def aligned(self, line: str) -> str:
        """Return a refused line as it should be typed, or nothing where that is not plain."""
        return ""

    @abstractmethod
    def add(self, line: str) -> None: ...

    def _check_variables(self, cells: list[str]) -> None:
        for variable in self._described.variables:
            value_of(cells[variable.position - 1], variable, self._described)

    def _check_dissimilarities(self, cells: list[str]) -> None:
        if not self._described.variables and (fault := first_fault(self.values, cells)):
            pair = f"{self._described.label(self._index)} and {self._described.label(fault[0])}"
            raise InputError(f"objects {pair}: {fault[1]}")


class _FreeObject(TypedObject):
    """An object that is typed in free format."""

    def __init__(self, described: Description, index: int, count: int, shows_form: bool) -> None:
        super().__init__(described, index, count)
        self._shows_form = shows_form  # the first row of dissimilarities may be longer
        self.cells: list[str] = []

    def add(self, line: str) -> None:
        """Take the values of a line, and check them as far as they go."""
        typed = self._without_name(_cells_of(" ".join(points_in(line)), self.lacking))
        keep = self.lacking if len(typed) >= self.lacking else 0
        self.cells += without_trailing_empties(typed, keep)
        self.values = numbers(self.cells)
        if self._shows_form and _form_of(self.values, self._described.objects):
            self.count = len(self.values)
        if self.lacking < 0:
            fault = f"expected {counted(self.count, 'value')}, found {len(self.cells)}"
            raise InputError(f"{fault}; a decimal needs a point" if "," in line else fault)
        self._check_dissimilarities(self.cells)
        if word := next(filter(is_word, self.cells), None):
            raise InputError(why_no_number(word))
        if not self.lacking:
            self._check_variables(self.cells)
            # One spelling for the whole file, however each line was typed.
            self.lines = [" ".join(cell or "NA" for cell in self.cells)]

    def _without_name(self, cells: list[str]) -> list[str]:
        """Drop the words before a whole row, as in Table 5's `CHI 7.00 6.50`."""
        values = cells[leading_words(cells) :]
        is_named = bool(cells) and cells[0][:1].isalpha() and not self.cells
        if not is_named or len(values) < self.count:
            return cells
        # A triangle that was begun at its diagonal runs one object behind.
        is_behind = not self._described.variables and number(values[self._index - 1]) == 0
        indexes = [self._index, self._index - 1] if is_behind else [self._index]
        faults = [misnamed(self._described, index, cells[0]) for index in indexes]
        if all(faults):
            raise InputError(faults[0])
        return values


def misnamed(described: Description, index: int, name: str) -> str:
    """Describe the fault if a row's name is the label that was typed for another object."""
    labels = [label.casefold() for label in described.labels or ()]
    short = cut(clean(name), described.label_width).casefold()
    if short not in labels or short == labels[index]:
        return ""
    return f"the row named {quoted(name)} stands where the labels put {described.label(index)}"


def _cells_of(line: str, expected: int) -> list[str]:
    """Split a typed line into cells by the rules for a file."""
    try:
        free = free_rows([line], expected)
        cutting = Decision(Cutting(free.rows, free.separator, False, (), []))
        sheet = sheet_of(cutting, [line], ReadingOptions(), _MOST_VALUES)
    except InputError as error:
        raise InputError(error.notice.text) from None  # without its place, which is line 1
    # Nothing is guessed for one who can type it again.
    cells = [str(c) if isinstance(c, Amount) else c for row in sheet.rows for c in row.cells]
    if unsure := next((cell for cell in cells if isinstance(cell, Unsure)), None):
        raise InputError(f"{why_no_number(unsure)}; type it without thousands marks")
    return cells


def points_in(line: str) -> list[str]:
    """Turn exercise 6's `(0,1) (0,2)` into a row for each point. Any other line is one row."""
    points = [point.replace(",", " ") for point in _POINT.findall(line)]
    return points if points and not _POINT.sub("", line).strip() else [line]


class _FormattedObject(TypedObject):
    """An object that is typed under a Fortran format."""

    def __init__(self, described: Description, index: int, count: int, format: Format) -> None:
        count = numbers_per_object(format, described) if described.variables else count
        super().__init__(described, index, count)
        self._format = format
        self._reader = RowReader(format, self.count)

    @property
    def takes_blank_line(self) -> bool:
        return bool(self.lines) or self._format.starts_with_slash

    @property
    def ruler(self) -> str:
        return ruler(self._next_fields(), len(self.values) + 1)

    def aligned(self, line: str) -> str:
        return aligned(self._next_fields(), line)

    def _next_fields(self) -> list[Field]:
        reader = RowReader(self._format, self.count)
        for line in self.lines:
            reader.feed(line)
        return list(reader.fields(""))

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
            self._check_variables(cells_under(self._format, self.values, self._described))
            while not self._reader.done:  # lines that a closing slash passes over
                self._reader.feed("")
                self.lines.append("")


class TypedData:
    """The objects typed so far. The first row of dissimilarities shows the form of all rows."""

    def __init__(self, described: Description) -> None:
        self.described = described
        self.rows: list[TypedObject] = []
        self.form = Form.TRIANGLE
        self._first = 0 if described.variables else 1  # the object whose row came first

    @property
    def index(self) -> int:
        """Return the index of the object whose row is due."""
        return self._first + len(self.rows)

    @property
    def ends_in_zeros(self) -> bool:
        """Tell whether a triangle may have been begun at its diagonal, and so lack a row."""
        is_triangle = not self.described.variables and self.form is Form.TRIANGLE
        return is_triangle and all(row.values[-1] == 0 for row in self.rows)

    def with_diagonal(self) -> "TypedData":
        """Return the same rows, taken as those of the objects from the first one on."""
        other = TypedData(self.described)
        other.rows, other.form, other._first = list(self.rows), Form.WITH_DIAGONAL, 0
        return other

    def start_object(self) -> TypedObject:
        """Return an empty object that expects as many values as the next row has."""
        described, index = self.described, self.index
        in_triangle = index + 1 if self.form is Form.WITH_DIAGONAL else index
        in_matrix = described.objects if self.form is Form.FULL else in_triangle
        count = described.total_variables or in_matrix
        if described.fortran_format is not None:
            return _FormattedObject(described, index, count, parse_format(described.fortran_format))
        shows_form = not (described.variables or self.rows)
        return _FreeObject(described, index, count, shows_form)

    def add(self, typed: TypedObject, line: str) -> None:
        """Give an object its next line, and keep the object once it is whole."""
        typed.add(line)
        if typed.lacking:
            return
        if not (self.rows or self.described.variables):
            form = _form_of(typed.values, self.described.objects)
            self.form, self._first = form or (self.form, 1)
        if self.form is not Form.TRIANGLE:
            self._check_matrix(typed.values)
        self.rows.append(typed)

    def _check_matrix(self, values: list[float]) -> None:
        """Refuse a row without 0 on the diagonal, or one that makes a full matrix asymmetric."""
        own, label = self.index, self.described.label
        if values[own] != 0:
            raise InputError(f"expected 0 on the diagonal, as before, but found {values[own]:g}")
        for other, row in enumerate(self.rows if self.form is Form.FULL else (), self._first):
            if not math.isclose(values[other], row.values[own]):
                raise InputError(
                    f"objects {label(own)} and {label(other)} have {values[other]:g} here, but "
                    f"{row.values[own]:g} in the row of {label(other)}"
                )

    def as_file(self) -> list[str]:
        """Return the lines that read back, under the same answers, as the same data."""
        if self.described.variables or self.described.fortran_format is not None:
            return [line for typed in self.rows for line in typed.lines]
        rows = [row.lines[0].split()[:own] for own, row in enumerate(self.rows, self._first) if own]
        return unmistakable(list(map(" ".join, rows)), list(map(numbers, rows)))


def _form_of(first_row: list[float], objects: int) -> tuple[Form, int] | None:
    """Return the form that a row with its diagonal shows, and the object whose row it is."""
    if len(first_row) == objects and 0 in first_row[:2]:
        return Form.FULL, first_row.index(0)
    return (Form.WITH_DIAGONAL, 1) if first_row[1:] == [0] else None
