"""The results that callers get.

Each inherits its fields from a dataclass of the core, which also gives the JSON and the pickle.
"""

import copyreg
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pam.common.errors import InputError
from pam.common.records import fields_of
from pam.common.text import clean, listed, quoted
from pam.core.machinery.arrays import Indexes, read_only
from pam.core.measures.characteristics import Cluster
from pam.core.measures.members import typical_members
from pam.core.measures.silhouettes import Silhouette, best_of
from pam.core.methods.fanny import FuzzyFields
from pam.core.methods.mona import Splits
from pam.core.methods.partition import PartitionFields
from pam.core.methods.tree import Tree
from pam.core.methods.validation.validate import EvidenceFields
from pam.library.prediction import predict
from pam.library.storage.outcomes import plain_outcome, restored_outcome
from pam.programs.commands.fanny import FuzzyPartitions
from pam.programs.commands.mona import Split
from pam.programs.commands.silhouette import Judged
from pam.programs.commands.validate import Validated
from pam.programs.frame.outcome import Outcome
from pam.programs.frame.partitions import Partitions
from pam.programs.frame.trees import Grown, cut_of
from pam.report.layout import page
from pam.report.notebook import as_html


class _Public(type):
    """The type of the classes that a pickle knows by their public name, such as `pam.Clustering`.

    So this file may move. Setting `__module__` would do the same, but hide their source.
    """


def _by_public_name(kind: _Public) -> Any:
    is_ours = kind.__module__ == __name__  # and not a user's subclass
    return (pkgutil.resolve_name, (f"pam.{kind.__name__}",)) if is_ours else kind.__qualname__


copyreg.pickle(_Public, _by_public_name)


class _Result(metaclass=_Public):
    if TYPE_CHECKING:

        @property
        def _outcome(self) -> Outcome: ...

    def __getstate__(self) -> dict[str, Any]:
        return plain_outcome(self._outcome)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "version" not in state:
            from pam.library.storage.old_pickles import result_from

            state = result_from(state)
        made = next(make for kind, make in _MAKERS.items() if isinstance(self, kind))
        vars(self).update(vars(made(restored_outcome(state))))

    def report(
        self, *, title: str = "", large: bool = False, brief: bool = False, shade: bool = False
    ) -> str:
        """The line-printer text: `brief` makes it one screen, and `shade` adds the matrix."""
        outcome, title = self._outcome, clean(str(title))
        job = replace(outcome.study.job, title=title, large=large, brief=brief, shade=shade)
        return page(outcome.text(job, isinstance(self, Clusterings | Silhouettes)))

    def _repr_html_(self) -> str | None:
        brief = self._outcome.brief(self._outcome.study.job)
        return as_html(brief) if brief else None


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Clustering(_Result, PartitionFields):
    """Objects divided around k medoids. Indexes start at 0.

    Attributes:
        medoids: (k,) indexes of the medoids, in cluster order.
        labels: (n,) each object's cluster; clusters are numbered by their first member.
        objective: the average dissimilarity to the nearest medoid.
        build_objective: the same before SWAP; for CLARA, within the best sample.
        clusters: each cluster's size, diameter, separation, average, maximum and isolation.
        silhouette: widths, within, between, neighbors, cluster_averages and average; None for
            k = 1 and k = n.
        sample: the objects of CLARA's best sample, which `silhouette` then describes.
        criterion: the average that PAMSIL or PAMMEDSIL maximized.
        lower_bound, proven, pam_objective: from `optimal`, an objective that no medoids can beat,
            whether these are shown to be the best, and where PAM ended. Otherwise None.
        radius: from `center` and `cover`, the largest dissimilarity to a medoid. Their
            `lower_bound` is on the radius, and on k.
        farthest: the objects that lie that far from theirs.
    """

    lower_bound: float | None
    proven: bool | None
    pam_objective: float | None
    _outcome: Partitions

    @property
    def radius(self) -> float | None:
        proof = self._outcome.results[0].proof
        return proof.radius if proof else None

    @property
    def farthest(self) -> Indexes:
        return np.array(self._outcome.results[0].farthest, np.intp)

    @property
    def clusters(self) -> tuple[Cluster, ...]:
        return self._outcome.results[0].clusters

    @property
    def silhouette(self) -> Silhouette | None:
        return self._outcome.results[0].silhouette

    def predict(self, new_rows: Any) -> Indexes:
        """The cluster of each new row's nearest medoid.

        After `metric="precomputed"`, a new row holds its dissimilarities to the n objects.
        """
        return predict(self._outcome.study, self._outcome.results[0], new_rows)

    def __repr__(self) -> str:
        medoids = listed([str(medoid) for medoid in self.medoids], 8)
        size = f"n={len(self.labels)}, k={self.k}"
        proven = "" if self.proven is None else f", proven={self.proven}"
        value = (
            f"objective={self.objective:.6g}"
            if self.radius is None
            else f"radius={self.radius:.6g}"
        )
        return f"Clustering({size}, medoids=[{medoids}], {value}{proven})"


