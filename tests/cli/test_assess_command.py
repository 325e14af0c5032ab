import csv
import json
import re

import openpyxl
import pytest

from screening_rules.second_stage.remarks import WORDING
from tarama.core.check_terms import CHECK_KINDS
from tests.checks import EXAMPLES, flags
from tests.samples import ROOT
from tests.writers.documents import page_texts

CASES = ROOT / "tests" / "cases"
WALLS = CASES / "masonry_walls.csv"
MINISTRY = ("--a0", "0.4", "--tau0", "0.25", "--mass-centre", "5.75", "4.25", "--json")
ROWS = list(csv.reader(WALLS.read_text().splitlines()))[1:]


@pytest.fixture
def assess(tarama):
    return lambda *arguments: tarama("assess", *arguments)


def assert_is_the_ministrys(outcome):
    assert outcome.code == 0, outcome.err
    result = json.loads(outcome.out)
    assert [wall["shear"] for wall in result["walls"]] == pytest.approx([float(r[8]) for r in ROWS], abs=0.02)
    assert result["failed_share"] == pytest.approx({"x": 0.825, "y": 0.696}, abs=0.0005)
    assert (round(result["base_shear"], 1), result["risky"]) == (1445.7, True)
    assert "replaced in 2019" in result["standing"]


def test_the_ministrys_masonry_building(assess):
    assert_is_the_ministrys(assess("masonry", WALLS, *MINISTRY))


def turkish_rows():
    head = ["DUVAR NO", "Doğrultu", "Boy (m)", "Kalınlık [cm]", "Yükseklik", "X", "Y", "Düşey yük (t)"]
    rows = [[r[0], f"{r[1].upper()} yönü", *map(float, r[2:8])] for r in ROWS]
    return [
        head,
        *([*r[:3], 100 * r[3], *r[4:7], round(r[7] / 9.81, 6)] for r in rows),
        ["Toplam", *[""] * 6, 294.7],
    ]


def test_a_turkish_spreadsheet_in_tonnes_gives_the_same(assess, tmp_path):
    text = "\r\n".join(";".join(str(cell).replace(".", ",") for cell in row) for row in turkish_rows())
    (tmp_path / "duvar.csv").write_bytes(f"Zemin kat duvarları\r\n\r\n{text}".encode("cp1254"))
    commas = [argument.replace(".", ",") for argument in MINISTRY]
    assert_is_the_ministrys(assess("masonry", tmp_path / "duvar.csv", *commas, "--weight", "294,7492t"))


def test_a_workbook_with_a_row_of_units_gives_the_same(assess, tmp_path):
    head, *rows = turkish_rows()
    book = openpyxl.Workbook()
    book.active.append(["Notlar"])
    sheet = book.create_sheet("Duvarlar")
    for row in (
        [re.sub(r" [(\[].*", "", name) for name in head],
        ["", "", "m", "cm", "m", "m", "m", "(ton)"],
        *rows,
    ):
        sheet.append(row)
    book.save(tmp_path / "duvar.xlsx")
    assert_is_the_ministrys(assess("masonry", tmp_path / "duvar.xlsx", *MINISTRY))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("1,y,1.695,0.190", "1,y,1.695,19", "row 2, thickness: 19 m is outside the range of 0.05 to 2 m"),
        ("74.628,128", ",128", "row 2, axial_load: It needs a value"),
        ("74.628,128", "nan,128", "“nan” is not a number"),
        ("74.628,128", '"74,628",128', "may be for thousands or for decimals"),
        ("1,y,", "1,z,", "row 2, direction: It must be one of: x, y"),
        ("\n2,y,", "\n1,y,", "More than one row is for 1"),
        ("axial_load", "axial_load (lb)", "“lb” is not a unit"),
        ("axial_load", "load", "lacks these columns: axial_load"),
        ("expected_shear", "Boy", "length"),
    ],
)
def test_a_slip_in_the_table_is_named(assess, tmp_path, old, new, said):
    (tmp_path / "walls.csv").write_text(
        WALLS.read_text().replace("6,y,2.800,0.190", "6,y,2.8,0.19").replace(old, new, 1)
    )
    outcome = assess("masonry", tmp_path / "walls.csv", *MINISTRY)
    assert (outcome.code, outcome.out) == (1, "")
    assert said in outcome.err


