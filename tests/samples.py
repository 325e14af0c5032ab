"""Surveys and files that many tests start from."""

import csv
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"

# No defect, in hazard zone I under either edition. Table A.1 gives 70, and Table A.5 gives 90.
SOUND_RC = {
    "type": "rc",
    "storeys": 4,
    "seismic_zone": 1,
    "soil_class": "Z3",
    "sds": 1.2,
    "site_class": "ZD",
    "adjacency": "detached",
    "soft_storey": "no",
    "system": "frame",
    "quality": "good",
    "heavy_overhang": "no",
    "short_column": "no",
    "vertical_irregularity": "no",
    "plan_irregularity": "no",
    "slope": "no",
}
SOUND_MASONRY = {
    "type": "masonry",
    "storeys": 3,
    "seismic_zone": 1,
    "soil_class": "Z3",
    "sds": 1.2,
    "site_class": "ZD",
    "adjacency": "detached",
    "soft_storey": "no",
    "system": "unreinforced",
    "material_quality": "good",
    "workmanship": "good",
    "damage": "no",
    "plan_shape": "regular",
    "wall_amount": "much",
    "opening_pattern": "regular",
    "storey_difference": "no",
    "bond_beam": "above_window",
    "lintel": "yes",
    "floor_type": "rc",
    "mortar": "cement",
    "wall_connections": "good",
    "floor_connections": "good",
    "bulging": "no",
    "roof_shape": "hipped",
    "roof_material": "tile",
}
NO_HAZARD = dict.fromkeys(("seismic_zone", "soil_class", "sds", "site_class"))


def read_rows(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return path


def real_file(name):
    """A real municipal file. Their terms keep them out of the repository."""
    path = ROOT.parent / "shared" / "real" / name
    if not path.exists():
        pytest.skip(f"{name} is not distributed with Tarama")
    return path


def square(west, south, size=0.01):
    ring = [
        [west, south],
        [west + size, south],
        [west + size, south + size],
        [west, south + size],
        [west, south],
    ]
    return {"type": "Polygon", "coordinates": [ring]}


def feature_collection(*features):
    return {
        "type": "FeatureCollection",
        "features": [{"type": "Feature", "properties": p, "geometry": geometry} for p, geometry in features],
    }


TWO_AREAS = feature_collection(
    ({"id": "a", "name": "Işıklı Mah."}, square(29.0, 41.0)),
    ({"id": "b", "name": "Yeşilbağ Mah."}, square(29.01, 41.0)),
)
IN_A = {"lon": 29.005, "lat": 41.005}
IN_B = {"lon": 29.015, "lat": 41.005}

# A change to a sound masonry survey, the column that must be blamed, and words of what is allowed there.
IMPOSSIBLE = [
    ({"storeys": 0}, "storeys", "a whole number from 1 to 150"),
    ({"storeys": 2.5}, "storeys", "a whole number from 1 to 150"),
    ({"sds": "NaN"}, "sds", "a number from 0.01 to 5"),
    ({"front_length": 8, "front_openings": 9}, "front_openings", "at most front_length (8)"),
    ({"side_length": 0}, "side_length", "a number from 0.1 to 500"),
    ({"mortar": "glue"}, "mortar", "cement, lime, mud, none"),
    ({"system": "frame"}, "system", "unreinforced, mixed, confined, reinforced where type is masonry"),
    ({"lon": 29.1}, "lat", "Give both or neither"),
    ({"lon": 29.1, "lat": 4540951}, "lat", "a number from -90 to 90"),
    ({"surveyed_on": "01/02/2024"}, "surveyed_on", "2026-03-31 or 31.03.2026"),
]
