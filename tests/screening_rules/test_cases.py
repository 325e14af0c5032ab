import pandas as pd
import polars as pl
import pytest

from screening_rules import score, score_table
from tests.samples import CASES, read_rows

FILE = CASES / "first_stage.csv"
ROWS = read_rows(FILE)


def expected(row, edition):
    status, pp, pp_max = (row[f"expected_{name}_{edition}"] for name in ("status", "pp", "pp_max"))
    return status, int(pp) if pp else None, int(pp_max) if pp_max else None


@pytest.mark.parametrize("edition", [2013, 2019])
def test_every_case_scores_as_expected_one_at_a_time(edition):
    results = [score(row, edition) for row in ROWS]
    assert len(results) == 241
    assert [(r.status, r.pp, r.pp_max) for r in results] == [expected(row, edition) for row in ROWS]


@pytest.mark.parametrize("edition", [2013, 2019])
@pytest.mark.parametrize("infer_schema", [True, False])
def test_every_case_scores_as_expected_in_polars(edition, infer_schema):
    scored = score_table(pl.read_csv(FILE, infer_schema=infer_schema, infer_schema_length=None), edition)
    assert scored.select("status", "pp", "pp_max").rows() == [expected(row, edition) for row in ROWS]


@pytest.mark.parametrize("edition", [2013, 2019])
@pytest.mark.parametrize(
    "read",
    [
        pd.read_csv,
        lambda path: pd.read_csv(path, dtype=object),
        lambda path: pd.read_csv(path, dtype="category"),
        lambda path: pd.read_csv(path).convert_dtypes(),
    ],
)
def test_every_case_scores_as_expected_in_pandas(edition, read):
    scored = score_table(read(FILE), edition)[["status", "pp", "pp_max"]].astype(object)
    rows = list(scored.where(scored.notna(), None).itertuples(index=False, name=None))
    assert rows == [expected(row, edition) for row in ROWS]


def test_the_ministrys_example_gives_80_with_its_three_penalties():
    # The slides work it as 100 + 1·(−10) + 1·(−5) + 1·(−5) = 80.
    result = score(ROWS[0])
    assert result.pp == 80
    assert [(line.term, line.oi, line.points, line.source) for line in result.lines if line.points] == [
        ("base", None, 100, "Table A.5"),
        ("material_quality", 1, -10, "Table A.6"),
        ("workmanship", 1, -5, "Table A.6"),
        ("bond_beam_lintel", 1, -5, "Table A.7"),
    ]


@pytest.mark.parametrize(
    ("language", "line", "purpose"),
    [
        ("en", "Material quality 1 × -10 -10 Table A.6 Fair", "only ranks areas"),
        ("tr", "Malzeme kalitesi 1 × -10 -10 Tablo A.6 Orta", "yalnızca bölgeleri"),
    ],
)
def test_the_explanation_reads_in_both_languages(language, line, purpose):
    text = score(ROWS[0]).explain(language)
    assert line in [" ".join(row.split()) for row in text.splitlines()]
    assert purpose in text
    assert "Z4" in text
