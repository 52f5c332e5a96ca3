"""The covering of one connected part.

The fewest that cover a subset are a bound. The subset grows by those that they leave farthest out,
and a greedy choice completes each of its covers.
"""

import math
import time

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.methods.covering.neighbours import Neighbours
from pam.core.methods.covering.sites import Sites, by_exchanges
from pam.core.methods.covering.solver import fewest

_TAKEN_WHOLE = 200  # objects; so few need no subset
_FEWEST_RELAXED = 30  # representatives; with fewer, the subset stays small
_MOST_PAIRS_RELAXED = 1 << 22
_MOST_CELLS = 1 << 25  # of the subset by the part; the solver would not end within a time limit

_STEPS = 500


class Part:
    """Indexes count among the `members`. The parts share `places`, which translates to those."""

    def __init__(
        self, sites: Sites, radius: float, near: Neighbours, members: Indexes, places: Indexes
    ) -> None:
        self._sites, self._radius, self._neighbours = sites, radius, near
        self.members, self._places, self._free = members, places, sites.free[members]
        places[members] = np.arange(len(members))
        self._required = np.flatnonzero(np.isin(members, sites.required))
        self._open = np.flatnonzero(sites.to_required[members] > radius)  # still to be covered
        self._choices = self._counts(np.flatnonzero(self._free))[self._open]
        self.chosen, apart = self._completed(self._required), self._apart()
        self.bound = len(self._required) + len(apart)
        self._subset = self._open if len(members) <= _TAKEN_WHOLE else apart

    def relax(self, deadline: float) -> None:
        is_sparse = len(self.chosen) >= _FEWEST_RELAXED and sum(self._choices) < _MOST_PAIRS_RELAXED
        if not (is_sparse and self.bound < len(self.chosen) and time.monotonic() < deadline):
            return
        candidates = np.concatenate([self._near(each) for each in self._open.tolist()])
        pairs = self._open.repeat(self._choices), candidates[self._free[candidates]]
        bound, shares = relaxed(*pairs, len(self.members), deadline)
        self.bound = max(self.bound, len(self._required) + bound)
        self.chosen = min(self.chosen, self._completed(self._required, shares + 0.1), key=len)

    def goes_on(self, deadline: float) -> bool:
        fits = len(self._subset) * len(self.members) <= _MOST_CELLS or deadline == np.inf
        return fits and self.bound < len(self.chosen) and time.monotonic() < deadline

    def run(self, deadline: float) -> None:
        self._shrink(deadline)
        settled = len(self._required)
        while self.goes_on(deadline):
            most = len(self.chosen) - 1 - settled
            found = fewest(self._covers(), self.bound - settled, most, deadline)
            self.bound = max(self.bound, settled + found.bound)
            if found.chosen is not None:
                self._offer(np.append(self._required, found.chosen))

    def _shrink(self, deadline: float) -> None:
        """One fewer at a time, as long as exchanges can do it. The required come first."""
        required, latest = self._required, self.chosen
        while self.goes_on(deadline):
            start = min(latest, self.chosen, key=len)[len(required) : len(self.chosen) - 1]
            if (found := by_exchanges(self._covers(), start, deadline)) is None:
                return
            self._offer(latest := np.append(required, found))

    def _covers(self) -> Mask:
        progress.tell(f"covering: from {self.bound} to {len(self.chosen)}", len(self._subset))
        covers = np.zeros((len(self._subset), len(self.members)), bool)
        for row, each in zip(covers, self._subset, strict=True):
            row[self._near(each)] = True
        return covers & self._free

    def _offer(self, chosen: Indexes) -> None:
        """It covers the subset."""
        self.chosen = min(self.chosen, self._completed(chosen), key=len)
        if len(self._subset) < len(self._open):
            out = self._sites.farthest_out(self.members[chosen], self._radius, self.members)
            self._subset = np.union1d(self._subset, self._places[out])

    def _near(self, index: int) -> Indexes:
        return self._places[self._neighbours[self.members[index]]]

    def _counts(self, objects: Indexes) -> Indexes:
        """For everyone, how many of `objects` lie within the radius."""
        counts = np.zeros(len(self.members), np.intp)
        for each in objects:
            counts[self._near(each)] += 1
        return counts

    def _completed(self, start: Indexes, favour: Floats | float = 1.0) -> Indexes:
        """Add whoever covers most of the rest, and then drop those that are not needed."""
        times, chosen = self._counts(start), start.tolist()
        gains = self._counts(np.flatnonzero(times == 0)) * self._free
        while not times.all():
            chosen.append(int((gains * favour).argmax()))
            near = self._near(chosen[-1])
            gains -= self._counts(near[times[near] == 0])
            times[near] += 1
        needed = []
        for each in chosen:
            near = self._near(each)
            if self._free[each] and times[near].min() > 1:
                times[near] -= 1
            else:
                needed.append(each)
        return np.array(needed)

    def _apart(self) -> Indexes:
        """Objects of which no two share a candidate, so that each needs a representative."""
        taken, apart = np.zeros(len(self.members), bool), []
        for each in self._open[self._choices.argsort(kind="stable")]:
            if not taken[near := self._near(each)].any():
                taken[near] = self._free[near]
                apart.append(each)
        return np.array(apart, np.intp)


def relaxed(objects: Indexes, candidates: Indexes, n: int, deadline: float) -> tuple[int, Floats]:
    """A bound, and each candidate's share. The two arrays list who may represent whom."""
    choices, served = np.bincount(objects, minlength=n), np.bincount(candidates, minlength=n)
    price_steps, share_steps = (choices > 0) / np.maximum(choices, 1), 1 / np.maximum(served, 1)
    prices, shares, bound = np.zeros(n), np.zeros(n), 0.0
    for _ in range(_STEPS):
        if time.monotonic() >= deadline:
            break
        excess = np.bincount(candidates, prices[objects], n) - 1
        bound = max(bound, prices.sum() - np.maximum(excess, 0).sum())
        before, shares = shares, np.clip(shares + share_steps * excess, 0, 1)
        lacking = 1 - np.bincount(objects, (2 * shares - before)[candidates], n)
        prices = np.maximum(prices + price_steps * lacking, 0)
    return math.ceil(bound - 1e-6), shares
