"""Each rule of the plan on the input that it is there for, and the flags that overrule them."""

import gzip
import io
import json
import sys

import pandas as pd
import pytest

import pam
from pam.cli.data import file as source
from pam.common.diagnostics import as_flags, as_keywords, remedy
from pam.common.errors import InputError
from pam.reading import plan as plans
from pam.reading.bulk import files
from pam.reading.document import document_of
from pam.reading.options import LAYOUTS, ReadingOptions
from pam.reading.plan import find_plan, read
from pam.reading.rules import footer, header, separator
from pam.reading.text import decoding, spelling
from tests.running import run, save, talk

ROWS = "Ash,1.5,2.5\nBay,8.5,9\nCob,15.5,2\nDew,1,3.5\n"
NAMES, X = ["Ash", "Bay", "Cob", "Dew"], [[1.5, 2.5], [8.5, 9], [15.5, 2], [1, 3.5]]


def planned(text, is_matrix=False, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return find_plan(document_of(data, ReadingOptions(**options), 10**9), is_matrix)


def names_of(*lists):
    return {rule.__name__ for rules in lists for rule in rules}


def clustered(*flags):
    done = run("run", "x.dat", "-k", 2, "--json", *flags)
    assert done.status == 0, done.err
    found = json.loads(done.out)
    return found["objects"], pytest.approx(found["clusterings"][0]["objective"])


CLEAN = NAMES, pam.pam(X, 2).objective
HEADERS = {
    "words_above_numbers": (f"Trees\nname,x,y\n(-),(m),(kg)\n{ROWS}", [2], ["name", "x", "y"]),
    "words_that_do_not_recur": ("size,hue\nbig,red\nbig,tan\n", [1], ["size", "hue"]),
    "years_above_other_numbers": (f"tree,2019,2020\n{ROWS}", [1], ["tree", "2019", "2020"]),
    "the_0_of_a_pandas_series": (",0\n0,7\n1,9\n2,4\n", [1], ["", "0"]),
    "column_numbers_above_decimals": ("0,1\n1.5,2.5\n3.5,9.5\n", [1], ["0", "1"]),
    "column_numbers_beside_a_corner": (f",1,2\n{ROWS}", [1], ["", "1", "2"]),
    "a_comment_names_each_column": ("# x y\n1 2\n7 5\n9 4\n", [1], ["x", "y"]),
    "only_this_row_is_quoted": ('"9.4","9.5"\n7,2\n3,9\n', [1], ["9.4", "9.5"]),
    "a_second_row_has_no_label": (f",load,load\n,0,1\n{ROWS}", [1, 2], ["", "load 0", "load 1"]),
    "pandas_names_its_index_below": (
        f",load,load\n,min,max\ntree,,\n{ROWS}",
        [1, 2, 3],
        ["tree", "min", "max"],
    ),
    "a_second_row_tells_names_apart": (
        ",2020,,2021,\nmonth,1,2,1,2\nAsh,7,3,9,4\nBay,1,1,5,2\n",
        [1, 2],
        ["month", "2020 1", "2020 2", "2021 1", "2021 2"],
    ),
    "a_pivot_table_of_pandas": (
        f",sales,\nmonth,3,9\nshop,,\n{ROWS}",
        [1, 2, 3],
        ["month", "sales 3", "sales 9"],
    ),
    "stated": (f"code,7,4\nunit,1,3\n{ROWS}", [1, 2], ["unit", "7 1", "4 3"]),
    "stated_without_a_place": (f"tree,7,4\n{ROWS}", [1], ["tree", "7", "4"]),
}
STATED = {"stated": {"header": True, "header_rows": 2}, "stated_without_a_place": {"header": True}}


@pytest.mark.parametrize("rule", HEADERS)
def test_why_a_line_is_the_header(rule):
    text, lines, names = HEADERS[rule]
    plan = planned(text, **STATED.get(rule, {}))
    found = plan.margins.header
    assert (found.rule, [row.line for row in found.value]) == (rule, lines)
    assert [column.name for column in read(plan).columns] == names


FOOTERS = {
    "starts_as_a_note_does": f"{ROWS}Source: us\n",
    "a_rule_closes_the_table": f"{ROWS}__________\n",
    "words_after_a_blank_line": f"{ROWS}\nIn tons\n",
    "words_where_no_data_stand": "".join(f",{row}\n" for row in ROWS.split())
    + "Anon,,,\n,see it,,\n",
    "words_that_fit_no_row": f"{ROWS}All values are in tons\n",
}


@pytest.mark.parametrize("rule", FOOTERS)
def test_why_a_line_is_a_footnote(folder, rule):
    plan = planned(FOOTERS[rule])
    assert plan.margins.below.rule == rule and plan.grid.body[-1].line == 4
    save(folder, FOOTERS[rule])
    assert clustered() == CLEAN


SEPARATORS = {
    "only_a_title_has_the_comma": ("Trees, 2020\nAsh;1,5\nBay;2,5\nCob;7,5\n", ";"),
    "the_rows_have_as_many_cells": (ROWS, ","),
    "only_the_labels_have_commas": ("Paris, F;\nRome, I;5\nOslo, N;11;10\n", ";"),
    "a_triangle_follows_the_labels": ("Bay\t5\nCob\t11 10\nDew\t3 4 7\n", "\t"),
    "commas_cut_the_header_too": ("name,x\nShop 1,12\nShop 2,85\n", ","),
    "the_comma_is_the_decimal_mark": ("Shop 1,12\nShop 2,85\n", " "),
    "the_labels_end_in_numbers": ("Shop 1,12\nShop 2,85\n", ","),
    "every_comma_is_within_a_number": ("Ash 1,5\nBay 2,5\n", " "),
    "numbers_end_in_a_separator": ("1,5;\n2,5;3;4\n", ";"),
    "a_margin_becomes_a_row": ("n,x,y,z\nBay,1,2,3\nCob,4,5,6\nAsh,3*0.0\n", ","),
    "cells_hold_several_numbers": ("1 2, 3\n4 5, 6\n", ","),
}


@pytest.mark.parametrize("rule", SEPARATORS)
def test_why_a_sign_separates(rule):
    text, due = SEPARATORS[rule]
    decimal = "comma" if rule == "the_comma_is_the_decimal_mark" else None
    found = planned(text, decimal=decimal).document.sheet.separator
    assert (found.rule, found.value) == (rule, due)


DECIMALS = {
    "a_number_shows_a_comma": "a\t2,25\nb\t1,500\n",
    "semicolons_and_no_point": "a;2\nb;1,500\n",
}


@pytest.mark.parametrize("rule", DECIMALS)
def test_why_the_comma_is_the_decimal_mark(rule):
    plan = planned(DECIMALS[rule])
    assert plan.sheet.decimal.rule == rule and read(plan).columns[1].numbers[1] == 1.5


JAPANESE = "さくら まつ いちょう けやき"
ENCODINGS = [
    ("byte_order_mark", "utf-16", JAPANESE),
    ("every_other_byte_is_zero", "utf-16-le", "Ash Bay Cob Dew"),
    ("all_bytes_fit_it", "utf-8", JAPANESE),
    ("whole_words_fit_a_code_page", "cp932", JAPANESE),
    ("whole_words_fit_a_code_page", "cp932", "北海道 青森県 岩手県 東京都"),
    ("whole_words_fit_a_code_page", "gbk", "北京市 天津市 河北省 山西省"),
    ("whole_words_fit_a_code_page", "cp1251", "Москва Казань Самара Тверь"),
    ("no_rule_applies", "cp1252", "Köln Jyväskylä Hämeenlinna Besançon"),
]


def named(names):
    rows = zip(names.split(), X, strict=True)
    return "name,x,y\n" + "".join(f"{name},{x},{y}\n" for name, (x, y) in rows)


@pytest.mark.parametrize(("rule", "encoding", "names"), ENCODINGS)
def test_why_the_text_has_an_encoding(rule, encoding, names):
    plan = planned(named(names).encode(encoding))
    assert plan.document.encoding.rule == rule and read(plan).columns[0].texts() == names.split()


MATRICES = {
    "phylip": "3\nAsh\nBay 5\nCob 11 10\n",
    "printed": "    Ash Bay\nBay   5\nCob  11  10\n",
    "emboss": "0 5 11 Ash 1\n0 10 Bay 2\n0 Cob 3\n",
    "pairs": "Ash Bay 5\nBay Cob 10\nAsh Cob 11\n",
    "full": "0 5 11\n5 0 10\n11 10 0\n",
    "lower": "5\n11 10\n",
    "upper": "5 11\n10\n",
}


@pytest.mark.parametrize("layout", MATRICES)
def test_why_a_matrix_has_a_layout(layout):
    plan = planned(MATRICES[layout], is_matrix=True)
    assert (plan.layout.value, plan.layout.rule) == (layout, plans.MATRICES[layout].rule.__name__)
    assert read(plan).array[2].tolist() == [11, 10, 0]


def test_every_rule_has_its_case():
    lists = header.RULES, header.DISGUISES, header.LAST_RULES, header.FURTHER_ROW_RULES
    assert names_of(*lists) == set(HEADERS) and names_of(footer.RULES) == set(FOOTERS)
    assert names_of(separator.RULES) == set(SEPARATORS)
    assert names_of(spelling.DECIMAL_RULES) == set(DECIMALS)
    assert names_of(decoding.ENCODING_RULES) < {rule for rule, *_ in ENCODINGS}
    assert {*MATRICES, "condensed"} == set(plans.MATRICES) < set(LAYOUTS)


ODD = "2 7 1996\n9:3:3\n{}0:0:0\n\n"
ODD_FLAGS = "--separator", ":", "--skip", 2, "--skip-footer", 1


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (ODD.format(ROWS.replace(",", ":")), ODD_FLAGS),
        (f"code,7,4\nunit,1,3\n{ROWS}", ["--header-rows", 2]),
        (f"Trees,,\ncode,7,4\n{ROWS}", ["--header-rows", 1]),
        (ROWS.replace(",", " ").replace(".", ","), ["--separator", "blank"]),
        (ROWS.replace(",", "\t"), ["--separator", "tab", "--header-rows", 0]),
        (f"Savings;;\n;2020;2020\n;Q1;Q2\n{ROWS.replace(',', ';')}", []),
        (f",2020,2020\n,1,2\n{ROWS}", []),
    ],
)
def test_any_rectangular_table_can_be_read(folder, content, flags):
    save(folder, content)
    assert clustered(*flags) == CLEAN


