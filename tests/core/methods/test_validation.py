"""The gap, stability, and the verdict that they lead to."""

import json
import pickle
import re

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist

import pam
from pam.core.machinery import blocks
from pam.core.methods.validation import validate
from tests import oracle
from tests.datasets import KNOWN_K, blobs, table, with_known_k
from tests.goldens import text_of
from tests.running import run, save

X = table("ruspini.dat")
RUSPINI = pam.validate(X)


def said(result):
    return " ".join(result.report().split())


def test_ruspini_has_rs_values():
    assert RUSPINI.log_w[:5] == pytest.approx([7.188, 6.628, 6.262, 5.693, 5.581], abs=5e-4)
    assert RUSPINI.gap.argmax() == 3 and RUSPINI.gap[3] == pytest.approx(0.70, abs=0.02)
    assert RUSPINI.stability[3].tolist() == [1, 1, 1, 1]
    assert RUSPINI.stability[2] == pytest.approx([0.8, 0.8, 0.7], abs=0.07)
    assert RUSPINI.ks == tuple(range(1, 11)) and RUSPINI.best_k == RUSPINI.best.k == 4
    assert [len(each) for each in RUSPINI.stability] == [each.k for each in RUSPINI.clusterings]
    assert len(RUSPINI.report().splitlines()) < 24


def test_the_golden_has_them_too():
    rows = re.findall(r"(?m)^ (\d) +(\S+) +(\S+) +\S+ +(\S+)$", text_of("validate"))
    d = oracle.distances(X)
    widths = [np.mean(oracle.silhouettes(d, np.array(oracle.pam(d, k)[1]))[0]) for k in range(2, 6)]
    assert [float(row[1]) for row in rows[1:]] == pytest.approx(widths, abs=0.005)
    assert float(rows[3][2]) == pytest.approx(0.70, abs=0.02) and rows[3][3] == "1.00"


def test_the_gap_equals_a_plain_calculation():
    def log_w(x, k):
        labels = pam.pam(x, k, "manhattan").labels
        parts = [x[labels == cluster] for cluster in range(k)]
        return np.log(sum(pdist(part, "cityblock").sum() / (2 * len(part)) for part in parts))

    x, generator = with_known_k("correlated", 0, 50), np.random.default_rng(0)
    axes = np.linalg.svd(x - x.mean(axis=0))[2]
    boxes = (generator.random((300, 50, 2)) * np.ptp(x @ axes.T, axis=0)) @ axes
    logs = np.array([[log_w(box, k) for k in (1, 3)] for box in boxes])
    found = pam.validate(x, [1, 3], "manhattan", resamples=300)
    assert found.log_w == pytest.approx([log_w(x, 1), log_w(x, 3)])
    assert found.gap == pytest.approx(logs.mean(axis=0) - found.log_w, abs=0.02)
    assert found.gap_se == pytest.approx(logs.std(axis=0), rel=0.2)


@pytest.mark.parametrize("kind", KNOWN_K)
def test_the_verdict(kind):
    assert pam.validate(with_known_k(kind, 0), resamples=30).best_k == KNOWN_K[kind]


def test_evenly_spaced_points_are_one_cluster_although_1_was_not_asked():
    found = pam.validate(np.arange(100), [2, 3], resamples=30)
    assert (found.ks, found.best_k, found.best.k) == ((2, 3), 1, 1) and "ONE CLUSTER:" in said(
        found
    )


@pytest.mark.parametrize("kind", ["precomputed", "gower", "cosine", "gaps"])
def test_no_gap_is_guessed(kind):
    x = pam.daisy(X) if kind == "precomputed" else X.copy()
    x[7, 0] = np.nan if kind == "gaps" else x[7, 0]
    found = pam.validate(x, range(1, 7), "euclidean" if kind == "gaps" else kind, resamples=20)
    stable = [
        c for c, s in zip(found.clusterings, found.stability, strict=True) if s.min() >= 0.745
    ]
    assert found.gap is found.gap_se is None and "ONE CLUSTER WAS NOT TESTED" in said(found)
    assert found.best_k == max(stable[1:], key=lambda each: each.silhouette.average).k


def test_where_nothing_is_stable():
    found = pam.validate(1 - np.eye(9), metric="precomputed", resamples=20)
    assert found.best_k is found.best is None and found.ks[-1] == 8
    assert "NO K ABOVE 1 HAS ONLY STABLE CLUSTERS" in said(found)


def test_a_seed_gives_one_answer_on_any_threads(monkeypatch):
    monkeypatch.setattr(blocks, "_THREADED_CELLS", 0)
    found = []
    for threads, seed in (("1", 5), ("3", 5), ("3", 6)):
        monkeypatch.setenv("PAM_THREADS", threads)
        result = pam.validate(X, range(1, 6), resamples=12, seed=seed)
        found.append(np.concatenate([result.gap, *result.stability]).tolist())
    assert found[0] == found[1] != found[2]


@pytest.mark.parametrize("metric", ["euclidean", "precomputed"])
def test_many_objects_rest_on_a_stated_sample(monkeypatch, metric):
    monkeypatch.setattr(validate, "MOST_OBJECTS", 60)
    x = np.vstack([blobs(150, 2, 1, seed) + 100 * seed for seed in range(2)])
    x = np.vstack([x[150:151], x])  # so that the sample's first cluster is not the whole's
    found = pam.validate(x if metric == "euclidean" else pam.daisy(x), [2, 3], metric, resamples=20)
    assert "A SAMPLE OF 60 OF THE 301 OBJECTS" in said(found) and found.best_k == 2
    assert np.bincount(found.best.labels).tolist() == [151, 150]
    whole = np.bincount(found.clusterings[1].labels).argmax()
    assert found.stability[1].argmax() == whole
    assert said(pickle.loads(pickle.dumps(found))) == said(found)


def test_weights_enter_w_as_repeated_rows():
    weights = np.arange(75) % 3
    found = pam.validate(X, range(1, 5), weights=weights, resamples=10)
    assert found.log_w == pytest.approx(
        pam.validate(X.repeat(weights, 0), range(1, 5), resamples=2).log_w
    )
    assert found.best_k == 4 and len(found.best.labels) == 75


def test_the_command(folder):
    flags = ("--json", "--assignments", "a.csv", "--plot", "a.png")
    found = json.loads(run("validate", "ruspini.dat", *flags).out)
    assert found["best_k"] == 4 and found["gap"] == RUSPINI.gap.tolist()
    assert found["stability"] == [each.tolist() for each in RUSPINI.stability]
    assert pd.read_csv("a.csv").cluster.tolist() == (RUSPINI.best.labels + 1).tolist()
    titles = [axes.get_title() for axes in pam.plot(RUSPINI).axes]
    assert titles[0] == "The gap: 4 clusters" and (folder / "a.png").stat().st_size


def test_clusters_without_any_spread(folder):
    save(folder, "1.5\n7.5\n" * 10)
    found = json.loads(run("validate", "x.dat", "-k", "1:3", "--json").out)
    assert found["best_k"] == 2 and found["gap"][1:] == found["log_w"][1:] == [None, None]


@pytest.mark.parametrize(
    ("x", "options", "fault"),
    [
        ([1, 1, 1], {}, "coincide"),
        ([1, 2], {}, "at least 3"),
        ([1, 2, 3], {"ks": [3]}, "below 3"),
        ([1, 2, 3], {"resamples": 1}, "resamples is 1"),
    ],
)
def test_refusals(x, options, fault):
    with pytest.raises(ValueError, match=fault):
        pam.validate(x, **options)
