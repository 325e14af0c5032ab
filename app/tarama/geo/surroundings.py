"""What a project's areas and layers say of each position."""

from collections.abc import Sequence

import numpy as np
import polars as pl
import shapely

from screening_rules.catalogue import Answers
from screening_rules.table_hazard import Fallbacks
from tarama.geo.area import Area
from tarama.geo.hazard_layers import HazardLayers
from tarama.geo.locate import place_table


class Surroundings:
    def __init__(self, areas: Sequence[Area], layers: HazardLayers) -> None:
        self.areas, self.layers = areas, layers
        self._tree = shapely.STRtree([area.boundary for area in areas])

    def place(self, surveys: pl.DataFrame, hazard: Answers) -> tuple[pl.Series, Fallbacks]:
        """Each survey's `area_id`, and its sources of hazard. `hazard` is the project's."""
        areas = self.areas
        if len(surveys) < len(areas):
            positions = np.asarray(shapely.points(surveys.select("lon", "lat").drop_nulls().to_numpy()))
            areas = [areas[near] for near in np.unique(self._tree.query(positions)[1])]
        area_ids, area_hazard = place_table(surveys, areas)
        from_layers = self.layers.at_each(surveys["lon"], surveys["lat"])
        return area_ids, {"layer": from_layers, "area": area_hazard, "project": hazard}