def clustering(outcome: Partitions) -> Clustering:
    (found,) = outcome.results
    proof = found.proof
    return Clustering(
        **fields_of(found, PartitionFields),
        lower_bound=proof.lower_bound if proof else None,
        proven=proof.proven if proof else None,
        pam_objective=proof.pam_objective if proof else None,
        _outcome=outcome,
    )


@dataclass(frozen=True, eq=False, repr=False)
class Clusterings(_Result):
    """PAM for several k. The best k has the widest silhouettes, the smallest on a tie."""

    clusterings: tuple[Clustering, ...]

    @property
    def _outcome(self) -> Partitions:
        results = [each._outcome.results[0] for each in self.clusterings]
        return Partitions(self.clusterings[0]._outcome.study, results)

    @property
    def best_k(self) -> int | None:
        return self.best.k if self.best else None

    @property
    def silhouette_coefficient(self) -> float | None:
        return self.best.silhouette.average if self.best and self.best.silhouette else None

    @property
    def best(self) -> Clustering | None:
        return best_of(self.clusterings)

    def __repr__(self) -> str:
        ks = listed([str(each.k) for each in self.clusterings])
        return f"Clusterings(k=[{ks}], best_k={self.best_k})"


def clusterings(outcome: Partitions) -> Clusterings:
    singles = [Partitions(outcome.study, [each]) for each in outcome.results]
    return Clusterings(tuple(map(clustering, singles)))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FuzzyClustering(_Result, FuzzyFields):
    """Each object spread over k clusters.

    Attributes:
        memberships: (n, k); rows add up to 1, and columns are in the order of `labels`.
        objective: the sum that FANNY minimized.
        labels: (n,) the nearest crisp clustering, which `silhouette` describes.
        converged: whether the memberships settled within `iterations`.
        dunn, dunn_normalized: Dunn's partition coefficient, from 1/k or from 0 to 1 if crisp.
    """

    _outcome: FuzzyPartitions

    @property
    def medoids(self) -> Indexes:
        """The most typical member of each cluster of `labels`."""
        return self._outcome.results[0].grouping.medoids

    @property
    def notices(self) -> list[str]:
        return self._outcome.results[0].notices

    def __repr__(self) -> str:
        return f"FuzzyClustering(n={len(self.labels)}, k={self.k}, objective={self.objective:.6g})"


def fuzzy_clustering(outcome: FuzzyPartitions) -> FuzzyClustering:
    (found,) = outcome.results
    return FuzzyClustering(**fields_of(found, FuzzyFields), _outcome=outcome)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Hierarchy(_Result, Tree):
    """The tree of AGNES or DIANA.

    Attributes:
        linkage: (n - 1, 4), as SciPy's `dendrogram` and `fcluster` take it.
        order: (n,) the objects as the banner lists them.
        heights: (n - 1,) the level at which each object in `order` joins the next.
        coefficient: the agglomerative or the divisive coefficient.
    """

    _outcome: Grown

    def cut(self, k: int | None = None, *, height: float | None = None) -> Indexes:
        """Labels from 0, by first member: for exactly k clusters, or for those at a height."""
        return cut_of(self._outcome.study, self._outcome.tree, k, height)

    def medoids(self, k: int | None = None, *, height: float | None = None) -> Indexes:
        """The most typical member of each cluster of that cut."""
        return typical_members(self._outcome.study.data.rows, self.cut(k, height=height))

    def __repr__(self) -> str:
        return f"Hierarchy(n={len(self.order)}, {self.method}, coefficient={self.coefficient:.2f})"


