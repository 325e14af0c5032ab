"""The layers that a project can have. `zones` are 2013's seismic zones, and `hazard` is 2019's grid."""

from typing import Literal

LayerKind = Literal["areas", "counts", "footprints", "soil", "zones", "hazard", "basemap"]
