"""k-center: the least possible largest dissimilarity to a representative.

No k representatives cover all objects within a radius if none cover a subset of them. So it bisects
on the radius for a subset, to which it adds those that a cover of it leaves farthest out.
"""

import itertools
import time

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.nearest import find_nearest
from pam.core.methods.covering.sites import Sites, by_exchanges
from pam.core.methods.covering.solver import Cover, fewest

_MOST_ADDED = 100  # objects at a time, so that no round takes long
_NEAR = 0.85  # the bound, as a share of the radius


class CenterSearch:
    """`chosen` and `bound` are honest at any moment, also after an interruption."""

    def __init__(self, sites: Sites, k: int) -> None:
        self._sites, self._k = sites, k
        self._best = np.inf, sites.required  # one value, so that Ctrl-C cannot part them
        self._subset = np.empty(0, np.intp)
        self._rows: Floats = np.empty((0, int(sites.free.sum())), sites.d.dtype)
        self.bound = self._first_bound()
        self._offer(sites.required, 0)

    @property
    def radius(self) -> float:
        return self._best[0]

    @property
    def chosen(self) -> Indexes:
        return self._best[1]

    def run(self, deadline: float) -> None:
        sites, spare = self._sites, self._k - len(self._sites.required)
        if not 0 < spare < sites.free.sum():  # nothing is left to choose
            self.bound = self.radius
        candidates, trial, latest = np.flatnonzero(sites.free), -1.0, self.chosen
        latest = self._offer(latest, deadline)
        self._grow(sites.farthest_out(latest, self.bound))
        for step in itertools.count():
            if self.bound >= self.radius or time.monotonic() >= deadline:
                return
            progress.tell(f"k = {self._k}: gap {100 * (1 - self.bound / self.radius):.3g}%", step)
            if not self.bound <= trial < self.radius:
                trial = self._trial()
            covers = self._rows[sites.to_required[self._subset] > trial] <= trial
            found = self._cover(covers, np.searchsorted(candidates, latest[-spare:]), deadline)
            if found.bound > spare:
                values = self._values()
                self.bound = float(values[values > trial].min(initial=self.radius))
            elif found.chosen is not None:
                chosen = np.append(sites.required, candidates[found.chosen])
                latest = self._offer(chosen, deadline)
                self._grow(sites.farthest_out(chosen, trial))
                self._grow(sites.farthest_out(latest, trial))

    def _cover(self, covers: Mask, start: Indexes, deadline: float) -> Cover:
        if not covers.any(axis=1).all():
            return Cover(None, len(start) + 1)
        if (chosen := by_exchanges(covers, start, deadline)) is not None:
            return Cover(chosen, 0)
        return fewest(covers, len(start), len(start), deadline)

    def _first_bound(self) -> float:
        """Of k + 1 objects that lie far apart, two must share a representative."""
        sites, apart = self._sites, [0]
        if self._k >= len(sites.d):
            return 0.0
        reach = sites.d.row(0).copy()
        while len(apart) <= self._k:
            reach[apart[-1]] = -1
            apart.append(int(reach.argmax()))
            np.minimum(reach, sites.d.row(apart[-1]), out=reach)
        second = find_nearest(sites.d, np.array(apart)).second
        return float(np.append(second[sites.free], second[sites.required]).min())

    def _values(self) -> Floats:
        """The subset's least radius is one of these."""
        return np.append(self._rows, self._sites.to_required[self._subset])

    def _trial(self) -> float:
        """Near the end, just below the best: there, each proof that a radius fails is dear."""
        values = self._values()
        values = values[(self.bound <= values) & (values < self.radius)]
        if not len(values) or self.bound >= _NEAR * self.radius:
            return float(values.max(initial=self.bound))
        values = np.unique(values[:: len(values) // 10_000 + 1])
        return float(values[len(values) // 2])

    def _grow(self, objects: Indexes) -> None:
        new = objects[~np.isin(objects, self._subset)][:_MOST_ADDED]
        self._rows = np.vstack([self._rows, self._sites.d[new][:, self._sites.free]])
        self._subset = np.append(self._subset, new)

    def _offer(self, chosen: Indexes, deadline: float) -> Indexes:
        chosen = self._tightened(self._filled(chosen), deadline)
        if (radius := float(self._sites.reach(chosen).max())) < self.radius:
            self._best = radius, chosen
        return chosen

    def _filled(self, chosen: Indexes) -> Indexes:
        """Up to k, each as near as may be to the object that is then farthest out."""
        d, free, reach = self._sites.d, self._sites.free.copy(), self._sites.reach(chosen)
        free[chosen] = False
        while len(chosen) < self._k:
            joining = int(np.where(free, d.row(int(reach.argmax())), np.inf).argmin())
            chosen, free[joining] = np.append(chosen, joining), False
            reach = np.minimum(reach, d.row(joining))
        return chosen

    def _tightened(self, chosen: Indexes, deadline: float) -> Indexes:
        """While it helps, move the representative of the farthest object."""
        d, sites, chosen = self._sites.d, self._sites, chosen.copy()
        while time.monotonic() < deadline:
            slots, first, second = find_nearest(d, chosen)
            radius, slot = first.max(), slots[first.argmax()]
            if not sites.free[chosen[slot]]:
                return chosen
            free = sites.free.copy()
            free[chosen] = False
            # Those who would be as far out without it; a few of their rows settle the best place.
            needy = np.flatnonzero((slots == slot) & (second >= radius))
            worst, farthest = np.where(free, 0, np.inf), int(first.argmax())
            while True:
                worst = np.maximum(worst, d.row(farthest))
                if worst[best := int(worst.argmin())] >= radius:
                    return chosen
                farthest = int(needy[d.row(best)[needy].argmax()])
                if d.row(best)[farthest] <= worst[best]:
                    break
            chosen[slot] = best
        return chosen
