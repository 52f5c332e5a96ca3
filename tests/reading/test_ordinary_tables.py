"""Tables as people bring them: read right, or told with advice that works when it is followed."""

import datetime
import gzip
import json
import re
import shlex

import numpy as np
import openpyxl
import pytest

import pam
from tests.reading.writing import NAMES, labelled, text
from tests.running import run, run_python, save, talk

X = [[1.5, 2.5], [8.5, 9.0], [15.5, 2.0], [1.0, 3.5], [9.5, 8.0], [16.0, 3.5], [2.75, 2.0]]
ROWS = [[str(value) for value in row] for row in X]
CSV = text([["name", "x", "y"], *labelled(ROWS)], ",")
DUE = pam.pam(X, 3)
CODES = ["7310", "12", "905", "44", "5120", "3", "871"]
ARFF = "% points\n@RELATION p\n@attribute x real\n@attribute 'the y' NUMERIC\n"
ARFF += "@attribute c {0,90}\n@data\n"

pytestmark = pytest.mark.usefixtures("folder")


def clustered(*flags, name="x.dat"):
    done = run("run", name, "-k", 3, "--json", *flags)
    assert done.status == 0, done.err
    return json.loads(done.out), done.err


def is_right(found, due=DUE):
    (first,) = found["clusterings"]
    return (first["labels"], first["objective"]) == (due.labels.tolist(), due.objective)


def with_id(name, codes=CODES):
    return text([[name, "x", "y"], *labelled(ROWS, codes)], ",")


def with_column(name, cells):
    return text(zip(CSV.split(), [name, *cells], strict=True), ",")


READ = {
    "comments": f'# made up; "by" us, 1987\n#\n{text(ROWS[:3])}# 5 5\n{text(ROWS[3:])}#end\n',
    "remarks": text(ROWS).replace("9.0", "9.0  # odd 1"),
    "comments among commas": "# 1,2\n" + CSV.replace("Dew", "# Old,1,1\nDew"),
    "labels that start with #": CSV.replace("Ash", "#FF00AA").replace("Dew", "#4"),
    "size line": f"7 2\n{text(ROWS)}",
    "size line above a header": f"7\n{CSV}",
    "EOF": text(ROWS) + "EOF\n",
    "footnotes": CSV + ",,\nData from a survey,,\nLast Updated: 01/02/2020,,\n",
    "a source": text(labelled(ROWS)) + "Source: our survey of 2020\n",
    "blanks, then a tab": "".join(f'{x}   {y}\t"{n} tree"\n' for n, x, y in labelled(ROWS)),
    "blanks on some lines, tabs on others": text(labelled(ROWS[:3]))
    + text(labelled(ROWS[3:]), "\t"),
    "label and blanks, then a tab": "".join(f"{n}   {x}\t{y}\n" for n, x, y in labelled(ROWS)),
    "R's quoted row names": '"x" "y"\n' + text(labelled(ROWS, [f'"{c}.1"' for c in CODES])),
    "R's row names between tabs": text([["x", "y"], *labelled(ROWS, CODES)], "\t"),
    "ARFF": ARFF + text([[*row, str(90 * (i % 2))] for i, row in enumerate(ROWS)], ","),
    "sparse ARFF": ARFF + "".join(f"{{0 {x}, 1 {y}}}\n" for x, y in ROWS),
    "gzip": gzip.compress(CSV.encode()),
    "rownames": with_id("rownames"),
    "custid": with_id("custid"),
    "an index of joined frames": with_id("", ["0", "50", "90", "0", "50", "90", "0"]),
}


@pytest.mark.parametrize("name", READ)
def test_read_right(folder, name):
    save(folder, READ[name])
    assert is_right(clustered()[0])


@pytest.mark.parametrize("name", ["comments", "size line", "EOF", "gzip", "R's quoted row names"])
def test_the_dialogue_reads_them_too(folder, name):
    save(folder, READ[name])
    assert talk("m|7|3|3|2|2|x|y|n|e||n|n|n|y|x.dat|con|n|y").shows(f"{DUE.objective:.3f}"[1:])


def test_numpys_header_names_the_columns():
    np.savetxt("x.dat", X, header="width height")
    assert "columns used: width, height" in clustered()[1]


@pytest.mark.parametrize(
    ("content", "told", "advice"),
    [
        (
            with_id("Student"),
            r"column Student makes up 99% of the spread.*--standardize",
            r"--exclude \w+",
        ),
        (with_id("paid"), r"column paid makes up 99%", r"--exclude \w+"),
        (with_id("Home town"), "99%", "--exclude '.*'"),
        (text(labelled(ROWS, CODES)), "column 1 makes up", r"--exclude \w+"),
        (
            with_column("Class", "0011223"),
            "Class is used, but may hold known groups",
            r"--exclude \w+",
        ),
        (
            with_column("ticket", ["A/5", *CODES[1:]]),
            "line 2, column ticket: 'A/5'",
            r"--exclude \w+",
        ),
        (CSV + "Hop,,\nIvy,NA,NA\n", r"Hop \(line 9\), Ivy \(line 10\)", r"--drop \w+"),
        (CSV.replace("Ash", "Hop,,\nAsh"), r"Hop \(line 2\)", r"--drop \w+"),
        ("0,1\n" + text(ROWS, ",").replace("9.0", "9"), "line 1 .* is read as data", "--header"),
        (text([["x", "y"], *labelled(ROWS, CODES)]), "names 2 columns", "(?<=pass )--header"),
    ],
)
def test_advice_works_when_followed(folder, content, told, advice):
    save(folder, content)
    said = run("run", "x.dat", "-k", 3).err
    assert re.search(told, said), said
    assert is_right(clustered(*shlex.split(re.search(advice, said)[0]))[0])


