"""Surveys as the official forms, KoboToolbox and ODK word them."""

import datetime as dt

import pytest
from pyproj import Transformer

from screening_rules import InvalidSurveyError
from screening_rules.catalogue import QUESTIONS
from tarama.core.errors import TaramaError
from tarama.core.turkish import fold
from tarama.readers.meaning.aliases import ALIASES, TARGETS, answers_of, key
from tarama.readers.meaning.mapping import parse_mapping
from tests.readers.survey_files import read_surveys
from tests.readers.workbooks import ERROR, write_workbook

# Heading and answer as printed on Şekil A.1 of 2013 and Şekil A.2 of 2019, with what they mean.
RC_FORM = [
    ("COĞRAFİ KOORDİNATLAR (GPS) (E / N)", "29,03 / 40,99", {"lon": 29.03, "lat": 40.99}),
    ("YAPISAL SİSTEM TÜRÜ", "BA ÇERÇEVE VE PERDE", {"type": "rc", "system": "frame_wall"}),
    ("SERBEST KAT ADEDİ", 5, {"storeys": 5}),
    ("YAPI NİZAMI", "KÖŞEDE BİTİŞİK", {"adjacency": "corner"}),
    ("BİTİŞİK BİNALARLA DÖŞEME SEVİYELERİ", "FARKLI", {"floor_levels": "different"}),
    ("AĞIR ÇIKMALAR", "VAR", {"heavy_overhang": "yes"}),
    ("ZAYIF / YUMUŞAK KAT", "YOK", {"soft_storey": "no"}),
    ("KISA KOLONLAR", "BELİRLENEMEDİ", {}),
    ("PLANDA DÜZENSİZLİK", "VAR", {"plan_irregularity": "yes"}),
    ("BİNA GÖRSEL KALİTESİ", "ORTA", {"quality": "fair"}),
    ("TABİİ ZEMİN EĞİMİ", "EĞİMLİ (Eğim>30°)", {"slope": "yes"}),
    ("ZEMİN SINIFI", "Z3", {"soil_class": "Z3"}),
    ("TARİH", dt.date(2026, 2, 1), {"surveyed_on": "2026-02-01"}),
]
MASONRY_FORM = [
    ("SERBEST KAT ADEDİ (nsk)", "2 kat", {"type": "masonry", "storeys": 2}),
    ("YAPI NİZAMI", "ORTA", {"adjacency": "middle"}),
    ("YIĞMA DUVAR İŞÇİLİĞİ", "ORTA", {"workmanship": "fair"}),
    ("DUVAR MİKTARI", "ORTA", {"wall_amount": "medium"}),
    ("PLANDA DÜZENSİZLİK", "AŞIRI DÜZENSİZ", {"plan_shape": "very_irregular"}),
    ("YATAY HATIL", "YOK", {"bond_beam": "none"}),
    ("ZEMİN KAT PLAN GENİŞLİĞİ (ÖN CEPHE) (m)", "9,3", {"front_length": 9.3}),
    ("DÖŞEME TİPİ", "VOLTO", {"floor_type": "jack_arch"}),
    ("DUVAR BAĞLANTILARI", "KÖTÜ", {"wall_connections": "poor", "floor_connections": "poor"}),
    ("ZEMİN SINIFI", "ZC", {"site_class": "ZC"}),
    ("Tarih:", "01/02/2026", {"surveyed_on": "2026-02-01"}),
]


def rows_of(form, spell=str):
    return [
        [spell(line[place]) if isinstance(line[place], str) else line[place] for line in form]
        for place in (0, 1)
    ]


def meaning_of(form):
    return {column: answer for *_, answers in form for column, answer in answers.items()}


def answers(path, mapping=""):
    table = read_surveys(path, [], parse_mapping(mapping, "m.toml")).table
    return [{column: value for column, value in row.items() if value is not None} for row in table.to_dicts()]


@pytest.fixture
def read(tmp_path):
    def read_text(text, mapping=""):
        (tmp_path / "a.csv").write_text(text, "utf-8")
        return answers(tmp_path / "a.csv", mapping)

    return read_text


@pytest.mark.parametrize(("suffix", "spell"), [("xlsx", str), ("xls", fold), ("ods", str.title)])
def test_both_forms_are_read_from_their_own_sheets_in_any_spelling(tmp_path, suffix, spell):
    sheets = {
        "Kapak": [["2026 taraması"], ["Kadıköy"]],
        "Betonarme": [["BİNA TEKNİK BİLGİLERİ"], [], *rows_of(RC_FORM, spell)],
        "Sayfa2": rows_of(MASONRY_FORM, spell),
    }
    assert answers(write_workbook(tmp_path / f"a.{suffix}", sheets)) == [
        meaning_of(RC_FORM),
        meaning_of(MASONRY_FORM),
    ]


def test_every_alias_names_a_real_answer_and_no_two_answers_share_one():
    assert {target for targets in ALIASES["headings"] for target in targets.split()} <= set(TARGETS)
    for column, values in ALIASES["answers"].items():
        assert all(answers_of(column)[key(name)] == value for value in values for name in values[value])
    for column, question in QUESTIONS.items():
        assert all(answers_of(column)[key(value)] == value for value in question.values())


@pytest.mark.parametrize("value", ["belki", "-", "?", "VAR?", "Y", "2", "-1", ERROR])
def test_a_value_that_is_not_understood_is_never_no_or_blank(tmp_path, value):
    path = write_workbook(
        tmp_path / "a.xlsx", {"BA": [["Kat", "Kısa kolon"], [3, value]], "Yığma": [["Kat", "Lento"], [1]]}
    )
    with pytest.raises(InvalidSurveyError, match="sheet “BA”, row 2, column Kısa kolon"):
        answers(path)


