"""Fortran formats: gfortran's answers, and a message where it would misread."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pam.common.errors import InputError
from pam.reading.document import Document
from pam.reading.fortran.format import parse_format
from pam.reading.layouts.fixed import read_fixed
from pam.reading.options import ReadingOptions
from tests.datasets import fixture
from tests.reading.writing import notices_of
from tests.running import run, save, talk

ANSWERS = json.loads(fixture("gfortran.json").read_text())


def read(format, lines, count, objects):
    document = Document(lines, ReadingOptions(format=parse_format(format)))
    return read_fixed(document, lambda _: count, objects)


@pytest.mark.parametrize("case", ANSWERS, ids=lambda case: case["name"])
def test_equals_gfortran(case):
    found = read(case["format"], case["lines"], len(case["rows"][0]), len(case["rows"]))
    assert [row.values for row in found.rows] == case["rows"]


@given(st.integers(-99999, 99999), st.integers(0, 6))
def test_implied_decimals_give_the_same_double_as_a_point(digits, decimals):
    found = read(f"(F6.{decimals})", [f"{digits:6}"], 1, 1)
    assert found.rows[0].values == [float(f"{digits}e-{decimals}")]


@pytest.mark.parametrize(
    ("format", "why"),
    [
        ("3F5.1", "between brackets"),
        ("(3F5.1", "not closed"),
        ("(3F5.1))", "after the closing bracket"),
        ("()", "cannot be read"),
        ("(3Z5)", "cannot be read"),
        ("(F5)", "cannot be read"),
        ("(F0.0)", "width is 0"),
        ("(0F5.1)", "repeat count is 0"),
        ("(A3,2X)", "no numeric field"),
        ("(F5.1F5.1)", "comma is missing"),
        ("(999999999(F1.0))", "repeat count"),
        ("(9999(9999(9999F1.0)))", "more than 10,000"),
        ("(" * 40 + "F1.0" + ")" * 40, "30 deep"),
    ],
)
def test_a_bad_format_is_refused(format, why):
    with pytest.raises(InputError, match=why):
        parse_format(format)


@pytest.mark.parametrize(
    ("lines", "why"),
    [
        (["  1  2", "  31 2"], "line 2, columns 4-6: '1 2' has a blank inside a number"),
        (["  1  2", "1_0  2"], "line 2, columns 1-3: '1_0' is not a number"),
        (["  1  2", "  1Inf"], "line 2, columns 4-6: 'Inf' is not a finite number"),
        (["  1  2"], "expected 2 rows, found 1"),
        (["  1  2"] * 3, "line 3: expected 2 rows"),
    ],
)
def test_bad_fields_show_their_place(lines, why):
    with pytest.raises(InputError, match=re.escape(why)):
        read("(2F3.0)", lines, 2, 2)


@pytest.mark.parametrize("field", ["1E999", "9E+99999999", "1+999"])
def test_an_overflow_is_refused(field):
    with pytest.raises(InputError, match="columns 1-"):
        read("(F12.0)", [field], 1, 1)


def test_blank_fields_get_one_warning_that_counts_them():
    assert notices_of(read("(3F3.0)", ["  1  2  3", "  1", "     2  3"], 3, 3)).splitlines() == [
        "3 blank fields read as 0, the first in the object at line 2"
    ]


@pytest.mark.parametrize("variables", ["3|2|2 x|3 y", "2|2|x|y"])
def test_an_a_field_takes_a_position_only_if_the_total_counts_it(folder, variables):
    (folder / "x.dat").write_text("one 1 2\ntwo 3 4\nsix 8 9\n")
    done = talk(f"m|3|3|3|{variables}|n|e||n|n|n|n|(A3,2F2.0)|x.dat|con|n|y")
    assert done.shows("001 1.00 2.00 002 3.00 4.00 003 8.00 9.00")


def test_an_a_field_cannot_be_selected(folder):
    assert talk("m|3|2|2|3|1|1 x|n|e||n|n|n|n|(A3,2F2.0)").shows("POSITION 1 IS AN A FIELD")


@pytest.mark.parametrize(
    "text",
    ["15\n2535\n", " 0\n15 0\n2535 0\n", " 01525\n15 035\n2535 0\n"],
    ids=["lower", "diagonal", "full"],
)
def test_dissimilarities_of_any_shape(folder, text):
    (folder / "x.dat").write_text(text)
    done = talk("d|3|2|2||y|n|n|n|(3F2.1)|x.dat|con|y")
    assert done.shows("001 002 1.50 003 2.50 3.50 *")
    assert run(
        "run", "x.dat", "-k", 2, "--dissimilarities", "--format", "(3F2.1)", "--large"
    ).shows("001 002 1.50 003 2.50 3.50 *")


def test_the_command_takes_labels_from_an_a_field(folder):
    (folder / "x.dat").write_text("one 1 2\ntwo 3 4\nsix 8 9\n")
    assert run("run", "x.dat", "-k", 3, "--format", "(A3,2F2.1)").shows("two .30 .40")


def test_an_i_field_takes_no_point():
    with pytest.raises(InputError, match=r"line 1, columns 1-3: '1\.5' is not a whole number"):
        read("(2I3)", ["1.5  2"], 2, 1)


@pytest.mark.parametrize("padding", ["  ", " "], ids=["characters", "bytes"])
def test_columns_are_counted_as_fits_all_lines(padding):
    found = read("(A6,2F3.0)", ["Bonn  654321", f"Köln{padding}123456"], 2, 2)
    assert [(row.texts, row.values) for row in found.rows][1] == (["Köln"], [123, 456])
    assert ("bytes" in notices_of(found)) == (padding == " ")


def test_where_both_counts_fit_that_is_told():
    found = read("(A2,2F3.0)", ["ö 12345", "ü 65432"], 2, 2)
    assert "Fortran counts bytes, and would read line 1 otherwise" in notices_of(found)


@pytest.mark.parametrize("word", ["?", "none"])
def test_a_word_for_missing_holds_under_a_format_and_on_the_first_line(folder, word):
    save(folder, f"one{word:>5}    2\ntwo    3    4\nsix    8    9\n")
    flags = ("run", "x.dat", "-k", 3, "--format", "(A3,2F5.0)")
    assert "line 1, columns 4-8" in run(*flags).err
    assert run(*flags, "--missing", word).shows("one 99.99 2.00")


def test_a_keystroke_file_that_had_its_i_format_refused_keeps_its_meaning(folder):
    done = talk("m|3|3|3|1|1|x|n|e||n|n|n|n|(I2)|(F3.1)|key|n|con|n|y|125|250|375")
    assert done.shows("001 12.50 002 25.00 003 37.50")
