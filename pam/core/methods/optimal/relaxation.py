"""A lower bound on the total dissimilarity, from the book's model (8) to (12).

Constraint (9), that each object j goes to one medoid, is dropped. Instead j pays a multiplier m_j,
and gets it back from each medoid that takes it. A candidate i is then worth the sum over j of
min(d(i,j) - m_j, 0). For any multipliers, their sum plus the k least worths is a bound.

A medoid that is settled keeps each m_j down to its own d(i,j), and is then worth nothing.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import in_parts, unbuffered
from pam.core.machinery.nearest import least_to
from pam.core.machinery.rows import Stored


class Bound(NamedTuple):
    """A lower bound, and what it would be with each candidate decided the other way."""

    value: float
    ranked: Indexes  # the candidates from best to worst, so the relaxed solution comes first
    otherwise: Floats  # for each of those, the bound if it were decided the other way


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Computes the Lagrangian bound for given multipliers."""

    matrix: Floats
    weights: Floats
    error: float  # the share by which the matrix may be off

    def bound(self, candidates: Indexes, count: int, multipliers: Floats) -> Bound:
        """Bound the total for any `count` of the `candidates`, of which there must be more.

        The worst case of rounding is taken off.
        """
        n = len(self.weights)

        @unbuffered()
        def worth(band: slice) -> Floats:
            terms = self.matrix.take(candidates[band], axis=0).astype(np.float64, copy=False)
            np.minimum(terms, multipliers, out=terms)
            terms -= multipliers
            return terms @ self.weights

        worths = in_parts(worth, len(candidates), n)
        order = worths.argsort(kind="stable")
        worths, paid = worths[order], float(self.weights @ multipliers)
        returned = float(worths[:count].sum())
        value = paid + returned - (n + count + 8) * 2.0**-51 * (paid - returned)
        rises = np.append(worths[count] - worths[:count], worths[count:] - worths[count - 1])
        share = 1 - self.error
        return Bound(value * share, candidates[order], (value + rises) * share)

    def caps(self, settled: Indexes) -> Floats:
        """Return the highest multiplier that the `settled` medoids allow to each object."""
        return least_to(Stored(self.matrix), settled).astype(np.float64)
