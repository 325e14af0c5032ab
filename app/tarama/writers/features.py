"""Buildings or areas on their way out, whatever the format."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import polars as pl

from screening_rules.wording import say
from tarama.core.messages import message
from tarama.writers.colour_scale import BUILDING_BANDS, Band

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Features:
    batches: Iterable[pl.DataFrame]
    """At least one, all with the same columns. They are read once."""
    edition: int
    is_made_up: bool = False
    boundaries: "Mapping[str, BaseGeometry] | None" = None
    """By `area_id`. Buildings have none: they stand at `lon` and `lat`."""
    bands: Sequence[Band] = tuple(BUILDING_BANDS)
    ranked_type: str | None = None
    coloured_by: str = "pp"

    @property
    def noun(self) -> Literal["buildings", "areas"]:
        return "buildings" if self.boundaries is None else "areas"

    def title(self, language: str) -> str:
        name = message(f"export.{self.noun}").text(language)
        kind = f" ({message(f'map.type_{self.ranked_type}').text(language)})" if self.ranked_type else ""
        return f"{name}{kind}: {say('explanation.heading', language, edition=self.edition)}"

    def purpose(self, language: str) -> str:
        made_up = [message("map.made_up").text(language)] if self.is_made_up else []
        return " ".join([*made_up, say("explanation.purpose", language)])

    def description(self, language: str) -> str:
        return f"{self.title(language)}. {self.purpose(language)}"

    def uncoloured_label(self, language: str) -> str:
        return message(f"export.uncoloured_{self.noun}").text(language)


def positions(buildings: pl.DataFrame) -> tuple[pl.Series, pl.Series]:
    """A scored file need not have these columns."""
    blank = pl.repeat(None, len(buildings), dtype=pl.Float64, eager=True)
    return buildings.get_column("lon", default=blank), buildings.get_column("lat", default=blank)
