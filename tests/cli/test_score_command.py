import os
import subprocess
import sys

import pytest

from screening_rules import InvalidSurveyError, score
from tests.samples import CASES, IMPOSSIBLE, NO_HAZARD, SOUND_MASONRY, SOUND_RC, read_rows

TARAMA = "from tarama.cli.main import run; run()"


def run_python(code, *arguments, **environment):
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("edition", ["2013", "2019"])
def test_every_case_gets_its_expected_score_in_the_files_order(tarama, edition):
    cases = read_rows(CASES / "first_stage.csv")
    rows = tarama("score", CASES / "first_stage.csv", "--edition", edition).rows
    assert len(rows) == 241
    for row, case in zip(rows, cases, strict=True):
        results = {column: case[f"expected_{column}_{edition}"] for column in ("status", "pp", "pp_max")}
        expected = {**case, **results, "edition": edition}
        assert {column: row[column] for column in expected} == expected


@pytest.mark.parametrize(("change", "column", "allowed"), IMPOSSIBLE)
def test_an_impossible_survey_is_refused_in_the_librarys_words(
    tarama, surveys, tmp_path, change, column, allowed
):
    with pytest.raises(InvalidSurveyError) as refusal:
        score(SOUND_MASONRY | change)
    file = surveys(SOUND_MASONRY, SOUND_MASONRY | change)
    for command in (["score", file, "-o", tmp_path / "out.csv"], ["import", "surveys", file]):
        outcome = tarama(*command)
        assert (outcome.code, outcome.out) == (1, "")
        assert f"row 3, column {refusal.value}" in outcome.err
        assert f"column {column}" in outcome.err
        assert allowed in outcome.err
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.parametrize(
    ("given", "options", "edition", "source"),
    [
        ({"seismic_zone": 1, "sds": 1.2}, [], "2013", "survey"),
        ({"sds": 1.2}, [], "2019", "survey"),
        ({"seismic_zone": 1, "sds": 1.2}, ["--edition", 2019], "2019", "survey"),
        ({}, ["--seismic-zone", 1], "2013", "default"),
        ({}, ["--sds", "1,2"], "2019", "default"),
        ({"seismic_zone": 1}, ["--seismic-zone", 4], "2013", "survey"),
    ],
)
def test_the_edition_follows_the_hazard_inputs_and_options_only_fill_in(
    tarama, surveys, given, options, edition, source
):
    (row,) = tarama("score", surveys(SOUND_RC | NO_HAZARD | given), *options).rows
    assert (row["edition"], row["hazard_source"], row["pp"]) == (edition, source, "70")


def test_buildings_without_a_score_are_kept_counted_and_given_a_reason(tarama, surveys):
    outcome = tarama("score", surveys(SOUND_RC | {"storeys": 8}, SOUND_RC | NO_HAZARD, {"ref": "x"}))
    assert [row["reason"] for row in outcome.rows] == ["too_tall", "no_hazard", "no_type"]
    assert "1 out of scope, 2 unscored" in outcome.err


def test_a_zone_from_an_option_does_not_pass_for_an_observation_when_scored_again(tarama, surveys, tmp_path):
    tarama("score", surveys(SOUND_RC | NO_HAZARD), "--seismic-zone", 1, "-o", tmp_path / "once.csv")
    (row,) = tarama("score", tmp_path / "once.csv", "--seismic-zone", 4).rows
    assert (row["hazard_zone"], row["pp"]) == ("IV", "160")  # Table A.1


def test_the_users_own_columns_are_kept_as_text_and_never_as_formulas(tarama, surveys):
    (row,) = tarama("score", surveys(SOUND_RC | {"ref": "=1+1", "pp": "007", "@own": "-A1"})).rows
    assert (row["ref"], row["pp_original"], row["'@own"], row["pp"]) == ("'=1+1", "007", "'-A1", "70")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--sds", 9], "“9” is not allowed"),
        (["-o", "out.dxf"], "End its name with one of .csv, .xlsx, .geojson"),
    ],
)
def test_a_wrong_option_is_named(tarama, surveys, options, words):
    outcome = tarama("score", surveys(SOUND_RC), *options)
    assert (outcome.code, outcome.out) == (1, "")
    assert words in outcome.err


def test_scoring_loads_no_database_web_or_gis_code(surveys, tmp_path):
    code = f"import atexit, sys; atexit.register(lambda: print(*sys.modules)); {TARAMA}"
    finished = run_python(code, "score", surveys(SOUND_RC), "-o", tmp_path / "out.csv")
    loaded = set(finished.stdout.split())
    assert finished.returncode == 0
    assert "tarama.jobs.files.scoring" in loaded
    assert not loaded & {
        "sqlalchemy",
        "sqlite3",
        "alembic",
        "fastapi",
        "starlette",
        "uvicorn",
        "tarama.store",
    }
    assert not loaded & {"folium", "geopandas", "pandas", "shapely", "scipy"}


def test_a_turkish_locale_gets_turkish_words_and_the_same_table(tarama, surveys):
    def in_turkish(file):
        return run_python(TARAMA, "score", file, LC_ALL="tr_TR.UTF-8")

    file = surveys(SOUND_RC | {"street": "Işık Sokağı"})
    scored = in_turkish(file)
    assert scored.stdout == tarama("score", file).out
    assert "1 bina, 2013 esasları: 1 tam" in scored.stderr
    refused = in_turkish(surveys(SOUND_RC | {"storeys": 0}))
    assert refused.returncode == 1
    assert "2. satır, storeys sütunu: “0” geçersiz. İzin verilen: 1 ile 150" in refused.stderr
    assert "Traceback" not in refused.stderr
