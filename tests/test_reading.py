"""Files as people save them: the clean file's result, or a message with the cause and place."""

import json
import os
import re

import numpy as np
import pytest

import pam
from pam.cli import source
from pam.reading.decoding import LineDecoder
from tests.datasets import FIXTURES, blobs, triangle
from tests.goldens import recorded
from tests.running import run, run_process, talk

CLEAN = "1.5 2 0\n0 0 0\n-7.25 1500 3\n4 5 6\n"
LABELLED = "a 1.5 2 0\nb 0 0 0\nc -7.25 1500 3\nd 4 5 6\n"
VALUES = [[1.5, 2, 0], [0, 0, 0], [-7.25, 1500, 3], [4, 5, 6]]
MEASUREMENTS = {
    "clean": CLEAN,
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": ("Données\n" + CLEAN).encode("cp1252"),
    "CRLF and Ctrl-Z": CLEAN.replace("\n", "\r\n") + "\x1a",
    "CR": CLEAN.replace("\n", "\r"),
    "blank lines": "\n" + CLEAN.replace("\n", "\n \n"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(" ", "\t"),
    "commas": CLEAN.replace(" ", ","),
    "commas and blanks": CLEAN.replace(" ", ", "),
    "closing commas": CLEAN.replace(" ", ",").replace("\n", ",\n"),
    "semicolons": CLEAN.replace(" ", ";").replace(".", ","),
    "decimal commas between tabs": CLEAN.replace(" ", "\t").replace(".", ","),
    "decimal commas between blanks": CLEAN.replace(".", ","),
    "quotes": re.sub(r"(\S+)", r'"\1"', CLEAN).replace(" ", ","),
    "Fortran's spellings": CLEAN.replace("1500", "1.5D3").replace("0 0 0", "3*0.0"),
    "typographic minus": CLEAN.replace("-", "\u2212"),
    "thousands marks": CLEAN.replace(" ", ";").replace(".", ",").replace("1500", "1.500,0"),
    "Excel's sep= line": "sep=;\n" + CLEAN.replace(" ", ";"),
    "tabs that only align": CLEAN.replace(" ", "\t").replace("0\t0\t0", "0\t\t0\t0"),
    "title": "Survey of 1987, part 2\n" + CLEAN,
    "header": "x,y,z\n" + CLEAN.replace(" ", ","),
    "labels": LABELLED,
    "labels with blanks": LABELLED.replace("c", "New York"),
    "title, header and labels": "Survey\n\nname;x;y;z\n" + LABELLED.replace(" ", ";"),
    "R's row names": "x y z\n" + LABELLED,
    "pandas' index": ",x,y,z\n0,1.5,2,0\n1,0,0,0\n2,-7.25,1500,3\n3,4,5,6\n",
    "a row of totals": LABELLED + "Total -1.75 1507 9\n",
}
COUNTRIES = triangle("countries.dat")
NAMES = ["BEL", "BRA", "CHI", "CUB", "EGY", "FRA", "IND", "ISR", "USA", "USS", "YUG", "ZAI"]


def written(rows, separator=" ", labels=None, header=None):
    lines = [] if header is None else [header]
    for index, row in enumerate(rows):
        lines.append([labels[index]] if labels else [])
        lines[-1] += [f"{value:g}" for value in row]
    return "".join(separator.join(cells) + "\n" for cells in lines)


LOWER = [row[:index] for index, row in enumerate(COUNTRIES)][1:]
DIAGONAL = [row[: index + 1] for index, row in enumerate(COUNTRIES)]
FULL = written(COUNTRIES, ",", NAMES, ["", *NAMES])
NUMBERS = [str(number) for number in range(12)]
DISSIMILARITIES = {
    "lower": written(LOWER),
    "lower, wrapped": written(row[at : at + 8] for row in LOWER for at in range(0, len(row), 8)),
    "lower, labelled as Table 5": written(LOWER, "\t", NAMES[1:], NAMES[:-1]),
    "lower, padded by a spreadsheet": "".join(
        line + "," * (10 - line.count(",")) + "\n" for line in written(LOWER, ",").splitlines()
    ),
    "diagonal": written(DIAGONAL),
    "diagonal, labelled": written(DIAGONAL, " ", NAMES),
    "diagonal, numbered": written(DIAGONAL, " ", NUMBERS),
    "full": written(COUNTRIES),
    "full, with a title": "Twelve countries\n" + written(COUNTRIES),
    "full, with a header": written(COUNTRIES, ",", None, NAMES),
    "full, labelled": FULL,
    "full, numbered by pandas": written(COUNTRIES, ",", NUMBERS, ["", *NUMBERS]),
    "full, with decimal commas": FULL.replace(",", ";").replace(".", ","),
    "full, columns in another order": written(COUNTRIES[:, ::-1], ",", NAMES, ["", *NAMES[::-1]]),
    "full, with a column of notes": FULL.replace("\n", ",note\n"),
}


def save(folder, content):
    (folder / "x.dat").write_bytes(content if isinstance(content, bytes) else content.encode())


def as_measurements(missing="n"):
    return talk(f"m|4|4|4|3|3|x|y|z|n|e||n|n|n|y|x.dat|con|{missing}|y")


def as_dissimilarities():
    return talk("d|12|3|3||y|n|n|y|x.dat|con|y")


def coordinates(done):
    assert done.status == 0, done.err
    table = done.out.split("COORDINATES OF MEDOIDS")[1].split("CLUSTERING VECTOR")[0]
    return np.reshape(re.findall(r"-?\d*\.\d\d", table), (4, -1)).astype(float).tolist()


@pytest.mark.parametrize("variant", MEASUREMENTS)
def test_measurements(folder, variant):
    save(folder, MEASUREMENTS[variant])
    assert coordinates(as_measurements()) == VALUES
    assert coordinates(run("run", "x.dat", "-k", 4)) == VALUES


def test_an_object_may_run_over_several_lines(folder):
    save(folder, re.sub(r" (\S+)\n", r"\n\1\n", CLEAN))
    assert coordinates(as_measurements()) == VALUES


def test_what_is_passed_over_is_told(folder):
    save(folder, MEASUREMENTS["title, header and labels"])
    done = as_measurements()
    for notice in ("passed over line 1 ('Survey')", "line 3 ('name x y z')", "over column 1"):
        assert done.shows(notice)


@pytest.mark.parametrize("header", ["x y z", "name X Y z"])
def test_a_header_that_contradicts_the_labels_is_told(folder, header):
    save(folder, f"{header}\n{LABELLED}")
    assert not as_measurements().shows("header calls")
    save(folder, f"{header.lower().replace('x y', 'y x')}\n{LABELLED}")
    assert as_measurements().shows("variable x is read from position 1, which the header calls 'y'")


@pytest.mark.parametrize("variant", DISSIMILARITIES)
def test_dissimilarities(folder, variant):
    save(folder, DISSIMILARITIES[variant])
    done = as_dissimilarities()
    shown = done.out.split("DISSIMILARITY MATRIX")[1].split("NUMBER OF")[0]
    assert list(map(float, re.findall(r"\d\.\d\d", shown))) == np.concatenate(LOWER).tolist()
    found = json.loads(run("run", "x.dat", "-k", 3, "--dissimilarities", "--json").out)
    assert found["clusterings"][0]["medoids"] == [8, 11, 3]
    assert "labelled" not in variant or found["objects"] == NAMES


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (CLEAN.replace("0 0 0", "0 0 0 0"), "line 2: expected 3 values, found 4"),
        (CLEAN.replace("0 0 0", "0 0"), "line 2: expected 3 values, found 2"),
        (CLEAN + "7 8 9\n", "line 5: expected 4 rows, found 5"),
        (CLEAN.replace("4 5 6\n", ""), "line 3: expected 4 rows, found 3"),
        (CLEAN.replace("1500", "15OO"), "line 3, variable y: '15OO' is not a number"),
        (CLEAN.replace("1.5 2", "1.5 x"), "line 1, variable y: 'x' is not a number"),
        (CLEAN.replace("1500", "1e999"), "line 3, variable y: '1e999' is not a finite number"),
        (CLEAN.replace("1500", "1_500"), "'1_500' is not a number"),
        (CLEAN.replace("1500", "NA"), "line 3, variable y: 'NA' is a missing value, but missing"),
        (CLEAN.replace(" ", ",").replace("1500", ""), "line 3, variable y: the cell is empty"),
        (CLEAN.replace(" ", "\t").replace("1500", "1,500"), "line 3: '1,500' may have a decimal"),
        (CLEAN.replace(" ", ",").replace("1500", '"1500'), "line 3: a quote is never closed"),
        (CLEAN.replace("0 0 0", "999999999*0"), "line 2: '999999999*0': repeat counts"),
        ("", "it holds no data"),
        (b"PK\x03\x04....", "it is a workbook"),
        (CLEAN.encode("utf-16")[:-1], "damaged or cut short"),
        pytest.param("1" * 1_000_001, "line 1 is longer than 1,000,000", id="long line"),
        pytest.param("1\n" * 600_000, "larger than 1,001,200 bytes", id="large file"),
    ],
)
def test_bad_measurements_name_the_file_and_the_line(folder, content, why):
    save(folder, content)
    done = as_measurements()
    assert done.status == 1 and "CANNOT READ x.dat: " in done.err and why in done.err


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (FULL.replace("BRA,5.58", "BRA,5.6").replace("ZAI,4.75", "ZAI,1"), "worst pair is objects"),
        (FULL.replace("BRA,5.58", "BRA,5.5B"), "line 3, objects 2 and 1: '5.5B' is not a number"),
        (written(LOWER).replace("3.83", "-3.83"), "line 3, objects 4 and 3: -3.83 is negative"),
        (written(LOWER).replace("3.83", "NA"), "line 3, objects 4 and 3: 'NA' is a missing value"),
        (written(LOWER).replace(" 3.83", ""), "line 3: expected 3 values, found 2"),
        (written(LOWER[::-1]), "an upper triangle cannot be read"),
        (written(COUNTRIES + np.eye(12)), "line 1: expected 0 on the diagonal, found 1"),
    ],
    ids=range(7),
)
def test_bad_dissimilarities_name_their_place(folder, content, why):
    save(folder, content)
    for done in (as_dissimilarities(), run("run", "x.dat", "-k", 2, "--dissimilarities")):
        assert done.status == 1 and "x.dat" in done.err and why in done.err


