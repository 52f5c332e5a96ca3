"""What the report tells of each cluster: size, diameter, separation, isolation (section 2.2)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from pam.core.machinery.arrays import Floats, Indexes, running_mean
from pam.core.machinery.blocks import in_parallel, row_blocks

Isolation = Literal["L*", "L", "no"]


@dataclass(frozen=True)
class Cluster:
    """`average` and `maximum` are dissimilarities to the medoid, which counts as a member.

    `separation` is None if there is no other cluster. CLARA leaves `diameter`, `separation`
    and `isolation` None, since they take all pairs of objects.
    """

    size: int
    diameter: float | None
    separation: float | None
    average: float
    maximum: float
    isolation: Isolation | None


def characteristics(matrix: Floats, labels: Indexes, medoids: Indexes) -> tuple[Cluster, ...]:
    def describe(cluster: int) -> Cluster:
        members = np.flatnonzero(labels == cluster)
        farthest, closest = _reach(matrix, members)
        diameter, separation = float(farthest.max()), float(closest.min())
        to_medoid = matrix[medoids[cluster], members]
        isolation: Isolation = "no"
        if len(medoids) > 1 and (farthest < closest).all():
            isolation = "L*" if diameter < separation else "L"
        return Cluster(
            size=len(members),
            diameter=diameter,
            separation=separation if len(medoids) > 1 else None,
            average=running_mean(to_medoid),
            maximum=float(to_medoid.max()),
            isolation=isolation,
        )

    return tuple(in_parallel(describe, range(len(medoids)), matrix.size, "cluster statistics"))


def _reach(matrix: Floats, members: Indexes) -> tuple[Floats, Floats]:
    """For each member, its farthest fellow member and its closest outsider."""
    farthest, closest = np.empty((2, len(members)), matrix.dtype)
    for rows in row_blocks(len(members), len(matrix)):
        block = matrix[members[rows]]
        farthest[rows] = block.take(members, axis=1).max(axis=1)
        block[:, members] = np.inf
        closest[rows] = block.min(axis=1)
    return farthest, closest
