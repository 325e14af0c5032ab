from screening_rules.catalogue import QUESTIONS
from screening_rules.ranking import RANKING_COLUMNS
from tarama.core.export_columns import ADDED_COLUMNS
from tarama.core.short_names import SHORT_NAMES, long_names

COLUMNS = {*QUESTIONS, *ADDED_COLUMNS, *RANKING_COLUMNS}


def test_every_column_has_a_name_of_its_own_that_fits_a_shapefile():
    names = {SHORT_NAMES.get(column, column) for column in COLUMNS}
    assert len(names) == len(COLUMNS)
    assert [name for name in names if len(name) > 10] == []
    assert set(SHORT_NAMES) <= COLUMNS


def test_a_short_name_never_takes_the_place_of_a_column_that_is_there():
    assert long_names(["short_col", "door_no", "door_number", "Ada"]) == {"short_col": "short_column"}
