"""Files of dissimilarities beside pandas' `read_csv`, and small files that once cost much.

Run it alone with `python -m tests.benchmarks.reading`. Each figure is of a whole process.
"""

import compileall
import itertools
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl

import pam
from tests.benchmarks.timing import best_time, header, measured, row, times
from tests.datasets import blobs
from tests.running import ROOT


def reading():
    compileall.compile_dir(ROOT / "pam", quiet=1)  # as an installation does
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "data")
        header("950 objects", "seconds", "`read_csv`", "ratio", "MB", "`read_csv`")
        for title, text, flags, options in _matrices(950):
            path.write_text(text)
            seconds, size = _command(path, 0, "--dissimilarities", *flags)
            theirs, their_size = _process(f"import pandas; pandas.read_csv('{path}', {options})")
            row(title, seconds, theirs, times(theirs / seconds), size, their_size)
        header("file", "outcome", "seconds", "MB")
        for title, write, status in _awkward():
            write(path)
            row(title, "refused" if status else "read", *_command(path, status))


def _matrices(n):
    d = np.char.mod("%.4f", pam.daisy(blobs(n))).tolist()
    lower = [cells[:index] for index, cells in enumerate(d)][1:]
    pairs = list(itertools.combinations(range(n), 2))
    yield "triangle", _text(lower), [], f"names=range({n})"
    yield "one value a line", _text([v] for cells in lower for v in cells), [], ""
    yield "the same, condensed", _text([d[i][j]] for i, j in pairs), ["--layout", "condensed"], ""
    yield "pairs", _text([f"o{i}", f"o{j}", d[i][j]] for i, j in pairs), [], ""
    yield "numbered pairs", _text([str(i), str(j), d[i][j]] for i, j in pairs), [], ""
    both = itertools.product(range(n), repeat=2)
    mash = ([f"g{j}.fna", f"g{i}.fna", d[i][j], "0", "456/1000"] for i, j in both)
    yield "Mash, both ways", _text(mash, "\t"), [], "sep='\\t'"


def _awkward():
    def text(content):
        return lambda path: path.write_text(content)

    def stray(cell):
        book = openpyxl.Workbook()
        for cells in [["x", "y"], *blobs(20, 2).tolist()]:
            book.active.append(cells)
        book.active[cell] = "a note"
        return book.save

    table = _text(np.char.mod("%.4f", blobs(2000, 2)).tolist())
    attributes = "".join(f"@attribute a{index} real\n" for index in range(2000))
    yield "a cell led by 200,000 blanks", text(f"{table}1,{' ' * 200_000}2\n"), 0
    yield "60 kB of `99999*1.0`", text("99999*1.0\n" * 6000), 1
    yield "sparse ARFF, 2,000 x 50,000", text(f"{attributes}@data\n" + "{0 1}\n" * 50_000), 1
    yield "a workbook with a cell in T1048576", stray("T1048576"), 0
    yield "the same, in XFD1048576", stray("XFD1048576"), 0


def _text(rows, separator=","):
    return "".join(separator.join(cells) + "\n" for cells in rows)


def _command(path, status, *flags):
    words = ["run", str(path), "-k", "3", "--json", *flags]
    return _process(f"from pam.cli.main import main; assert main({words}) == {status}")


def _process(script):
    seconds, size = best_time(partial(measured, script), 5)
    return seconds, round(size / 1e6)


if __name__ == "__main__":
    reading()
