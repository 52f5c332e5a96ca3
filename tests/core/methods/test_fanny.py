"""FANNY against R and the paper of Struyf, Hubert and Rousseeuw."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import given, settings

import pam
from tests.datasets import r_case, table
from tests.goldens import text_of
from tests.running import run
from tests.strategies import problems


@pytest.mark.parametrize("name", ["agriculture", "blobs"])
def test_equals_r(name):
    case = r_case(name, "fanny")
    result = pam.fanny(case["x"], case["k"])
    assert result.memberships == pytest.approx(np.array(case["memberships"]), abs=1e-6)
    assert result.objective == pytest.approx(case["objective"]) and result.converged


def test_the_golden_equals_r_and_has_spain_of_table_3():
    text = text_of("fanny").split("MEMBERSHIPS")[1].split("NEAREST CRISP")[0]
    expected = np.ravel(r_case("agriculture", "fanny")["memberships"]).round(2)
    assert list(map(float, re.findall(r"\.\d\d", text))) == expected.tolist()
    assert " E .31 .69 " in " ".join(text.split())


def test_ruspini():
    x = table("ruspini.dat")
    assert pam.fanny(x, 4).labels.tolist() == pam.pam(x, 4).labels.tolist()
    assert round(pam.fanny(x, 5).silhouette.average, 2) == 0.61


@settings(max_examples=40)
@given(problems(most=8, numbers=(np.float64,)))
def test_memberships_are_shares_and_the_objective_is_equation_2_4(problem):
    d, k = problem
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        result, again = (pam.fanny(d, k, "precomputed", max_iterations=50) for _ in range(2))
    u = result.memberships
    assert np.array_equal(u, again.memberships) and u.shape == (len(d), k)
    assert u.min() >= 0 and u.sum(axis=1) == pytest.approx(1)
    assert u[range(len(d)), result.labels] == pytest.approx(u.max(axis=1))
    assert list(dict.fromkeys(result.labels)) == list(range(result.labels.max() + 1))
    terms = [w @ d @ w / (2 * w.sum()) for w in u.T**2 if w.any()]
    assert result.objective == pytest.approx(sum(terms))


def test_it_says_when_it_has_not_converged(folder):
    with pytest.warns(UserWarning, match="not converged in 2 iterations"):
        assert not pam.fanny(table("ruspini.dat"), 4, max_iterations=2).converged
    done = run("fanny", "ruspini.dat", "-k", 4, "--max-iterations", 2)
    assert "not converged" in done.err and done.shows("** FANNY HAS NOT CONVERGED")


def test_it_says_when_all_memberships_are_near_1_over_k():
    with pytest.warns(UserWarning, match="near 1/3"):
        result = pam.fanny(np.random.default_rng(0).normal(size=(40, 30)), 3)
    assert result.memberships == pytest.approx(1 / 3, abs=0.01)
