"""The objects to cover, and those that may represent them."""

import time

import numpy as np

from pam.core.data.checked import Data
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.nearest import find_nearest, least_to
from pam.core.methods.optimal.proof import UNCONSTRAINED, Constraints
from pam.core.methods.partition import counting

_STEPS_AN_OBJECT, _MOST_STEPS = 6, 4000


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


def by_exchanges(covers: Mask, start: Indexes, deadline: float) -> Indexes | None:
    """`covers` is objects x candidates. The cover has as many as `start`."""
    reaches, chosen = np.ascontiguousarray(covers.T), start.copy()
    times = reaches[chosen].sum(axis=0)
    slot_sums = np.arange(len(chosen)) @ reaches[chosen]  # the slot itself, where only one covers
    weights, resting = np.ones(len(covers)), np.zeros(len(reaches), np.intp)
    generator, latest = np.random.default_rng(0), -1  # so that every run takes the same course
    for step in range(1, min(_STEPS_AN_OBJECT * len(covers), _MOST_STEPS) + 2):
        if not len(bare := np.flatnonzero(times == 0)):
            return chosen
        if time.monotonic() >= deadline:
            break
        options = np.flatnonzero(covers[bare[generator.integers(len(bare))]])
        alone = np.flatnonzero(times == 1)
        rows = reaches[options]
        # For each option and slot: the weight that is newly covered, less that which is laid bare.
        places, kept = np.nonzero(rows[:, alone])
        saved = np.bincount(
            places * len(chosen) + slot_sums[alone][kept],
            weights[alone][kept],
            len(options) * len(chosen),
        ).reshape(len(options), -1)
        lost = np.bincount(slot_sums[alone], weights[alone], len(chosen)) - saved
        gains = (rows[:, bare] @ weights[bare])[:, None] - lost
        gains[resting[options] >= step] = -np.inf  # what has just left, or joined, stays so
        if latest >= 0 and len(chosen) > 1:
            gains[:, latest] = -np.inf
        place, latest = divmod(int(gains.argmax()), len(chosen))
        change = rows[place].astype(np.intp) - reaches[chosen[latest]]
        times += change
        slot_sums += latest * change
        resting[chosen[latest]], chosen[latest] = step + 2, options[place]
        weights[times == 0] += 1
    return None
