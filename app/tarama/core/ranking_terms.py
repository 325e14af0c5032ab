"""The choices of a ranking, for commands that must start without loading the method."""

from typing import Literal

Level = Literal["areas", "districts", "hexagons"]
RankBy = Literal["mean", "median", "lowest_quarter"]
ReviewState = Literal["pending", "approved", "sent_back"]
"""A rejected survey is in no ranking."""
Use = Literal["residential", "commercial", "industrial", "public", "abandoned"]
