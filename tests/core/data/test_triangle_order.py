"""Telling the order of a flat triangle from its values."""

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from pam.core.data.triangle_order import is_flat_triangle, other_order_is_right


def by_lower_rows(values):
    matrix = np.zeros_like(squareform(values))
    matrix[np.tril_indices(len(matrix), -1)] = values
    return matrix + matrix.T


@pytest.mark.parametrize(("n", "variables"), [(20, 2), (40, 10), (333, 100)])
def test_either_order_is_told_from_the_other(n, variables):
    upper = pdist(np.random.default_rng(n).normal(size=(n, variables)))
    upper[7] = 9999999  # "no route"
    true = squareform(upper)
    lower = true[np.tril_indices(n, -1)]
    assert other_order_is_right(squareform(lower), by_lower_rows=False)
    assert other_order_is_right(by_lower_rows(upper), by_lower_rows=True)
    assert not other_order_is_right(true, by_lower_rows=False)
    assert not other_order_is_right(true, by_lower_rows=True)
    assert is_flat_triangle(upper) and is_flat_triangle(lower)


@pytest.mark.parametrize("n", [1, 2, 3, 12, 30, 120])
def test_without_evidence_nothing_is_said(n):
    generator, count = np.random.default_rng(n), n * (n - 1) // 2
    for values in (generator.random(count), np.ones(count), 1.0 * (generator.random(count) < 0.95)):
        assert not other_order_is_right(squareform(values), by_lower_rows=False)
        assert not other_order_is_right(squareform(values), by_lower_rows=True)
        assert not is_flat_triangle(values)


@pytest.mark.parametrize("count", [66, 435, 7140])
def test_a_series_is_no_triangle(count):
    steps = np.random.default_rng(count).normal(size=count)
    seasons = 9 + 3 * np.sin(np.arange(count) * np.pi / 6) + steps
    for values in (np.arange(count), np.sort(abs(steps)), 500 + steps.cumsum(), seasons):
        assert not is_flat_triangle(values)
