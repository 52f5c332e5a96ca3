"""Rounding noise is judged by what is typical of a matrix, not by its largest value."""

import itertools

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform
from sklearn.metrics.pairwise import cosine_similarity, euclidean_distances

import pam
from tests.running import run, save

LINE = np.c_[[0, 1, 2, 10, 11, 12, 30, 31, 32]]


@pytest.mark.parametrize("far", [9999999, 1e9, 1e15])
@pytest.mark.parametrize("most", [False, True])
@pytest.mark.parametrize(
    ("cell", "fault"), [((0, 1, 8), "symmetric"), ((2, 2, 5), "itself"), ((0, 1, -5), "negative")]
)
def test_no_route_forgives_nothing_else(far, most, cell, fault):
    d = squareform(pdist(LINE))
    d[7, 8] = d[8, 7] = far
    d[(d > 2) & most] = far
    d[cell[:2]] = cell[2]
    with pytest.raises(ValueError, match=fault):
        pam.pam(d, 2, "precomputed")


def test_no_route_makes_no_diagonal(folder):
    save(folder, "2\n9999999999 3\n5 6 4\n")
    assert "dissimilarities of 4 objects" in run("run", "x.dat", "--dissimilarities", "-k", 2).err


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("kind", ["outlier", "duplicates"])
def test_the_noise_of_a_product_stays_forgiven(seed, kind):
    x = np.random.default_rng(seed).normal(size=(30, 7))
    x = x[np.arange(30) % 2] if kind == "duplicates" else np.vstack([x, x[0] * 1e8])
    found = pam.pam(euclidean_distances(x, x.copy()), 2, "precomputed")
    assert found.labels.tolist() == pam.pam(x, 2).labels.tolist()


@pytest.mark.parametrize("method", [pam.pam, lambda *a, **k: pam.clara(*a, sample_size=20, **k)])
def test_a_function_may_round_below_zero(method):
    def cosine(a, b):
        return 1 - a @ b / np.linalg.norm(a) / np.linalg.norm(b)

    rows = np.repeat(np.random.default_rng(1).normal(size=(30, 7)), 2, 0)
    found = method(rows, 3, metric=cosine)
    assert found.objective == pytest.approx(method(rows, 3, metric="cosine").objective)
    assert found.predict(rows).tolist() == found.labels.tolist()
    with pytest.raises(ValueError, match="negative"):
        method(rows, 3, metric=lambda a, b: cosine(a, b) - 1e-6)


@pytest.mark.parametrize("other", ["1e308", "-1e308", "1"])
def test_huge_similarities_are_refused(folder, other):
    save(folder, f"1e308 {other} 1\n{other} 1e308 1\n1 1 1e308\n")
    done = run("run", "x.dat", "--similarities", "-k", 2)
    assert done.status == 1 and "too large" in done.err


@pytest.mark.parametrize("seed", range(1030, 1060))
def test_proven_in_single_precision_is_the_optimum(seed):
    random = np.random.default_rng(seed)
    n, k = int(random.integers(8, 14)), int(random.integers(2, 4))
    random.random((n, 2))
    weights = random.integers(6000, 7000, n)
    d = squareform(pdist(random.integers(0, 4, (n, 2)) * 1.1)).astype(np.float32)
    found = pam.optimal(d, k, "precomputed", weights=weights, precision="single")
    totals = [d[list(each)].min(0) @ weights for each in itertools.combinations(range(n), k)]
    assert found.proven and d[found.medoids].min(0) @ weights <= min(totals) * (1 + 1e-5)
    assert found.lower_bound <= found.objective <= found.pam_objective


def test_a_matrix_taken_for_measurements_is_told():
    for call in (lambda d: pam.pam(d, 3), pam.KMedoids(3).fit):
        with pytest.warns(UserWarning, match='metric="precomputed"'):
            call(squareform(pdist(LINE)))


@pytest.mark.parametrize("n", [30, 200, 1000])
@pytest.mark.parametrize("kind", ["chain", "added"])
def test_no_route_may_be_nearly_all_of_a_large_matrix(n, kind):
    d, groups = squareform(pdist(np.c_[:n] * 5.0)), np.arange(n) // 10
    d = (
        np.where(d > 5, 9999999, d)
        if kind == "chain"
        else d + 9999999 * (groups[:, None] != groups)
    )
    d[0, 1], d[1, 0] = 8, 2
    with pytest.raises(ValueError, match="not symmetric"):
        pam.pam(d, 2, "precomputed")


@pytest.mark.parametrize("spread", [1e-2, 1e-3, 1e-5])
def test_near_equal_vectors_carry_the_noise_of_one(spread):
    x = 1 + spread * np.random.default_rng(0).normal(size=(75, 5))
    x = np.vstack([x, 3 * x])
    due = pam.pam(x, 2, "cosine").objective
    assert pam.pam(1 - cosine_similarity(x), 2, "precomputed").objective == pytest.approx(
        due, rel=1e-4
    )
    found = pam.pam(x, 2, lambda a, b: 1 - a @ b / np.linalg.norm(a) / np.linalg.norm(b))
    assert found.objective == pytest.approx(due, rel=1e-4)
