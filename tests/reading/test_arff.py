"""ARFF, by Weka's specification."""

import json

import numpy as np
import pytest

import pam
from pam.common.errors import InputError
from tests.reading.test_plain import table_of
from tests.running import run, save


def column(kind, *cells, **stated):
    return table_of(f"@attribute v {kind}\n@data\n" + "\n".join(cells), **stated).columns[0]


@pytest.mark.parametrize("kind", ["string", "{NA,'?','',NULL,#1}"])
def test_only_a_bare_question_mark_is_missing(kind):
    cells = "NA", "'?'", "''", "NULL", "#1", "?"
    assert column(kind, *cells).values.tolist() == ["NA", "?", "", "NULL", "#1", None]
    assert column(kind, *cells, missing_words={"NA"}).missing.tolist() == [1, 0, 0, 0, 0, 1]


@pytest.mark.parametrize(
    ("format", "first", "second", "seconds"),
    [
        ("", "2019-12-31T23:00:00", "2020-01-01T00:00:30", 3630),
        ("yyyyMMdd", "20191231", "20200101", 86400),
        ("'dd/MM/yy HH:mm'", "'01/02/20 10:00'", "'02/02/20 10:01'", 86460),
        ('"MMM d, yyyy h:mm a"', "'Jan 1, 2020 11:00 AM'", "'Jan 1, 2020 1:00 PM'", 7200),
        ("\"yyyy-MM-dd'T'HH:mmZ\"", "2020-01-01T10:00+0200", "2020-01-01T10:00-0100", 10800),
        ("yyyy % the year", "2020", "2021", 366 * 86400),
    ],
)
def test_a_date_follows_its_format(format, first, second, seconds):
    found = column(f"DATE {format}", first, second, "?", "soon")
    assert found.kind == "date" and found.numbers[1] - found.numbers[0] == seconds
    assert found.missing.tolist() == [0, 0, 1, 0] and found.words == [3]


def test_backslashes_escape():
    cells = r"'it\'s'", r'"a\"b"', r"'a\\b'", r"'a\tb'", r"'5\%'", r"'\u00e9\101'", r"'a\nb'"
    assert column("string", *cells).texts() == ["it's", 'a"b', "a\\b", "a b", "5%", "éA", "a b"]


TOP = (
    "@relation r\n@attribute x real % {m}\n@attribute y real\n@attribute c {u,v} % or {w}\n@data\n"
)


def test_comments_and_braces_in_sparse_rows():
    table = table_of(TOP + "{0 1.5, 2 v} % a note, {1 9}\n{} % none\n{1 ?,2 '%}'}\n# aside\n")
    found = [each.texts() for each in table.columns]
    assert found == [["1.5", "0", "0"], ["0", "0", ""], ["v", "u", "%}"]]


def test_a_row_may_end_with_its_weight(folder):
    save(folder, TOP + "0,1,u,{5}\n{0 2}, {0.5} % light\n9,9,v\n3,1,v { 2 }\n")
    x = np.array([[0, 1], [2, 0], [9, 9], [3, 1]])
    done = run("run", "x.dat", "-k", 1, "--json")
    due = pam.pam(x, 1, weights=[5, 0.5, 1, 2]).objective
    assert json.loads(done.out)["clusterings"][0]["objective"] == due and "weights from" in done.err
    for flags in (["agnes"], ["run", "-k", 1, "--weights", "y"]):
        assert "passed over the weights" in run(*flags, "x.dat").err
    with pytest.raises(InputError, match="line 6: the weight 'x' is no number"):
        table_of(TOP + "0,1,u,{x}\n")


def test_sparse_rows_are_counted_first():
    attributes = "".join(f"@attribute a{index} real\n" for index in range(2000))
    with pytest.raises(InputError, match="are 100,000,000 values"):
        table_of(f"{attributes}@data\n" + "{}\n" * 50_000)
