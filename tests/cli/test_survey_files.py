import openpyxl
import pytest

from screening_rules.catalogue import QUESTIONS
from tarama.cli import progress
from tests.readers.workbooks import write_workbook
from tests.samples import CASES, IN_A, SOUND_MASONRY, SOUND_RC, read_rows, real_file, write_rows

SHEETS = {
    "Betonarme": [["Bina no", "Kat", "Kısa kolon"], ["1", 3, "VAR"], ["2", 4, "belki"]],
    "Yığma": [["Bina no", "Kat", "Lento"], ["3", 2, "YOK"], ["4", 0, "=VAR"]],
}


@pytest.fixture
def workbook(tmp_path):
    return write_workbook(tmp_path / "saha.ods", SHEETS)


def stored(tarama, *columns):
    return [tuple(row[c] for c in columns) for row in tarama("export", "buildings").rows]


def test_refused_rows_come_back_as_a_file_that_can_be_mended_and_imported(tarama, workbook, tmp_path):
    refused = tmp_path / "refused.csv"
    assert tarama("import", "surveys", workbook, "--refused", refused).code == 1
    assert stored(tarama, "ref") == []
    text = refused.read_text("utf-8-sig")
    assert "row 3, column Kısa kolon: “belki” is not allowed" in text
    assert ",'=VAR" in text

    assert "2 refused rows were left out" in tarama("import", "surveys", workbook, "--good-rows").err
    refused.write_text(text.replace(",belki", ",yok").replace(",0,", ",1,").replace("'=VAR", "VAR"), "utf-8")
    assert "2 added" in tarama("import", "surveys", refused).err
    assert stored(tarama, "ref", "type", "short_column", "lintel") == [
        ("1", "rc", "yes", ""),
        ("3", "masonry", "", "no"),
        ("2", "rc", "no", ""),
        ("4", "masonry", "", "yes"),
    ]


def test_a_preview_stores_nothing_and_its_mapping_can_be_corrected(tarama, workbook, tmp_path):
    mapping = tmp_path / "mine.toml"
    shown = tarama("import", "surveys", workbook, "--preview", "--save-mapping", mapping).out
    for line in (
        "Kısa kolon -> short_column",
        "VAR (1) -> yes",
        "belki (1) -> NOT UNDERSTOOD",
        "2 good rows, 2 refused",
    ):
        assert line in shown
    assert stored(tarama, "ref") == []
    mended = mapping.read_text("utf-8").replace('= "belki"', '= "yes"')
    mapping.write_text(f'sheets."Yığma" = "skip"\n{mended}', "utf-8")
    assert [row["short_column"] for row in tarama("score", workbook, "--mapping", mapping).rows] == [
        "yes",
        "yes",
    ]


def test_swapped_coordinates_are_caught_against_the_areas(tarama, surveys, areas):
    file = surveys(SOUND_RC | {"lon": IN_A["lat"], "lat": IN_A["lon"]})
    tarama("import", "areas", areas())
    for command in (("import", "surveys", file), ("rank", file, "--areas", areas())):
        outcome = tarama(*command)
        assert (outcome.code, "row 2: longitude 41.005, latitude 29.005" in outcome.err) == (1, True)
    tarama("import", "surveys", file, "--swap-coordinates")
    assert stored(tarama, "area_id") == [("a",)]


def test_imports_are_undone_in_turn_and_can_be_made_again(tarama, surveys):
    first = [SOUND_RC | {"ref": "1"}, SOUND_RC | {"ref": "2"}]
    tarama("import", "surveys", surveys(*first))
    tarama(
        "import", "surveys", surveys(first[0] | {"soft_storey": "yes"}, SOUND_MASONRY), "--changed", "update"
    )
    assert stored(tarama, "pp") == [("40",), ("70",), ("90",)]  # Tables A.1, A.4 and A.5
    assert "Undo that one first" in tarama("import", "undo", 1).err
    assert "1 removed, 1 put back" in tarama("import", "undo").err
    tarama("project", "--edition", "2019")
    assert stored(tarama, "pp") == [("70",), ("70",)]
    assert "2 removed" in tarama("import", "undo").err
    assert stored(tarama, "pp") == []
    assert "2 added" in tarama("import", "surveys", surveys(*first)).err
    assert "0 added" in tarama("import", "surveys", surveys(*first)).err
    assert [line.endswith("(undone)") for line in tarama("import", "list").out.splitlines()] == [
        False,
        True,
        True,
    ]
    assert "2 removed" in tarama("import", "undo").err


