"""The clusters in a plane, each within its outline, as CLUSPLOT drew them."""

from typing import NamedTuple

import numpy as np

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.measures.grouping import Grouping
from pam.core.metrics.haversine import latitude_column
from pam.pictures.outlines import spanning_ellipse
from pam.pictures.panels import MOST_NOTES, Axes, colour, short

_MOST_POINTS = 20_000
_MOST_SCALED = 1_000  # classical scaling takes time n³
_MOST_OUTLINES = 50


class _Plane(NamedTuple):
    shown: Indexes
    points: Floats
    titles: list[str]
    share: float  # of the variation


def draw_clusters(axes: Axes, job: Job, data: Data, result: Grouping) -> None:
    medoids = result.medoids
    if isinstance(data, Measurements) and _is_a_plane(data):
        plane = _as_given(job, data, medoids)
    else:
        plane = _scaled(result, medoids)
        axes.set_aspect("equal", "datalim")
    shown, points, labels = plane.shown, plane.points, result.labels[plane.shown]
    size = float(np.clip(4000 / len(shown), 2, 30))
    axes.scatter(
        points[:, 0], points[:, 1], c=[colour(cluster) for cluster in labels], s=size, linewidths=0
    )
    outlines = {}
    for cluster in np.unique(labels).tolist() if result.k <= _MOST_OUTLINES else ():
        outline = spanning_ellipse(points[labels == cluster])
        (outlines[cluster],) = axes.fill(*outline.T, fill=False, color=colour(cluster), linewidth=1)
    if result.names and result.k <= MOST_NOTES:
        names = [short(result.name(cluster)) for cluster in outlines]
        for text in axes.legend(outlines.values(), names, fontsize=8).get_texts():
            text.set_parse_math(False)
    for cluster, medoid in enumerate(medoids):
        x, y = points[np.searchsorted(shown, medoid)]
        axes.scatter(x, y, s=80, marker="s", color=colour(cluster), edgecolors="black", zorder=3)
        if len(medoids) <= MOST_NOTES:
            label = short(job.label(medoid))
            axes.annotate(label, (x, y), (7, 7), textcoords="offset points", parse_math=False)
    axes.margins(0.1)
    axes.set_xlabel(plane.titles[0], parse_math=False)
    axes.set_ylabel(plane.titles[1], parse_math=False)
    part = f" ({len(shown):,} of {len(data):,} objects)" if len(shown) < len(data) else ""
    axes.set_title(
        f"Clusters and medoids, k = {result.k}{part}\n"
        f"The two axes show {plane.share:.0%} of the variation",
        fontsize="medium" if part else "large",
    )


def _is_a_plane(data: Measurements) -> bool:
    return data.values.shape[1] == 2 and data.metric.has_coordinates and not data.missing.any()


def _as_given(job: Job, data: Measurements, medoids: Indexes) -> _Plane:
    shown = _some(len(data), _MOST_POINTS, medoids)
    north_first = data.metric.name == "haversine" and not latitude_column(data.values, data.names)
    order = slice(None, None, -1 if north_first else 1)
    titles = [short(variable.label) for variable in job.variables]
    return _Plane(shown, data.values[shown][:, order], titles[order], 1)


def _scaled(result: Grouping, medoids: Indexes) -> _Plane:
    """Points whose distances come closest to the dissimilarities (Gower 1966)."""
    objects = result.described
    places = _some(len(objects), _MOST_SCALED, np.searchsorted(objects, medoids))
    squares = np.square(result.data.among(places).matrix.astype(np.float64))
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    values = np.maximum(values, 0)
    points = np.zeros((len(places), 2))
    leading = (vectors * np.sqrt(values))[:, :-3:-1]
    points[:, : leading.shape[1]] = leading * np.where(leading[0] > 0, -1, 1)  # fixes the signs
    share = float(values[-2:].sum() / values.sum()) if values.any() else 1
    titles = ["Principal coordinate 1", "Principal coordinate 2"]
    return _Plane(objects[places], points, titles, share)


def _some(n: int, most: int, kept: Indexes) -> Indexes:
    return np.union1d(np.random.default_rng(0).choice(n, min(n, most), replace=False), kept)