def test_stated_margins_leave_nothing_to_guess(folder):
    save(folder, "2019,2020\n1,2\n8,9\n7,7\n")
    assert len(clustered("--skip", 0, "--no-header")[0]) == 4
    save(folder, "name,x\na,1\nb,2\nc,4\nTotal,7\n")
    assert clustered()[0][-1] == "c" and clustered("--skip-footer", 0)[0][-1] == "Total"


def test_a_stated_encoding(folder):
    names = "Łódź Gdańsk Wrocław Poznań"
    save(folder, named(names).encode("cp1250"))
    assert clustered("--encoding", "cp1250")[0] == names.split()
    assert "line 2: it is not utf-8 text" in run("run", "x.dat", "-k", 2, "--encoding", "utf-8").err
    assert run("run", "x.dat", "-k", 2, "--encoding", "hex").status == 2


@pytest.mark.parametrize("encoding", ["cp1250", "utf-16"])
def test_the_flags_work_in_bulk_too(folder, monkeypatch, encoding):
    rows = "".join(f"Łódź{i}:{i % 7}.5:{i % 5}\n" for i in range(200))
    save(folder, ODD.format(f"a:b:c\nd:1:2\n{rows}").encode(encoding))
    words = (
        "run",
        "x.dat",
        "-k",
        2,
        "--json",
        *ODD_FLAGS,
        "--header-rows",
        2,
        "--encoding",
        encoding,
    )
    careful = run(*words)
    monkeypatch.setattr(files, "LARGE", 400)
    monkeypatch.delattr(source, "document_of")
    assert careful == run(*words) and len(json.loads(careful.out)["objects"]) == 200


