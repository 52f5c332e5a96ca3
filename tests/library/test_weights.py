"""Weights of objects against repeated rows, and weights of variables against R and SciPy."""

import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist, squareform

import pam
from pam.core.machinery import totals
from tests.datasets import blobs, r_answers
from tests.running import run

X = blobs(40, 3, 4)
W = np.random.default_rng(0).integers(4, size=40)


@st.composite
def weighted(draw):
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    n = draw(st.integers(6, 30))
    x = generator.normal(size=(n, 3)) * [1, 5, 20]
    x[generator.random(n) < draw(st.sampled_from([0, 0.2])), 1] = np.nan
    weights = generator.integers(draw(st.integers(0, 1)), 5, size=n)
    x[:4, 1], weights[:4] = [1, 2, 4, 8], [1, 2, 1, 3]
    return x, weights, draw(st.integers(1, 4))


def assert_as_repeated(ours, repeated, weights):
    owners = np.repeat(np.arange(len(weights)), weights)
    assert ours.medoids.tolist() == owners[repeated.medoids].tolist()
    assert ours.labels[owners].tolist() == repeated.labels.tolist()
    assert ours.objective == pytest.approx(repeated.objective)
    assert ours.build_objective == pytest.approx(repeated.build_objective)
    for one, other in zip(ours.clusters, repeated.clusters, strict=True):
        assert (one.diameter, one.maximum) == pytest.approx((other.diameter, other.maximum))
        assert (one.average, one.isolation) == (pytest.approx(other.average), other.isolation)
    if due := repeated.silhouette:
        found, close = ours.silhouette, 1e-5 if due.widths.dtype == np.float32 else 1e-12
        assert found.cluster_averages == pytest.approx(due.cluster_averages, abs=close)
        assert found.average == pytest.approx(due.average, abs=close)
        if ours.sample is None:
            assert found.widths[owners] == pytest.approx(due.widths, abs=close)


OPTIONS = st.sampled_from(
    [
        {},
        {"standardize": True},
        {"metric": "manhattan", "precision": "single"},
        {"metric": "gower", "types": {0: "ordinal"}},
    ]
)


@given(weighted(), OPTIONS, st.sampled_from([0, 256]))
def test_whole_weights_give_what_repeated_rows_give(case, options, recounted):
    x, weights, k = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(totals, "_MOST_RECOUNTED", recounted)
        ours = pam.pam(x, k, weights=weights, **options)
    assert_as_repeated(ours, pam.pam(x.repeat(weights, axis=0), k, **options), weights)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("size", [12, 2000])
def test_clara_draws_as_from_repeated_rows(seed, size):
    options = {"sample_size": size, "seed": seed, "standardize": seed % 2 == 0}
    ours = pam.clara(X, 3, weights=W, **options)
    assert_as_repeated(ours, pam.clara(X.repeat(W, axis=0), 3, **options), W)
    assert "WEIGHT OF EACH CLUSTER" in ours.report()


@pytest.mark.parametrize("x", [X, np.zeros((40, 2))], ids=["blobs", "identical"])
def test_clara_finds_k_medoids_when_one_object_outweighs_all(x):
    result = pam.clara(x, 4, sample_size=10, weights=[1e9 + 0.5, *[1] * 39])
    assert len(set(result.medoids)) == 4 and 0 in result.medoids and result.report()


@pytest.mark.parametrize("scale", [1e-9, 0.37, 1e9])
def test_only_the_ratios_choose_the_medoids(scale):
    whole, scaled = pam.pam(X, 5, weights=W), pam.pam(X, 5, weights=W * scale)
    assert scaled.medoids.tolist() == whole.medoids.tolist()
    due = np.average(cdist(X, X[whole.medoids]).min(axis=1), weights=W)
    assert scaled.objective == pytest.approx(due)


def test_a_light_object_leaves_out_all_of_itself():
    found = pam.silhouette([0, 1, 3, 10], [0, 0, 0, 1], weights=[0.5, 2.5, 0.25, 1])
    assert found.within.tolist() == pytest.approx([3.25 / 2.75, 1 / 2.25, 6.5 / 3, 0])


def test_an_object_of_weight_0_is_assigned():
    result = pam.pam(X, 4, weights=W)
    assert result.labels.tolist() == cdist(X, X[result.medoids]).argmin(axis=1).tolist()
    assert W[result.medoids].all()


def test_the_estimator_weighs_alike():
    ours, due = pam.KMedoids(4).fit(X, sample_weight=W), pam.KMedoids(4).fit(X.repeat(W, axis=0))
    assert ours.transform(X) == pytest.approx(due.transform(X))
    assert ours.inertia_ == pytest.approx(due.inertia_) == -ours.score(X, sample_weight=W)


