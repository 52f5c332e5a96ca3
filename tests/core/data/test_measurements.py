"""Distances, standardizing and the two precisions."""

import numpy as np
import pytest

import pam
from tests import oracle
from tests.datasets import blobs


@pytest.mark.parametrize("precision", ["single", "double"])
@pytest.mark.parametrize("metric", ["euclidean", "manhattan"])
@pytest.mark.parametrize("standardize", [False, True])
def test_distances_with_missing_values_equal_the_oracle_to_the_bit(precision, metric, standardize):
    x = blobs(25, 5).astype(np.float32 if precision == "single" else float)
    x[:, 1:][np.random.default_rng(1).random((25, 4)) < 0.3] = np.nan
    expected = oracle.distances(oracle.standardized(x) if standardize else x, metric)
    assert np.array_equal(pam.daisy(x, None, metric, standardize, precision), expected)


@pytest.mark.parametrize(
    ("column", "why"),
    [
        ([1e30, 0, 1], "too large"),
        ([1700000001, 1700000002, 5], "cannot tell 1700000001 from 1700000002"),
        ([1000.00001, 1000.00002, 1000.00004], "cannot tell"),
        ([0, 1e-20, 3e-20], "too small"),
    ],
)
def test_what_single_precision_would_spoil_is_refused(column, why):
    with pytest.raises(ValueError, match=f"{why}.*--precision double"):
        pam.pam(column, 2, precision="single")
    assert pam.pam(column, 3).objective == 0


def test_a_constant_variable_contributes_0_with_a_notice():
    x = blobs(20, 2)
    with pytest.warns(UserWarning, match="column 2 is constant"):
        padded = pam.daisy(np.column_stack([x, np.full(20, 0.1)]), standardize=True)
    assert np.array_equal(padded, pam.daisy(x, standardize=True))