def test_a_large_file_keeps_the_notice_on_its_encoding(folder, monkeypatch):
    save(
        folder, ("größe,y\n" + "".join(f"{i % 7}.5,{i % 5}\n" for i in range(200))).encode("cp1252")
    )
    monkeypatch.setattr(files, "LARGE", 400)
    monkeypatch.delattr(source, "document_of")
    assert "was read as Windows-1252" in run("run", "x.dat", "-k", 2).err


def test_the_dialogue_takes_the_flags_of_reading(folder):
    answers = "m|4|2|2|2|2|x|y|n|e||n|n|n|y|x.dat|con|n|y"
    save(folder, ODD.format(ROWS.replace(",", ":")))
    done = talk(answers, *ODD_FLAGS, "--no-header")
    assert done.shows(f"DISSIMILARITY = {CLEAN[1]:.3f}") and done.shows("x.dat --separator :")
    save(folder, 'a,"1,500",2\nb,3,4\nc,5,6\nd,7,9\n')
    assert "--decimal point" in talk(answers).err
    assert talk(answers, "--decimal", "point").shows("1500.00")
    assert talk(answers.replace("|2|2|2|2", "|2|2"), "--decimal=point", "agnes").status == 0


@pytest.mark.parametrize("command", ["run", "cover", "silhouette", "agnes", "daisy"])
def test_explain_needs_nothing_else_and_clusters_nothing(folder, command):
    save(folder, gzip.compress(f"Trees\nname,x,y\n{ROWS}Source: us\n".encode()))
    done = run(command, "x.dat", "--explain", "-o", "out")
    assert (done.status, done.err) == (0, "") and not (folder / "out").exists()
    for line in (
        "container text, gzip",
        "separator comma the rows have as many cells  --separator",
        "above line 1 cannot be objects --skip N",
        "header line 2 words above numbers --header-rows N",
        "body lines 3 to 6",
        "below line 7 starts as a note does --skip-footer N",
        "columns used: x, y; labels from column name",
        "Ash 1.5 2.5",
    ):
        assert done.shows(line)


