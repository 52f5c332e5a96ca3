"""The chosen columns of a file, in the forms that the core takes."""

import math
from dataclasses import dataclass

import numpy as np

from pam.common.errors import InputError
from pam.common.job import Job
from pam.core.data.column import Column
from pam.core.data.gower import infer_type
from pam.core.data.names import Names
from pam.core.machinery.arrays import Floats
from pam.reading.columns import Columns, FileColumn
from pam.reading.selection import find_column, require_numbers
from pam.reading.text.numbers import is_missing, number


@dataclass(frozen=True)
class Variables:
    job: Job
    source: Columns
    columns: list[FileColumn]  # those in use
    code: float  # of a missing value; NaN if there is none

    @property
    def names(self) -> Names:
        return Names(self.job.label, [variable.title for variable in self.columns])

    def numbers(self) -> Floats:
        for variable in self.columns:
            require_numbers(variable, self.source.lines)
        values = self.source.array
        if values is None or self.columns != self.source.columns:
            values = np.array([variable.values for variable in self.columns]).T
        return self._without_code(values)

    def column(
        self, variable: FileColumn, type: str = "", order: tuple[str, ...] | None = None
    ) -> Column:
        if not (variable.is_text or order or (variable.words and type == "nominal")):
            require_numbers(variable, self.source.lines)
            return Column(self._without_code(variable.values.astype(np.float64)))
        cells = [
            None if is_missing(cell) or number(cell) == self.code else cell
            for cell in variable.texts()
        ]
        for cell in set(cells) - {None, *order} if order else ():
            raise InputError(
                f"column {variable.title}: --types gives {cell!r} no place in the order"
            )
        return Column(np.array(cells, object), order)

    def types(self, given: str | None) -> list[tuple[str, tuple[str, ...] | None]]:
        """Each variable's type; `low<mid<high` is ordinal, with that order."""
        items = [item.strip() for item in given.split(",")] if given else []
        chosen: dict[FileColumn, str] = {}
        if items and all("=" in item for item in items):
            for name, _, type in (item.rpartition("=") for item in items):
                if (column := find_column(self.source.columns, name)) not in self.columns:
                    raise InputError(f"--types names column {column.title}, which is not used")
                chosen[column] = type
        elif items:
            if len(items) != len(self.columns):
                raise InputError(
                    f"--types lists {len(items)} types for {len(self.columns)} columns"
                )
            chosen = dict(zip(self.columns, items, strict=True))
        types = [chosen.get(v) or infer_type(self.column(v)) for v in self.columns]
        return [
            ("ordinal", tuple(map(str.strip, t.split("<")))) if "<" in t else (t, None)
            for t in types
        ]

    def _without_code(self, values: Floats) -> Floats:
        return values if math.isnan(self.code) else np.where(values == self.code, np.nan, values)
