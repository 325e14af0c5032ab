"""Which buildings the 2013 verdict covers, and how far their capacities are trusted."""

from typing import Literal

from screening_rules.second_stage.quantities import Metres
from screening_rules.second_stage.remarks import OutOfRangeError

# The rows of DBYBHY 2007, Table 7.7. `ordinary` is its "other buildings".
UseClass = Literal["ordinary", "emergency", "long_stay", "assembly", "hazardous"]
Knowledge = Literal["minimum", "comprehensive", "applied"]

MOST_STOREYS, GREATEST_HEIGHT = 8, 25.0
# Table 1. `applied` is for capacities that the analysis program has multiplied already.
KNOWLEDGE_FACTORS: dict[Knowledge, float] = {"minimum": 0.9, "comprehensive": 1.0, "applied": 1.0}


def require_in_scope(storeys: int | None, height: Metres | None, use_class: UseClass) -> None:
    """1.3. Passing either limit puts a building outside, as 3.5.1 confirms."""
    if use_class != "ordinary":
        raise OutOfRangeError("use_class")
    if storeys is not None and storeys > MOST_STOREYS:
        raise OutOfRangeError("too_many_storeys", storeys=storeys)
    if height is not None and height > GREATEST_HEIGHT:
        raise OutOfRangeError("too_tall", height=float(height))