def test_the_worst_asymmetric_pair_is_named(folder):
    save(folder, FULL.replace("BRA,5.58", "BRA,5.6").replace("ZAI,4.75", "ZAI,1"))
    assert "objects 001 and 012" in as_dissimilarities().err


def test_a_triangle_with_its_diagonal_is_not_taken_for_one_more_object(folder):
    save(folder, written(DIAGONAL[:-1]))
    assert "expected 12 objects, found 11" in as_dissimilarities().err


@pytest.mark.parametrize("cell", ["", "NA", "NaN", "#N/A"])
def test_empty_cells_are_missing_once_foreseen(folder, cell):
    save(folder, CLEAN.replace(" ", ",").replace("1500", cell))
    assert coordinates(as_measurements("y|n|n|n|n"))[2] == [-7.25, 99.99, 3]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_keystroke_files(folder, encoding, ending):
    text = (FIXTURES / "one_code.keys").read_text(encoding="utf-8").replace("\n", ending) + "\x1a"
    done = run(stdin=text.encode(encoding))
    assert (done.out.encode(), done.err) == (recorded("one_code")["screen.txt"], "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_pipe_may_deliver_a_byte_at_a_time(encoding):
    decoder = LineDecoder()
    data = "né\r\n\r\nb\rc".encode(encoding)
    lines = [line for byte in data for line in decoder.feed(bytes([byte]))]
    assert lines + decoder.feed(b"", final=True) == ["né", "", "b", "c"]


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
    monkeypatch.setattr(source, "bulk_columns", lambda *_: None)
    assert quick == run(*command)
    assert quick.status == 0 or "line 8002" in quick.err


@pytest.mark.parametrize("labelled", [True, False])
def test_a_clean_large_table_needs_no_careful_reader(folder, monkeypatch, labelled):
    text = large_table(None)
    save(folder, text if labelled else re.sub(r"(?m)^\w+,", "", text))
    flags = ("-k", "3", "--sample-size", "50")
    piped = run_process("clara", "-", *flags, stdin=(folder / "x.dat").read_bytes())
    monkeypatch.delattr(source, "free_columns")
    done = run("clara", "x.dat", *flags)
    objective = pam.clara(blobs(9000, 2).round(5), 3, sample_size=50).objective
    assert done.results == piped.results and done.shows(f"DISSIMILARITY = {objective:.3f}")
