"""How messages refer to objects and variables."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Names:
    """Without labels, messages give the array's own row and column, from 0."""

    label: Callable[[int], str] | None = None
    variables: Sequence[str] | None = None

    def object(self, index: int) -> str:
        return f"object {self.label(int(index))}" if self.label else f"row {index}"

    def pair(self, one: int, other: int) -> str:
        low, high = sorted((int(one), int(other)))
        if self.label:
            return f"objects {self.label(low)} and {self.label(high)}"
        return f"rows {low} and {high}"

    def variable(self, index: int) -> str:
        return f"variable {self.variables[index]}" if self.variables else f"column {index}"

    def cell(self, row: int, column: int) -> str:
        return f"{self.object(row)}, {self.variable(column)}"
