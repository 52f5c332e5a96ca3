"""The silhouettes of given clusters, against R and scikit-learn."""

import json

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist
from sklearn.metrics import silhouette_samples

import pam
from tests.datasets import blobs, r_answers
from tests.running import run

X = blobs(30, 3, 3)
KINDS = np.array(["oak", "ash", "=elm"])[np.arange(30) % 3]


@pytest.mark.parametrize("case", [c for c in r_answers("options") if c["method"] == "silhouette"])
def test_equals_r(case):
    found = pam.silhouette(case["x"], case["labels"])
    assert found.widths == pytest.approx(case["widths"])
    assert found.neighbors.tolist() == case["neighbors"]


@pytest.mark.parametrize(
    "form",
    [
        list,
        pd.Series,
        pd.Categorical,
        lambda kinds: [(kind, 1) for kind in kinds],
        lambda kinds: np.unique(kinds, return_inverse=True)[1] - 1,
        lambda kinds: [2**60 + len(kind) + ord(kind[0]) for kind in kinds],
    ],
)
def test_any_labels(form):
    labels = form(KINDS.tolist())
    found = pam.silhouette(X, labels, "manhattan")
    assert found.widths == pytest.approx(silhouette_samples(X, KINDS, metric="manhattan"))
    assert set(found.neighbors) <= set(labels) == set(found.names)
    for name, average in zip(found.names, found.cluster_averages, strict=True):
        assert average == pytest.approx(found.widths[[each == name for each in labels]].mean())


def test_within_and_between_are_the_books_a_and_b():
    result, d = pam.pam(X, 3), cdist(X, X)
    for i, own in enumerate(result.labels):
        fellows, others = (d[i, result.labels == c] for c in (own, result.silhouette.neighbors[i]))
        assert result.silhouette.within[i] == pytest.approx(fellows.sum() / (len(fellows) - 1))
        assert result.silhouette.between[i] == pytest.approx(others.mean())


@pytest.mark.parametrize(
    ("labels", "why"),
    [
        ([1, 1, 1], "all in one cluster"),
        ([1, 2, 3], "a cluster of their own"),
        (["a", None, "b"], "row 1 has no cluster"),
        ([1, 2], "holds 2 values"),
        (None, "labels is None"),
    ],
)
def test_refusals(labels, why):
    with pytest.raises(ValueError, match=why):
        pam.silhouette([1, 2, 9], labels)


def test_the_command(folder):
    pd.DataFrame({"kind": KINDS, **dict(zip("abc", X.T, strict=True))}).to_csv("x.csv", index=False)
    due, command = pam.silhouette(X, KINDS), ("silhouette", "x.csv", "--clusters", "kind")
    found = json.loads(run(*command, "--json").out)
    assert found["names"] == ["=elm", "ash", "oak"]
    assert found["silhouette"]["widths"] == pytest.approx(due.widths)
    done = run(*command, "--assignments", "a.csv", "--plot", "p.svg")
    assert done.shows("CLUSTER oak HAS AVERAGE") and (folder / "p.svg").exists()
    assert pd.read_csv("a.csv").cluster[:3].tolist() == ["oak", "ash", "'=elm"]