def test_explain_fits_a_screen_and_shows_a_refused_file(folder):
    pd.DataFrame({f"a long name {i}": ["1", "2 b", "x"] * 3 for i in range(90)}).to_csv("x.dat")
    lines = run("run", "x.dat", "--explain").out.splitlines()
    assert 10 < len(lines) < 24 and max(map(len, lines)) < 80
    save(folder, f"name,x,y\n{ROWS}Elm,1\n")
    done = run("run", "x.dat", "--explain")
    assert done.status == 1 and "line 6: expected 3" in done.err and done.shows("header line 1")


def test_what_is_passed_over_takes_one_short_line(folder):
    save(
        folder, "Trees\n# one\n# two\nname,x,y\n" + f"{ROWS},,\n" * 40 + "Gum,,\n" * 300 + "* us\n"
    )
    told = run("run", "x.dat", "-k", 2, "--drop", "empty").err
    assert told.count("passed over") == 1 and "300 empty rows" in told
    assert max(map(len, told.splitlines())) < 200


def test_the_header_of_a_matrix_is_not_passed_over(folder):
    save(folder, ",a,b,c\na,0,1,5\nb,1,0,4\nc,5,4,0\n")
    assert run("run", "x.dat", "-k", 2, "--dissimilarities").err.count("\n") == 1


@pytest.mark.parametrize(
    ("name", "values", "is_used"),
    [
        ("id_station", "358 44 201 9", False),
        ("Number", "82 5 32 41", True),
        ("No", "2 5 6 9", False),
    ],
)
def test_an_id_or_a_count(folder, name, values, is_used):
    rows = zip(ROWS.split(), values.split(), strict=True)
    save(folder, f"name,x,y,{name}\n" + "".join(f"{row},{value}\n" for row, value in rows))
    assert (clustered() != CLEAN) == is_used


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (f"name,x,y\n{ROWS}Elm,1,N/A - withheld\n", "--missing='N/A - withheld'"),
        ("1.00\n.91 1.00\n.22 .31 1.00\n.18 .27 .88 1.00\n", "--similarities"),
        (f"tree,2019,2020\nunit,kg,cm\n{ROWS}", "--header-rows 2"),
        (f"name,x,y\n{ROWS}\n1,Provisional,\n2,Estimated,\n", "--skip-footer 2"),
        ("name,owner,hue\na,7,red\nb,7,tan\nc,7,red\n", "--metric gower"),
    ],
)
def test_advice_keeps_the_good_data(folder, content, advice):
    save(folder, content)
    assert run("run", "x.dat", "-k", 2).err.replace('"', "'").endswith(f"x.dat -k 2 {advice}\n")


