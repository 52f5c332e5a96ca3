"""Covering: the fewest representatives with every object within a radius, model (14) to (18).

The fewest that cover a subset are a bound. The subset grows by those that they leave farthest out,
and a greedy choice completes each of its covers.
"""

import itertools
import time

import numpy as np

from pam.common.errors import InputError
from pam.core.machinery import progress
from pam.core.machinery.arrays import Indexes, Mask
from pam.core.machinery.blocks import row_blocks
from pam.core.methods.covering.exchanges import by_exchanges
from pam.core.methods.covering.sites import Sites
from pam.core.methods.covering.solver import fewest


class CoverSearch:
    """`chosen` and `bound` are honest at any moment, also after an interruption."""

    def __init__(self, sites: Sites, radius: float) -> None:
        self._sites, n = sites, len(sites.d)
        self.radius = radius
        self._open = np.flatnonzero(sites.to_required > self.radius)  # still to be covered
        # A bit for each pair: few of the matrix's rows are read twice.
        parts = row_blocks(n, n, 1 << 21)
        bands = (np.arange(n)[part] for part in progress.track(parts, "neighbours", len(parts)))
        self._bits = np.vstack([np.packbits(sites.within(b, self.radius), axis=1) for b in bands])
        self._require_coverable()
        self.chosen = self._completed(sites.required)
        self._subset, self._steps = self._apart(), itertools.count()
        self.bound = len(sites.required) + len(self._subset)

    def run(self, deadline: float) -> None:
        self._shrink(deadline)
        sites, settled = self._sites, len(self._sites.required)
        while self._goes_on(deadline):
            most = len(self.chosen) - 1 - settled
            found = fewest(self._covers(), self.bound - settled, most, deadline)
            self.bound = max(self.bound, settled + found.bound)
            if found.chosen is not None:
                self._offer(np.append(sites.required, found.chosen))

    def _shrink(self, deadline: float) -> None:
        """One fewer at a time, as long as exchanges can do it. The required come first."""
        required, latest = self._sites.required, self.chosen
        while self._goes_on(deadline):
            start = min(latest, self.chosen, key=len)[len(required) : len(self.chosen) - 1]
            if (found := by_exchanges(self._covers(), start, deadline)) is None:
                return
            self._offer(latest := np.append(required, found))

    def _goes_on(self, deadline: float) -> bool:
        progress.tell(f"covering: from {self.bound} to {len(self.chosen)}", next(self._steps))
        return self.bound < len(self.chosen) and time.monotonic() < deadline

    def _covers(self) -> Mask:
        covers = self._near(self._subset)
        covers &= self._sites.free
        return covers

    def _offer(self, chosen: Indexes) -> None:
        """It covers the subset."""
        self.chosen = min(self.chosen, self._completed(chosen), key=len)
        self._subset = np.union1d(self._subset, self._sites.farthest_out(chosen, self.radius))

    def _near(self, objects: Indexes) -> Mask:
        return np.unpackbits(self._bits[objects], axis=1, count=len(self._bits)).view(np.bool_)

    def _counts(self, objects: Indexes) -> Indexes:
        """For everyone, how many of `objects` lie within the radius."""
        counts = np.zeros(len(self._bits), np.intp)
        for part in row_blocks(len(objects), 1, 255):
            counts += self._near(objects[part]).view(np.uint8).sum(axis=0, dtype=np.uint8)
        return counts

    def _require_coverable(self) -> None:
        sites = self._sites
        reached = (self._bits[self._open] & np.packbits(sites.free)).any(axis=1)
        if len(lost := self._open[~reached]):
            nearest = min(
                sites.d.row(lost[0])[sites.free].min(initial=np.inf), sites.to_required[lost[0]]
            )
            raise InputError(
                f"no allowed representative lies within {self.radius:g} of "
                f"{sites.data.names.objects(sites.objects[lost].tolist())}"
                + (
                    f"; the nearest is at {nearest:g}"
                    if len(lost) == 1 and nearest < np.inf
                    else ""
                )
            )

    def _completed(self, start: Indexes) -> Indexes:
        """Add whoever covers most of the rest, and then drop those that are not needed."""
        times, chosen = self._counts(start), start.tolist()
        gains = self._counts(np.flatnonzero(times == 0)) * self._sites.free
        while not times.all():
            chosen.append(int(gains.argmax()))
            near = self._near(np.array(chosen[-1:]))[0]
            gains -= self._counts(np.flatnonzero(near & (times == 0)))
            times += near
        needed = []
        for each in chosen:
            near = self._near(np.array([each]))[0]
            if self._sites.free[each] and times[near].min() > 1:
                times -= near
            else:
                needed.append(each)
        return np.array(needed)

    def _apart(self) -> Indexes:
        """Objects of which no two share a candidate, so that each needs a representative."""
        free, taken, apart = np.packbits(self._sites.free), np.zeros_like(self._bits[0]), []
        choices = self._counts(np.flatnonzero(self._sites.free))[self._open]
        for each in self._open[choices.argsort(kind="stable")].tolist():
            if not (self._bits[each] & taken).any():
                taken |= self._bits[each] & free
                apart.append(each)
        return np.array(apart, np.intp)
