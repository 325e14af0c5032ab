"""What an analyst would write instead of `tarama rank`: pandas and GeoPandas, vectorised, with no validation.

    python -m bench.analyst SURVEYS AREAS OUT

It gives each area's mean score by the 2013 edition, with unknown answers at their worst. The points are typed
in from the regulation's tables, so its means are also a check on Tarama's.
"""

import sys

import geopandas as gpd
import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

# Each question's answers, from the best to the worst.
NO_YES, GRADES = ["no", "yes"], ["good", "fair", "poor"]
ANSWERS = {
    "type": ["rc", "masonry"],
    "soil_class": ["Z1", "Z2", "Z3", "Z4"],
    "system": ["frame_wall", "frame", "reinforced", "confined", "mixed", "unreinforced"],
    "adjacency": ["detached", "middle", "corner"],
    "floor_levels": ["same", "different"],
    "plan_shape": ["regular", "irregular", "very_irregular"],
    "wall_amount": ["much", "medium", "little"],
    "opening_pattern": ["regular", "partly_regular", "irregular"],
    "bond_beam": ["above_window", "above_wall", "none"],
    "lintel": ["yes", "no"],
    "mortar": ["cement", "lime", "mud", "none"],
    "floor_type": ["rc", "timber", "jack_arch"],
    "roof_shape": ["flat", "hipped", "shed", "gable"],
    "roof_material": ["tile", "concrete", "metal", "earth"],
    **dict.fromkeys(["wall_connections", "floor_connections"], GRADES[::2]),
    **dict.fromkeys(["quality", "material_quality", "workmanship"], GRADES),
    **dict.fromkeys(["soft_storey", "heavy_overhang", "short_column", "slope", "damage", "bulging"], NO_YES),
    **dict.fromkeys(["vertical_irregularity", "plan_irregularity", "storey_difference"], NO_YES),
}
NUMBERS = {"storeys": "int16", "seismic_zone": "int8", "lon": "float64", "lat": "float64"}
# Table A.2: hazard zones I to IV as 0 to 3, by seismic zone and soil class.
ZONES = np.array([[1, 1, 0, 0], [2, 2, 1, 1], [3, 3, 2, 2], [3, 3, 3, 3]])

Points = NDArray[np.int64]


def code(surveys: pd.DataFrame, question: str) -> NDArray[np.int8]:
    """A blank counts as the last answer, which is the worst."""
    codes = surveys[question].cat.codes.to_numpy()
    return np.where(codes < 0, len(ANSWERS[question]) - 1, codes).astype(np.int8)


def look_up(table: ArrayLike, *places: ArrayLike) -> Points:
    return np.asarray(np.array(table)[tuple(map(np.asarray, places))])


def hazard_zone(surveys: pd.DataFrame) -> Points:
    return look_up(ZONES, surveys["seismic_zone"] - 1, code(surveys, "soil_class"))


def rc_scores(rc: pd.DataFrame) -> Points:
    row = look_up([0, 0, 1, 2, 3, 4, 4], rc["storeys"] - 1)
    base = [
        [90, 120, 160, 195],
        [80, 100, 140, 170],
        [70, 90, 130, 160],
        [60, 80, 110, 135],
        [50, 65, 90, 110],
    ]
    pp = look_up(base, row, hazard_zone(rc))
    pp += look_up([100, 85, 75, 65, 55], row) * (rc["system"] == "frame_wall").to_numpy()
    pp -= look_up([[0, 0], [0, 5], [10, 15]], code(rc, "adjacency"), code(rc, "floor_levels"))
    for question, points in {
        "soft_storey": [10, 20, 30, 30, 30],
        "quality": [10, 10, 15, 25, 30],
        "heavy_overhang": [10, 20, 30, 30, 30],
        "vertical_irregularity": [5, 10, 15, 15, 15],
        "plan_irregularity": [5, 10, 10, 10, 10],
        "short_column": [5] * 5,
        "slope": [3] * 5,
    }.items():
        pp -= look_up(points, row) * code(rc, question)
    return pp


def masonry_scores(masonry: pd.DataFrame) -> Points:
    def answer(question: str) -> NDArray[np.int8]:
        return code(masonry, question)

    row = masonry["storeys"].to_numpy() - 1
    pp = look_up([110, 120, 120, 130], hazard_zone(masonry)) - 10 * row
    pp += look_up([0, 0, 60, 30, 0, 0], answer("system"))
    pp -= look_up([[0, 0], [0, 5], [5, 10]], answer("adjacency"), answer("floor_levels"))
    pp -= 10 * answer("material_quality") + 5 * (answer("workmanship") + answer("damage"))
    pp -= 5 * answer("storey_difference") + 10 * (answer("roof_material") == 3)
    pp -= look_up([5, 10, 10, 15, 20], row) * (answer("plan_shape") > 0)
    pp -= look_up([5, 5, 10, 10, 15], row) * answer("wall_amount")
    pp -= look_up([0, 5, 5, 10, 10], row) * (answer("opening_pattern") + answer("soft_storey"))
    pp -= look_up([[0, 0], [0, 5], [5, 5]], answer("bond_beam"), answer("lintel"))
    signs = [
        (answer("wall_connections") == 1) | (answer("floor_connections") == 1) | (answer("bond_beam") == 2),
        answer("floor_type") > 0,
        answer("mortar") > 1,
        answer("bulging") == 1,
        answer("roof_shape") == 3,
    ]
    pp -= 10 * (np.sum(signs, axis=0) >= 3)
    return np.asarray(pp)


def main(surveys_file: str, areas_file: str, out: str) -> None:
    dtypes = NUMBERS | {question: pd.CategoricalDtype(answers) for question, answers in ANSWERS.items()}
    surveys = pd.read_csv(surveys_file, usecols=list(dtypes), dtype=dtypes)
    pp = np.full(len(surveys), np.nan)
    for building_type, max_storeys, scores in (("rc", 7, rc_scores), ("masonry", 5, masonry_scores)):
        rows = ((surveys["type"] == building_type) & (surveys["storeys"] <= max_storeys)).to_numpy()
        pp[rows] = scores(surveys[rows])

    scored = surveys[["lon", "lat"]].assign(pp=pp).dropna()
    points = gpd.GeoDataFrame(scored[["pp"]], geometry=gpd.points_from_xy(scored.lon, scored.lat), crs=4326)
    areas = gpd.read_file(areas_file, columns=["id", "name"]).rename(columns={"id": "area_id"})
    areas = areas.assign(area_id=areas["area_id"].astype(str), geometry=areas.make_valid())
    areas = areas.sort_values("area_id", ignore_index=True)
    # With the areas on the left, each is prepared once. Where two overlap, the first takes the building.
    joined = gpd.sjoin(areas[["geometry"]], points).drop_duplicates("index_right")
    means = joined.groupby(level=0)["pp"].agg(buildings="size", mean_pp="mean")
    areas[["area_id", "name"]].join(means).sort_values("mean_pp").to_csv(out, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
