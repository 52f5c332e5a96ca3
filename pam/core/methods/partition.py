"""Objects divided around medoids, and PAM itself: BUILD, then SWAP."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pam.common.errors import InputError
from pam.core.data.checked import Data
from pam.core.machinery.arrays import (
    Floats,
    Indexes,
    in_order_of_appearance,
    read_only,
    running_mean,
)
from pam.core.machinery.nearest import find_nearest
from pam.core.measures.characteristics import Cluster, characteristics
from pam.core.measures.silhouettes import Silhouette, silhouettes
from pam.core.methods.build import build
from pam.core.methods.swap import swap


@dataclass(frozen=True, eq=False, repr=False)
class Partition:
    medoids: Indexes  # in cluster order
    labels: Indexes
    objective: float
    build_objective: float
    to_medoid: Floats
    data: Data  # of the `sample`, if there is one
    method: str = "pam"
    given_start: bool = False
    sample: Indexes | None = None  # CLARA's best sample, where it left objects out
    criterion: float | None = None  # what PAMSIL or PAMMEDSIL maximized, per object
    notices: tuple[str, ...] = ()

    @property
    def k(self) -> int:
        return len(self.medoids)

    @cached_property
    def clusters(self) -> tuple[Cluster, ...]:
        if self.sample is None:
            return characteristics(self._unchanged_matrix(), self.labels, self.medoids)
        sizes = np.bincount(self.labels)
        averages = np.bincount(self.labels, self.to_medoid) / sizes
        maxima = np.zeros(self.k, self.to_medoid.dtype)
        np.maximum.at(maxima, self.labels, self.to_medoid)
        return tuple(
            Cluster(int(size), None, None, float(average), float(maximum), None)
            for size, average, maximum in zip(sizes, averages, maxima, strict=True)
        )

    @cached_property
    def silhouette(self) -> Silhouette | None:
        if self.sample is None:
            return silhouettes(self._unchanged_matrix(), self.labels)
        return silhouettes(self.data.matrix, self.labels[self.sample])

    def _unchanged_matrix(self) -> Floats:
        # A large precomputed matrix is the caller's own array, not a copy.
        now = self.data.matrix[self.medoids[self.labels], np.arange(len(self.labels))]
        if not np.array_equal(now, self.to_medoid):
            raise InputError("the matrix has changed since it was clustered; pass a copy of it")
        return self.data.matrix


def partition_around_medoids(
    data: Data, ks: Sequence[int], start: Indexes | None = None
) -> list[Partition]:
    """PAM for each of `ks`, from one run of BUILD or from the given `start`."""
    matrix = data.matrix
    chosen = build(matrix, max(ks)) if start is None else start
    results = [
        assign(data, swap(matrix, chosen[:k])[0], average_to_nearest(matrix, chosen[:k]))
        for k in ks
    ]
    return results if start is None else [replace(each, given_start=True) for each in results]


def assign(data: Data, medoids: Indexes, build_objective: float) -> Partition:
    nearest = find_nearest(data.matrix, medoids)
    labels, slots = in_order_of_appearance(nearest.slot, len(medoids))
    return Partition(
        read_only(medoids[slots]),
        read_only(labels),
        running_mean(nearest.first),
        build_objective,
        nearest.first,
        data,
    )


def average_to_nearest(matrix: Floats, medoids: Indexes) -> float:
    return running_mean(find_nearest(matrix, medoids).first)
