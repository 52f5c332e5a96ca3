"""The gap statistic (Tibshirani, Walther and Hastie 2001), and the k that it supports."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.rows import Rows
from pam.core.measures.characteristics import members_of
from pam.core.methods.partition import partition_around_medoids
from pam.core.metrics.catalogue import METRICS
from pam.core.table.mentions import Names

_DEVIATIONS = 4  # by which a gap must exceed that of one cluster


def log_w(d: Rows, labels: Indexes) -> float:
    """W adds, over the clusters, the dissimilarities of all pairs over twice the size."""
    weights, w = d.weights.each(len(d)), 0.0
    for members in members_of(labels, d.weights):
        (sums,) = d.fold(members, (np.add,))
        w += float((sums[members] * weights[members]).sum() / (4 * weights[members].sum()))
    return math.log(w) if w else -math.inf


def log_ws(data: Data, ks: Sequence[int]) -> list[float]:
    """Run PAM for each k, and give log W of its clusters."""
    return [log_w(data.rows, each.labels) for each in partition_around_medoids(data, ks)]


def has_box(data: Data) -> bool:
    """Only complete measurements, under a distance between points, have a reference."""
    return isinstance(data, Measurements) and bool(data.metric.power) and not data.missing.any()


class Reference:
    """Uniform in the box of the principal axes. The objects' weights go to random points."""

    def __init__(self, data: Measurements) -> None:
        points = data.points(slice(None)).astype(np.float64) * data.metric.stretches
        points -= points.mean(axis=0)
        axes = np.linalg.svd(points, full_matrices=False)[2]
        # BLAS rounds by its number of threads, which must not reach the answer.
        unit = float(np.abs(points).max()) or 1.0
        self._sides = np.ptp(points @ axes.T / unit, axis=0).round(7) * unit
        largest = np.abs(axes).argmax(axis=1)[:, None]
        self._axes = (axes * np.sign(np.take_along_axis(axes, largest, 1))).round(7)
        self._n, self._metric, self._weights = len(data), METRICS[data.metric.name], data.weights

    def draw(self, generator: np.random.Generator) -> Measurements:
        points = generator.random((self._n, len(self._sides))) * self._sides
        if self._metric.power != 2:  # which no turn of the axes changes
            points = np.einsum("ij,jk->ik", points, self._axes)
        complete = np.zeros(points.shape[1], np.intp)
        return Measurements(
            points, Names(), self._metric, np.float64, complete, None, self._weights
        )


@dataclass(frozen=True, eq=False)
class Gaps:
    gap: Floats
    se: Floats
    counts: Sequence[bool]  # whether a k's gap is well above that of one cluster

    @classmethod
    def of(cls, observed: Floats, references: Floats) -> "Gaps":
        """From log W for each k, the first of which is 1; `references` has a row for each draw."""
        gap = references.mean(axis=0) - observed
        se = references.std(axis=0, ddof=1) * math.sqrt(1 + 1 / len(references))
        chance = (references - references[:, :1]).std(axis=0, ddof=1)
        return cls(gap, se, (gap - gap[0] > _DEVIATIONS * chance).tolist())

    @property
    def best(self) -> int:
        """Of the places that count, the first within one standard error of the next; else 0."""
        counted = np.flatnonzero(self.counts).tolist()
        for place in counted[:-1]:
            if self.gap[place] >= self.gap[place + 1] - self.se[place + 1]:
                return int(place)
        return counted[-1] if counted else 0
