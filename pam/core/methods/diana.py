"""DIANA: split the widest cluster until all are single (Struyf, Hubert and Rousseeuw, 3.2)."""

import heapq

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes, Mask
from pam.core.machinery.blocks import row_blocks
from pam.core.methods.tree import Merger, Tree, grow_tree

_TIE = 1e-11  # of the cluster's diameter: the rounding of running sums must decide nothing


def diana(matrix: Floats) -> Tree:
    """Build the tree of a dissimilarity matrix by splitting.

    A tie goes to the cluster or the object that comes first. Sums are in double precision.
    """
    n = len(matrix)
    # Each object's sum of dissimilarities within its cluster, and its farthest fellow member.
    sums, farthest = np.empty(n), np.empty(n, np.intp)
    waiting: list[tuple[float, int, Indexes]] = []

    def enqueue(members: Indexes, stale: Indexes) -> None:
        """Queue a cluster by its diameter, after measuring its `stale` members afresh."""
        if len(members) > 1:
            for part in row_blocks(len(stale), len(members)):
                block = matrix[np.ix_(stale[part], members[::-1])]  # ties leave from the front
                sums[stale[part]] = block.sum(axis=1, dtype=np.float64)
                farthest[stale[part]] = members[::-1][block.argmax(axis=1)]
            diameter = float(matrix[members, farthest[members]].max())
            heapq.heappush(waiting, (-diameter, int(members[0]), members))

    enqueue(np.arange(n), np.arange(n))
    splits = []
    side = np.zeros(n, bool)
    for _ in progress.track(range(n - 1), "DIANA", n - 1):
        negative, _, members = heapq.heappop(waiting)
        side[members], sums[members] = _splinter(matrix, members, sums[members], -negative)
        parts = members[side[members]], members[~side[members]]
        for part in parts:
            # Measuring afresh whoever lost its farthest also sheds the rounding of large terms.
            enqueue(part, part[side[farthest[part]] != side[part[0]]])
        first, second = sorted(int(part[0]) for part in parts)
        splits.append(Merger(first, second, -negative))
    return grow_tree(splits[::-1], "diana")


def _splinter(
    matrix: Floats, members: Indexes, sums: Floats, diameter: float
) -> tuple[Mask, Floats]:
    """Split a cluster. Return who joins the splinter group, and each member's sum in its part."""
    moved, to_splinter = np.zeros(len(members), bool), np.zeros(len(members))
    tie = _TIE * diameter
    pull = sums / (len(members) - 1)
    for count in range(1, len(members)):
        mover = int((pull >= pull.max() - tie).argmax())
        moved[mover] = True
        to_splinter += matrix[members[mover]].take(members)
        if count == len(members) - 1:
            break
        pull = (sums - to_splinter) / (len(members) - count - 1) - to_splinter / count
        pull[moved] = -np.inf
        if pull.max() <= tie:
            break
    return moved, np.where(moved, to_splinter, sums - to_splinter)
