"""How much each object counts in a sum over the objects."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, running_sum

# Up to this total, whole weights are added copy by copy. Rounding then breaks each tie as it
# would among repeated rows.
_MOST_COPIES = 100_000


@dataclass(frozen=True, eq=False)
class Weights:
    """The weights of the objects, with the sums and means that respect them."""

    values: Floats | None = None  # None if each object counts once

    @cached_property
    def are_whole(self) -> bool:
        return self.values is None or bool((self.values % 1 == 0).all())

    @cached_property
    def present(self) -> Indexes | None:
        """Return the objects whose weight is above 0, or None if all are."""
        return None if self.values is None or self.values.all() else np.flatnonzero(self.values)

    @cached_property
    def copies(self) -> Indexes | None:
        """List each object as often as it counts, if the weights are whole and not too large."""
        if self.values is None or not self.are_whole or self.values.sum() > _MOST_COPIES:
            return None
        return np.repeat(np.arange(len(self.values)), self.values.astype(np.intp))

    def among(self, objects: Indexes) -> "Weights":
        return self if self.values is None else Weights(self.values[objects])

    def each(self, n: int) -> Floats:
        """Return the weights of all `n` objects as an array."""
        return np.ones(n) if self.values is None else self.values

    def count(self, n: int) -> int:
        """Return how many of the `n` objects have a weight above 0."""
        return n if self.present is None else len(self.present)

    def terms(self, n: int) -> int:
        """Return the most terms that `sum` adds for `n` objects."""
        return n if self.copies is None else max(n, len(self.copies))

    def sum(self, terms: Floats) -> Floats:
        """Add the weighted terms along the last axis from left to right, in their own precision."""
        if self.values is None:
            return running_sum(terms)
        if self.copies is not None:
            return running_sum(terms.take(self.copies, axis=-1))
        return running_sum(terms * self.values.astype(terms.dtype))

    def mean(self, terms: Floats) -> float:
        count = len(terms) if self.values is None else self.values.sum()
        return float(self.sum(terms) / terms.dtype.type(count))


EQUAL = Weights()
