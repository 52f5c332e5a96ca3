"""`KMedoids` within scikit-learn."""

import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from scipy.spatial.distance import cdist
from sklearn.base import clone
from sklearn.exceptions import ConvergenceWarning
from sklearn.metrics import pairwise_distances
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import FunctionTransformer, StandardScaler
from sklearn.utils.estimator_checks import parametrize_with_checks

import pam
from pam import KMedoids
from tests.datasets import fixture, table
from tests.running import run_python

X = table("ruspini.dat")
PAM = pam.pam(X, 4)


# They shuffle the weighted rows, and clusters are numbered by their first member.
SHUFFLING = {
    f"check_sample_weight_equivalence_on_{kind}_data": "test_weights.py keeps the order"
    for kind in ("dense", "sparse")
}


@pytest.mark.filterwarnings("ignore:.*each object goes to a medoid that it can be compared with")
@parametrize_with_checks(
    [
        KMedoids(),
        KMedoids(3, "manhattan", init="k-medoids++", random_state=0),
        KMedoids(metric="gower"),
        KMedoids(metric="nan_euclidean"),
    ],
    expected_failed_checks=lambda _: SHUFFLING,
)
def test_scikit_learns_checks(estimator, check):
    check(estimator)


@pytest.mark.parametrize("init", ["build", "random", "heuristic", "k-medoids++", X[:4] + 0.1])
def test_the_attributes_of_scikit_learn_extra(init):
    model = KMedoids(n_clusters=4, method="alternate", init=init, random_state=0).fit(X)
    distances = cdist(X, X[PAM.medoids])
    assert model.medoid_indices_.tolist() == PAM.medoids.tolist()
    assert model.labels_.tolist() == model.predict(X).tolist() == PAM.labels.tolist()
    assert np.array_equal(model.cluster_centers_, X[PAM.medoids])
    assert model.transform(X) == pytest.approx(distances)
    assert model.inertia_ == pytest.approx(distances.min(axis=1).sum()) == -model.score(X)


@pytest.mark.parametrize("metric", ["chebyshev", "sqeuclidean", "seuclidean", "mahalanobis"])
def test_other_metrics_equal_their_precomputed_matrix(metric):
    matrix = cdist(X, X, metric)
    model, given = KMedoids(5, metric).fit(X), KMedoids(5, "precomputed").fit(matrix)
    assert model.labels_.tolist() == given.labels_.tolist() and given.cluster_centers_ is None
    assert given.predict(matrix[:9]).tolist() == model.predict(X[:9]).tolist()
    assert model.transform(X[:9]) == pytest.approx(model.transform(X)[:9])


def test_missing_values_are_as_in_pam():
    x = X.copy()
    x[::7, 0] = np.nan
    assert KMedoids(4, "nan_euclidean").fit_predict(x).tolist() == pam.pam(x, 4).labels.tolist()


@pytest.mark.parametrize("metric", ["nan_euclidean", "gower"])
def test_two_rows_that_share_no_value_are_not_put_together(metric):
    x = np.array([[0, np.nan], [np.nan, 0], [1, 1], [9, np.nan], [10, np.nan], [11, np.nan]])
    with pytest.warns(UserWarning, match="rows 0 and 1 .*a medoid that it can be compared with"):
        model = KMedoids(2, metric).fit(x)
    assert model.medoid_indices_.tolist() == [2, 4]
    assert model.labels_.tolist() == model.predict(x).tolist() == [0, 0, 0, 1, 1, 1]
    assert np.argwhere(np.isnan(model.transform(x))).tolist() == [[1, 1]]
    due = 4 * 2**0.5 if metric == "nan_euclidean" else 3 / 11 + 1
    assert model.inertia_ == pytest.approx(due) == -model.score(x)
    with pytest.raises(ValueError, match="rows 0 and 1 have no"):
        KMedoids(1, metric).fit(x[:2])
    with pytest.raises(ValueError, match="to any of the medoids"):
        KMedoids(1, metric).fit([[1, np.nan], [1, np.nan], [2, 1]]).predict([[np.nan, 1]])


