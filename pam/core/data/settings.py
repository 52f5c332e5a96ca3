"""How a table is to become dissimilarities."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

MetricChoice: TypeAlias = str | Callable[[Any, Any], float]

PRECOMPUTED, GOWER, BINARY = "precomputed", "gower", "binary"


@dataclass(frozen=True)
class Settings:
    metric: MetricChoice = "euclidean"  # a function, or a name: of a metric, or one of the above
    standardize: bool = False
    precision: str = "double"
    types: Sequence[str | None] | None = None  # under Gower, for each column; None is inferred
