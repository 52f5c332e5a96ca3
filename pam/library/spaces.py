"""How the estimator measures: numbers by scikit-learn's rules, and all else by ours."""

from dataclasses import replace
from typing import Any

import numpy as np
from sklearn.metrics import pairwise_distances
from sklearn.utils.validation import check_non_negative, validate_data

from pam.common.errors import InputError
from pam.core.data import distances
from pam.core.data.checked import Data
from pam.core.data.dissimilarities import first_invalid
from pam.core.data.measurements import Measurements
from pam.core.data.metrics import METRICS, Metric
from pam.core.data.names import Names
from pam.core.data.noise import noise_of
from pam.core.data.prepare import prepare
from pam.core.data.settings import GOWER, PRECOMPUTED, MetricChoice, Settings
from pam.core.data.weighting import weights_of
from pam.core.machinery.arrays import Floats, Indexes
from pam.core.machinery.weights import Weights
from pam.library.beside import per_object
from pam.library.objects import for_a_function
from pam.library.prediction import with_new_rows
from pam.library.tables import as_matrix, as_table, is_sparse


def _cosine(a: Floats, b: Floats) -> Floats:
    """As scikit-learn has it: an empty document is at 1 from everything."""
    return np.nan_to_num(distances.cosine(a, b), copy=False, nan=1.0)


# Haversine is not among them: in scikit-learn it takes radians.
_OWN_METRICS = {
    **{
        name: METRICS[name] for name in ("euclidean", "manhattan", "correlation", "abs_correlation")
    },
    "nan_euclidean": METRICS["euclidean"],
    "cosine": replace(METRICS["cosine"], distance=_cosine),
}
_SPARSE_METRICS = ("euclidean", "l2", "manhattan", "cityblock", "l1", "cosine")
# Up to this size a sparse matrix is unpacked, so that its ties go as those of a dense one do.
_MOST_CELLS_UNPACKED = 1 << 20


def space_for(metric: MetricChoice, x: Any) -> "Numbers | Mixed":
    if callable(metric) and not is_sparse(x) and for_a_function(x, False).objects is not None:
        return Mixed(metric)
    return Mixed(metric) if metric == GOWER else Numbers(metric)


class Numbers:
    def __init__(self, metric: MetricChoice) -> None:
        self._metric = metric
        self._spread: dict[str, Any] = {}

    def validated(self, estimator: Any, x: Any, reset: bool) -> Any:
        metric = self._metric
        if metric == PRECOMPUTED and is_sparse(x):
            raise InputError(
                "X is a sparse graph, whose absent pairs would count as identical objects; "
                "metric='precomputed' needs every dissimilarity, in a dense matrix"
            )
        rows = validate_data(
            estimator,
            x,
            reset=reset,
            accept_sparse="csr",
            dtype=[np.float64, np.float32],
            ensure_all_finite="allow-nan" if metric == "nan_euclidean" else True,
        )
        if metric == PRECOMPUTED and rows.min() < -noise_of(rows, float(rows.max())).linear:
            check_non_negative(rows, "KMedoids")
        large = rows.shape[0] * rows.shape[1] > _MOST_CELLS_UNPACKED
        return rows if large and metric in _SPARSE_METRICS else _dense(rows)

    def fit(self, rows: Any, sample_weight: Any) -> Data:
        """Two metrics depend on the data; new rows must be measured as the fitted ones were."""
        if self._metric in ("seuclidean", "mahalanobis"):
            given = sample_weights(sample_weight, len(rows))
            counts: dict[str, Any] = {"fweights" if given.are_whole else "aweights": given.values}
            if self._metric == "mahalanobis":
                self._spread = {"VI": np.linalg.pinv(np.atleast_2d(np.cov(rows.T, **counts)))}
            else:
                self._spread = {"V": np.array([np.cov(column, **counts) for column in rows.T])}
        if metric := self._own_metric(rows):
            table = as_table(rows)
        else:
            table = as_matrix(rows if self._metric == PRECOMPUTED else self._pairwise(rows))
        weights = per_object("sample_weight", sample_weight, table)[1]
        return prepare(table, Settings(metric or PRECOMPUTED, weights=weights))

    def to_objects(self, points: Any, rows: Any, k: int) -> Floats:
        points = np.asarray(_dense(points), np.float64)
        if points.shape != (k, rows.shape[1]):
            raise InputError(f"init has shape {points.shape}; it must have {(k, rows.shape[1])}")
        return points if self._metric == PRECOMPUTED else self._between(points, rows)

    def keep(self, rows: Any, medoids: Indexes) -> Any:
        """The medoids' rows."""
        self._medoids = medoids
        return None if self._metric == PRECOMPUTED else _dense(rows[medoids])

    def to_medoids(self, rows: Any, centres: Any) -> Floats:
        if centres is None:
            return np.asarray(rows[:, self._medoids], np.float64).clip(0)
        return self._between(rows, centres)

    def _own_metric(self, *arrays: Any) -> Metric | None:
        if not isinstance(self._metric, str) or any(map(is_sparse, arrays)):
            return None
        return _OWN_METRICS.get(self._metric)

    def _between(self, a: Any, b: Any) -> Floats:
        if (metric := self._own_metric(a, b)) is None:
            return self._pairwise(a, b)
        return _defined(
            metric.distance(np.asarray(a, np.float64), np.asarray(b, np.float64)), metric
        )

    def _pairwise(self, *arrays: Any) -> Floats:
        doubles = [array.astype(np.float64, copy=False) for array in arrays]
        return np.asarray(pairwise_distances(*doubles, metric=self._metric, **self._spread))


