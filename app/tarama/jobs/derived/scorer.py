"""Make the rows of the table of scores, with no database."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import polars as pl

from screening_rules.catalogue import Answers
from screening_rules.defects import packed_losses
from screening_rules.edition import load_edition, other_edition
from screening_rules.scoring import score_answers
from screening_rules.table_scoring import score_clean_table
from tarama.core.record import Record, answer_table
from tarama.core.score_inputs import INPUT_COLUMNS, pack_answers, pack_inputs
from tarama.geo.hexagons import hexagons_at
from tarama.geo.surroundings import Surroundings
from tarama.store.tables import ProjectRow

# Answers that are copied beside the score, so that lists and maps need not open the record.
_COPIED = ("ref", "lon", "lat", "type", "storeys", "age", "use", "surveyed_on")
NEEDED_ANSWERS = tuple(dict.fromkeys((*INPUT_COLUMNS, *_COPIED)))
_AS_SCORED = ("status", "pp", "pp_max", "hazard_source", "ground_source", "reason")
MOST_SINGLY = 50
"""Setting the column-wise scorer up takes as long as scoring this many one by one."""


@dataclass(frozen=True)
class Scorer:
    """A project's edition, hazard and layers at one moment. GEOS lets one thread at a time use it."""

    edition: int
    hazard: Answers
    layers_version: int
    around: Surroundings

    @classmethod
    def of(cls, project: ProjectRow, around: Surroundings) -> "Scorer":
        return cls(project.edition, project.hazard, project.layers_version, around)

    def suits(self, project: ProjectRow) -> bool:
        return (self.edition, self.layers_version) == (project.edition, project.layers_version)

    def results(self, surveys: pl.DataFrame) -> pl.DataFrame:
        """The columns of ScoreRow that rescoring changes."""
        area_ids, fallbacks = self.around.place(surveys, self.hazard)
        other = score_clean_table(surveys, load_edition(other_edition(self.edition)), fallbacks)
        own = score_clean_table(surveys, load_edition(self.edition), fallbacks, with_losses=True)
        return own.drop("edition").with_columns(area_ids, other_pp=other["pp"], other_pp_max=other["pp_max"])

    def rows(self, surveys: pl.DataFrame) -> pl.DataFrame:
        """For `add_scores`, from NEEDED_ANSWERS."""
        hexagons = hexagons_at(surveys["lon"], surveys["lat"])
        return self.results(surveys).with_columns(
            *surveys.select(_COPIED), pack_inputs(surveys), hexagon=hexagons
        )

    def rows_of_records(self, records: pl.Series) -> pl.DataFrame:
        if len(records) > MOST_SINGLY:
            return self.rows(answer_table(records, NEEDED_ANSWERS))
        return self._rows_singly([Record.from_json(record).answers for record in records.to_list()])

    def _rows_singly(self, surveys: Sequence[Answers]) -> pl.DataFrame:
        positions = pl.DataFrame(
            {axis: [answers.get(axis) for answers in surveys] for axis in ("lon", "lat")},
            {"lon": pl.Float64, "lat": pl.Float64},
        )
        area_ids, fallbacks = self.around.place(positions, self.hazard)
        found: dict[str, dict[str, list[Any]]] = {
            name: {
                column: v.to_list() if isinstance(v, pl.Series) else [v] * len(surveys)
                for column, v in given.items()
            }
            for name, given in fallbacks.items()
        }
        rows = []
        for place, answers in enumerate(surveys):
            here = {
                name: {column: values[place] for column, values in given.items() if values[place] is not None}
                for name, given in found.items()
            }
            own, other = (
                score_answers(answers, load_edition(year), here)
                for year in (self.edition, other_edition(self.edition))
            )
            rows.append(
                {column: answers.get(column) for column in _COPIED}
                | {column: getattr(own, column) for column in _AS_SCORED}
                | {
                    "hazard_zone": own.hazard_zone or answers.get("hazard_zone"),
                    "score_notes": " ".join(own.notes) or None,
                    "losses": packed_losses(own),
                    "other_pp": other.pp,
                    "other_pp_max": other.pp_max,
                    "inputs": pack_answers(answers),
                }
            )
        hexagons = hexagons_at(positions["lon"], positions["lat"]).alias("hexagon")
        return pl.DataFrame(rows, infer_schema_length=None).hstack([area_ids, hexagons])
