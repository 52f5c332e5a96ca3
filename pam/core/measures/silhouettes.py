"""Silhouettes (Rousseeuw 1987; the book's chapter 2, equation 6)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeVar

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, read_only
from pam.core.machinery.rows import Rows
from pam.core.measures.characteristics import members_of


@dataclass(frozen=True, eq=False)
class Silhouette:
    """`cluster_averages` is in cluster order, and the other arrays in object order.

    `within` and `between` are the book's a(i) and b(i); `within` is 0 for a singleton.
    """

    widths: Floats
    neighbors: Indexes
    cluster_averages: Floats
    average: float
    within: Floats
    between: Floats


class _Averages(NamedTuple):
    within: Floats
    between: Floats
    neighbors: Indexes
    runner_up: Floats  # the average to the cluster that comes after the neighbour


def silhouettes(d: Rows, labels: Indexes) -> Silhouette | None:
    """None for one cluster, and if all are singletons."""
    groups = members_of(labels, d.weights)
    fellows = _fellows(d.weights.each(len(d)), labels, groups).astype(d.dtype)
    if len(groups) == 1 or not any(fellows[members].any() for members in groups):
        return None
    found = _averages(d, groups, labels, fellows)
    for objects, columns in d.exact_columns(_doubtful(found, labels, d.error)):
        exact = _averages(columns, groups, labels[objects], fellows[objects])
        for name in _Averages._fields:
            getattr(found, name)[objects] = getattr(exact, name)
    widths = silhouette_widths(found.within, found.between)
    widths[fellows == 0] = 0
    averages = [d.weights.among(members).mean(widths[members]) for members in groups]
    return Silhouette(
        read_only(widths),
        read_only(found.neighbors),
        read_only(np.array(averages, d.dtype)),
        d.weights.mean(widths),
        read_only(found.within),
        read_only(found.between),
    )


def _fellows(weights: Floats, labels: Indexes, groups: list[Indexes]) -> Floats:
    """The weight of each object's cluster, less one copy of the object, or all of a lighter one."""
    totals = np.bincount(labels, weights).astype(np.float64)
    fellows: Floats = totals[labels] - np.minimum(weights, 1)
    for members in groups:  # the difference would lose very light fellows
        own = weights[members]
        own[heaviest := own.argmax()] = max(own.max() - 1, 0)
        fellows[members[heaviest]] = own.sum()
    return fellows


def _averages(d: Rows, groups: list[Indexes], labels: Indexes, fellows: Floats) -> _Averages:
    """For the object of each column of `d`."""
    weights, neighbors = d.weights.each(len(d)), np.zeros(len(labels), np.intp)
    within = np.zeros(len(labels), d.dtype)
    between, runner_up = np.full((2, len(labels)), np.inf, d.dtype)
    for cluster, members in enumerate(progress.track(groups, "silhouettes", len(groups))):
        (sums,) = d.fold(members, (np.add,))
        inside = labels == cluster
        np.divide(sums, fellows, out=within, where=inside & (fellows > 0))
        averages = sums / d.dtype.type(weights[members].sum())
        averages[inside] = np.inf
        neighbors[averages < between] = cluster
        np.minimum(runner_up, np.maximum(between, averages), out=runner_up)
        np.minimum(between, averages, out=between)
    return _Averages(within, between, neighbors, runner_up)


def _doubtful(found: _Averages, labels: Indexes, error: float) -> Indexes:
    """Those whose neighbour, sign or place in the plot could turn on the error of rough rows."""
    if not error:
        return labels[:0]
    widths = silhouette_widths(found.within, found.between)
    doubt = (found.runner_up <= found.between * (1 + 3 * error)) | (abs(widths) <= 3 * error)
    order = np.lexsort((widths, labels))
    level = (np.diff(widths[order]) <= 5 * error) & (np.diff(labels[order]) == 0)
    level &= found.within[order[1:]] > 0  # a width of 1 is exact
    doubt[order[1:][level]] = doubt[order[:-1][level]] = True
    return np.flatnonzero(doubt)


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
