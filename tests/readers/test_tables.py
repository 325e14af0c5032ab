import datetime as dt
import zipfile

import openpyxl
import pytest

from tarama.core import limits
from tarama.core.errors import TaramaError
from tarama.readers.tables import read_table
from tests.readers.workbooks import ERROR, SUFFIXES, write_ods_tables, write_workbook

KNOWN = ("name", "count", "day")


def read(path):
    notices = []
    return read_table(path, KNOWN, notices), " ".join(notice.text("en") for notice in notices)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_table_is_found_under_its_title_and_read_as_the_sheet_shows_it(tmp_path, suffix):
    rows = [
        [],
        [None, "Bina sayıları"],
        [None, "NAME", "Count ", "Day", None, "Not", "Not"],
        [None, "Işıklı", 12, dt.date(2026, 3, 31), None, "007", 3.1 + 6.2],
        [],
        [None, " Çağlayan ", 12345678901, None, "stray", ERROR],
    ]
    cells, notices = read(write_workbook(tmp_path / f"a.{suffix}", {"Kapak": [["2026"]], "Veri": rows}))
    assert cells.table.columns == ["name", "count", "day", "column_5", "Not", "Not (2)"]
    assert cells.table.rows() == [
        ("Işıklı", "12", "2026-03-31", None, "007", "9.3"),
        ("Çağlayan", "12345678901", None, "stray", "#N/A", None),
    ]
    assert cells.row_numbers.to_list() == [4, 6]
    assert "the header is in row 3" in notices
    assert "NOT read, since their columns do not fit: Kapak" in notices


def test_merged_cells_hidden_sheets_and_formulas_without_a_result_lose_nothing_in_silence(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "day", "Totals"], [None, None, "count"], ["Moda", "x", 1], [None, "y", "=1+1"]):
        book.active.append(row)
    for cells in ("A1:A2", "B1:B2", "A3:A4"):
        book.active.merge_cells(cells)
    book.create_sheet("Eski").append(["name", "count"])
    book["Eski"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    cells, notices = read(tmp_path / "a.xlsx")
    assert cells.table.select(KNOWN).rows() == [("Moda", "1", "x"), ("Moda", "=1+1", "y")]
    assert "hidden, and were NOT read: Eski" in notices


def test_text_under_a_spreadsheets_name_is_read_as_text(tmp_path):
    (tmp_path / "a.xls").write_text("name\tcount\nIşıklı\t3\n", "utf-16")
    assert read(tmp_path / "a.xls")[0].table.rows() == [("Işıklı", "3")]


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_workbook_that_is_cut_short_is_refused(tmp_path, suffix):
    path = write_workbook(tmp_path / f"a.{suffix}", {"a": [KNOWN]})
    path.write_bytes(path.read_bytes()[:600])
    with pytest.raises(TaramaError, match="cannot be opened as a spreadsheet"):
        read(path)


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_zip_bomb_is_refused_unopened(tmp_path, suffix):
    path = write_workbook(tmp_path / f"a.{suffix}", {"a": [KNOWN]})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding.xml", bytes(101 * limits.MEGABYTE))
    with pytest.raises(TaramaError, match="would unpack to 101 MB"):
        read(path)


def test_a_cell_in_the_far_corner_is_refused_before_memory_is_asked_for(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "name", "x"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(TaramaError, match="reaches XFD1048576"):
        read(tmp_path / "a.xlsx")


def ods_row(blank_columns, filled_columns, rows=1):
    cell = '<table:table-cell table:number-columns-repeated="{}" {}/>'
    value = 'office:value-type="float" office:value="1"'
    cells = cell.format(blank_columns, "") + (cell.format(filled_columns, value) if filled_columns else "")
    return f'<table:table-row table:number-rows-repeated="{rows}">{cells}</table:table-row>'


@pytest.mark.parametrize(
    ("rows", "corner"),
    [
        (ods_row(1, 16383, 1048576), "XFD1048576"),
        (ods_row(1, 2) + ods_row(1024, 0, 999_998) + ods_row(77, 1), "BZ1000000"),
    ],
    ids=["one cell repeated", "a stray cell"],
)
def test_an_ods_sheet_is_measured_with_its_repeats(tmp_path, rows, corner):
    with pytest.raises(TaramaError, match=f"reaches {corner}"):
        read(write_ods_tables(tmp_path / "a.ods", f'<table:table table:name="a">{rows}</table:table>'))


def test_the_blank_rows_that_end_a_libreoffice_sheet_are_no_stray_cells(tmp_path):
    sheet = f'<table:table table:name="a">{ods_row(1, 2, 3)}{ods_row(1024, 0, 1048573)}</table:table>'
    path = write_ods_tables(tmp_path / "a.ods", sheet)
    assert read_table(path, (), []).table.rows() == [("1", "1")] * 2


def test_a_workbook_whose_zip_names_another_packing_is_refused(tmp_path):
    whole = write_workbook(tmp_path / "a.xlsx", {"a": [KNOWN]}).read_bytes()
    method = whole.index(b"PK\x01\x02") + 10
    (tmp_path / "a.xlsx").write_bytes(whole[:method] + bytes([zipfile.ZIP_BZIP2]) + whole[method + 1 :])
    with pytest.raises(TaramaError, match="cannot be opened"):
        read(tmp_path / "a.xlsx")


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("limit", "words"),
    [("MAX_ROWS", "more than 2 rows"), ("MAX_COLUMNS", "2 columns"), ("MAX_FILE_BYTES", "larger")],
)
def test_a_file_past_a_limit_is_refused_with_the_limit(tmp_path, monkeypatch, suffix, limit, words):
    write_workbook(tmp_path / "a.xlsx", {"a": [KNOWN, *[list("abc")] * 3]})
    (tmp_path / "a.csv").write_text("name,count,day\n" + "a,b,c\n" * 3)
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(TaramaError, match=words):
        read(tmp_path / f"a.{suffix}")
