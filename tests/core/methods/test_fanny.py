"""FANNY against R and the paper of Struyf, Hubert and Rousseeuw."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import given, settings

import pam
from tests.datasets import r_answers, r_case, table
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
    text = text_of("fanny").split("FUZZY CLUSTERING")[1].split("PARTITION")[0]
    expected = np.ravel(r_case("agriculture", "fanny")["memberships"])
    assert list(map(float, re.findall(r"\.\d{4}", text))) == pytest.approx(expected, abs=1e-4)
    dunn = np.square(r_case("agriculture", "fanny")["memberships"]).sum() / 12
    printed = re.findall(r"(?:DUNN|VERSION) += +(\S+)", text_of("fanny"))
    assert list(map(float, printed)) == [round(dunn, 2), round(2 * dunn - 1, 2)]
    assert re.search(r" E +\.31\d\d +\.6(89|90)\d", text)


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


@pytest.mark.parametrize("case", [c for c in r_answers("options") if c["method"] == "fanny"])
def test_exponents_and_dunns_coefficient_equal_r(case):
    result = pam.fanny(case["x"], case["k"], exponent=case["exponent"])
    assert result.labels.tolist() == case["labels"]
    assert result.memberships == pytest.approx(np.array(case["memberships"]), abs=1e-5)
    for name in ("objective", "dunn", "dunn_normalized"):
        assert getattr(result, name) == pytest.approx(case[name], rel=1e-5)


def test_with_many_variables_the_warning_names_an_exponent_that_works():
    x = (
        np.random.default_rng(0).normal(size=(60, 30))
        + np.eye(3).repeat(10, 1)[np.arange(60) % 3] * 1.5
    )
    with pytest.warns(UserWarning, match="exponent nearer 1, such as 1.2"):
        pam.fanny(x, 3)
    assert pam.fanny(x, 3, exponent=1.2).labels.tolist() == [0, 1, 2] * 20


@pytest.mark.parametrize("exponent", [1, 0.5, np.nan, "2", 1e9])
def test_a_bad_exponent(exponent):
    with pytest.raises(ValueError, match="it must be above 1"):
        pam.fanny([1, 2, 9], 2, exponent=exponent)
