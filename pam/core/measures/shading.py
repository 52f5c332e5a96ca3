"""The dissimilarity matrix in the order of the clusters, in as few cells as can be shown."""

from dataclasses import dataclass

import numpy as np

from pam.core.machinery import progress
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.blocks import row_blocks
from pam.core.machinery.rows import Rows
from pam.core.measures.grouping import Grouping


@dataclass(frozen=True, eq=False)
class Arrangement:
    """A dissimilarity matrix with the order in which its rows and columns are shown."""

    rows: Rows
    order: Indexes  # of the rows
    grouping: Grouping | None  # None for a tree that is not cut

    @property
    def objects(self) -> Indexes:
        return self.order if self.grouping is None else self.grouping.described[self.order]

    @property
    def clusters(self) -> Indexes:
        return self.grouping.labels[self.objects] if self.grouping else np.zeros_like(self.order)

    @property
    def edges(self) -> Indexes:
        """Return the place where each cluster starts, followed by the end of the last."""
        return np.flatnonzero(np.diff(self.clusters, prepend=-1, append=-1))

    def averaged(self, edges: Indexes) -> Floats:
        """Return the mean of each block between `edges`, the diagonal's zeros included."""
        n, sizes = len(self.order), np.diff(edges)
        blocks, sums = np.repeat(np.arange(len(sizes)), sizes), np.zeros((len(sizes),) * 2)
        bands = row_blocks(n, n)
        for band in progress.track(bands, "shading", len(bands)):
            rows = self.rows.rough(self.order[band], slice(0, n)).take(self.order, axis=1)
            np.add.at(sums, blocks[band], np.add.reduceat(rows, edges[:-1], 1, np.float64))
        sums /= np.outer(sizes, sizes)
        return sums


def by_cluster(grouping: Grouping) -> Arrangement:
    """Arrange the objects by cluster, and within a cluster as the plot of the silhouettes does."""
    labels, silhouette = grouping.labels[grouping.described], grouping.silhouette
    order = np.lexsort((-silhouette.widths, labels) if silhouette else (labels,))
    return Arrangement(grouping.data.rows, order, grouping)


def even_edges(start: int, stop: int, most: int) -> Indexes:
    """Return the edges that split `start` to `stop` evenly into at most `most` blocks."""
    count = min(stop - start, most)
    return start + np.arange(count + 1) * (stop - start) // count
