"""The dissimilarity matrix, ordered by cluster and shaded (the book's Figures 15 and 16)."""

import itertools

from pam.common.job import Description
from pam.core.measures.shading import Arrangement, even_edges
from pam.pictures.panels import MOST_LABELS, MOST_NOTES, Axes, colour, label_objects, short

_MOST_CELLS = 500


def draw_matrix(axes: Axes, described: Description, arranged: Arrangement) -> None:
    n, grouping = len(arranged.order), arranged.grouping
    means = arranged.averaged(even_edges(0, n, _MOST_CELLS))
    image = axes.imshow(means, "gray", vmin=0, extent=(0, n, n, 0), interpolation="nearest")
    axes.figure.colorbar(image, axes.inset_axes((1.03, 0, 0.04, 1)), label="Dissimilarity")
    labels = [described.label(index) for index in arranged.objects[: MOST_LABELS + 1]]
    label_objects(axes.yaxis, [place + 0.5 for place in range(len(labels))], labels)
    axes.set_xticks([])
    if grouping:
        runs = list(itertools.pairwise(arranged.edges.tolist()))
        clusters = arranged.clusters[arranged.edges[:-1]].tolist()
        for (a, b), cluster in zip(runs, clusters, strict=True):
            axes.fill([a, b, b, a], [a, a, b, b], fill=False, color=colour(cluster), linewidth=1.5)
        if len(runs) <= MOST_NOTES:
            names = [short(grouping.name(cluster)) for cluster in clusters]
            axes.set_xticks([(a + b) / 2 for a, b in runs], names, parse_math=False)
            axes.set_xlabel("Cluster")
    of = " of the best sample" if n < described.objects else ""
    by = " by cluster" if grouping and not of else ""
    blocks = f"\n(averaged into {len(means)} blocks a side)" if len(means) < n else ""
    axes.set(xlim=(0, n), ylim=(n, 0), title=f"Dissimilarities{of}{by}, dark is near{blocks}")
