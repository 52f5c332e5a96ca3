"""How messages refer to objects and variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from pam.common.text import listed
from pam.core.machinery.arrays import Indexes


@dataclass(frozen=True, eq=False)
class Names:
    """Names objects and variables in messages; without labels, by their indexes from 0."""

    label: Callable[[int], str] | None = None
    variables: Sequence[str] | None = None
    rows: Indexes | None = None  # where the objects of a sample stand in the whole

    def among(self, objects: Indexes) -> "Names":
        """Return the names for a sample, whose objects keep those that they have in the whole."""
        return replace(self, rows=objects if self.rows is None else self.rows[objects])

    def object(self, index: int) -> str:
        return f"{'object' if self.label else 'row'} {self._name(index)}"

    def objects(self, indexes: Sequence[int], most: int = 12) -> str:
        if len(indexes) == 1:
            return self.object(indexes[0])
        names = listed(list(map(self._name, indexes[:most])), most, len(indexes))
        return f"{'objects' if self.label else 'rows'} {names}"

    def pair(self, one: int, other: int) -> str:
        low, high = map(self._name, sorted((one, other)))
        return f"{'objects' if self.label else 'rows'} {low} and {high}"

    def variable(self, index: int) -> str:
        return f"variable {self.variables[index]}" if self.variables else f"column {index}"

    def cell(self, row: int, column: int) -> str:
        return f"{self.object(row)}, {self.variable(column)}"

    def _name(self, index: int) -> str:
        row = int(index if self.rows is None else self.rows[index])
        return self.label(row) if self.label else str(row)
