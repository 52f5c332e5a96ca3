"""PAM as a scikit-learn estimator. Needs the `sklearn` extra."""

import warnings
from typing import Any

import numpy as np

from pam.common.errors import InputError, missing_extra, require_choice
from pam.core.data.metrics import METRICS
from pam.core.data.settings import MetricChoice
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.build import build
from pam.core.methods.partition import assign
from pam.core.methods.swap import swap
from pam.library.calls import study
from pam.programs.checks import whole_number

with missing_extra("sklearn", "KMedoids"):
    from sklearn.base import (
        BaseEstimator,
        ClassNamePrefixFeaturesOutMixin,
        ClusterMixin,
        TransformerMixin,
    )
    from sklearn.exceptions import ConvergenceWarning
    from sklearn.metrics import pairwise_distances
    from sklearn.utils import check_random_state
    from sklearn.utils.validation import check_is_fitted, check_non_negative, validate_data

_INITS = ("build", "random", "heuristic", "k-medoids++")
_OWN_METRICS = {name: name for name in METRICS} | {"nan_euclidean": "euclidean"}


class KMedoids(ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Exact PAM, with the arguments and attributes of scikit-learn-extra's `KMedoids`.

    Args:
        n_clusters: the number of medoids.
        metric: any of `pam.pam` but "gower", or any of `sklearn.metrics.pairwise_distances`.
            As elsewhere in scikit-learn, missing values need "nan_euclidean".
        method: "pam"; "alternate" is accepted, and runs PAM too.
        init: "build", "random", "heuristic", "k-medoids++", or (n_clusters, p) starting points.
        max_iter: the most swaps; 0 keeps the start.
        random_state: for the random starts.

    Attributes:
        cluster_centers_: (n_clusters, p) the medoids' rows; None if precomputed.
        medoid_indices_, labels_: as `medoids` and `labels` of `pam.pam`.
        inertia_: the sum of the dissimilarities to the nearest medoid.
        n_iter_: the searches for a swap; the last one finds none, unless `max_iter` was reached.
    """

    def __init__(
        self,
        n_clusters: int = 8,
        metric: MetricChoice = "euclidean",
        method: str = "pam",
        init: Any = "build",
        max_iter: int = 300,
        random_state: Any = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.metric = metric
        self.method = method
        self.init = init
        self.max_iter = max_iter
        self.random_state = random_state

    def fit(self, X: Any, y: Any = None) -> "KMedoids":
        require_choice("method", self.method, ("pam", "alternate"))
        most = whole_number("max_iter", self.max_iter, 0)
        rows = self._validated(X, reset=True)
        k = whole_number("n_clusters", self.n_clusters, 1, len(rows), f" (n_samples={len(rows)})")
        self._spread = _spread_of(rows, self.metric)
        if self._own_metric or self.metric == "precomputed":
            data = study(rows, self._own_metric or self.metric, False, "double", None).data
        else:
            given = pairwise_distances(rows, metric=self.metric, **self._spread)
            data = study(given, "precomputed", False, "double", None).data
        matrix = data.matrix
        medoids, swaps = swap(matrix, self._start(matrix, rows, k), most)
        if 0 < most == swaps and swap(matrix, medoids, 1)[1]:
            warnings.warn(f"SWAP was stopped after max_iter={most} swaps", ConvergenceWarning, 2)
        result = assign(data, medoids, 0)
        self.medoid_indices_, self.labels_ = result.medoids.copy(), result.labels.copy()
        self.cluster_centers_ = None if self.metric == "precomputed" else rows[result.medoids]
        self.inertia_ = result.objective * len(rows)
        self.n_iter_ = min(swaps + 1, most)
        self._n_features_out = k
        return self

    def transform(self, X: Any) -> Floats:
        """(m, n_clusters) dissimilarities to the medoids."""
        return self._to_medoids(X)

    def predict(self, X: Any) -> Indexes:
        distances = self._to_medoids(X)
        order = np.argsort(self.medoid_indices_)  # a tie goes as it did in `fit`
        labels: Indexes = order[distances[:, order].argmin(axis=1)]
        return labels

    def score(self, X: Any, y: Any = None) -> float:
        """The negative of the sum of the dissimilarities to the nearest medoid."""
        return -float(self._to_medoids(X).min(axis=1).sum())

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = True
        tags.input_tags.allow_nan = self.metric == "nan_euclidean"
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.metric == "precomputed"
        return tags

    @property
    def _own_metric(self) -> str | None:
        return _OWN_METRICS.get(self.metric) if isinstance(self.metric, str) else None

    def _validated(self, X: Any, reset: bool) -> Floats:
        finite = "allow-nan" if self.metric == "nan_euclidean" else True
        rows = validate_data(
            self, X, reset=reset, accept_sparse="csr", dtype=np.float64, ensure_all_finite=finite
        )
        if self.metric == "precomputed":
            check_non_negative(rows, "KMedoids")
        return np.asarray(rows.toarray() if hasattr(rows, "toarray") else rows)

    def _to_medoids(self, X: Any) -> Floats:
        check_is_fitted(self)
        rows = self._validated(X, reset=False)
        if self.cluster_centers_ is None:
            return rows[:, self.medoid_indices_]
        return self._between(rows, self.cluster_centers_)

    def _between(self, a: Floats, b: Floats) -> Floats:
        if not self._own_metric:
            return np.asarray(pairwise_distances(a, b, metric=self.metric, **self._spread))
        distances = METRICS[self._own_metric].distance(a, b)
        for row, _ in np.argwhere(np.isnan(distances))[:1]:
            raise InputError(f"row {row} has no {self.metric} distance to one of the medoids")
        return distances

    def _start(self, matrix: Floats, rows: Floats, k: int) -> Indexes:
        if not isinstance(self.init, str):
            return self._nearest_objects(rows, k)
        require_choice("init", self.init, _INITS, ", or an array of starting points")
        if self.init == "build":
            return build(matrix, k)
        if self.init == "heuristic":
            return np.argsort(matrix.sum(axis=1), kind="stable")[:k]
        generator = check_random_state(self.random_state)
        if self.init == "random":
            return np.asarray(generator.choice(len(matrix), k, replace=False))
        chosen = [generator.randint(len(matrix))]
        while len(chosen) < k:
            weights = np.square(matrix[chosen].min(axis=0))
            if not weights.any():  # only duplicates are left
                weights = np.ones(len(matrix))
                weights[chosen] = 0
            chosen.append(generator.choice(len(matrix), p=weights / weights.sum()))
        return np.array(chosen)

    def _nearest_objects(self, rows: Floats, k: int) -> Indexes:
        points = np.asarray(self.init, np.float64)
        if points.shape != (k, rows.shape[1]):
            raise InputError(f"init has shape {points.shape}; it must have {(k, rows.shape[1])}")
        chosen: list[int] = []
        for distances in (
            points.copy() if self.metric == "precomputed" else self._between(points, rows)
        ):
            distances[chosen] = np.inf
            chosen.append(int(distances.argmin()))
        return np.array(chosen)


def _spread_of(rows: Floats, metric: MetricChoice) -> dict[str, Any]:
    """Two metrics depend on the data; new rows must be measured as the fitted ones were."""
    if metric == "seuclidean":
        return {"V": rows.var(axis=0, ddof=1)}
    return {"VI": np.linalg.pinv(np.atleast_2d(np.cov(rows.T)))} if metric == "mahalanobis" else {}