def test_a_pivot_table_of_pandas(folder):
    long = [
        (name, month, x)
        for name, row in zip(NAMES, X, strict=True)
        for month, x in zip((3, 9), row, strict=True)
    ]
    sales = pd.DataFrame(long, columns=["shop", "month", "sales"])
    sales.pivot_table(index="shop", columns="month").to_csv("x.dat")
    assert clustered() == CLEAN


@pytest.mark.parametrize(
    "text", [f"n,x,y\n{ROWS}Insgesamt,26.5,17\n", f"n,x,y\nTotal,26.5,17\n{ROWS}"]
)
def test_a_row_of_sums_is_told_whatever_its_label(folder, text):
    save(folder, text)
    assert "is the sum of all others" in run("run", "x.dat", "-k", 2).err


def test_a_column_of_totals_is_told(folder):
    save(folder, "n,x,y,Grand Total\na,1,2,3\nb,5,1,6\nc,4,4,8\nd,0,9,9\n")
    assert "may hold the totals" in run("run", "x.dat", "-k", 2).err


def test_one_value_a_line_in_the_other_order(folder):
    matrix = pam.daisy(pam.dataset("ruspini")[::2])
    save(folder, "".join(f"{value}\n" for i, row in enumerate(matrix) for value in row[i + 1 :]))
    assert (
        "scrambled; pass --layout condensed"
        in run("run", "x.dat", "-k", 2, "--dissimilarities").err
    )
    assert "scrambled" not in run("run", "x.dat", "-k", 2, "--layout", "condensed").err
    assert "pass --dissimilarities" in run("agnes", "x.dat").err


def test_an_empty_sheet_is_not_offered(folder):
    pytest.importorskip("python_calamine")
    book = pytest.importorskip("openpyxl").Workbook()
    for row in [("x", "y"), *X]:
        book.active.append(row)
    book.create_sheet("Sheet2")
    book.save(file := io.BytesIO())
    save(folder, file.getvalue())
    assert "Sheet2" not in run("run", "x.dat", "-k", 2).err


@pytest.mark.parametrize("package", ["pyarrow", "polars"])
def test_what_pandas_records_beside_its_columns(folder, monkeypatch, package):
    pa, _ = pytest.importorskip("pyarrow"), pytest.importorskip(package)
    ranks = pd.Categorical(["mid", "low", "high", "low"], ["low", "mid", "high"], ordered=True)
    frame = pd.DataFrame({"a": [1, 2, 8, 9], "rank": ranks}, pd.RangeIndex(2001, 2005))
    frame.to_parquet("x.dat")
    assert "2002" in pam.pam(pa.Table.from_pandas(frame[["a"]]), 2).report()
    if package == "polars":
        monkeypatch.setitem(sys.modules, "pyarrow", None)
    done = run("daisy", "x.dat", "--json")
    assert json.loads(done.out)["objects"] == ["2001", "2002", "2003", "2004"]
    assert ("rank ordinal" if package == "pyarrow" else "cannot read the order of rank") in done.err


def test_each_front_end_words_a_remedy_in_its_own_terms():
    ways = remedy("use {}", metric="gower"), remedy("or {}", missing=["?"], skip_footer=1)
    error = InputError("a fault", *ways, line=3).at("x.csv")
    assert error.worded(as_keywords) == str(error) == 'x.csv: line 3: a fault; use metric="gower"'
    flags = error.worded(as_flags).replace('"', "'")
    assert flags.endswith("use --metric gower; or --missing='?' --skip-footer 1")
