"""A file is read in blocks. Where they happen to end must change nothing."""

import csv
import io
import random

import polars as pl
import pytest

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tarama.readers import csv_columns, text
from tarama.readers.tables import read_table
from tests.readers.survey_files import read_surveys

HEADER = "ref,type,storeys,remarks\n"
PLAIN = "".join(f"p{number},rc,3,\n" for number in range(8))


@pytest.fixture(params=[(1, 3), (37, 10_000)], ids=["a line a block, mostly plain", "a few lines, coded"])
def read(request, tmp_path, monkeypatch):
    monkeypatch.setattr(text, "PIECE_BYTES", request.param[0])
    monkeypatch.setattr(text, "SCAN_BYTES", request.param[0])
    monkeypatch.setattr(csv_columns, "MOST_CODED_TEXTS", request.param[1])

    def read_content(content):
        (tmp_path / "a.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
        notices = []
        return read_surveys(tmp_path / "a.csv", notices), " ".join(n.text("en") for n in notices)

    return read_content


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r\n"), ("cp1254", "\r")])
def test_a_quoted_line_break_keeps_its_row_whole(read, encoding, line_end):
    long = "çatı\n" * 12 + 'dedi ki ""bitti""'
    content = f'Başlık\n{HEADER}{PLAIN}a,rc,4,"{long}"\n\nb,rc,5,5" boru\nc,masonry,2," x,\ny"'
    file, _ = read(content.replace("\n", line_end).encode(encoding))
    assert file.table.rows()[7:] == [
        ("p7", "rc", 3, None),
        ("a", "rc", 4, "çatı\n" * 12 + 'dedi ki "bitti"'),
        ("b", "rc", 5, '5" boru'),
        ("c", "masonry", 2, "x,\ny"),
    ]
    assert file.cells.row_numbers.to_list() == [*range(3, 12), 13, 14]
    assert file.table.dtypes == [pl.String, pl.Enum(["rc", "masonry", "other"]), pl.Int16, pl.String]


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("a,rc,0,\n", "row 10, column storeys: “0”"),
        ("a,rc,3,1,5\n", "row 10: 5 cells under a header of 4"),
        ("a,rc,3,,\nb,rc,3\n", "row 10: 5 cells under a header of 4"),
        ("a,rc,3,,\n" * 9, "row 10: 5 cells under a header of 4"),
        ('a,rc,3,"open\n' + PLAIN, "row 10: a quotation mark"),
        ("a,rc,3,\0\n", "save it as CSV"),
    ],
)
def test_a_fault_in_a_later_block_is_blamed_on_its_row(read, rows, words):
    with pytest.raises((TaramaError, InvalidSurveyError), match=words):
        read(HEADER + PLAIN + rows)


def test_slips_are_found_across_blocks(read):
    _, notices = read(HEADER + "a,rc\n" + PLAIN + 'a,rc,3,"\nb,rc,3,"\nc,rc\n')
    assert "were read as unknown: 2, 12." in notices
    assert "NOT read as rows: 11." in notices
    assert "2 rows share their ref with another (rows 2, 11)" in notices


def test_a_late_byte_decides_the_encoding_of_the_whole_file(read):
    # In UTF-8, the two bytes of "Ã©" are "é".
    file, notices = read(f"{HEADER}a,rc,3,Ã©\n{PLAIN}b,rc,3,Işık\n".encode("cp1254"))
    assert file.table["remarks"].drop_nulls().to_list() == ["Ã©", "Işık"]
    assert "cp1254" in notices


@pytest.mark.parametrize(("first", "last", "line"), [("ş".encode(), b"\xfe", 11), (b"\xfe", "ş".encode(), 2)])
def test_two_encodings_far_apart_are_refused(read, first, last, line):
    with pytest.raises(TaramaError, match=f"line {line}: the text is damaged"):
        read(b"%sa,rc,3,%s\n%sb,rc,3,%s\n" % (HEADER.encode(), first, PLAIN.encode(), last))


def test_a_habit_that_shows_in_the_last_row_holds_for_the_first(read):
    early = "".join(f"rc,3,0{day}/02/2026,Y\n" for day in range(1, 7))
    file, _ = read(f"type,storeys,surveyed_on,slope\n{early}rc,3,31/03/2026,V\n")
    assert file.table.select("surveyed_on", "slope").rows()[::6] == [
        ("2026-02-01", "no"),
        ("2026-03-31", "yes"),
    ]


def test_a_row_that_starts_like_a_compressed_file_is_a_row(read):
    assert read(HEADER + "x^1,rc,3,\nx^2,rc,3,\n")[0].table["ref"].to_list() == ["x^1", "x^2"]


def test_decimal_commas_and_points_may_share_a_column(read):
    file, _ = read("type;storeys;lon;lat\n" + "".join(f"rc;3;29{',.'[n % 2]}{n};41\n" for n in range(1, 7)))
    assert file.table["lon"].to_list() == [29.1, 29.2, 29.3, 29.4, 29.5, 29.6]


@pytest.mark.parametrize("seed", range(12))
def test_whatever_pythons_writer_wrote_comes_back(tmp_path, monkeypatch, seed):
    chance = random.Random(seed)
    monkeypatch.setattr(text, "PIECE_BYTES", chance.randint(20, 200))
    monkeypatch.setattr(csv_columns, "MOST_CODED_TEXTS", chance.choice([5, 10_000]))
    texts = [None, "a", "ğ", '"', '""x', "a\nb", ",", ";\t", '","', "x^", "\ufeffa"]
    rows = [(str(number), chance.choice(texts), chance.choice(texts)) for number in range(30)]
    out = io.StringIO()
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(out, delimiter=chance.choice(",;\t"), quoting=quoting).writerows([("id", "b", "c"), *rows])
    (tmp_path / "a.csv").write_bytes(out.getvalue().encode())
    assert read_table(tmp_path / "a.csv", ("id", "b", "c"), []).table.rows() == rows
