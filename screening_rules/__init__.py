"""Annex A of RYTEİE: score street surveys of buildings, and rank areas by those scores.

The names in `__all__` are the public interface; the modules behind them are private.
"""

from screening_rules.errors import InvalidSurveyError, Problem
from screening_rules.ranking import rank_areas
from screening_rules.result import Line, Score
from screening_rules.scoring import score
from screening_rules.site_factors import sds_from_ss
from screening_rules.table_scoring import score_table

__all__ = [
    "InvalidSurveyError",
    "Line",
    "Problem",
    "Score",
    "rank_areas",
    "score",
    "score_table",
    "sds_from_ss",
]
