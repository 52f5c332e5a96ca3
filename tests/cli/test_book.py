"""`pam book`, and `pam.dataset`."""

import os
from pathlib import Path

import numpy as np
import pytest

import pam
from pam.book.catalogue import EXAMPLES, example_files
from pam.core.methods import partition
from tests.datasets import BOOK, table, triangle
from tests.goldens import recorded
from tests.running import run


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_list_and_the_check_each_fit_a_screen():
    for done in (run("book"), run("book", "--check")):
        lines = done.out.splitlines()
        assert done.status == 0 and len(lines) < 24 and max(map(len, lines)) < 80
        assert all(example.name in done.out for example in EXAMPLES)
    assert done.shows("81 of 82 published values agree") and not os.listdir()


def test_the_check_fails_if_the_method_does(monkeypatch):
    monkeypatch.setattr(partition, "swap", lambda _, start, **__: (start, 0))
    done = run("book", "--check")
    assert done.status == 1 and done.shows("DIFFERS: k=3 final average is 2.583, not 2.507")
    assert run("book", "8").status == 1


@pytest.mark.parametrize("name", ["countries", "8", "Figure 8", "table5"])
def test_an_example_shows_its_dialogue_its_report_and_the_comparison(name):
    done = run("book", name)
    assert recorded("countries")["screen.txt"].decode() in done.out
    assert done.status == 0 and done.shows("k=3 final average Figure 8 2.507 2.507 yes")


def test_a_report_that_went_to_a_file_is_shown_and_not_left_behind():
    assert recorded("missing")["miss.res"].decode() in run("book", "6").out and not os.listdir()


def test_an_unknown_example():
    assert run("book", "99").err == "pam: there is no example '99'; `pam book` lists them\n"


def test_a_copy_is_whole_and_never_goes_over_a_file():
    assert run("book", "--copy", "a/b").status == run("book", "--copy", "a/b").status == 0
    assert sorted(os.listdir("a/b")) == sorted(os.listdir(BOOK)) == sorted(example_files())
    assert run("--replay", "a/b/ruspini.keys").status == 0
    Path("countries.dat").write_text("mine")
    assert "other files named countries.dat" in run("book", "--copy", ".").err
    assert Path("countries.dat").read_text() == "mine" and not Path("countries.keys").exists()


def test_the_data_sets():
    for name in ("table1.dat", "ruspini.dat", "points.dat", "agriculture.csv"):
        assert np.array_equal(pam.dataset(name[:-4]), table(name))
    for name in ("countries", "sciences", "five"):
        assert np.array_equal(pam.dataset(name), triangle(f"{name}.dat"))
    assert pam.dataset("bacteria")[0].tolist() == [0, 5, 11, 11, 14, 14]
    assert pam.dataset("flower")[0].tolist() == ["no", "yes", "yes", "red", "wet", 15, 25, 15]
    with pytest.raises(ValueError, match="one of table1, ruspini"):
        pam.dataset("iris")
