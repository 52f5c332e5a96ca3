"""Products, the ledger and rows on demand only shortlist: each gives the term-by-term answer."""

import warnings
from contextlib import contextmanager
from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pam
from pam.core.data import measurements
from pam.core.machinery import blocks, memory, nearest, rows, totals
from pam.core.methods import assignment
from tests import oracle
from tests.datasets import blobs
from tests.strategies import problems

PRODUCT_METRICS = st.sampled_from(["euclidean", "cosine", "correlation"])


@st.composite
def wide_tables(draw):
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    n, p = draw(st.integers(8, 60)), draw(st.sampled_from([16, 40, 300]))
    kind = draw(st.sampled_from(["real", "whole", "tenths", "clumps", "corners"]))
    x = {
        "real": generator.normal(size=(n, p)),
        "whole": generator.integers(2, size=(n, p)) * 1.0,
        "tenths": generator.integers(3, size=(n, p)) / 10,
        "clumps": generator.normal(size=(3, p))[generator.integers(3, size=n)] * 1e3
        + generator.normal(size=(n, p)) * 1e-6,
        "corners": np.eye(p)[generator.integers(p, size=n)],
    }[kind]
    x[:, 0], x[:, 1] = x[:, 0] + 4, x[:, 1] - 4  # so that no row is constant
    if draw(st.booleans()):
        x = x[generator.integers(n // 2, size=n)]
    return x + draw(st.sampled_from([0, 0, 1e4, 1e9]))


@contextmanager
def small_tiles(on_demand=False):
    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        patch.setattr(measurements, "_FEWEST_TERMS_ESTIMATED", 0)
        patch.setattr(totals, "_MOST_RECOUNTED", 20)
        patch.setattr(nearest, "_MOST_FOUND_ANEW", 2)
        patch.setattr(rows, "TILE_CELLS", 300)
        patch.setattr(rows, "_WIDEST_TILE", 25)
        patch.setattr(rows, "_REMEMBERED_CELLS", 400)
        patch.setattr(blocks, "_TILE", 17)
        if on_demand:
            warnings.filterwarnings("ignore", "no room")
            patch.setattr(measurements, "no_room", lambda *_: "no room")
        yield


def assert_same(ours, exact):
    def close(a, b):
        return all(
            x == y or x == pytest.approx(y, rel=1e-9, abs=0) for x, y in zip(a, b, strict=True)
        )

    assert ours.medoids.tolist() == exact.medoids.tolist()
    assert ours.labels.tolist() == exact.labels.tolist()
    assert (ours.objective, ours.build_objective) == (exact.objective, exact.build_objective)
    assert all(map(close, map(astuple, ours.clusters), map(astuple, exact.clusters)))
    if exact.silhouette:
        assert ours.silhouette.neighbors.tolist() == exact.silhouette.neighbors.tolist()
        assert ours.silhouette.widths == pytest.approx(exact.silhouette.widths, abs=1e-9)


@given(wide_tables(), PRODUCT_METRICS, st.integers(1, 8), st.booleans())
def test_products_change_no_answer(x, metric, k, on_demand):
    exact = pam.pam(pam.daisy(x, metric=metric), k, "precomputed")
    with small_tiles(on_demand):
        ours = pam.pam(x, k, metric)
        assert ours._outcome.study.data.rows.error > 0
        assert_same(ours, exact)


@given(wide_tables(), PRODUCT_METRICS, st.integers(1, 5), st.sampled_from(["f4", "f8"]))
def test_clara_by_products_changes_no_answer(x, metric, k, number):
    x = (x - x.min()).astype(number)
    ours = pam.clara(x, k, sample_size=7, metric=metric)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(assignment, "FEWEST_VARIABLES", 10**6)
        exact = pam.clara(x, k, sample_size=7, metric=metric)
    assert ours.medoids.tolist() == exact.medoids.tolist()
    assert ours.labels.tolist() == exact.labels.tolist()
    assert ours.objective == pytest.approx(exact.objective, rel=1e-9, abs=0)


@pytest.mark.parametrize("precision", ["single", "double"])
@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "cosine", "gower"])
@pytest.mark.parametrize("gaps", [False, True])
def test_rows_on_demand_change_no_answer(monkeypatch, metric, precision, gaps):
    monkeypatch.setattr(blocks, "_THREADED_CELLS", 0)
    x = blobs(70, 5).round() + 0.5
    x[::7, 2] = np.nan if gaps else 1
    options = {"metric": metric, "standardize": metric == "euclidean", "precision": precision}
    exact = pam.pam(x, 5, **options)
    with small_tiles(on_demand=True):
        ours = pam.pam(x, 5, **options)
        assert ours._outcome.study.data.rows.stored is None
        assert_same(ours, exact)


def test_rows_on_demand_are_announced_and_name_clara(monkeypatch):
    monkeypatch.setattr(memory, "_NOT_WORTH_ASKING", 0)
    monkeypatch.setattr(memory, "available", lambda: 1e6)
    with pytest.warns(UserWarning, match=r"400 objects needs 1 MB.*computed as needed.*CLARA"):
        pam.pam(blobs(400), 3)


@given(problems(most=25))
def test_the_ledger_equals_the_oracle(problem):
    d, k = problem
    with small_tiles(), pytest.MonkeyPatch.context() as patch:
        patch.setattr(totals, "_MOST_RECOUNTED", 0)
        found = pam.pam(d, k, "precomputed", precision="single" if d.itemsize == 4 else "double")
    assert found.medoids.tolist() == oracle.pam(d, k)[0]


@pytest.mark.parametrize("medoids_a_block", [1, 2, 3, 7])
def test_blocks_of_medoids_merge_into_the_nearest_two(monkeypatch, medoids_a_block):
    generator, n = np.random.default_rng(0), 40
    d = pam.daisy(generator.integers(5, size=(n, 2)), metric="manhattan")  # with many ties
    medoids, merges, merged = generator.permutation(n)[:8], [], nearest._merged
    monkeypatch.setattr(
        nearest, "row_blocks", lambda count, _: blocks.row_blocks(count, 1, medoids_a_block)
    )
    monkeypatch.setattr(nearest, "_merged", lambda *two: merges.append(two) or merged(*two))
    slots, first, second = nearest.find_nearest(rows.Stored(d), medoids)
    assert merges
    for each in range(n):
        ranked = sorted((d[medoid, each], medoid) for medoid in medoids)
        assert medoids[slots[each]] == (each if each in medoids else ranked[0][1])
        assert (first[each], second[each]) == (ranked[0][0], ranked[1][0])
