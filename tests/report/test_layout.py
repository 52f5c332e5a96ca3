"""Numbers and tables of the report, at the edges that no golden reaches."""

import re
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pam
from pam.common.text import width
from pam.report.layout import fixed
from tests.datasets import blobs


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.93, ".93"), (-0.97, "-.97"), (0, ".00"), (-0.001, ".00"), (0.125, ".13"), (-0.625, "-.63")],
)
def test_numbers_as_the_line_printer_set_them(value, text):
    assert fixed(value, 2) == text


@given(
    st.floats(-1e12, 1e12) | st.integers(-(10**12), 10**12).map(lambda i: i / 16), st.integers(2, 3)
)
def test_halves_round_away_from_zero(value, decimals):
    assert Decimal(fixed(value, decimals)) == Decimal(value).quantize(
        Decimal(10) ** -decimals, ROUND_HALF_UP
    )


@pytest.mark.parametrize("scale", [1e5, 1e13, 1e100])
@pytest.mark.parametrize("label", ["o", "a rather long name, ", "東京都千代田区"])
def test_wide_numbers_and_labels_stay_apart_and_on_the_page(scale, label):
    frame = pd.DataFrame(blobs(30, 9, 3) * scale, index=[f"{label}{i}" for i in range(30)])
    results = pam.pam(frame, 12), pam.pam(frame, 3, standardize=True), pam.agnes(frame)
    for result in (*results, pam.diana(frame), pam.fanny(frame, 3)):
        report = result.report(title="word " * 30, large=True)
        others = re.sub(r"(?s)\*  BANNER.*THE ACTUAL", "\n", report)  # long labels widen a banner
        assert max(map(width, others.splitlines())) <= 80
        assert not re.search(r"\.\d+[-.]\d*\.?\d", report) and f"{label}29" in report


@pytest.mark.parametrize(
    ("coefficient", "verdict"),
    [
        (0.25, "NO SUBSTANTIAL"),
        (0.26, "IS WEAK"),
        (0.504, "IS WEAK"),
        (0.506, "A REASONABLE"),
        (0.70, "A REASONABLE"),
        (0.71, "A STRONG"),
    ],
)
def test_table_4(coefficient, verdict):
    two_pairs = np.array([1 - coefficient, 1, 1, 1, 1, 1 - coefficient])
    assert verdict in pam.pam_range(two_pairs, [2], "precomputed").report()