def hierarchy(outcome: Grown) -> Hierarchy:
    linkage = outcome.tree.linkage.copy()  # SciPy up to 1.13 refuses one that is read-only
    return Hierarchy(**fields_of(outcome.tree) | {"linkage": linkage}, _outcome=outcome)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MonotheticHierarchy(_Result, Splits):
    """The splits of MONA.

    Attributes:
        order: (n,) the objects as the banner lists them.
        step: (n - 1,) the step that parts each object in `order` from the next; 0 if none does.
        split_variable: (n - 1,) the column that does so, or None.
        filled: (n, p) the data as 0 and 1, with the missing values filled in.
    """

    _outcome: Split

    def __repr__(self) -> str:
        return f"MonotheticHierarchy(n={len(self.order)}, steps={self.step.max()})"


def monothetic_hierarchy(outcome: Split) -> MonotheticHierarchy:
    return MonotheticHierarchy(**fields_of(outcome.splits), _outcome=outcome)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Silhouettes(_Result, Silhouette):
    """The silhouettes of given clusters.

    Attributes:
        names: (k,) the different labels, in sorted order.
        widths, within, between: (n,) the book's s(i), a(i) and b(i).
        neighbors: (n,) the label of each object's second-best cluster.
        cluster_averages: (k,) the average width of each of `names`.
        average: that of all objects.
    """

    names: NDArray[Any]
    neighbors: NDArray[Any]
    _outcome: Judged

    @property
    def medoids(self) -> Indexes:
        """The most typical member of each of `names`."""
        return self._outcome.given.medoids

    def __repr__(self) -> str:
        return f"Silhouettes(n={len(self.widths)}, k={len(self.names)}, average={self.average:.2f})"


def silhouettes(outcome: Judged) -> Silhouettes:
    found, names = outcome.silhouette, outcome.given_names
    labelled = {"names": names, "neighbors": read_only(names[found.neighbors])}
    return Silhouettes(**fields_of(found) | labelled, _outcome=outcome)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Validation(_Result, EvidenceFields):
    """The evidence for each k.

    Attributes:
        ks: the numbers of clusters that were tried; the next six have a value for each.
        log_w, gap, gap_se: the gap statistic; `gap` and `gap_se` are None without a reference.
        valley: the chance that one hump would look as divided as the least divided pair of
            groups; they are separate below .02. NaN without two groups.
        stability: an array, of each cluster's mean Jaccard overlap in the bootstrap samples.
        clusterings: the `Clustering`.
        best_k: the verdict, which may be 1; it counts the clusters of strays too.
        supported: every k above 1 that the evidence supports.
        strays: the objects that the verdict sets aside.
        sample: the objects on which the evidence rests, if there were too many to take all.
    """

    clusterings: tuple[Clustering, ...]
    supported: tuple[int, ...]
    strays: Indexes
    _outcome: Validated

    @property
    def best(self) -> Clustering | None:
        outcome = self._outcome
        return clustering(Partitions(outcome.study, [outcome.best])) if self.best_k else None

    def __repr__(self) -> str:
        return f"Validation(k=[{listed(list(map(str, self.ks)))}], best_k={self.best_k})"


def validation(outcome: Validated) -> Validation:
    return Validation(
        **fields_of(outcome.evidence, EvidenceFields),
        clusterings=clusterings(Partitions(outcome.study, outcome.asked)).clusterings,
        supported=outcome.evidence.supported,
        strays=outcome.strays,
        _outcome=outcome,
    )


_MAKERS: dict[type, Callable[[Any], _Result]] = {
    Clustering: clustering,
    Clusterings: clusterings,
    FuzzyClustering: fuzzy_clustering,
    Hierarchy: hierarchy,
    MonotheticHierarchy: monothetic_hierarchy,
    Silhouettes: silhouettes,
    Validation: validation,
}


def outcome_of(result: object) -> Outcome:
    if not isinstance(result, _Result):
        raise InputError(f"result is {quoted(repr(result))}; it must be the result of a clustering")
    return result._outcome
