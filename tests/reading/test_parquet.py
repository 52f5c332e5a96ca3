"""Parquet gives what the same table gives as CSV, through pyarrow and through polars."""

import json
import math
import sys

import pandas as pd
import pytest

import pam
from tests.running import run, save

FRAME = pd.DataFrame(
    {
        "x": [1.5, 8.5, 15.5, 1.0, 9.5, None],
        "y": [2, 9, 2, 3, 8, 3],
        "colour": ["red", "?", "tan", "red", "tan", "red"],
        "seen": pd.date_range("2020-01-01", periods=6),
    },
    index=["Ash", "Bay\x1b[31m", "Cob", "Dew", "Elm", "Fig"],
)


@pytest.fixture(params=["pyarrow", "polars"])
def parquet(request, folder, monkeypatch):
    pytest.importorskip("pyarrow")

    def write(frame):
        frame.to_parquet("x.dat")
        frame.to_csv("x.csv")
        if request.param == "polars":
            monkeypatch.setitem(sys.modules, "pyarrow", None)

    return write


@pytest.mark.parametrize(
    "flags",
    [
        "",
        "--metric gower --missing ?",
        "--drop incomplete --labels colour",
        "--weights y --drop empty",
    ],
)
def test_it_reads_as_the_csv_does(parquet, flags):
    parquet(FRAME)
    ours, due = (run("run", f, "-k", 2, "--json", *flags.split()) for f in ("x.dat", "x.csv"))
    assert ours.status == 0 and ours.out == due.out


def test_a_column_of_another_type_stops_no_run(parquet):
    parquet(FRAME.assign(tags=[[1], [], [2], [3], [4], [5]]))
    done = run("run", "x.dat", "-k", 2)
    assert done.status == 0 and "no variable has their type: tags" in done.err


@pytest.mark.parametrize("labels", [None, list("abcde")])
def test_a_matrix(parquet, labels):
    frame = pd.DataFrame(pam.daisy([1, 2, 4, 8, 16.1]), labels, labels)
    parquet(frame.rename(columns=str))
    ours, due = (run("agnes", f, "--dissimilarities", "--json") for f in ("x.dat", "x.csv"))
    assert ours.status == 0 and ours.out.partition("linkage")[2] == due.out.partition("linkage")[2]


def test_a_cut_file(parquet, folder):
    parquet(FRAME)
    save(folder, (folder / "x.dat").read_bytes()[:-20])
    assert "Parquet file, but is damaged" in run("run", "x.dat", "-k", 2).err


def test_without_a_package_it_says_how_to_get_one(folder, monkeypatch):
    pytest.importorskip("pyarrow")
    FRAME.to_parquet("x.dat")
    for name in ("pyarrow", "polars"):
        monkeypatch.setitem(sys.modules, name, None)
    assert "pip install pyarrow" in run("run", "x.dat", "-k", 2).err


def test_a_header_may_start_like_parquet(folder):
    save(folder, "PAR1\tPAR2\n1\t2\n5\t3\n")
    assert "columns used: PAR1, PAR2" in run("run", "x.dat", "-k", 2).err


@pytest.mark.parametrize("flags", ["", "--missing=-9 --missing=?"])
def test_amounts_are_numbers(parquet, flags):
    parquet(FRAME.assign(share=["12%", None, "3%", "90%", *(["-9", "?"] if flags else ["1%"] * 2)]))
    ours, due = (run("run", f, "-k", 2, "--json", *flags.split()) for f in ("x.dat", "x.csv"))
    assert "column share is read as numbers" in ours.err and ours.out == due.out


def test_a_named_index_gives_the_labels(parquet):
    parquet(FRAME.set_axis(pd.Index([10, 400, 25, 7, 3, 90], name="store")))
    done = run("run", "x.dat", "-k", 2, "--json")
    assert "columns used: x, y;" in done.err and json.loads(done.out)["objects"][1] == "400"


def test_an_infinite_value_gets_one_message(parquet):
    parquet(FRAME.assign(y=[1, math.inf, math.inf, 3, 4, 5]))
    told = run("run", "x.dat", "-k", 2).err
    assert "inf is not a finite number" in told and "invalid value" not in told
