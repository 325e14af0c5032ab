"""The columns that an export of buildings adds to the observations, and that an import must tell apart."""

from screening_rules.result_columns import ONLY_RESULTS

SURVEY_ID = "survey_id"
PLACE_COLUMNS = ("area_id", "area_name")
REVIEW_COLUMNS = ("review_state", "is_counted")
ADDED_COLUMNS = (SURVEY_ID, *PLACE_COLUMNS, *REVIEW_COLUMNS, *ONLY_RESULTS)