@pytest.mark.parametrize("mark", ["?", ":", "..", "-", "--", "n.d."])
@pytest.mark.parametrize("line", [2, 5])
def test_a_mark_points_to_missing_on_any_line(folder, mark, line):
    rows, x = [[*row, row[0]] for row in ROWS], np.array(X)[:, [0, 1, 0]]
    rows[line - 2][:2], x[line - 2, :2] = [mark, mark], np.nan
    save(folder, text([["name", *"xyz"], *labelled(rows)], ","))
    advice = re.search(rf"line {line}, .*(--missing=\S+)", run("run", "x.dat", "-k", 3).err)[1]
    assert is_right(clustered(*shlex.split(advice))[0], pam.pam(x, 3))


def test_a_line_that_may_be_a_size_or_an_object_is_refused(folder):
    save(folder, "4 2\n1 1\n5 3\n9 1\n2 8\n")
    assert "may give the table's size" in run("run", "x.dat", "-k", 3).err
    assert [len(clustered(flag)[0]["objects"]) for flag in ("--header", "--no-header")] == [4, 5]


def test_dropped_rows_are_named_and_the_others_keep_their_numbers(folder):
    save(folder, text([["9", "NA"], *ROWS]))
    found, told = clustered("--drop", "incomplete")
    assert is_right(found) and found["objects"][:2] == ["002", "003"]
    assert "left out 1 incomplete row: 001 (line 1)" in told


@pytest.mark.parametrize("notes", [[], ["note", "a kinase", "unknown"]])
def test_samples_in_columns(folder, notes):
    rows = [["gene", *NAMES[:7]], *labelled(list(zip(*ROWS, strict=True)), ["g1", "g2"])]
    save(folder, text([[*row, *notes[i : i + 1]] for i, row in enumerate(rows)], ","))
    found, told = clustered("--transpose")
    assert is_right(found) and found["objects"] == NAMES[:7] and "columns used: g1, g2" in told


@pytest.mark.parametrize(
    ("content", "flags", "told"),
    [
        (
            with_column("c", ["red", "Red", "tan"] * 2 + ["red"]),
            "--metric gower",
            "'Red' and 'red'",
        ),
        (with_column("c", ["red", "?", "tan"] * 2 + ["red"]), "--metric gower", "--missing='?'"),
        (with_column("v", ["2.0 b"] * 5 + ["1", "2"]), "", "cells such as '2.0 b' make it text"),
        (CSV + "Hop,,2.4\n", "", "object Hop is a medoid, but lacks 1 of its 2 values"),
        ("a,b,d\nA,B,1\nA,C,2\nB,C,3\n", "", "--dissimilarities"),
        (text(ROWS, ",").replace("1.0", ",\n1.0"), "", "line 4, where every cell is empty"),
    ],
)
def test_doubts_are_told(folder, content, flags, told):
    save(folder, content)
    assert told in clustered(*flags.split())[1]


def test_sound_data_draw_no_warning():
    assert run("run", "agriculture.csv", "-k", 2).err.count("\n") == 1  # header, columns, labels


def test_iso_dates_are_intervals(folder):
    days = ["2020-01-01", "2020-01-11T00:00Z", "2020-01-21 02:00:00+02:00", "", "2020-02-10"]
    save(folder, text([["when", "v"], *([day, "1"] for day in days)], ","))
    found = json.loads(run("daisy", "x.dat", "--json").out)
    assert found["dissimilarities"][0] == pytest.approx([0, 0.125, 0.25, 0, 0.5])
    save(folder, (folder / "x.dat").read_text().replace("02-10", "02-30"))
    assert "line 6, column when: '2020-02-30' is not a date" in run("daisy", "x.dat").err


def test_a_packed_file_is_limited_by_its_unpacked_size(folder):
    save(folder, gzip.compress(b"1 2\n" * 300_000))
    assert "unpacked, it is larger than" in talk("m|7|3|3|2|2|x|y|n|e||n|n|n|y|x.dat|con|n|y").err
    save(folder, gzip.compress(CSV.encode())[:-9])
    assert "damaged or cut short" in run("run", "x.dat", "-k", 3).err


@pytest.fixture
def workbook():
    pytest.importorskip("python_calamine")
    book = openpyxl.Workbook()
    book.active.append(["See the next sheet"])
    sheet = book.create_sheet("Trees")
    for row in [[], [None, "name", "x", "y", "seen"]]:
        sheet.append(row)
    for day, (name, *row) in enumerate(labelled(X), 1):
        sheet.append([None, f'{name}, "the" tree', *row, datetime.date(2020, 1, day)])
    book.save("x.xlsx")
    return "x.xlsx"


@pytest.mark.parametrize("sheet", ["trees", "2"])
def test_a_workbook(workbook, sheet):
    found, told = clustered("--sheet", sheet, name=workbook)
    assert is_right(found) and found["objects"][0] == 'Ash, "the" tree'
    assert "line 2 is the header" in told and "(dates" in told


def test_what_is_wrong_with_a_workbook_is_told(workbook):
    assert "the sheets are 'Sheet', 'Trees'" in run("run", workbook, "-k", 3, "--sheet", "x").err
    assert "not 'Trees'; --sheet Trees" in run("run", workbook, "-k", 3).err
    hidden = "import sys; sys.modules['python_calamine'] = None; from pam.cli.main import main; "
    assert (
        "pip install python-calamine" in run_python(hidden + "main('run x.xlsx -k 3'.split())").err
    )