def test_labelled_weights_go_by_label_and_a_name_takes_a_column():
    frame = pd.DataFrame(X, [f"o{i}" for i in range(40)], list("abc"))
    due = pam.pam(X, 4, weights=W).objective
    assert pam.pam(frame, 4, weights=pd.Series(W, frame.index)[::-1]).objective == due
    assert pam.pam(frame.assign(n=W), 4, weights="n").objective == due
    assert pam.pam(X, 4, weights={row: W[row] for row in range(39, -1, -1)}).objective == due


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"weights": [1, -1, 1]}, "weight of row 1 is -1"),
        ({"weights": [1, None, 1]}, "weight of row 1 is missing"),
        ({"weights": [1, np.inf, 1]}, "weight of row 1 is inf"),
        ({"weights": [1, "x", 1]}, "weight of row 1 is 'x'"),
        ({"weights": [0, 0, 0]}, "all objects are zero"),
        ({"weights": [1, 1]}, "holds 2 values"),
        ({"weights": 2}, "one value for each object"),
        ({"weights": [0, 0, 1]}, "k is 2; it must not exceed 1"),
        ({"weights": [0, 1, 1], "medoids": [0, 1]}, "row 0 has weight 0"),
        ({"variable_weights": [1]}, "a weight for each of 2 columns"),
        ({"variable_weights": [1, -2]}, "weight of column 1 is -2"),
        ({"variable_weights": [0, 0]}, "all variables are zero"),
        ({"variable_weights": {"z": 2}}, "names the column 'z'"),
        ({"variable_weights": [1, 2], "metric": "cosine"}, "not to cosine"),
    ],
)
def test_bad_weights(options, why):
    with pytest.raises(ValueError, match=why):
        pam.pam([[1, 2], [3, 1], [5, 9]], 2, **options)


@pytest.mark.parametrize("case", [c for c in r_answers("options") if c["method"] == "daisy"])
def test_variable_weights_under_gower_equal_r(case):
    found = pam.daisy(
        np.array(case["x"], float), case["types"], variable_weights=case["variable_weights"]
    )
    assert squareform(found) == pytest.approx(case["condensed"])


@pytest.mark.parametrize(("metric", "name"), [("euclidean",) * 2, ("manhattan", "cityblock")])
def test_variable_weights_equal_scipy_and_repeated_columns(metric, name):
    found = pam.daisy(X, metric=metric, variable_weights=[0.5, 0, 3])
    assert found == pytest.approx(cdist(X, X, name, w=[0.5, 0, 3]))
    x = np.where(np.eye(40, 3, dtype=bool), np.nan, X)
    found = pam.daisy(x, metric=metric, standardize=True, variable_weights={0: 3})
    assert found == pytest.approx(pam.daisy(x[:, [0, 0, 0, 1, 2]], metric=metric, standardize=True))


def objective(*arguments):
    done = run(*arguments, "-k", 3, "--json")
    assert done.status == 0, done.err
    return json.loads(done.out)["clusterings"][0]["objective"]


def test_the_flags(folder):
    frame = pd.DataFrame(X, [f"o{i}" for i in range(40)], list("abc")).assign(n=W)
    frame.to_csv("x.csv")
    due = pytest.approx(pam.pam(X, 3, weights=W).objective)
    assert objective("run", "x.csv", "--weights", "n") == due
    assert objective("clara", "x.csv", "--weights", "5") == due
    pd.DataFrame(cdist(X, X), frame.index, frame.index).to_csv("d.csv")
    frame.n[::-1].to_csv("labelled.csv")
    np.savetxt("plain.txt", W)
    for name in ("labelled.csv", "plain.txt"):
        assert objective("run", "d.csv", "--dissimilarities", "--weights", name) == due
    due = pytest.approx(pam.pam(X, 3, variable_weights=[1, 4, 1]).objective)
    for weights in ("1,4,1", "b=4"):
        assert objective("run", "x.csv", "--exclude", "n", "--variable-weights", weights) == due


def test_a_missing_weight_is_named_with_its_line(folder):
    (folder / "x.csv").write_text("town,x,n\na,1,2\nb,2,\nc,9,1\nd,7,4\n")
    assert "object b (line 3) is missing" in run("run", "x.csv", "-k", 2, "--weights", "n").err
    assert run("run", "x.csv", "-k", 2, "--weights", "n", "--drop", "incomplete").shows("UP TO 7")


@pytest.mark.parametrize(("cell", "why"), [("NA", "line 3: the value"), ("-2", "(line 3) is -2")])
def test_a_fault_beside_a_matrix_is_named_in_its_own_file(folder, cell, why):
    (folder / "w.txt").write_text(f"weight\n1\n{cell}\n1\n1\n1\n")
    done = run("run", "five.dat", "--dissimilarities", "-k", 2, "--weights", "w.txt")
    assert done.status == 1 and "--weights w.txt: " in done.err and why in done.err
