"""MONA against plain loops."""

import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pam
from tests.datasets import table
from tests.goldens import text_of

NAN = np.nan


def association(f, g):
    a, b, c, d = (np.sum((f == one) & (g == other)) for one in (1, 0) for other in (1, 0))
    return abs(a * d - b * c)


def banner(x, members, step=1):
    """The objects in order, with the step and the variable between each two."""
    columns = x[members].T
    varying = [v for v, column in enumerate(columns) if len(set(column)) > 1]
    if not varying:
        return [item for member in members for item in ((0, None), member)][1:]
    best = max(
        varying, key=lambda v: sum(association(columns[v], columns[w]) for w in varying if w != v)
    )
    first = [i for i in members if x[i, best] == x[members[0], best]]
    others = [i for i in members if i not in first]
    return [*banner(x, first, step + 1), (step, best), *banner(x, others, step + 1)]


@given(st.integers(2, 14), st.integers(1, 5), st.integers(0, 2**32))
def test_equals_plain_loops(n, p, seed):
    x = np.random.default_rng(seed).integers(2, size=(n, p))
    result, expected = pam.mona(x), banner(x, list(range(n)))
    assert result.order.tolist() == expected[::2]
    assert list(zip(result.step, result.split_variable, strict=True)) == expected[1::2]


def test_the_golden_equals_plain_loops():
    x = table("pets.csv")
    x[5, 0] = 1  # fur goes against wings, and the rabbit has none
    names = ["fur", "wings", "swims", "legs"]
    expected = [(str(step), names[v]) for step, v in banner(x, list(range(6)))[1::2] if step]
    assert re.findall(r"(\d) \+\*+ (\w+)", text_of("mona")) == expected


def test_it_ends_on_one_variable_and_on_identical_rows():
    assert pam.mona([1, 0, 1, 0]).step.tolist() == [0, 1, 0]
    same = pam.mona(np.ones((3, 2)))
    assert same.split_variable == (None, None) and "IDENTICAL" in same.report()


def test_a_missing_value_comes_from_the_most_associated_complete_variable():
    weak, strong = [0, 1, 0, 1, 0, 1], [0, 0, 1, 1, 1, 0]
    x = np.transpose([weak, strong, [0, 0, 1, 1, NAN, NAN], [1, 1, 0, 0, NAN, NAN]])
    assert pam.mona(x).filled[4:, 2:].tolist() == [[1, 0], [0, 1]]


def test_any_two_values_will_do():
    frame = pd.DataFrame({"a": ["yes", "no", "no"], "b": [1, 2, 1], "c": [True, True, False]})
    assert pam.mona(frame).filled.tolist() == [[1, 0, 1], [0, 1, 1], [0, 0, 0]]


@pytest.mark.parametrize(
    ("x", "why"),
    [
        ([0, 1, 2], "column 0 takes 3 values"),
        ([[0, NAN], [NAN, 1], [1, 0]], "needs a complete one"),
        ([[0, NAN], [1, NAN]], "column 1 has only missing values"),
    ],
)
def test_refusals(x, why):
    with pytest.raises(ValueError, match=why):
        pam.mona(x)
