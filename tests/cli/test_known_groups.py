"""`--against`, a typical member for any cluster, and a tree cut at a height."""

import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import fcluster
from sklearn.metrics import adjusted_rand_score

import pam
from tests.datasets import table
from tests.running import run
from tests.strategies import matrices

X = table("ruspini.dat")
KNOWN = np.arange(75) // 30
COMMANDS = [
    *(f"{name} -k 4" for name in ("run", "optimal", "clara", "pamsil", "pammedsil", "center")),
    *("fanny -k 4", "agnes -k 4", "diana --height 90", "cover --radius 40"),
    *("validate --resamples 5", "silhouette --clusters own"),
]


@pytest.fixture
def saved(folder):
    frame = pd.DataFrame({"x": X[:, 0], "y": X[:, 1], "class": KNOWN, "own": ["a", "b", "c"] * 25})
    frame.to_csv("x.csv", index=False)
    return frame


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_sets_its_clusters_against_a_column(saved, command):
    words = (*command.split(), "x.csv", "--against", "class")
    found = json.loads(run(*words, "--json", "--assignments", "a.csv").out)["against"]
    rows = pd.read_csv("a.csv")
    assert found["table"] == pd.crosstab(KNOWN, rows.cluster).to_numpy().tolist()
    assert found["groups"] == ["0", "1", "2"]
    assert found["adjusted_rand"] == pytest.approx(adjusted_rand_score(KNOWN, rows.cluster))
    for done in (run(*words), run(*words, "--brief")):
        assert done.shows(f"RAND INDEX IS {found['adjusted_rand']:.2f}".replace("0.", "."))
        assert "columns used: x, y;" in done.err and done.shows("class \\ CLUSTER")
    d = pam.daisy(X)
    if command.split()[0] in ("fanny", "agnes", "diana", "silhouette"):
        brief = run(*words, "--brief").out
        for _, members in rows.groupby("cluster"):
            typical = members.index[d[np.ix_(members.index, members.index)].sum(axis=1).argmin()]
            assert set(members.medoid) == {typical + 1} and f" {typical + 1:03} " in brief


def test_the_notice_about_a_class_names_the_flag(saved):
    assert "--against class" in run("run", "x.csv", "-k", 2).err


def test_gaps_among_the_groups_and_whole_weights(saved):
    saved.assign(w=np.arange(75) % 3, own=saved.own.where(saved.index != 1)).to_csv("x.csv")
    words = ("run", "x.csv", "-k", 4, "--against", "own", "--weights", "w", "--columns", "x,y")
    found = json.loads(run(*words, "--drop", "incomplete", "--json").out)
    rows = np.setdiff1d(np.arange(75), [1])
    rows = rows.repeat(rows % 3)
    due = adjusted_rand_score(saved.own[rows], np.array(found["clusterings"][0]["labels"])[rows])
    assert found["against"]["adjusted_rand"] == pytest.approx(due)
    assert run(*words).shows("WITHOUT 1 OBJECT OF NO GROUP")


def test_beside_a_matrix_the_groups_come_from_a_file(folder):
    (folder / "g.txt").write_text("a\na\nb\nb\nb\n")
    done = run("run", "five.dat", "--dissimilarities", "-k", 2, "--against", "g.txt")
    assert done.shows("RAND INDEX IS 1.00")


@pytest.mark.parametrize("flags", [["--against", "class"], ["--brief"], ["--assignments", "a.csv"]])
def test_a_tree_must_be_cut_for_clusters(saved, flags):
    done = run("agnes", "x.csv", *flags)
    assert done.status == 2 and "needs -k or --height" in done.err


@given(matrices(least=3), st.integers(0, 2**32))
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_typical_member_has_the_least_total(d, seed):
    generator = np.random.default_rng(seed)
    labels, weights = np.arange(len(d)) % 2, generator.integers(1, 4, len(d))
    found = pam.silhouette(d, labels, "precomputed", weights=weights)
    for cluster, medoid in enumerate(found.medoids):
        totals = d @ (weights * (labels == cluster))
        assert labels[medoid] == cluster
        assert totals[medoid] == pytest.approx(totals[labels == cluster].min())


def test_the_results_have_medoids():
    due = pam.pam(X, 4).medoids.tolist()
    assert pam.agnes([[2, 3], [3, 0], [3, 2], [0, 3]]).medoids(1).tolist() == [0]  # 2 ties with it
    assert pam.fanny(X, 4).medoids.tolist() == pam.agnes(X).medoids(4).tolist() == due


@given(matrices(least=2), st.floats(0, 1.2))
def test_a_cut_at_a_height_equals_scipy(d, share):
    tree = pam.agnes(d, metric="precomputed")
    for height in (share * tree.heights.max(), tree.heights[0]):
        due = fcluster(tree.linkage, height, "distance")
        assert tree.cut(height=height).tolist() == pd.factorize(due)[0].tolist()


def test_a_cut_takes_k_or_a_height():
    tree = pam.diana([0, 0.1, 5], precision="single")
    assert tree.cut(height=0.1).tolist() == [0, 0, 1]
    for options in ({}, {"k": 2, "height": 1}, {"height": -1}):
        with pytest.raises(ValueError, match="height"):
            tree.cut(**options)
