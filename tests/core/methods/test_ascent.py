"""PAMSIL and PAMMEDSIL against brute force, and the simulation of their paper."""

import re
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pam
from tests import oracle
from tests.datasets import genes, triangle
from tests.goldens import flowing
from tests.strategies import problems


def silhouette(d, medoids, alpha=1):
    widths, _ = oracle.silhouettes(d, oracle.assign(d, medoids)[1])
    return alpha * np.mean(widths) - (1 - alpha) * oracle.objective(d, medoids)


def medoid_silhouette(d, medoids):
    return np.mean([1 - d1 / d2 if d2 else 0 for d1, d2, *_ in np.sort(d[:, medoids])])


def climb(d, k, criterion):
    """Try every swap afresh; take the first of the best while it gains."""
    medoids = sorted(oracle.pam(d, k)[0])
    while True:
        others = [h for h in range(len(d)) if h not in medoids]
        swaps = [sorted({*medoids, h} - {i}) for h, i in product(others, medoids)]
        scores = np.array([criterion(d, swapped) for swapped in swaps])
        if scores.max() < criterion(d, medoids) + 1e-9:
            return medoids, criterion(d, medoids)
        medoids = swaps[np.argmax(scores > scores.max() - 1e-9)]


SMALL = problems(3, 9, (np.float64,), margin=1)


@given(SMALL, st.sampled_from([1, 1, 0.5, 0]))
def test_pamsil_equals_brute_force(problem, alpha):
    d, k = problem
    medoids, value = climb(d, k, lambda d, medoids: silhouette(d, medoids, alpha))
    result = pam.pamsil(d, k, "precomputed", alpha=alpha)
    assert (sorted(result.medoids), result.criterion) == (medoids, pytest.approx(value))
    assert result.criterion >= silhouette(d, oracle.pam(d, k)[0], alpha) - 1e-12


@given(SMALL)
def test_pammedsil_equals_brute_force(problem):
    d, k = problem
    medoids, value = climb(d, k, medoid_silhouette)
    result = pam.pammedsil(d, k, "precomputed")
    assert (sorted(result.medoids), result.criterion) == (medoids, pytest.approx(value))


@pytest.mark.parametrize(
    ("name", "criterion"), [("pamsil", silhouette), ("pammedsil", medoid_silhouette)]
)
def test_the_goldens_equal_brute_force(name, criterion):
    d, text = triangle("countries.dat"), flowing(name)
    medoids, value = climb(d, 4, criterion)
    vector = " ".join(str(label + 1) for label in oracle.assign(d, medoids)[1])
    shown = re.search(r"FINAL RESULTS .*?= (\S+) .*?CRITERION = (\S+)", text).groups()
    assert list(map(float, shown)) == pytest.approx(
        [oracle.objective(d, medoids), value], abs=0.00051
    )
    assert vector in text


def test_table_1_of_van_der_laan_pollard_and_bryan():
    """One instance, within three of the paper's standard deviations of each mean."""
    x = genes(seed=0)
    widths = [method(x, 7).silhouette.average for method in (pam.pam, pam.pammedsil, pam.pamsil)]
    assert widths == sorted(widths)
    assert (
        abs(np.array(widths) - [0.094, 0.20, 0.24]) < 3 * np.array([0.045, 0.022, 0.0036])
    ).all()


def test_two_objects_are_too_few():
    with pytest.raises(ValueError, match="2 objects; this method needs at least 3"):
        pam.pammedsil([1, 2], 2)


@pytest.mark.parametrize(("k", "alpha"), [(1, 1), (4, 1), (2, 1.5), (2, np.nan), (2, "1")])
def test_bad_settings(k, alpha):
    with pytest.raises(ValueError, match=r"it must be a .*number from"):
        pam.pamsil([1, 2, 5, 9], k, alpha=alpha)
