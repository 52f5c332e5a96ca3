"""What a result comes to, in a few small tables. `screen.py` and `notebook.py` set them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pam.common.job import Job
from pam.common.text import clean, counted, shortened
from pam.core.measures.grouping import Grouping
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.partition import Partition
from pam.core.table.column import Column
from pam.report.layout import fixed

Series = list[str]  # a title, and then a cell for each k or for each cluster

_WORST, _LONGEST_CELL = 5, 30
MOST_VARIABLES, MOST_CLUSTERS = 50, 200


class Misfit(NamedTuple):
    label: str
    width: str
    cluster: str
    neighbour: str


@dataclass(frozen=True)
class Brief:
    ks: list[Series]
    verdict: list[str]
    clusters: list[Series]
    variables: list[Series]  # the medoids' values, for the first of `variable_count` variables
    variable_count: int
    worst: list[Misfit]
    against: Sequence[str] = ()  # the lines on known groups
    clusters_left_out: int = 0

    def of_largest(self, most: int) -> "Brief":
        """The same, with no more than the `most` largest clusters."""
        _, *sizes = self.clusters[1]
        kept = [0, *(place + 1 for place in largest(list(map(int, sizes)), most))]
        return replace(
            self,
            clusters=[[series[at] for at in kept] for series in self.clusters],
            variables=[[series[at] for at in kept] for series in self.variables],
            clusters_left_out=self.clusters_left_out + max(len(sizes) - most, 0),
        )

    def left_out(self, variables: int) -> str:
        """What the table of clusters lacks if it shows so many variables; empty if nothing."""
        clusters, more = self.clusters_left_out, self.variable_count - variables
        parts = [f"AND {counted(clusters, 'MORE CLUSTER')} (NO LARGER)"] if clusters else []
        return " ".join(parts + ([f"AND {counted(more, 'MORE VARIABLE')}"] if more else [])).upper()


def largest(values: ArrayLike, most: int) -> list[int]:
    """The places of the `most` largest values, in their own order."""
    return sorted(np.argsort(np.negative(values), kind="stable")[:most].tolist())


def minimized(results: Sequence[Partition | Fuzzy]) -> tuple[str, list[float]]:
    """Its name, and its value for each k."""
    proofs = [each.proof for each in results if isinstance(each, Partition)]
    if radii := [proof.radius for proof in proofs if proof and proof.radius is not None]:
        return "RADIUS", radii
    return "DISSIMILARITY" if proofs else "OBJECTIVE", [each.objective for each in results]


def table_of_k(results: Sequence[Partition | Fuzzy]) -> list[Series]:
    title, values = minimized(results)
    largest = max(values)
    decimals = max(3 - math.floor(math.log10(largest)), 0) if largest > 0 else 3
    return [
        ["K", *(str(result.k) for result in results)],
        [title, *(fixed(value, decimals) for value in values)],
        ["SILHOUETTE", *(fixed(r.silhouette.average, 2) if r.silhouette else "-" for r in results)],
    ]


def brief(
    job: Job, columns: Sequence[Column], grouping: Grouping, ks: list[Series], verdict: list[str]
) -> Brief:
    """`columns` hold the variables as they were given."""
    clusters = [
        ["CLUSTER", *(_cell(grouping.name(cluster)) for cluster in range(grouping.k))],
        ["SIZE", *map(str, np.bincount(grouping.labels))],
    ]
    if (weights := grouping.cluster_weights) is not None:
        clusters.append(["WEIGHT", *(f"{weight:.10g}" for weight in weights.round(12))])
    if grouping.silhouette:
        clusters.append(["WIDTH", *(fixed(w, 2) for w in grouping.silhouette.cluster_averages)])
    medoids, count = grouping.medoids.tolist(), len(job.data.variables)
    clusters.append(["MEDOID", *(_cell(job.data.label(medoid)) for medoid in medoids)])
    variables = [
        [_cell(column.title), *(_value(column, row) for row in medoids)]
        for column in columns[: count if job.display.large else min(count, MOST_VARIABLES)]
    ]
    return Brief(ks, verdict, clusters, variables, count, _worst(job, grouping))


def _worst(job: Job, grouping: Grouping) -> list[Misfit]:
    if (silhouette := grouping.silhouette) is None:
        return []
    places = grouping.worst(_WORST)
    return [
        Misfit(
            _cell(job.data.label(index)),
            fixed(silhouette.widths[place], 2),
            _cell(grouping.name(grouping.labels[index])),
            _cell(grouping.name(silhouette.neighbors[place])),
        )
        for place, index in zip(places, grouping.described[places], strict=True)
    ]


def _value(column: Column, row: int) -> str:
    """A computed number has more digits than anyone wrote, or wants to read."""
    text, number = column.text(row), float(column.numbers[row])
    computed = column.cells is None and len(text) > 12 and not number.is_integer()
    return _cell(f"{number:.6g}" if computed else text) or "-"


def _cell(text: str) -> str:
    return shortened(clean(text).strip(), _LONGEST_CELL)
