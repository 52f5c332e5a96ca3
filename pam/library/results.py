"""The results that callers get: the core's numbers, with a report and a short repr."""

from dataclasses import dataclass, replace
from typing import Any

from pam.common.job import Job
from pam.common.text import clean, listed
from pam.core.machinery.arrays import Indexes
from pam.core.measures.silhouettes import best_of
from pam.core.methods.fanny import Fuzzy
from pam.core.methods.mona import Splits
from pam.core.methods.partition import Partition
from pam.core.methods.tree import Tree
from pam.library.checks import cluster_count
from pam.library.prediction import predict
from pam.library.study import Study
from pam.report.fuzzy import fuzzy_report
from pam.report.hierarchy import mona_report, tree_report
from pam.report.layout import page
from pam.report.medoids import medoid_report
from pam.report.summary import summary


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clustering(Partition):
    """Objects divided around k medoids. Indexes start at 0.

    Attributes:
        medoids: (k,) indexes of the medoids, in cluster order.
        labels: (n,) each object's cluster; clusters are numbered by their first member.
        objective: the average dissimilarity to the nearest medoid.
        build_objective: the same before SWAP; for CLARA, within the best sample.
        clusters: each cluster's size, diameter, separation, average, maximum and isolation.
        silhouette: widths, neighbors, cluster_averages and average; None for k = 1 and k = n.
        sample: the objects of CLARA's best sample, which `silhouette` then describes.
        criterion: the average that PAMSIL or PAMMEDSIL maximized.
    """

    _study: Study

    def predict(self, new_rows: Any) -> Indexes:
        """The cluster of each new row's nearest medoid.

        After `metric="precomputed"`, a new row holds its dissimilarities to the n objects.
        """
        return predict(self._study.data, self.medoids, new_rows)

    def report(self, *, title: str = "", large: bool = False) -> str:
        """The text of the 1987 report."""
        job = _titled(self._study.job, title, large, [self.k])
        return page(medoid_report(job, self._study.data, [self]))

    def __repr__(self) -> str:
        medoids = listed([str(medoid) for medoid in self.medoids], 8)
        size = f"n={len(self.labels)}, k={self.k}"
        return f"Clustering({size}, medoids=[{medoids}], objective={self.objective:.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class Clusterings:
    """PAM for several k. The best k has the widest silhouettes, the smallest on a tie."""

    clusterings: tuple[Clustering, ...]

    @property
    def best_k(self) -> int | None:
        return self.best.k if self.best else None

    @property
    def silhouette_coefficient(self) -> float | None:
        return self.best.silhouette.average if self.best and self.best.silhouette else None

    @property
    def best(self) -> Clustering | None:
        return best_of(self.clusterings)

    def report(self, *, title: str = "", large: bool = False) -> str:
        """The 1987 report of every k, and a table that compares them."""
        study = self.clusterings[0]._study
        job = _titled(study.job, title, large, [each.k for each in self.clusterings])
        return page(medoid_report(job, study.data, self.clusterings) + summary(self.clusterings))

    def __repr__(self) -> str:
        ks = listed([str(each.k) for each in self.clusterings])
        return f"Clusterings(k=[{ks}], best_k={self.best_k})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FuzzyClustering(Fuzzy):
    """Each object spread over k clusters.

    Attributes:
        memberships: (n, k); rows add up to 1, and columns are in the order of `labels`.
        objective: the sum that FANNY minimized.
        labels: (n,) the nearest crisp clustering, which `silhouette` describes.
        converged: whether the memberships settled within `iterations`.
    """

    _study: Study

    def report(self, *, title: str = "", large: bool = False) -> str:
        job = _titled(self._study.job, title, large, [self.k])
        return page(fuzzy_report(job, self._study.data, [self]))

    def __repr__(self) -> str:
        return f"FuzzyClustering(n={len(self.labels)}, k={self.k}, objective={self.objective:.6g})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Hierarchy(Tree):
    """The tree of AGNES or DIANA.

    Attributes:
        linkage: (n - 1, 4), as SciPy's `dendrogram` and `fcluster` take it.
        order: (n,) the objects as the banner lists them.
        heights: (n - 1,) the level at which each object in `order` joins the next.
        coefficient: the agglomerative or the divisive coefficient.
    """

    _study: Study

    def cut(self, k: int) -> Indexes:
        """Labels for exactly k clusters, numbered from 0 by their first member."""
        return self._cut(cluster_count(k, len(self.order)))

    def report(self, *, title: str = "", large: bool = False) -> str:
        job = _titled(self._study.job, title, large, [])
        return page(tree_report(job, self._study.data, self, None))

    def __repr__(self) -> str:
        return f"Hierarchy(n={len(self.order)}, {self.method}, coefficient={self.coefficient:.2f})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MonotheticHierarchy(Splits):
    """The splits of MONA.

    Attributes:
        order: (n,) the objects as the banner lists them.
        step: (n - 1,) the step that parts each object in `order` from the next; 0 if none does.
        split_variable: (n - 1,) the column that does so, or None.
        filled: (n, p) the data as 0 and 1, with the missing values filled in.
    """

    _job: Job

    def report(self, *, title: str = "", large: bool = False) -> str:
        return page(mona_report(_titled(self._job, title, large, []), self))

    def __repr__(self) -> str:
        return f"MonotheticHierarchy(n={len(self.order)}, steps={self.step.max()})"


def _titled(job: Job, title: str, large: bool, ks: list[int]) -> Job:
    return replace(job, title=clean(str(title)), large=large, ks=ks)
