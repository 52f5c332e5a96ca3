"""AGNES and DIANA against R, SciPy and plain loops."""

import re
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster import hierarchy

import pam
from tests.datasets import blobs, r_answers, r_case
from tests.goldens import text_of
from tests.strategies import matrices

LINKAGES = ["average", "single", "complete", "ward", "weighted"]
CASES = [case for case in r_answers("family") if case["method"] in ("agnes", "diana")]


def tree_of(x, method, **options):
    return pam.diana(x, **options) if method == "diana" else pam.agnes(x, method, **options)


def partition(labels):
    return sorted(np.flatnonzero(labels == label).tolist() for label in set(labels))


@pytest.mark.parametrize("case", CASES, ids=lambda c: f"{c['name']}-{c.get('linkage', 'diana')}")
def test_equals_r(case):
    tree = tree_of(case["x"], case.get("linkage", "diana"))
    assert tree.linkage[:, 2] == pytest.approx(case["heights"])
    assert tree.coefficient == pytest.approx(case["coefficient"])


@pytest.mark.parametrize("case", [c for c in r_answers("sisters") if c["method"] == "agnes"])
def test_agnes_equals_r_on_ties(case):
    tree = pam.agnes(case["x"], case["linkage"], case["metric"])
    assert tree.order.tolist() == case["order"]
    assert tree.heights == pytest.approx(case["heights"])
    assert tree.coefficient == pytest.approx(case["coefficient"])


@pytest.mark.parametrize("golden", ["agnes", "diana", "agnes_agriculture", "diana_agriculture"])
def test_the_goldens_equal_r(golden):
    case, text = r_case("agriculture", golden[:5]), text_of(golden)
    levels = re.search(r"CLUSTERS ARE\n([\s\d.]+)", text)[1].split()
    assert sorted(map(float, levels)) == [round(height, 3) for height in case["heights"]]
    coefficient = re.search(r"COEFFICIENT OF THIS DATA SET IS +(\S+)", text)[1]
    assert float(coefficient) == round(case["coefficient"], 2)


@pytest.mark.parametrize("method", LINKAGES)
def test_agnes_equals_scipy(method):
    x = blobs(150)
    tree, expected = pam.agnes(x, method), hierarchy.linkage(x, method)
    assert hierarchy.cophenet(tree.linkage) == pytest.approx(hierarchy.cophenet(expected))
    assert partition(tree.cut(7)) == partition(hierarchy.fcluster(tree.linkage, 7, "maxclust"))


@given(matrices(least=2), st.sampled_from([*LINKAGES, "diana"]))
def test_every_tree_is_one_that_scipy_takes(d, method):
    tree, n = tree_of(d, method, metric="precomputed"), len(d)
    assert hierarchy.is_valid_linkage(tree.linkage) and hierarchy.is_monotonic(tree.linkage)
    assert hierarchy.dendrogram(tree.linkage, no_plot=True)["leaves"] == tree.order.tolist()
    assert 0 <= tree.coefficient <= 1 and sorted(tree.heights) == tree.linkage[:, 2].tolist()
    for k in range(1, n + 1):
        assert list(dict.fromkeys(tree.cut(k))) == list(range(k))


@given(matrices(least=2), st.sampled_from([("single", np.min), ("complete", np.max)]))
def test_agnes_merges_the_last_closest_pair(d, linkage):
    tree, clusters = pam.agnes(d, linkage[0], "precomputed"), [[i] for i in range(len(d))]
    while len(clusters) > 1:
        pairs = list(combinations(clusters, 2))[::-1]
        a, b = min(pairs, key=lambda pair: linkage[1](d[np.ix_(*pair)]))
        clusters = sorted([sorted(a + b), *(c for c in clusters if c not in (a, b))])
        assert partition(tree.cut(len(clusters))) == clusters


def splinter(d, rest):
    group = []
    while len(rest) > 1:
        pulls = np.array(
            [
                d[i, rest].sum() / (len(rest) - 1) - (d[i, group].mean() if group else 0)
                for i in rest
            ]
        )
        if group and pulls.max() < 1e-9:
            break
        mover = rest[np.argmax(pulls > pulls.max() - 1e-9)]
        group, rest = sorted([*group, mover]), [i for i in rest if i != mover]
    return group, rest


@given(matrices(least=2))
def test_diana_splits_the_first_widest_cluster(d):
    tree, clusters = pam.diana(d, "precomputed"), [list(range(len(d)))]
    while len(clusters) < len(d):
        widest = max((c for c in clusters if len(c) > 1), key=lambda c: d[np.ix_(c, c)].max())
        clusters = sorted([*splinter(d, widest), *(c for c in clusters if c != widest)])
        assert partition(tree.cut(len(clusters))) == clusters


def test_refusals():
    with pytest.raises(ValueError, match="linkage is 'median'; it must be one of average"):
        pam.agnes([1, 2], "median")
    with pytest.raises(ValueError, match="needs at least 2"):
        pam.diana([1])
    with pytest.raises(ValueError, match="k is 3"):
        pam.agnes([1, 2]).cut(3)
