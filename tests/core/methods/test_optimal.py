"""The search for the optimum, against brute force and SciPy's solver."""

import itertools
import json
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pam
from pam.core.methods.optimal import search, subgradient
from tests import oracle
from tests.datasets import blobs, network, table
from tests.goldens import flowing
from tests.running import run
from tests.strategies import problems

RUSPINI = table("ruspini.dat")


def brute_force(d, k, weights=None, required=(), forbidden=()):
    weights = np.ones(len(d)) if weights is None else np.asarray(weights, float)
    free = sorted(set(np.flatnonzero(weights)) - {*required, *forbidden})
    sets = [[*required, *rest] for rest in itertools.combinations(free, k - len(required))]
    return float((d.astype(float)[sets].min(axis=1) @ weights).min() / weights.sum())


@st.composite
def constrained(draw):
    d, k = draw(problems(most=14))
    generator = np.random.default_rng(draw(st.integers(0, 2**32)))
    order, options = generator.permutation(len(d)).tolist(), {}
    if draw(st.booleans()):
        options["required"] = order[: draw(st.integers(0, k))]
        options["forbidden"] = order[k : draw(st.integers(k, len(d)))]
    if kind := draw(st.sampled_from([None, "whole", "real"])):
        weights = generator.integers(4, size=len(d)) * 1.0
        weights[order[:k]] += 1
        options["weights"] = weights * (1 if kind == "whole" else generator.lognormal(0, 3, len(d)))
    return d, k, options


def solve(d, k, **options):
    return pam.optimal(
        d, k, "precomputed", False, "single" if d.itemsize == 4 else "double", **options
    )


@pytest.mark.filterwarnings("ignore:an object of weight 0 is never a medoid")
@given(constrained(), st.sampled_from([1, 25]), st.sampled_from([0, 1 << 23]))
def test_equals_brute_force(case, steps, room):
    """With one step a round the bounds are poor, so that the branching does the work."""
    d, k, options = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(subgradient, "_STEPS", steps)
        patch.setattr(search, "_MOST_WAITING_CELLS", room)
        found = solve(d, k, **options)
    best, close = brute_force(d, k, **options), 2e-5 if d.itemsize == 4 else 2e-9
    assert found.proven and found.objective == pytest.approx(best, rel=close)
    assert best * (1 - close) <= found.lower_bound <= best * (1 + 1e-15)
    assert found.objective <= found.pam_objective and len(set(found.medoids)) == k
    assert set(options.get("required", ())) <= set(found.medoids)
    assert not set(options.get("forbidden", ())) & set(found.medoids)


@given(problems(most=14, numbers=(np.float64,)))
def test_medoids_of_pam_that_are_optimal_stay(problem):
    d, k = problem
    start = pam.pam(d, k, "precomputed")
    if start.objective <= brute_force(d, k) * (1 + 1e-12):
        assert solve(d, k).medoids.tolist() == start.medoids.tolist()
    else:
        assert solve(d, k).objective < start.objective


@pytest.mark.parametrize("scale", [1, 0.1])
@pytest.mark.parametrize("seed", range(3))
def test_the_bound_holds_whenever_time_runs_out(monkeypatch, seed, scale):
    d = np.tril(np.random.default_rng(seed).integers(1, 99, (30, 30)), -1) * scale
    best, bounds = brute_force(d + d.T, 4), []
    for ticks in (0, 1, 2, 5, 10, 20, 40, 10**6):
        monkeypatch.setattr("time.monotonic", itertools.count().__next__)
        found = solve(d + d.T, 4, time_limit=ticks)
        assert found.lower_bound <= best * (1 + 1e-15) <= found.objective * (1 + 1e-12)
        assert ("AT MOST" in found.report()) != found.proven
        bounds.append(found.lower_bound)
    assert bounds == sorted(bounds) and bounds[0] < bounds[-1] and found.proven


@pytest.mark.parametrize(("seed", "k"), [(0, 5), (1, 10), (2, 20)])
def test_networks_equal_a_general_solver(seed, k):
    d = network(60, seed)
    assert solve(d, k).lower_bound * 60 == pytest.approx(oracle.least_total(d, k))


def test_pam_misses_the_optimum_of_ruspini_at_10():
    found = pam.optimal(RUSPINI, 10)
    assert found.objective * 75 == pytest.approx(oracle.least_total(pam.daisy(RUSPINI), 10))
    assert "BEST POSSIBLE CLUSTERING. PAM ENDED 1.9% ABOVE IT" in found.report()


def test_a_small_core_and_estimated_rows_give_the_same(monkeypatch):
    x = blobs(300, 64)[np.random.default_rng(0).integers(300, size=400)]
    due = pam.optimal(pam.daisy(x), 7, "precomputed")
    monkeypatch.setattr(subgradient, "_CORE_CELLS", 0)
    found = pam.optimal(x, 7)
    assert found.proven and found.objective == pytest.approx(due.objective, rel=1e-9)


def test_ctrl_c_ends_a_program_but_not_a_command(folder, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(subgradient.Ascent, "climb", interrupt)
    with pytest.raises(KeyboardInterrupt):
        pam.optimal(RUSPINI, 10)
    done = run("optimal", "ruspini.dat", "-k", "10:11", "--json")
    found = json.loads(done.out)["clusterings"]
    assert done.status == 0 and "interrupted" in done.err and len(found) == 2
    assert all(not each["proven"] and each["lower_bound"] < each["objective"] for each in found)


@pytest.mark.parametrize(
    ("options", "why"),
    [
        ({"required": [0, 1, 2]}, "3 medoids are required, but k is 2"),
        ({"forbidden": [0, 1, 2]}, "leave 1 possible medoid, but k is 2"),
        ({"required": [1], "forbidden": {1}}, "row 1 is both required and forbidden"),
        ({"required": [4]}, "a required object is 4; it must be a whole number from 0 to 3"),
        ({"required": [0], "weights": [0, 1, 1, 1]}, "row 0 has weight 0"),
        ({"time_limit": -1}, "time_limit is -1"),
        ({"time_limit": np.nan}, "time_limit is nan"),
    ],
)
def test_impossible_wishes(options, why):
    with pytest.raises(ValueError, match=why):
        pam.optimal([1, 2, 8, 9], 2, **options)


def test_the_golden_equals_brute_force():
    d = pam.daisy(table("agriculture.csv"))
    printed = re.findall(r"FINAL RESULTS AVERAGE DISSIMILARITY = (\S+)", flowing("optimal"))
    assert printed == [f"{brute_force(d, k, forbidden=[2]):.3f}" for k in (3, 4, 5)]


def test_constraints_go_by_label_too():
    result = pam.optimal(
        {"a": 1, "b": 2, "c": 3, "d": 9}, 2, lambda a, b: abs(a - b), forbidden="b"
    )
    assert result.objective == 3 / 4
