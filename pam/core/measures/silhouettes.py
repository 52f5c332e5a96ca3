"""Silhouettes (Rousseeuw 1987; the book's chapter 2, equation 6)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, TypeVar

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, read_only, running_mean


@dataclass(frozen=True, eq=False)
class Silhouette:
    """`widths` and `neighbors` are in object order, `cluster_averages` in cluster order."""

    widths: Floats
    neighbors: Indexes
    cluster_averages: Floats
    average: float


def silhouettes(matrix: Floats, labels: Indexes) -> Silhouette | None:
    """None for one cluster, and for as many clusters as objects."""
    n, k = len(labels), int(labels.max()) + 1
    if k in (1, n):
        return None
    number = matrix.dtype.type
    groups = [np.flatnonzero(labels == cluster) for cluster in range(k)]

    def sums_to(members: Indexes) -> Floats:
        sums = np.zeros(n, number)
        for member in members.tolist():  # row by row is left to right, for all objects at once
            sums += matrix[member]
        return sums

    within, between = np.zeros(n, number), np.full(n, np.inf, number)
    neighbors = np.zeros(n, np.intp)
    for cluster, sums in enumerate(progress.track(map(sums_to, groups), "silhouettes", k)):
        members = groups[cluster]
        within[members] = sums[members] / number(max(len(members) - 1, 1))
        averages = sums / number(len(members))
        averages[members] = np.inf
        neighbors[averages < between] = cluster
        np.minimum(between, averages, out=between)
    widths = silhouette_widths(within, between)
    widths[np.bincount(labels)[labels] == 1] = 0
    averages = np.array([running_mean(widths[members]) for members in groups], number)
    return Silhouette(
        read_only(widths), read_only(neighbors), read_only(averages), running_mean(widths)
    )


def silhouette_widths(within: Floats, between: Floats) -> Floats:
    """s from the book's a and b; 0 where they are equal."""
    larger = np.maximum(within, between)
    ratio = np.divide(np.minimum(within, between), larger, np.ones_like(larger), where=larger > 0)
    return np.where(within <= between, 1 - ratio, ratio - 1)


def ranked_members(silhouette: Silhouette, labels: Indexes, cluster: int) -> Indexes:
    """A cluster's objects by decreasing width, in object order on a tie."""
    members = np.flatnonzero(labels == cluster)
    return members[np.argsort(-silhouette.widths[members], kind="stable")]


class _Judged(Protocol):
    @property
    def silhouette(self) -> Silhouette | None: ...


_Result = TypeVar("_Result", bound=_Judged)


def best_of(results: Iterable[_Result]) -> _Result | None:
    """The result with the widest silhouettes, whose average is the silhouette coefficient.

    On a tie the first, which is the smallest k.
    """
    judged = [(result.silhouette.average, result) for result in results if result.silhouette]
    return max(judged, key=lambda pair: pair[0])[1] if judged else None