@pytest.mark.parametrize(("other", "expected"), [("V", ["no", "yes"]), ("N", ["yes", "no"])])
def test_the_letter_y_follows_its_column(read, other, expected):
    assert [row["slope"] for row in read(f"type,storeys,slope\nrc,3,Y\nrc,3,{other}\n")] == expected


def test_the_forms_own_heading_wins_over_a_looser_one_which_is_kept(read):
    assert read("Yapı türü;Kat sayısı;Serbest kat adedi;Kat (bodrum);roof-type\nBAÇ;6;5;1;x\n") == [
        {
            "type": "rc",
            "system": "frame",
            "Kat sayısı": "6",
            "storeys": 5,
            "Kat (bodrum)": "1",
            "roof-type": "x",
        }
    ]


@pytest.mark.parametrize(
    ("headings", "position"),
    [
        ("g/yer;g/tur;ba/kat;y/kat;_id", "40.99 29.03 35.2 4.8"),
        ("g/_yer_latitude;g/_yer_longitude;g/type;ba/storeys;y/storeys;_id", "40.99;29.03"),
        ("g-yer-Latitude;g-yer-Longitude;g-type;ba-storeys;y-storeys;_id", "40.99;29.03"),
        ("Konum;Tür;Kat;y/Kat;_id", "POINT (29.03 40.99)"),
        ("Enlem;Boylam;Tür;Kat;y/Kat;_id", "40°59'24''K;29°1'48''D"),
    ],
)
def test_groups_and_positions_are_read_as_kobo_and_odk_write_them(read, headings, position):
    place = {"lat": 40.99, "lon": 29.03, "_id": "7"}
    assert read(f"{headings}\n{position};betonarme;4;;7\n{position};yigma;;2;7\n") == [
        {"type": "rc", "storeys": 4, **place},
        {"type": "masonry", "storeys": 2, **place},
    ]


def test_a_stray_column_is_kept_but_makes_no_building(read):
    assert read("type,storeys,\nrc,3,eski\n,,kontrol edildi\n") == [
        {"type": "rc", "storeys": 3, "column_3": "eski"}
    ]


def test_a_sheet_of_both_types_lends_no_type_to_a_row_without_a_system(read):
    rows = read("Sistem;Kat;Kalite;Kısa kolon\nBAÇ;3;iyi;yok\nDonatısız;2;;\n;2;;\n")
    assert [row.get("type") for row in rows] == ["rc", "masonry", None]


def test_two_columns_that_disagree_refuse_their_row(read):
    with pytest.raises(InvalidSurveyError, match=r"row 3: .* different answers .*: a/kat, b/kat"):
        read("type,a/kat,b/kat\nrc,3,3\nrc,3,4\n")


@pytest.mark.parametrize("order", [1, -1], ids=["easting first", "northing first"])
def test_metres_need_their_coordinate_system(read, order):
    x, y = Transformer.from_crs(4326, 5254, always_xy=True).transform(29.03, 40.99)[::order]
    text = f"type,storeys,X,Y\nrc,3,{x},{y}\nrc,3,,\n"
    assert [(row.get("lon"), row.get("lat")) for row in read(text, "crs = 5254")] == [
        (29.03, 40.99),
        (None, None),
    ]
    with pytest.raises(TaramaError, match="--crs"):
        read(text)


def test_a_mapping_keeps_the_text_that_it_reads_as_unknown_or_as_a_range(read):
    mapping = """
    columns = { kind = ["type", "system"], vs = "site_class", slope = "" }
    values = { KIND = { mrf = "frame", hut = "" }, vs = { "..360" = "ZD", "360.." = "ZC" } }
    """
    assert read("kind,storeys,vs,slope\nMRF,3,360,12%\nhut,1,,\n", mapping) == [
        {
            "type": "rc",
            "system": "frame",
            "storeys": 3,
            "site_class": "ZC",
            "vs": "360",
            "slope_original": "12%",
        },
        {"kind": "hut", "storeys": 1},
    ]


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ("[columns", "not valid TOML"),
        pytest.param("crs = " + "9" * 5000, "not valid TOML", id="an endless number"),
        pytest.param("crs = 0x" + "9" * 5000, "“crs”", id="the same in hex"),
        ("colums = {}", "“colums”"),
        ("columns.a = 3", "“columns.a”"),
        ('columns.a = "kat"', "no survey column"),
    ],
)
def test_a_wrong_mapping_is_refused_with_the_cause(mapping, words):
    with pytest.raises(TaramaError, match=words):
        parse_mapping(mapping, "m.toml")


def test_a_megabyte_in_one_cell_is_judged_at_once(read):
    """Each of these once took time by the square of its length, which is hours."""
    digits = "1" * 10**6 + "x"
    with pytest.raises(InvalidSurveyError) as refused:
        read(f"type,storeys,lat_lon,{'a/' * 10**6}\nrc,{digits},{digits},\n")
    assert {problem.column for problem in refused.value.problems} == {"storeys", "lat_lon"}


def test_a_workbook_with_earlier_labels_is_still_read(read):
    text = "type,storeys,Dik zemin eğimi,Döşeme tipi\nrc,3,30°’den dik,\nmasonry,2,,Volta\n"
    concrete, masonry = read(text)
    assert (concrete["slope"], masonry["floor_type"]) == ("yes", "jack_arch")
