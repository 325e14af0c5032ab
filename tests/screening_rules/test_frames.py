import subprocess
import sys

import pandas as pd
import polars as pl
import pytest

from screening_rules import score, score_table
from tests.samples import NO_HAZARD, SOUND_MASONRY, SOUND_RC

both_kinds = pytest.mark.parametrize("frame", [pl.DataFrame, pd.DataFrame])


def test_a_pandas_frame_keeps_its_index_and_its_own_columns():
    surveys = pd.DataFrame([SOUND_RC, SOUND_MASONRY], index=[7, 7]).assign(owner=[{"a": 1}, None])
    before = surveys.copy()
    scored = score_table(surveys)
    assert scored["pp"].to_dict() == {7: 90}
    pd.testing.assert_frame_equal(scored[before.columns], before)
    pd.testing.assert_frame_equal(surveys, before)


@both_kinds
def test_a_users_own_pp_column_is_kept_beside_ours(frame):
    scored = score_table(frame([SOUND_RC | {"pp": 55, "status": "visited"}]))
    assert isinstance(scored, frame)
    assert [scored[c][0] for c in ("pp", "pp_original", "status_original")] == [70, 55, "visited"]


@both_kinds
def test_scoring_again_does_not_take_the_last_result_for_an_input(frame):
    first = score_table(frame([SOUND_RC | NO_HAZARD]), defaults={"seismic_zone": 1})
    second = score_table(first, defaults={"seismic_zone": 4})
    assert list(second.columns) == list(first.columns)
    assert (first["pp"][0], second["pp"][0]) == (70, 160)


@both_kinds
def test_a_table_without_rows_or_answers_is_no_error(frame):
    assert len(score_table(frame({"type": [], "storeys": []}))) == 0
    assert list(score_table(frame({"colour": ["red", "blue"]}))["status"]) == ["unscored", "unscored"]


def test_32_bit_lengths_still_compare_exactly():
    lengths = {"front_length": 75.9, "front_openings": 25.3, "side_length": 9, "side_openings": 0}
    surveys = pd.DataFrame([SOUND_MASONRY | lengths]).astype(dict.fromkeys(lengths, "float32"))
    assert score_table(surveys, 2013)["pp"][0] == 80


def test_anything_but_a_frame_is_refused():
    with pytest.raises(TypeError, match="pandas or Polars"):
        score_table([SOUND_RC])


def test_the_library_loads_neither_pandas_nor_the_product():
    loaded = "import sys, screening_rules; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", loaded], text=True).split()
    assert "screening_rules" in modules
    assert not {"pandas", "scipy", "tarama"} & set(modules)


def test_a_pandas_row_scores_as_it_does_in_its_frame():
    surveys = pd.DataFrame([SOUND_RC | {"slope": None}, SOUND_MASONRY])  # Each has NaN for the other's.
    assert score(surveys.iloc[0]).pp == 67  # Table A.1's 70, less Table A.4's 3 for the slope.
    assert score(surveys.iloc[1]) == score(SOUND_MASONRY)
    with pytest.raises(TypeError, match="score_table takes a frame"):
        score(surveys)


def test_a_scored_rows_default_zone_does_not_pass_for_an_observation():
    scored = score_table(pd.DataFrame([SOUND_RC | NO_HAZARD]), defaults={"sds": 1.2})
    assert score(scored.iloc[0]).reason == "no_hazard"
    again = score(scored.iloc[0], defaults={"sds": 0.3})
    assert again == score(SOUND_RC | NO_HAZARD, defaults={"sds": 0.3})


@pytest.mark.parametrize(("given", "meant"), [("soft_story", "soft_storey"), ("Storeys", "storeys")])
def test_a_misspelt_column_is_warned_of(given, meant):
    survey = {given if column == meant else column: value for column, value in SOUND_RC.items()}
    for run in (score, lambda row: score_table(pd.DataFrame([row]))):
        with pytest.warns(UserWarning, match=f"'{given}' is not read. If it means '{meant}'"):
            run(survey)


@pytest.mark.filterwarnings("error")
def test_a_column_of_ones_own_is_not_warned_of():
    score(SOUND_RC | {"floor_area": 120, "Storeys": 5, "damage_grade": 2, "status": "new", 7: 1})
