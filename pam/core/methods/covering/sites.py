"""The objects to cover, and those that may represent them."""

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.nearest import find_nearest, least_to
from pam.core.methods.optimal.proof import UNCONSTRAINED, Constraints
from pam.core.methods.partition import counting


class Sites:
    """Indexes count among the `objects`, which are all but those of weight 0."""

    def __init__(self, data: Data, constraints: Constraints) -> None:
        self.data, self.untried = data, UNCONSTRAINED.untried(data.weights)
        self.d, self.objects = counting(data)
        self.required, self.barred = constraints.among(self.objects)
        self.free: Mask = np.ones(len(self.d), bool) if self.barred is None else ~self.barred
        self.to_required = self.reach(self.required)

    def reach(self, chosen: Indexes) -> Floats:
        """Each object's dissimilarity to the nearest of them."""
        if not len(chosen):
            return np.full(len(self.d), np.inf, self.d.dtype)
        return least_to(self.d, chosen)

    def within(self, objects: Indexes, radius: float) -> Mask:
        """Exact, although most rows are read rough."""
        d = self.d
        block = d.rough(objects, slice(0, len(d)))
        if d.error:
            doubtful = (np.abs(block - radius) < 2 * d.error * radius).any(axis=1)
            block[doubtful] = d[objects[doubtful]]
        return block <= radius

    def farthest_out(self, chosen: Indexes, radius: float, among: Indexes | None = None) -> Indexes:
        """Of each representative, its farthest member, if that lies beyond the radius."""
        if not len(chosen):
            return np.zeros(1, np.intp)
        slots, first, _ = find_nearest(self.d, chosen)
        beyond = np.flatnonzero(first > radius) if among is None else among[first[among] > radius]
        ranked = beyond[np.argsort(-first[beyond], kind="stable")]
        return ranked[np.sort(np.unique(slots[ranked], return_index=True)[1])]
