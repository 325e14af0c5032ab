import polars as pl
import pytest

from screening_rules import InvalidSurveyError, score, score_table, sds_from_ss
from tests.samples import NO_HAZARD, SOUND_MASONRY, SOUND_RC

RC = SOUND_RC | NO_HAZARD


@pytest.mark.parametrize(
    ("hazard", "edition"),
    [
        ({}, 2013),
        ({"hazard_zone": "I"}, 2013),
        ({"seismic_zone": 1, "sds": 1.0}, 2013),
        ({"sds": 1.0}, 2019),
        ({"ss": 1.0, "site_class": "ZC"}, 2019),
        ({"hazard_zone": "I", "site_class": "ZC"}, 2019),
    ],
)
def test_the_edition_is_2013_unless_the_hazard_inputs_are_those_of_2019(hazard, edition):
    assert score(RC | hazard).edition == edition
    assert score_table(pl.DataFrame([RC | hazard]))["edition"].item() == edition


def test_the_survey_comes_before_the_default_input_by_input():
    result = score(RC | {"soil_class": "Z1"}, defaults={"seismic_zone": 2, "soil_class": "Z4"})
    assert (result.hazard_zone, result.hazard_source, result.ground_source) == ("III", "default", "survey")


def test_a_stated_zone_beats_a_default_but_not_the_rows_own_inputs():
    stated = RC | {"hazard_zone": "IV"}
    assert score(stated, defaults={"seismic_zone": 1}).hazard_zone == "IV"
    assert score(stated | {"seismic_zone": 1}).hazard_zone == "I"
    # The zone beside an SDS is that of 2019, and says nothing of 2013.
    assert score(stated | {"sds": 0.3}, 2013).reason == "no_hazard"


def test_ss_gives_sds_only_with_a_site_class_and_where_sds_is_blank():
    assert score(RC | {"ss": 1.25, "site_class": "ZA"}).hazard_inputs["sds"] == 1.0
    assert score(RC | {"ss": 1.25, "site_class": "ZA"}).hazard_zone == "II"
    assert score(RC | {"ss": 1.25, "site_class": "ZC", "sds": 0.3}).hazard_zone == "IV"
    assert score(RC | {"ss": 1.25}).reason == "no_hazard"


@pytest.mark.parametrize(
    ("survey", "edition", "notes"),
    [
        (RC | {"seismic_zone": 1}, 2013, ("soil_assumed",)),
        (RC | {"sds": 1.1, "system": None}, 2019, ("site_class_assumed", "system_assumed")),
        (SOUND_MASONRY | {"site_class": None}, 2019, ()),
        (SOUND_MASONRY | {"site_class": "ZA"}, 2019, ("masonry_by_sds",)),
        # Zones II and III have one base score, so the other reading gives the same PP.
        (SOUND_MASONRY | {"site_class": "ZA", "sds": 0.8}, 2019, ()),
    ],
)
def test_a_result_says_what_was_assumed(survey, edition, notes):
    assert score(survey, edition).notes == notes


@pytest.mark.parametrize(
    ("survey", "status", "reason"),
    [
        (RC | {"storeys": 8}, "out_of_scope", "too_tall"),
        ({"type": "masonry", "storeys": 6}, "out_of_scope", "too_tall"),
        ({"type": "other"}, "out_of_scope", "other_type"),
        (RC | {"type": None}, "unscored", "no_type"),
        (RC | {"storeys": None}, "unscored", "no_storeys"),
        (RC, "unscored", "no_hazard"),
    ],
)
def test_a_building_without_a_score_says_why(survey, status, reason):
    result = score(survey)
    assert (result.status, result.reason, result.pp, result.lines) == (status, reason, None, ())


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="2013 or 2019, not 2018"):
        score(RC, 2018)
    with pytest.raises(ValueError, match="not 'storeys'"):
        score(RC, defaults={"storeys": 3})
    with pytest.raises(InvalidSurveyError, match="site_class: “Z1”"):
        sds_from_ss(1.0, "Z1")
