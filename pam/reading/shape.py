"""What the rows of a table usually look like, so that an unusual one can be judged."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from pam.common.numbers import is_number, is_text
from pam.reading.text.rows import SAMPLE, Row

# <0.5, $12, 40%
_ALMOST_NUMBER = re.compile(r"[<>~$\u20ac\u00a3] ?[\d.,]+|-?[\d.,]+ ?[%*\u20ac]")


@dataclass(frozen=True)
class Shape:
    width: int  # of most rows
    numeric: frozenset[int]  # columns that hold numbers, perhaps with a stray word
    sample: list[Row]  # typical rows, of that width

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Shape":
        spread = rows[:: max(1, len(rows) // SAMPLE)]
        sample = [row for row in spread if any(map(is_number, row.cells))]
        if 3 * len(sample) < len(spread) and len(spread) > 12:
            sample = []  # a few numbers in a table of words
        sample = sample or list(spread)
        width = Counter(len(row.cells) for row in reversed(sample)).most_common(1)[0][0]
        sample = [row for row in sample if len(row.cells) == width]
        numeric = frozenset(
            index
            for index, column in enumerate(zip(*(row.cells for row in sample), strict=True))
            if sum(map(is_number, column)) >= max(1, sum(map(is_text, column)))
        )
        return cls(width, numeric, sample)

    @property
    def labelled(self) -> bool:
        return 0 not in self.numeric and any(is_text(row.cells[0]) for row in self.sample)

    def strays(self, cells: list[str]) -> list[int]:
        """Where words stand in place of numbers."""
        return [
            index
            for index, cell in enumerate(cells)
            if (index in self.numeric or index >= self.width) and is_text(cell)
            if not _ALMOST_NUMBER.fullmatch(cell)
        ]

    def is_plainly_data(self, cells: list[str]) -> bool:
        if not any(map(is_text, cells)):
            return not is_rule(cells)
        return len(cells) == self.width and values_in(cells) > 0 and not self.strays(cells)

    def comes_back(self, row: Row, index: int) -> bool:
        """Whether a cell recurs further down its column, as a category does and a name does not."""
        cell = row.cells[index]
        return index < self.width and any(
            other.line > row.line and other.cells[index] == cell and other.cells != row.cells
            for other in self.sample
        )

    def is_like_a_label(self, row: Row) -> bool:
        """`Virgin Islands` is, among countries; `Data from a survey` is not."""
        others = [len(other.cells[0].split()) for other in self.sample if other is not row]
        most = max(others, default=1)
        return self.labelled and len(row.cells[0].split()) <= most + (most > 1)


def values_in(cells: list[str]) -> int:
    """How many cells hold a number, or a sign that one is missing."""
    return sum(not is_text(cell) or bool(_ALMOST_NUMBER.fullmatch(cell)) for cell in cells if cell)


def is_rule(cells: list[str]) -> bool:
    """The dashes below a header."""
    return not "".join(cells).strip("-")
