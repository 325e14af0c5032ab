import subprocess
import sys

import pandas as pd
import polars as pl
import pytest

from screening_rules import score_table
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