class Mixed:
    """A mixed table under Gower's coefficient, or any objects under a function."""

    _data: Measurements

    def __init__(self, metric: MetricChoice) -> None:
        self._metric = metric

    def validated(self, estimator: Any, x: Any, reset: bool) -> Any:
        if self._metric == GOWER and reset:
            validate_data(estimator, x, skip_check_array=True)
        return x

    def fit(self, rows: Any, sample_weight: Any) -> Data:
        table = as_table(rows) if self._metric == GOWER else for_a_function(rows, False)
        weights = per_object("sample_weight", sample_weight, table)[1]
        data = prepare(table, Settings(self._metric, weights=weights))
        assert isinstance(data, Measurements)
        self._data, self._table = data, table
        return data

    def to_objects(self, points: Any, rows: Any, k: int) -> Floats:
        if len(found := self.to_medoids(points, None)) != k:  # until `keep`, to all objects
            raise InputError(f"init has {len(found)} rows; it must have {k}")
        return found

    def keep(self, rows: Any, medoids: Indexes) -> Any:
        """The medoids' rows, as objects. The table and the matrix are let go."""
        table, data = vars(self).pop("_table"), self._data
        self._data = replace(
            data, values=data.values[medoids], names=Names(None, data.names.variables)
        )
        if table.objects is not None:
            return np.fromiter((table.objects[medoid] for medoid in medoids), object)
        cells = [
            column.numbers if column.cells is None else column.cells for column in table.columns
        ]
        return np.array([[each[medoid] for each in cells] for medoid in medoids], object)

    def to_medoids(self, rows: Any, centres: Any) -> Floats:
        data, values = with_new_rows(self._data, rows)
        return _defined(
            data.metric.distance(data.place(values), data.points(slice(None))), data.metric
        )


def _defined(found: Floats, metric: Metric) -> Floats:
    if place := first_invalid(found):
        raise InputError(f"row {place[0]} has no {metric.name} distance to one of the medoids")
    return found


def sample_weights(given: Any, n: int) -> Weights:
    table = as_table(np.zeros(n))
    return weights_of(table, per_object("sample_weight", given, table)[1])


def _dense(x: Any) -> Any:
    return x.toarray() if is_sparse(x) else x
