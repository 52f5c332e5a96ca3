"""What a workbook holds beside its values."""

import datetime
import io
import json
import zipfile

import openpyxl
import pytest

from pam.common.errors import InputError
from tests.datasets import fixture
from tests.reading.test_plain import chosen, table_of
from tests.reading.writing import notices_of
from tests.running import run, save

pytest.importorskip("python_calamine")

ROWS = [["name", "x", "y"], ["Ash", 1.5, 2], ["Bay", 8, 9], ["Cob", 3, 4], ["Dew", 5, 6]]
VALUES = [row[1:] for row in ROWS[1:]]


@pytest.fixture
def book():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    return book


def saved(book, old=b"", new=b""):
    file, changed = io.BytesIO(), io.BytesIO()
    book.save(file)
    with zipfile.ZipFile(file) as archive, zipfile.ZipFile(changed, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, archive.read(name).replace(old, new))
    return changed.getvalue()


def test_what_arrives_as_empty_is_named_by_cell(book):
    sheet = book.active
    sheet["B2"], sheet["C3"], sheet["B3"] = "#DIV/0!", "#N/A", "=1+1"
    sheet.merge_cells("C4:C5")
    _, *told = notices_of(table_of(saved(book))).splitlines()
    assert told[0].startswith("cells B2, C3 are read as empty: an error")
    assert told[1].startswith("cell B3 is read as empty: a formula that was never computed")
    assert told[2] == "cell C5 is read as empty: the rest of a merged cell"


def test_a_merged_title_and_a_computed_formula_are_no_gaps(book):
    book.active.insert_rows(1)
    book.active.insert_cols(1)
    book.active["B1"], book.active["C4"] = "Our survey of trees", "=4+4"
    book.active.merge_cells("B1:D1")
    values, _, told = chosen(saved(book, b"</f><v />", b"</f><v>8</v>"))
    assert values == VALUES and "empty" not in told and "formula" not in told
    assert "never have been computed: cell C4" in chosen(saved(book, b"<v />", b"<v>0</v>"))[2]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_the_first_visible_sheet_is_the_default(book, state):
    lists = book.create_sheet("Lists", 0)
    lists.append([1, 2])
    lists.sheet_state, book.active = state, 1
    values, _, told = chosen(saved(book))
    assert values == VALUES and "not 'Lists' (hidden); --sheet Lists" in told
    assert chosen(saved(book), sheet="Lists")[0] == [[1, 2]]


def test_the_advice_finds_the_sheet(folder, book):
    book.create_sheet("About", 0).append(["Read me first"])
    save(folder, saved(book))
    assert run("run", "x.dat", "-k", 2).err.endswith("try: pam run x.dat -k 2 --sheet Sheet\n")


@pytest.mark.parametrize(
    "cell", ["A1048576", "T1048576", "XFD1048576", "XFD900", "XFD3", "B65536", "Z3", "H3"]
)
def test_a_stray_cell_is_passed_over(book, cell):
    book.active[cell] = 7
    values, _, told = chosen(saved(book))
    assert values == VALUES and f"passed over cell {cell}, far outside the table" in told


def test_a_stray_cell_before_the_table_is_passed_over(book):
    book.active.insert_cols(1, 9)
    book.active["A3"] = 7
    values, _, told = chosen(saved(book))
    assert values == VALUES and "passed over cell A3" in told


def test_a_filled_row_or_column_is_no_stray(book):
    for row in range(1, 6):
        book.active.cell(row, 20, 1 if row > 1 else "z")
    for column, value in ((1, "Elm"), (2, 7), (3, 8), (20, 1)):
        book.active.cell(500, column, value)
    assert chosen(saved(book))[0] == [[*row, 1] for row in [*VALUES, [7, 8]]]


def test_times_of_day_are_intervals(folder, book):
    for row, hour in enumerate([0, 1, 12, 20], 2):
        book.active.cell(row, 2, datetime.time(hour))
    save(folder, saved(book))
    found = json.loads(run("daisy", "x.dat", "--columns", "x", "--json").out)
    assert found["dissimilarities"][0] == pytest.approx([0, 0.05, 0.6, 1])


def test_many_stray_cells_are_refused(book):
    for step in range(1, 30):
        book.active.cell(30_000 * step, 500 * step, 1)
    with pytest.raises(InputError, match="as far as cell UKR870000, and is nearly all empty"):
        table_of(saved(book))


@pytest.mark.parametrize("days", [1.5, 1e9, -1e12, 1e300])
def test_a_duration_is_its_days(book, days):
    book.active["B2"] = days
    book.active["B2"].number_format = "[h]:mm:ss"
    assert chosen(saved(book))[0][0] == [days, 2]


def test_a_damaged_workbook(book):
    whole = saved(book)
    broken = saved(book, b"</sheetData>", b"<"), saved(book, b'r="B2"', b'r="2"')
    for data in (whole[:600], whole[:-30], b"\xd0\xcf\x11\xe0" + bytes(99), *broken):
        with pytest.raises(InputError, match="damaged"):
            table_of(data)


def ods(*rows):
    number = '<table:table-cell office:value-type="float" office:value="{}"/>'.format
    cells = ("".join(number(c) if isinstance(c, int) else c for c in row) for row in rows)
    body = "".join(f"<table:table-row>{each}</table:table-row>" for each in cells)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<a><table:table table:name="S">{body}</table:table></a>')
    return file.getvalue()


def test_the_same_in_open_documents():
    error = '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
    error += 'office:string-value="" calcext:value-type="error"/>'
    merged = '<table:table-cell table:number-columns-spanned="2" office:value-type="float" '
    merged += 'office:value="3"/><table:covered-table-cell/>'
    formula = '<table:table-cell table:formula="of:=1+1"/>'
    told = notices_of(
        table_of(ods([7, 2], [error, 4], [5, formula], [merged], [6, 1]))
    ).splitlines()
    assert [notice.split()[1] for notice in told[:3]] == ["A2", "B3", "B4"]
    gap = '</table:table-row><table:table-row table:number-rows-repeated="1048570">'
    far = '<table:table-cell table:number-columns-repeated="25"/>'
    with pytest.raises(InputError, match="as far as cell Z1048573"):
        table_of(ods([1, 2], [gap], [far, 7]))
    values, _, told = chosen(ods([7, 2], [5, 4, far, 7], [6, 1]))
    assert values == [[7, 2], [5, 4], [6, 1]] and "passed over cell AB2" in told


def test_an_old_workbook_names_its_errors():
    """Its B3 is #DIV/0!, and C4 is merged with C5."""
    told = notices_of(table_of(fixture("gaps.xls").read_bytes()))
    assert "cell B3 is read as empty: an error" in told and "cell C5 is read as empty" in told
