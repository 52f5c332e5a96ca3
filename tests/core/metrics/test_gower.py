"""Gower's coefficient, in the library and from a file."""

import logging
import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import squareform

import pam
from tests.datasets import fixture, r_case, table, triangle
from tests.running import run, talk

FLOWER = r_case("flower", "daisy")
TYPES = "tubers=asymmetric,soil=dry<normal<wet,preference=ordinal"


def test_flower_equals_r():
    assert squareform(pam.daisy(FLOWER["x"], FLOWER["types"])) == pytest.approx(FLOWER["condensed"])


def test_types_are_inferred_from_a_dataframe_and_reported(caplog):
    frame = pd.read_csv(fixture("flower.csv"), index_col=0)
    frame["soil"] = pd.Categorical(frame["soil"], ["dry", "normal", "wet"], ordered=True)
    types = {"tubers": "asymmetric"}
    with caplog.at_level(logging.INFO, "pam"):
        assert squareform(pam.daisy(frame, types)) == pytest.approx(FLOWER["condensed"])
    for told in ("color is nominal", "soil is ordinal", "height is interval"):
        assert told in caplog.text
    result = pam.pam(frame, 3, "gower", types=types)
    assert result.predict(frame).tolist() == result.labels.tolist()


def test_the_command_writes_the_triangle_that_the_dialogue_reads(folder):
    done = run("daisy", "flower.csv", "--types", TYPES, "-o", "d.dat")
    assert "color nominal, soil ordinal" in done.err
    assert squareform(triangle(folder / "d.dat")) == pytest.approx(FLOWER["condensed"])
    objective = pam.pam(FLOWER["condensed"], 3, "precomputed").objective
    assert talk("d|18|3|3||n|n|n|y|d.dat|con|y").shows(f"= {objective:.3f}".replace("0.", "."))


def test_the_command_takes_a_type_for_each_column(folder):
    flags = ("daisy", "flower.csv", "--columns", "soil,height", "--types")
    assert float(run(*flags, "nominal,logratio").out.split()[0]) == pytest.approx(
        (1 + np.log10(6)) / 2
    )
    assert "lists 1 types for 2 columns" in run(*flags, "nominal").err
    assert "gives 'normal' no place in the order" in run(*flags, "soil=dry<wet").err


def test_numbers_alone_take_the_metric():
    x = table("agriculture.csv")
    assert pam.daisy(x, metric="manhattan")[0, 1] == pytest.approx(4.5 + 3)
    assert pam.daisy(x, metric="gower")[0, 1] == pytest.approx((4.5 / 15.4 + 3 / 19.9) / 2)


@pytest.mark.parametrize(
    ("type", "column", "from_first"),
    [
        ("interval", [-9, -5, -1], [0, 0.5, 1]),
        ("interval", [4, 4, 4], [0, 0, 0]),
        ("nominal", ["a", "b", "a"], [0, 1, 0]),
        ("ordinal", [1, 2, 50], [0, 0.5, 1]),
        ("ordratio", [1, 2, 50], [0, 0.5, 1]),
        ("logratio", [1, 10, 10_000], [0, 0.25, 1]),
        ("asymmetric", ["yes", "no", "yes"], [0, 1, 0]),
    ],
)
def test_each_type(type, column, from_first):
    assert pam.daisy(column, [type], "gower")[0] == pytest.approx(from_first)


def test_missing_values_and_shared_absence_carry_no_weight():
    x = [[0, 0, "a"], [10, 0, None], [5, 1, "b"]]
    found = pam.daisy(x, ["interval", "asymmetric", "nominal"])
    assert squareform(found) == pytest.approx([1, 2.5 / 3, 1.5 / 2])


@given(
    st.lists(
        st.tuples(st.sampled_from("abc"), st.integers(-9, -1) | st.none(), st.floats(-1e6, 1e6)),
        min_size=1,
        max_size=8,
    )
)
def test_always_within_0_and_1(rows):
    found = pam.daisy([("a", -3, 0.0), *rows])
    assert found.min() == 0 and found.max() <= 1 and np.array_equal(found, found.T)


@pytest.mark.parametrize(
    ("x", "types", "why"),
    [
        ([[1, "a"], [None, "b"], [2, None]], None, "rows 1 and 2 have nothing to compare"),
        ([1, 0, 0], ["asymmetric"], "rows 1 and 2 have nothing to compare"),
        ([1, 2, 0], ["asymmetric"], "row 1, column 0: '2.0' cannot be asymmetric"),
        ([1, 2, 0], ["logratio"], "row 2, column 0: '0.0' has no logarithm"),
        (["a", "b"], ["interval"], "row 0, column 0: 'a' is not a number"),
        (["a", "b"], ["ordinal"], "its values have no order"),
        ([1, 2], ["ratio"], "'ratio'; it must be one of interval, nominal"),
        ([1, 2], ["nominal"] * 2, "a type for each of 1 columns"),
        ([1, 2], {"size": "nominal"}, "names the column 'size'"),
    ],
)
def test_refusals(x, types, why):
    with pytest.raises(ValueError, match=re.escape(why)):
        pam.daisy(x, types)
