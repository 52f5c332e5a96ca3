"""The functions that `pam` exports."""

import logging
from collections.abc import Iterable
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from pam.common.errors import InputError, warn
from pam.core.data.prepare import is_mixed, prepare, types_of
from pam.core.data.settings import BINARY, GOWER, MetricChoice, Settings
from pam.core.machinery.arrays import Floats, Indexes
from pam.library.calls import Types, given_types, study
from pam.library.inputs.side_values import named_objects
from pam.library.inputs.tables import as_table
from pam.library.results import (
    Clustering,
    Clusterings,
    FuzzyClustering,
    Hierarchy,
    MonotheticHierarchy,
    Silhouettes,
    Validation,
    clustering,
    clusterings,
    fuzzy_clustering,
    hierarchy,
    monothetic_hierarchy,
    silhouettes,
    validation,
)
from pam.library.watching import watched
from pam.programs.commands.agnes import run_agnes
from pam.programs.commands.center import run_center
from pam.programs.commands.clara import run_clara
from pam.programs.commands.cover import run_cover
from pam.programs.commands.diana import run_diana
from pam.programs.commands.fanny import run_fanny
from pam.programs.commands.mona import run_mona
from pam.programs.commands.optimal import run_optimal
from pam.programs.commands.pam import run_pam
from pam.programs.commands.pammedsil import run_pammedsil
from pam.programs.commands.pamsil import run_pamsil
from pam.programs.commands.silhouette import run_silhouette
from pam.programs.commands.validate import USUAL_KS, run_validate
from pam.programs.frame.checks import cluster_count, starting_medoids
from pam.programs.frame.partitions import Partitions
from pam.programs.frame.study import Study

_Outcome = TypeVar("_Outcome", bound=Partitions)


class _Default(str):
    """A default that can be told from the same word when the caller passes it."""


_UNNAMED = _Default("euclidean")


