"""Table A.1 gives a sound frame of four storeys 70, 90, 130 and 160 points in hazard zones I to IV."""

import itertools

import pytest

from tests.samples import IN_A, IN_B, NO_HAZARD, SOUND_RC, feature_collection, square

BARE = SOUND_RC | NO_HAZARD | IN_A


@pytest.fixture
def scores(tarama):
    return lambda: [(row["edition"], row["pp"]) for row in tarama("export", "buildings").rows]


@pytest.fixture
def load_area(tarama, areas):
    return lambda **hazard: tarama(
        "import", "areas", areas(feature_collection(({"id": "a", **hazard}, square(29, 41))))
    )


@pytest.mark.parametrize("order", list(itertools.permutations(["surveys", "areas", "project"])), ids="-".join)
@pytest.mark.parametrize(
    ("own", "of_area", "of_project", "expected"),
    [
        ({}, {"sds": 0.8}, [], ("2019", "90")),
        ({}, {}, ["--sds", 0.6], ("2019", "130")),
        ({"sds": 0.8}, {"seismic_zone": 4}, [], ("2013", "160")),
        ({"seismic_zone": 1}, {"sds": 0.8}, ["--sds", 0.6], ("2013", "70")),
    ],
)
def test_the_order_of_imports_does_not_decide_the_edition(
    tarama, surveys, load_area, scores, order, own, of_area, of_project, expected
):
    steps = {
        "surveys": lambda: tarama("import", "surveys", surveys(BARE | own)),
        "areas": lambda: load_area(**of_area),
        "project": lambda: tarama("project", "--min-buildings", 1, *of_project),
    }
    assert [steps[step]().code for step in order] == [0, 0, 0]
    assert scores() == [expected]


def test_the_user_is_told_when_areas_change_the_edition(tarama, surveys, load_area):
    assert "now scored by" not in tarama("import", "surveys", surveys(BARE)).err
    assert "now scored by edition 2019" in load_area(sds=0.8).err


def test_a_forgotten_sds_can_be_given_later(tarama, surveys, scores):
    file = surveys(BARE)
    tarama("import", "surveys", file)
    assert "now scored by" not in tarama("import", "surveys", file, "--sds", 0.8).err
    assert scores() == [("2013", "")]
    assert "now scored by" in tarama("import", "surveys", file, "--sds", 0.8, "--changed", "update").err
    assert scores() == [("2019", "90")]


def test_a_second_file_rescores_the_first_by_the_new_edition(tarama, surveys, scores):
    tarama("import", "surveys", surveys(BARE | {"hazard_zone": "IV"}))
    tarama("import", "surveys", surveys(BARE | {"sds": 0.8}))
    assert scores() == [("2019", "160"), ("2019", "90")]


def test_the_edition_stays_where_a_change_would_leave_a_building_unscored(tarama, surveys, load_area, scores):
    tarama("import", "surveys", surveys(BARE | {"sds": 0.8}, BARE | IN_B | {"sds": 0.8}))
    load_area(seismic_zone=1)
    assert scores() == [("2019", "90")] * 2


def test_a_chosen_edition_outlasts_any_import(tarama, surveys, load_area, scores):
    tarama("project", "--edition", 2013)
    tarama("import", "surveys", surveys(BARE))
    load_area(sds=0.8)
    assert scores() == [("2013", "")]


def test_the_project_command_changes_the_edition_and_rescores(tarama, surveys, scores):
    tarama("import", "surveys", surveys(SOUND_RC | {"sds": 0.6}))
    assert scores() == [("2013", "70")]
    assert "1 building, edition 2019: 1 complete" in tarama("project", "--edition", 2019).err
    assert scores() == [("2019", "130")]


def test_the_project_command_sets_shows_and_clears_the_hazard(tarama, surveys, scores):
    tarama("import", "surveys", surveys(BARE))
    tarama("project", "--seismic-zone", 3, "--soil-class", "z1")
    assert "seismic_zone 3, soil_class Z1" in tarama("project").out
    assert scores() == [("2013", "160")]
    tarama("project", "--soil-class", "")
    assert scores() == [("2013", "130")]


def test_the_project_command_refuses_a_misspelt_name_or_a_wrong_value(tarama, surveys, scores):
    assert "no project yet" in tarama("project").err
    tarama("import", "surveys", surveys(SOUND_RC))
    assert "no project named “Tarma”" in tarama("project", "--project", "Tarma", "--edition", 2019).err
    assert "a number from 0.01 to 5" in tarama("project", "--edition", 2019, "--sds", 12).err
    assert scores() == [("2013", "70")]