def test_max_iter():
    assert KMedoids(4, max_iter=0).fit(X).inertia_ == pytest.approx(PAM.build_objective * 75)
    with pytest.warns(ConvergenceWarning):
        assert KMedoids(4, init=X[:4], max_iter=1).fit(X).n_iter_ == 1


def test_in_a_pipeline():
    labels = make_pipeline(StandardScaler(), KMedoids(4)).fit_predict(X)
    assert labels.tolist() == pam.pam(X / X.std(axis=0), 4).labels.tolist()


def test_without_scikit_learn_the_error_names_the_extra():
    done = run_python("import sys; sys.modules['sklearn'] = None; from pam import KMedoids")
    assert "pip install scikit-learn" in done.err


@pytest.mark.parametrize("metric", ["cosine", "euclidean", "manhattan"])
def test_a_large_sparse_matrix_is_never_unpacked(monkeypatch, metric):
    x = scipy.sparse.random(60, 50_000, density=0.01, random_state=1, format="csr")
    due = KMedoids(3, "precomputed").fit(pairwise_distances(x.toarray(), metric=metric))
    unpack, sizes = type(x).toarray, []
    monkeypatch.setattr(type(x), "toarray", lambda self: sizes.append(self.shape) or unpack(self))
    model = KMedoids(3, metric).fit(x)
    assert model.predict(x).tolist() == model.labels_.tolist() == due.labels_.tolist()
    assert x.shape not in sizes


def test_a_neighbour_graph_is_no_matrix():
    with pytest.raises(ValueError, match="sparse graph"):
        KMedoids(3, "precomputed").fit(scipy.sparse.csr_matrix(cdist(X, X)))


def test_an_empty_document_is_as_in_scikit_learn():
    x = np.array([[1, 0, 0], [2, 1, 0], [3, 1, 0], [0, 0, 1], [0, 1, 4], [0, 0, 0.0]])
    model, matrix = KMedoids(2, "cosine").fit(x), pairwise_distances(x, metric="cosine")
    assert model.transform(x) == pytest.approx(matrix[:, model.medoid_indices_])
    assert model.inertia_ == pytest.approx(KMedoids(2, "precomputed").fit(matrix).inertia_)


def test_single_precision_stays_single():
    model = KMedoids(4).fit(X.astype(np.float32))
    assert model.cluster_centers_.dtype == model.transform(X.astype(np.float32)).dtype == np.float32
    assert model.medoid_indices_.tolist() == PAM.medoids.tolist()


def test_gower_takes_a_mixed_frame_in_a_pipeline():
    frame = pd.read_csv(fixture("flower.csv"), index_col=0)
    frame.iloc[3, 6] = np.nan
    due = pam.pam(frame, 3, "gower")
    pipeline = make_pipeline(FunctionTransformer(), KMedoids(3, "gower"))
    assert clone(pipeline).fit_predict(frame).tolist() == due.labels.tolist()
    model = pickle.loads(pickle.dumps(pipeline.fit(frame)))[-1]
    assert model.predict(frame[frame.columns[::-1]]).tolist() == due.labels.tolist()
    assert model.transform(frame[:4]) == pytest.approx(pam.daisy(frame)[:4, due.medoids])
    assert model.cluster_centers_.tolist() == frame.iloc[due.medoids].to_numpy().tolist()
    assert model.feature_names_in_.tolist() == frame.columns.tolist()
    assert KMedoids(3, "gower", init=frame.iloc[due.medoids]).fit(frame).n_iter_ == 1


def test_a_function_takes_strings():
    model = KMedoids(2, lambda a, b: abs(len(a) - len(b))).fit(["a", "bb", "ccc", "d" * 9])
    assert model.cluster_centers_.tolist() == ["bb", "d" * 9]
    assert model.predict(["e" * 8, ""]).tolist() == [1, 0]


def test_haversine_stays_in_radians():
    x = np.radians(X / 2)
    model = KMedoids(3, "haversine").fit(x)
    due = pairwise_distances(x, x[model.medoid_indices_], metric="haversine")
    assert model.transform(x) == pytest.approx(due)