@watched
def pam(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    medoids: ArrayLike | None = None,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clustering:
    """Partition around k medoids, by BUILD and SWAP (Kaufman and Rousseeuw 1987).

    Args:
        x: (n, p) measurements, array-like or a DataFrame, NaN meaning missing. With
            `metric="precomputed"`, an (n, n) matrix, SciPy's condensed vector, or a triangle as
            a list of its rows. Never modified.
        k: the number of clusters, from 1 to n.
        metric: "euclidean", "manhattan", "sqeuclidean", "cosine", "correlation",
            "abs_correlation", "spearman", "hamming", "jaccard", "braycurtis", "jensenshannon",
            "haversine", "gower" or "precomputed". Or a symmetric function, which is called once a
            pair; `x` may then be a sequence of any objects.
        standardize: first scale each variable by its mean and mean absolute deviation.
        medoids: k objects from which SWAP starts, in place of BUILD: indexes, labels or a mask.
        precision: "double", or "single" for the arithmetic of 1987.
        types: for "gower", as in `daisy`.
        variable_weights: one for each column, or a mapping from some columns to theirs; for
            "euclidean", "manhattan" and "gower".
        weights: one for each object, or the name of the column that holds them. Whole numbers
            give what repeated rows give; an object of weight 0 is only assigned.

    Raises:
        ValueError: for bad input, or a matrix too large for the memory.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    return clustering(_told(run_pam(checked, [k], _start(checked, k, medoids))))


@watched
def pam_range(
    x: Any,
    ks: Iterable[int],
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clusterings:
    """`pam` for each of `ks`, such as `range(2, 9)`, from one matrix and one run of BUILD."""
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    return clusterings(_told(run_pam(checked, ks)))


@watched
def validate(
    x: Any,
    ks: Iterable[int] = USUAL_KS,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    resamples: int = 100,
    seed: int = 0,
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Validation:
    """Whether there are clusters, how many, and which would survive another sample.

    It looks for a valley between the clusters, and gives the gap (Tibshirani, Walther and Hastie
    2001) and each cluster's stability (Hennig 2007), from `resamples` draws of each kind. The rule
    that joins them is our own. Other arguments are as for `pam`.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    return validation(_told(run_validate(checked, ks, resamples, seed)))


@watched
def optimal(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    time_limit: float | None = 60,
    required: Any = (),
    forbidden: Any = (),
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clustering:
    """The best possible k medoids, by branch and bound from PAM's (the book's section 5.1).

    The result's `proven` tells whether the search was finished, and `lower_bound` what no medoids
    can beat. Other arguments are as for `pam`.

    Args:
        time_limit: seconds, or None. PAM itself always runs to its end.
        required, forbidden: objects that must be medoids, or may not, by index, by label, or as
            a mask of True and False.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    named = _constrained(checked, required, forbidden)
    return clustering(_told(run_optimal(checked, [k], time_limit, *named)))


@watched
def center(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    time_limit: float | None = 60,
    required: Any = (),
    forbidden: Any = (),
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clustering:
    """The k medoids with the least possible largest dissimilarity (the book's section 5.2).

    The result has that `radius`, a `lower_bound` on it, and `proven`. It needs the `highs` extra.
    Other arguments are as for `optimal`.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    named = _constrained(checked, required, forbidden)
    return clustering(_told(run_center(checked, [k], time_limit, *named)))


@watched
def cover(
    x: Any,
    radius: float,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    time_limit: float | None = 60,
    required: Any = (),
    forbidden: Any = (),
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clustering:
    """The fewest medoids with every object within `radius` (the book's model (14) to (18)).

    The result has the `radius` that they reach, a `lower_bound` on k, and `proven`. It needs the
    `highs` extra. Other arguments are as for `optimal`.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights)
    named = _constrained(checked, required, forbidden)
    return clustering(_told(run_cover(checked, radius, time_limit, *named)))


@watched
def clara(
    x: Any,
    k: int,
    samples: int = 5,
    sample_size: int | None = None,
    seed: int = 0,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    original: bool = False,
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Clustering:
    """PAM on `samples` samples, in time and memory linear in n (Kaufman and Rousseeuw 1986).

    `x` is read in blocks and not copied, so it may be memory-mapped. `sample_size` defaults to
    2,000, or to the published 40 + 2k if that is more. `original` gives the dialogue's samples: of
    40 + 2k, by the generator of 1990. Other arguments are as for `pam`.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights, weights, copy=False)
    return clustering(_told(run_clara(checked, [k], samples, sample_size, seed, original)))


@watched
def pamsil(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    medoids: ArrayLike | None = None,
    precision: str = "double",
    *,
    alpha: float = 1.0,
    types: Types = None,
    variable_weights: Any = None,
) -> Clustering:
    """From PAM's result, climb the average silhouette (van der Laan, Pollard and Bryan 2002).

    An `alpha` below 1 blends in PAM's objective: the criterion is the mean of
    alpha * s - (1 - alpha) * d1. Other arguments are as for `pam`; k is from 2 to n - 1.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights)
    return clustering(_told(run_pamsil(checked, [k], alpha, _start(checked, k, medoids))))


@watched
def pammedsil(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    medoids: ArrayLike | None = None,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
) -> Clustering:
    """As `pamsil`, on the medoid silhouette 1 - d1/d2, which is much quicker to compute."""
    checked = study(x, metric, standardize, precision, types, variable_weights)
    return clustering(_told(run_pammedsil(checked, [k], _start(checked, k, medoids))))


@watched
def silhouette(
    x: Any,
    labels: Any,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
    weights: Any = None,
) -> Silhouettes:
    """Judge clusters from anywhere by their silhouettes (Rousseeuw 1987).

    `labels` gives each object's cluster, as numbers or text, or names the column that does.
    Other arguments are as for `pam`.
    """
    if labels is None:
        raise InputError("labels is None; it must give each object's cluster")
    checked = study(
        x, metric, standardize, precision, types, variable_weights, weights, labels=labels
    )
    return silhouettes(run_silhouette(checked))


@watched
def daisy(
    x: Any,
    types: Types = None,
    metric: MetricChoice = _UNNAMED,
    standardize: bool = False,
    precision: str = "double",
    *,
    variable_weights: Any = None,
) -> Floats:
    """The (n, n) dissimilarity matrix of a table (Kaufman and Rousseeuw 1990, chapter 1).

    Args:
        types: one for each column, or a mapping from some columns to theirs: "interval",
            "nominal", "ordinal", "asymmetric", "logratio" or "ordratio". Otherwise numbers are
            interval, ordered categories ordinal, and the rest nominal. The logger "pam" reports
            the types at level INFO.
        metric, standardize: as for `pam`. If no metric is named, a table with other columns
            than interval ones gets Gower's coefficient.
        variable_weights: as for `pam`.
    """
    if metric == "precomputed":
        raise InputError("metric is 'precomputed'; daisy needs measurements")
    if types is not None or metric is _UNNAMED or metric == GOWER:
        table = as_table(x)
        names, kinds = table.names, types_of(table, given_types(table, types))
        described = [f"{names.variable(i)} is {kind}" for i, kind in enumerate(kinds)]
        logging.getLogger("pam").info("daisy: %s", ", ".join(described))
        types = kinds if metric == GOWER or is_mixed(table, kinds) else None
        metric = GOWER if types and metric is _UNNAMED else metric
    return study(x, metric, standardize, precision, types, variable_weights).data.matrix


@watched
def fanny(
    x: Any,
    k: int,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    max_iterations: int = 2000,
    exponent: float = 2.0,
    original: bool = False,
    types: Types = None,
    variable_weights: Any = None,
) -> FuzzyClustering:
    """Fuzzy clustering (Kaufman and Rousseeuw 1990, chapter 4). Arguments are as for `pam`.

    The nearer `exponent` is to 1, the crisper the memberships; many variables need a low one.
    `original` gives the dialogue's start and stopping rule, and 500 iterations by default.
    Warns if the memberships have not converged, or are all near 1/k.
    """
    checked = study(x, metric, standardize, precision, types, variable_weights)
    result = fuzzy_clustering(run_fanny(checked, [k], max_iterations, exponent, original))
    warn(result.notices)
    return result


@watched
def agnes(
    x: Any,
    linkage: str = "average",
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
) -> Hierarchy:
    """Agglomerative nesting (Kaufman and Rousseeuw 1990, chapter 5).

    `linkage` is "average", "single", "complete", "ward" or "weighted". Other arguments are as
    for `pam`.
    """
    return hierarchy(
        run_agnes(study(x, metric, standardize, precision, types, variable_weights), linkage)
    )


@watched
def diana(
    x: Any,
    metric: MetricChoice = "euclidean",
    standardize: bool = False,
    precision: str = "double",
    *,
    types: Types = None,
    variable_weights: Any = None,
) -> Hierarchy:
    """Divisive analysis (Kaufman and Rousseeuw 1990, chapter 6). Arguments are as for `pam`."""
    return hierarchy(run_diana(study(x, metric, standardize, precision, types, variable_weights)))


@watched
def mona(x: Any) -> MonotheticHierarchy:
    """Monothetic analysis (Kaufman and Rousseeuw 1990, chapter 7).

    Args:
        x: (n, p), each column taking two values at most; NaN or None is missing.
    """
    table = as_table(x, copy=True)
    return monothetic_hierarchy(run_mona(Study(table, prepare(table, Settings(BINARY)))))


def _start(checked: Study, k: int, medoids: ArrayLike | None) -> Indexes | None:
    k = cluster_count(k, len(checked.data))
    if medoids is None:
        return None
    return starting_medoids(named_objects("a medoid", medoids, checked.table), k)


def _told(outcome: _Outcome) -> _Outcome:
    warn(outcome.notices())
    return outcome


def _constrained(checked: Study, required: Any, forbidden: Any) -> tuple[list[int], list[int]]:
    must = named_objects("a required object", required, checked.table)
    return must, named_objects("a forbidden object", forbidden, checked.table)
