"""One variable of a table that may hold text as well as numbers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pam.core.machinery.arrays import Floats


@dataclass(frozen=True, eq=False)
class Column:
    values: NDArray[Any]  # floats with NaN for missing, or objects with None
    order: tuple[Any, ...] | None = None  # of the categories, where they have one

    @property
    def numeric(self) -> bool:
        return self.values.dtype != object

    def levels(self) -> list[Any]:
        """The distinct values present, from low to high; text sorts by its spelling."""
        if self.numeric:
            return list(np.unique(self.values[~np.isnan(self.values)]).tolist())
        present = set(self.values.tolist()) - {None}
        if self.order is not None:
            return [level for level in self.order if level in present]
        return sorted(present, key=lambda level: (str(level), type(level).__name__))

    def coded(self, codes: dict[Any, float], unknown: float) -> Floats:
        def code(value: Any) -> float:
            return np.nan if value is None or value != value else codes.get(value, unknown)

        return np.fromiter(map(code, self.values.tolist()), np.float64, len(self.values))


_TRUTH = {"0": 0, "no": 0, "n": 0, "false": 0, "f": 0, "absent": 0}
_TRUTH |= {"1": 1, "yes": 1, "y": 1, "true": 1, "t": 1, "present": 1}


def truth(value: Any) -> int | None:
    """0 or 1 for a value that plainly says absent or present."""
    return 0 if value == 0 else _TRUTH.get(str(value).lower().removesuffix(".0"))
