"""Pictures of a partition: its silhouettes, its clusters in a plane, and the choice of k."""

from collections.abc import Sequence

import numpy as np

from pam.common.job import Job
from pam.core.data.checked import Data
from pam.core.data.measurements import Measurements
from pam.core.machinery.arrays import Floats
from pam.core.measures.silhouettes import best_of, ranked_members
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.pictures.panels import Axes, colour, label_objects, short

_MOST_POINTS = 20_000
_MOST_SCALED = 1_000  # classical scaling takes time n³
_MOST_NOTES = 20


def draw_silhouettes(axes: Axes, job: Job, result: Partition | Fuzzy) -> None:
    silhouette = result.silhouette
    if silhouette is None:
        axes.set_axis_off()
        axes.text(0.5, 0.5, f"No silhouettes for k = {result.k}", ha="center")
        return
    sample = result.sample if isinstance(result, Partition) else None
    objects = np.arange(job.objects) if sample is None else sample
    top, gap = 0.0, max(0.6, len(objects) / 60)
    positions: list[float] = []
    labels = []
    for cluster, average in enumerate(silhouette.cluster_averages):
        members = ranked_members(silhouette, result.labels[objects], cluster)
        edges = top + np.arange(len(members) + 1)
        widths = silhouette.widths[members]
        axes.stairs(widths, edges, orientation="horizontal", fill=True, color=colour(cluster))
        if result.k <= _MOST_NOTES:
            note = f"{cluster + 1}: {average:.2f}"
            axes.text(1.02, top + len(members) / 2, note, va="center", fontsize=8)
        positions += (edges[:-1] + 0.5).tolist()
        labels += [job.label(index) for index in objects[members]]
        top = float(edges[-1]) + gap
    axes.axvline(silhouette.average, color="0.2", linestyle="--", linewidth=1)
    label_objects(axes.yaxis, positions, labels)
    of = "" if sample is None else " of the best sample"
    axes.set(xlim=(min(0, float(silhouette.widths.min()) - 0.05), 1), ylim=(top, -gap))
    axes.set(xlabel="Silhouette width", title=f"Silhouettes{of}, average {silhouette.average:.2f}")


def draw_widths(axes: Axes, results: Sequence[Partition | Fuzzy]) -> None:
    points = {result.k: result.silhouette.average for result in results if result.silhouette}
    axes.plot(list(points), list(points.values()), marker="o", color=colour(0))
    if best := best_of(results):
        axes.plot(best.k, points[best.k], "o", markersize=13, fillstyle="none", color=colour(3))
    axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.set(xlabel="Number of clusters k", ylabel="Average silhouette width")
    axes.set(
        ylim=(min([0, *points.values()]), 1.03), title=f"Best k = {best.k}" if best else "No best k"
    )


def draw_clusters(axes: Axes, job: Job, data: Data, result: Partition | Fuzzy) -> None:
    medoids = result.medoids if isinstance(result, Partition) else np.empty(0, np.intp)
    plane = (
        isinstance(data, Measurements)
        and data.values.shape[1] == 2
        and data.metric.name != "gower"
        and not data.missing.any()
    )
    most = _MOST_POINTS if plane else _MOST_SCALED
    drawn = np.random.default_rng(0).choice(len(data), min(len(data), most), replace=False)
    shown = np.union1d(drawn, medoids)
    if isinstance(data, Measurements) and plane:
        points = data.values[shown]
        titles = [short(variable.label) for variable in job.variables]
    else:
        if isinstance(result, Partition) and result.sample is not None:
            shown = np.union1d(result.sample[:most], medoids)  # known to have dissimilarities
        points = _classical_scaling(data.among(shown).matrix)
        titles = ["Principal coordinate 1", "Principal coordinate 2"]
        axes.set_aspect("equal", "datalim")
    colours = [colour(cluster) for cluster in result.labels[shown]]
    axes.scatter(
        points[:, 0],
        points[:, 1],
        c=colours,
        s=float(np.clip(4000 / len(shown), 2, 30)),
        linewidths=0,
    )
    for cluster, medoid in enumerate(medoids):
        x, y = points[np.searchsorted(shown, medoid)]
        axes.scatter(x, y, s=80, marker="s", color=colour(cluster), edgecolors="black", zorder=3)
        if result.k <= _MOST_NOTES:
            axes.annotate(
                short(job.label(medoid)),
                (x, y),
                (7, 7),
                textcoords="offset points",
                parse_math=False,
            )
    axes.margins(0.1)
    axes.set_xlabel(titles[0], parse_math=False)
    axes.set_ylabel(titles[1], parse_math=False)
    part = f"\n({len(shown):,} of {len(data):,} objects)" if len(shown) < len(data) else ""
    axes.set_title(f"Clusters{' and medoids' * bool(len(medoids))}, k = {result.k}{part}")


def _classical_scaling(matrix: Floats) -> Floats:
    """Points in a plane whose distances come closest to the dissimilarities (Gower 1966)."""
    squares = np.square(matrix.astype(np.float64))
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points = np.zeros((len(matrix), 2))
    leading = (vectors * np.sqrt(np.maximum(values, 0)))[:, :-3:-1]
    points[:, : leading.shape[1]] = leading * np.where(leading[0] > 0, -1, 1)  # fixes the signs
    return points