def test_a_long_import_shows_progress(tarama, surveys, monkeypatch):
    monkeypatch.setattr(progress, "LOG_SECONDS", 0)
    monkeypatch.setattr("tarama.jobs.imports.storing.STORED_TOGETHER", 2)
    assert "Storing 2 / 3" in tarama("import", "surveys", surveys(*[SOUND_RC] * 3)).err


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "geojson", "gpkg", "zip", "kml", "fgb", "parquet"])
def test_our_own_exports_import_again_unchanged(tarama, tmp_path, suffix):
    cases = [
        {c: v for c, v in row.items() if c in SOUND_RC | SOUND_MASONRY}
        for row in read_rows(CASES / "first_stage.csv")[:20]
    ]
    own = {
        "ref": "007",
        "remarks": "=Işık; ğ\nİş",
        "surveyed_on": "2026-02-01",
        "Sorumlu mühendis": "Şükrü",
        "front_length": 9.3,
    }
    rows = [row | IN_A for row in cases] + [
        SOUND_MASONRY | own | {"lon": 29.123456789, "lat": 41.1},
        SOUND_RC,
    ]
    tarama("import", "surveys", write_rows(tmp_path / "a.csv", rows))
    out = tmp_path / f"out.{suffix}"
    projected = ("--out-crs", "EPSG:5254") if suffix in ("gpkg", "zip") else ()
    assert tarama("export", "buildings", "-o", out, *projected).code == 0
    assert "0 added, 0 updated, 22 already there" in tarama("import", "surveys", out).err
    tarama("import", "surveys", out, "--project", "Copy")
    before, after = (
        sorted(list(row.items())[1:] for row in tarama("export", "buildings", "--project", name).rows)
        for name in ("Tarama", "Copy")
    )
    assert after == before


@pytest.mark.parametrize("edition", ["2013", "2019"])
def test_the_raw_2023_survey_scores_as_the_clean_one_through_its_mapping(tarama, tmp_path, edition):
    # The raw file has no SDS, so both get the same one.
    clean = write_rows(
        tmp_path / "a.csv", [row | {"sds": ""} for row in read_rows(real_file("survey_2023.csv"))]
    )
    options = ("--edition", edition, "--seismic-zone", 1, "--sds", 0.9)
    raw = tarama("score", real_file("survey_2023_raw.xlsx"), "--mapping", "survey_2023", *options).rows
    columns = ("status", "pp", "pp_max", "site_class")
    assert len(raw) == 559
    assert [[row[c] for c in columns] for row in raw] == [
        [row[c] for c in columns] for row in tarama("score", clean, *options).rows
    ]


@pytest.mark.parametrize("language", ["tr", "en"])
def test_the_template_is_read_in_its_own_words(tarama, tmp_path, monkeypatch, language):
    monkeypatch.setattr("tarama.cli.exports.LANGUAGE", language)
    tarama("export", "template", "-o", tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for sheet, survey in zip(book.worksheets, (SOUND_RC, SOUND_MASONRY), strict=False):
        words = {
            QUESTIONS[c].label[language]: QUESTIONS[c].answer_label(v, language) for c, v in survey.items()
        }
        for heading in sheet[1]:
            sheet.cell(2, heading.column, words.get(heading.value))
    book.save(tmp_path / "a.xlsx")
    outcome = tarama("score", tmp_path / "a.xlsx")
    assert [(row["pp"], row["pp_max"]) for row in outcome.rows] == [("70", "70"), ("90", "90")]
    assert "play no part" not in outcome.err


def test_advice_follows_the_error_that_it_mends(tarama, workbook):
    assert tarama("score", workbook).err.splitlines()[-1].startswith("--refused FILE writes")


def test_a_stated_system_without_known_position_columns_stores_nothing(tarama, surveys, home):
    file = surveys(SOUND_RC | {"KOORD_1": 419511.95, "KOORD_2": 4540494.4})
    outcome = tarama("import", "surveys", file, "--crs", "EPSG:5254")
    assert outcome.code == 1
    *_, error, advice = outcome.err.splitlines()
    assert "no column named: lon, lat" in error
    assert "--save-mapping" in advice
    assert not home.exists()
