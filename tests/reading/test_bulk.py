"""The shortcut for large files gives what the careful reader gives."""

import os
import re

import pytest

import pam
from pam.cli import source
from tests.datasets import blobs
from tests.running import run, run_process, save


def large_table(change):
    rows = [f"p{i},{a:.5f},{b:.5f}" for i, (a, b) in enumerate(blobs(9000, 2))]
    rows[8000] = change or rows[8000]
    return "name,x,y\n" + "\n".join(rows) + "\n"


@pytest.mark.parametrize(
    "change",
    [None, "q,,1", "q,NA,1", "q,oops,1", "q,inf,1", "q,1_0,1", "q,1", "q,1,2,3", '"q,1,2', ",,"],
)
def test_the_bulk_reader_agrees_with_the_careful_one(folder, monkeypatch, change):
    save(folder, large_table(change))
    assert os.path.getsize("x.dat") > source._HEAD
    command = ("clara", "x.dat", "-k", 3, "--sample-size", 50, "--json")
    quick = run(*command)
    monkeypatch.setattr(source, "bulk_table", lambda *_: None)
    assert quick == run(*command)
    assert quick.status == 0 or "line 8002" in quick.err


@pytest.mark.parametrize("labelled", [True, False])
def test_a_clean_large_table_needs_no_careful_reader(folder, monkeypatch, labelled):
    text = large_table(None)
    save(folder, text if labelled else re.sub(r"(?m)^\w+,", "", text))
    flags = ("-k", "3", "--sample-size", "50")
    piped = run_process("clara", "-", *flags, stdin=(folder / "x.dat").read_bytes())
    monkeypatch.delattr(source, "read")
    done = run("clara", "x.dat", *flags)
    objective = pam.clara(blobs(9000, 2).round(5), 3, sample_size=50).objective
    assert done.results == piped.results and done.shows(f"DISSIMILARITY = {objective:.3f}")