def test_the_theses_twelve_displacements(assess):
    file = CASES / "target_displacement.csv"
    expected = [
        float(row["expected_roof_displacement"]) for row in csv.DictReader(file.read_text().splitlines())
    ]
    found = [case["roof_displacement"] for case in json.loads(assess("target", file, "--json").out)]
    assert len(found) == 12
    assert found == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize(
    ("building", "options", "published"),
    [
        ("masonry", ["masonry"], ["life_safety", "not_risky", "collapse"]),
        ("frame", ["rc", "--top-storey", "6"], ["collapse", "risky", "collapse"]),
        ("frame_and_walls", ["rc", "--top-storey", "5"], ["collapse", "not_risky", "collapse"]),
    ],
)
def test_kocers_three_buildings_under_three_codes(assess, building, options, published):
    """Its Tables 4.22 to 4.24."""
    codes = json.loads(
        assess("levels", CASES / "kocer" / f"{building}.csv", "--json", "--type", *options).out
    )["codes"]
    assert [codes[code]["level"] for code in ("2007", "2013", "2018")] == published
    if building == "frame_and_walls":
        [rule] = codes["2018"]["decided_by"]
        assert (rule["rule"], rule["storey"], rule["value"]) == ("columns_both_ends", "Z", 37.1)


@pytest.mark.parametrize(
    ("heading", "share", "level"),
    [
        ("", "0.53", None),
        (" (%)", "0.53", None),
        (" (oran)", "0.53", "risky"),
        ("", "%53", "risky"),
        ("", "0.53%", "not_risky"),
    ],
)
def test_a_spreadsheets_fraction_is_never_taken_for_a_percentage(assess, tmp_path, heading, share, level):
    (tmp_path / "a.csv").write_text(
        f"Yönetmelik,Kat,Yön,failed_percent{heading}\n,,,-\nRBTE-2013,Z,X,{share}\n2013.0,Z,Y,0\n"
    )
    outcome = assess("levels", tmp_path / "a.csv", "--type", "yığma", "--json")
    assert (json.loads(outcome.out)["codes"]["2013"]["level"] if outcome.out else None) == level
    assert ("fractions" in outcome.err) is (level is None)


@pytest.mark.parametrize(
    "cores", ["10 11,5 12,5 13 13", "10, 11.5, 12.5, 13, 13", "10;11,5;12,5;13;13", "10,11.5,12.5,13.0,13.0"]
)
def test_cores_are_read_however_they_are_listed(assess, cores):
    outcome = assess("rc", *flags("rc", cores=cores), "--json")
    assert json.loads(outcome.out)["fcm"] == pytest.approx(0.85 * 12)


@pytest.mark.parametrize(
    ("kind", "language"), list(zip(CHECK_KINDS, ["tr", "en", "tr", "en", "tr"], strict=True))
)
def test_the_sheet_holds_every_step_and_says_on_each_page_that_it_is_not_the_finding(
    assess, tmp_path, kind, language
):
    assert set(EXAMPLES) == set(CHECK_KINDS)
    outcome = assess(kind, *flags(kind), "--language", language, "-o", tmp_path / "sheet.pdf")
    pages = page_texts((tmp_path / "sheet.pdf").read_bytes())
    assert all({"en": "not the legal finding", "tr": "tespiti değildir"}[language] in page for page in pages)
    whole = re.sub(r"[\s\u200b]", "", "".join(pages))
    results = re.findall(r" → (.*)", outcome.out) + outcome.out.split("\n\n")[-2].split("\n")[:1]
    assert [result for result in results if result.replace(" ", "") not in whole] == []


def test_every_refusal_and_warning_has_its_words():
    source = "".join(file.read_text("utf-8") for file in (ROOT / "screening_rules/second_stage").glob("*.py"))
    for section, call in (("refusal", "OutOfRangeError"), ("warning", "warning")):
        assert set(re.findall(rf'\b{call}\(\s*"(\w+)"', source)) | {"column_needs"} == {
            *WORDING[section],
            "column_needs",
        }
        for texts in WORDING[section].values():
            assert {*re.findall("{.*?}", texts["en"])} == {*re.findall("{.*?}", texts["tr"])}
