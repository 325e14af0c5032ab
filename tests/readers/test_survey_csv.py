import pytest

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tests.readers.survey_files import read_surveys

CLEAN = "ref,type,storeys,sds,street,sorumlu\n007,rc,4,1.149,Işık Sk.,Şükrü\nÇ-2,masonry,2,,İnönü Cd.,\n"
ROWS = [("007", "rc", 4, 1.149, "Işık Sk.", "Şükrü"), ("Ç-2", "masonry", 2, None, "İnönü Cd.", None)]
HEADER = "ref,type,storeys,sds,remarks\n"


@pytest.fixture
def read(tmp_path):
    def read_content(content, name="surveys.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        notices = []
        return read_surveys(tmp_path / name, notices).table, " ".join(n.text("en") for n in notices)

    return read_content


SAVED = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "UTF-16LE with no mark": CLEAN.encode("utf-16-le"),
    "UTF-16BE with no mark": CLEAN.encode("utf-16-be"),
    "Turkish Excel": CLEAN.replace(",", ";").replace("1.149", "1,149").encode("cp1254"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "joined by copy on Windows": CLEAN + "\x1a",
    "title": "2026 taraması,,,,,\n\n" + CLEAN,
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "blank rows": CLEAN.replace("\nÇ", "\n\n,,,,,\nÇ") + ",,,,,\n\n",
    "blank columns": CLEAN.replace("\n", ",,\n"),
    "a delimiter after each row": CLEAN.replace("\n", ",\n").replace("sorumlu,", "sorumlu"),
    "spaces around cells": CLEAN.replace(",", " , "),
    "all quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "capitals": CLEAN.replace("ref,type,storeys,sds", "REF,Type,Storeys ,SDS").replace("rc", "RC"),
    "a row of totals": CLEAN + "TOPLAM,,6,,,\n",
    "a total under a coded column": CLEAN + ",Genel Toplam:,6,,,2 bina\n",
    "storeys as decimals": CLEAN.replace(",4,", ",4.0,"),
}


def test_a_total_is_left_out_with_a_note_but_a_building_of_that_name_is_not(read):
    assert "row 4 is a total" in read(CLEAN + "Total: 2,,,,,\n")[1]
    assert read(CLEAN + "Total,rc,1,,,\n")[0]["ref"].to_list() == ["007", "Ç-2", "Total"]


@pytest.mark.parametrize("way", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(read, way):
    table, _ = read(SAVED[way])
    assert table.columns == ["ref", "type", "storeys", "sds", "street", "sorumlu"]
    assert table.rows() == ROWS


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        (HEADER, "no rows"),
        (b"PK\x03\x04rest of a workbook", "save it as CSV"),
        (CLEAN.encode() + b"3,rc,2,,\xfe,\n", "line 4: the text is damaged"),
        ("Cins;Boy\nrc;3\n", "no column named: type, storeys. Its columns are: Cins, Boy"),
        ("type,storeys,Storeys\nrc,3,4\n", "more than one column named “storeys”"),
        (HEADER + "a,rc,3,1,\nb,rc,3,0,75,x\n", "row 3: 6 cells under a header of 5"),
        (HEADER + 'a,rc,3,1,\nb,rc,3,1,"open\nc,rc,3,1,\n', "row 3: a quotation mark"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(read, content, words):
    with pytest.raises(TaramaError, match=words):
        read(content)


@pytest.mark.parametrize("name", ["surveys.docx", "surveys"])
def test_another_format_is_refused_with_the_way_out(read, name):
    with pytest.raises(TaramaError, match=r"one of \.csv, .*\.xlsx, .*\.gpkg"):
        read(CLEAN, name)


def test_an_unquoted_decimal_comma_is_refused_even_where_the_last_cell_is_blank(read):
    with pytest.raises(TaramaError, match="row 3: 6 cells under a header of 5"):
        read(HEADER + "a,rc,3,1,\nb,rc,3,1,25,\n")


def test_a_wrong_value_is_blamed_on_the_row_that_a_spreadsheet_shows(read):
    with pytest.raises(InvalidSurveyError, match="row 5, column storeys: “0”"):
        read("Title\n" + HEADER + 'a,rc,3,1,"two\nlines"\n\nb,rc,0,1,\n')


def test_rows_above_a_second_and_fuller_header_are_not_taken_for_a_title(read):
    with pytest.raises(InvalidSurveyError, match="row 3, column type: “type”"):
        read("ref,type,storeys,\na,rc,3,\nref,type,storeys,sds\nb,rc,3,1\n")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (SAVED["Turkish Excel"], "cp1254"),
        (SAVED["title"], "the header is in row 3"),
        (SAVED["a delimiter after each row"], "every row has 7 cells under a header of 6"),
        (HEADER + "a,rc,3,1,\nb,rc\n", "were read as unknown: 3."),
        (HEADER + 'a,rc,3,1,\nb,rc,3,1,"\nc,rc,3,1,"\n', "NOT read as rows: 3."),
        (HEADER + "a,rc,3,1,\nb,rc,3,1,\na,rc,4,1,\n", "2 rows share their ref with another (rows 2, 4)"),
        ("type,storeys,soft_story\nrc,3,yes\n", "“soft_story” means soft_storey"),
    ],
)
def test_what_may_be_a_slip_is_pointed_out(read, content, words):
    assert words in read(content)[1]


def test_quotes_inches_and_line_breaks_in_text_lose_no_row_and_raise_no_doubt(read):
    table, notices = read(HEADER + 'a,rc,3,1,5" boru\n,rc,3,1,"bir, iki\nüç"\n,rc,3,1,6" boru\n')
    assert table["remarks"].to_list() == ['5" boru', "bir, iki\nüç", '6" boru']
    assert notices == ""
