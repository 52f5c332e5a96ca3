"""PAM as a scikit-learn estimator. Needs the `sklearn` extra."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np

from pam.common.errors import InputError, missing_extra, require_choice
from pam.core.data import distances
from pam.core.data.checked import Data
from pam.core.data.metrics import METRICS, Metric
from pam.core.data.noise import noise_of
from pam.core.data.prepare import prepare
from pam.core.data.settings import PRECOMPUTED, MetricChoice, Settings
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.methods.partition import assign
from pam.core.methods.swap import swap
from pam.library.starts import INITS, named_start, nearest_objects
from pam.library.tables import as_matrix, as_table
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


def _cosine(a: Floats, b: Floats) -> Floats:
    """As scikit-learn has it: an empty document is at 1 from everything."""
    return np.nan_to_num(distances.cosine(a, b), copy=False, nan=1.0)


_OWN_METRICS = METRICS | {
    "nan_euclidean": METRICS["euclidean"],
    "cosine": replace(METRICS["cosine"], distance=_cosine),
}
_SPARSE_METRICS = ("euclidean", "l2", "manhattan", "cityblock", "l1", "cosine")
# Up to this size a sparse matrix is unpacked, so that its ties go as those of a dense one do.
_MOST_CELLS_UNPACKED = 1 << 20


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
        n = rows.shape[0]
        k = whole_number("n_clusters", self.n_clusters, 1, n, f" (n_samples={n})")
        self._spread = _spread_of(rows, self.metric)
        data = self._data(rows)
        medoids, swaps = swap(data.rows, self._start(data, rows, k), most)
        if 0 < most == swaps and swap(data.rows, medoids, 1)[1]:
            warnings.warn(f"SWAP was stopped after max_iter={most} swaps", ConvergenceWarning, 2)
        result = assign(data, medoids, 0)
        self.medoid_indices_, self.labels_ = result.medoids.copy(), result.labels.copy()
        self.cluster_centers_ = None if self.metric == PRECOMPUTED else _dense(rows[result.medoids])
        self.inertia_ = result.objective * n
        self.n_iter_ = min(swaps + 1, most)
        self._n_features_out = k
        return self

    def transform(self, X: Any) -> Floats:
        """(m, n_clusters) dissimilarities to the medoids, in the precision of `X`."""
        check_is_fitted(self)
        rows = self._validated(X, reset=False)
        return np.asarray(self._to_medoids(rows), rows.dtype)

    def predict(self, X: Any) -> Indexes:
        check_is_fitted(self)
        found = self._to_medoids(self._validated(X, reset=False))
        order = np.argsort(self.medoid_indices_)  # a tie goes as it did in `fit`
        labels: Indexes = order[found[:, order].argmin(axis=1)]
        return labels

    def score(self, X: Any, y: Any = None) -> float:
        """The negative of the sum of the dissimilarities to the nearest medoid."""
        check_is_fitted(self)
        return -float(self._to_medoids(self._validated(X, reset=False)).min(axis=1).sum())

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.sparse = self.metric != PRECOMPUTED
        tags.input_tags.allow_nan = self.metric == "nan_euclidean"
        tags.input_tags.pairwise = tags.input_tags.positive_only = self.metric == PRECOMPUTED
        tags.transformer_tags.preserves_dtype = ["float64", "float32"]
        return tags

    def _own_metric(self, *arrays: Any) -> Metric | None:
        if not isinstance(self.metric, str) or any(map(_is_sparse, arrays)):
            return None
        return _OWN_METRICS.get(self.metric)

    def _validated(self, X: Any, reset: bool) -> Any:
        if self.metric == PRECOMPUTED and _is_sparse(X):
            raise InputError(
                "X is a sparse graph, whose absent pairs would count as identical objects; "
                "metric='precomputed' needs every dissimilarity, in a dense matrix"
            )
        rows = validate_data(
            self,
            X,
            reset=reset,
            accept_sparse="csr",
            dtype=[np.float64, np.float32],
            ensure_all_finite="allow-nan" if self.metric == "nan_euclidean" else True,
        )
        if self.metric == PRECOMPUTED and rows.min() < -noise_of(rows, float(rows.max())).linear:
            check_non_negative(rows, "KMedoids")
        large = rows.shape[0] * rows.shape[1] > _MOST_CELLS_UNPACKED
        return rows if large and self.metric in _SPARSE_METRICS else _dense(rows)

    def _data(self, rows: Any) -> Data:
        if metric := self._own_metric(rows):
            return prepare(as_table(rows), Settings(metric))
        matrix = rows if self.metric == PRECOMPUTED else self._pairwise(rows)
        return prepare(as_matrix(matrix), Settings(PRECOMPUTED))

    def _to_medoids(self, rows: Any) -> Floats:
        if self.cluster_centers_ is None:
            return np.asarray(rows[:, self.medoid_indices_], np.float64).clip(0)
        return self._between(rows, self.cluster_centers_)

    def _between(self, a: Any, b: Any) -> Floats:
        if (metric := self._own_metric(a, b)) is None:
            return self._pairwise(a, b)
        found = metric.distance(np.asarray(a, np.float64), np.asarray(b, np.float64))
        for row, _ in np.argwhere(np.isnan(found))[:1]:
            raise InputError(f"row {row} has no {self.metric} distance to one of the medoids")
        return found

    def _pairwise(self, *arrays: Any) -> Floats:
        doubles = [array.astype(np.float64, copy=False) for array in arrays]
        return np.asarray(pairwise_distances(*doubles, metric=self.metric, **self._spread))

    def _start(self, data: Data, rows: Any, k: int) -> Indexes:
        if isinstance(self.init, str):
            require_choice("init", self.init, INITS, ", or an array of starting points")
            return named_start(self.init, data.rows, k, check_random_state(self.random_state))
        points = np.asarray(_dense(self.init), np.float64)
        if points.shape != (k, rows.shape[1]):
            raise InputError(f"init has shape {points.shape}; it must have {(k, rows.shape[1])}")
        return nearest_objects(
            points if self.metric == PRECOMPUTED else self._between(points, rows)
        )


def _is_sparse(x: Any) -> bool:
    return hasattr(x, "toarray")


def _dense(x: Any) -> Any:
    return x.toarray() if _is_sparse(x) else x


def _spread_of(rows: Floats, metric: MetricChoice) -> dict[str, Any]:
    """Two metrics depend on the data; new rows must be measured as the fitted ones were."""
    if metric == "seuclidean":
        return {"V": rows.var(axis=0, ddof=1, dtype=np.float64)}
    return {"VI": np.linalg.pinv(np.atleast_2d(np.cov(rows.T)))} if metric == "mahalanobis" else {}
