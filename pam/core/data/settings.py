"""How a table is to become dissimilarities."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from pam.core.machinery.arrays import Floats
from pam.core.metrics.catalogue import Metric
from pam.core.table.column import Column

MetricChoice: TypeAlias = str | Callable[[Any, Any], float]

PRECOMPUTED, GOWER, BINARY = "precomputed", "gower", "binary"
HAMMING, JACCARD = "hamming", "jaccard"


@dataclass(frozen=True)
class Settings:
    """The choices that decide the dissimilarities: the metric, the scaling and the weights."""

    metric: MetricChoice | Metric = "euclidean"  # a name is one of METRICS, or of those above
    standardize: bool = False
    precision: str = "double"
    types: Sequence[str | None] | None = None  # under Gower, for each column; None is inferred
    similarities: bool = False  # in place of precomputed dissimilarities
    weights: Column | None = None  # of the objects
    variable_weights: Floats | None = None  # one for each column
    symmetrize: bool = False  # take the mean of a matrix's two halves
