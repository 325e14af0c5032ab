import json
from contextlib import closing

import polars as pl
import pytest
import shapely

from screening_rules import sds_from_ss
from tarama.geo.hazard_layers import HazardLayers
from tarama.geo.locate import locate
from tarama.readers.areas import read_areas
from tarama.readers.footprints import read_footprints
from tarama.readers.hazard import read_hazard
from tarama.store.areas import load_areas
from tarama.store.database import Database
from tests.readers.gis_files import write_layer
from tests.samples import IN_A, IN_B, NO_HAZARD, SOUND_RC, feature_collection, real_file, square

BARE = SOUND_RC | NO_HAZARD
# Ss rises from 1.0 in the west to 1.4 in the east, so it is 1.1 at IN_A and 1.3 at IN_B.
GRID = "Boylam;Enlem;SS (g) - %2;SS (g) - %10 \n29;41;2;1\n29,02;41;2;1,4\n29;41,02;2;1\n29,02;41,02;2;1,4\n"


@pytest.fixture
def load(tarama, tmp_path):
    def run_import(noun, file, *options, code=0):
        if isinstance(file, str):
            (tmp_path / "table.csv").write_text(file, "cp1254")
            file = tmp_path / "table.csv"
        outcome = tarama("import", noun, file, *options)
        assert outcome.code == code, outcome.err
        return outcome

    return run_import


@pytest.fixture
def results(tarama):
    columns = ("hazard_zone", "hazard_source", "ground_source", "score_notes")
    return lambda: [tuple(row[c] for c in columns) for row in tarama("export", "buildings").rows]


@pytest.fixture
def stored_areas(home):
    def read():
        with closing(Database(home)) as database, database.read() as session:
            return load_areas(session, 1)

    return read


def test_an_input_comes_from_survey_layer_area_and_project_in_that_order(
    load, tarama, results, areas, surveys, tmp_path
):
    load("areas", areas(feature_collection(({"id": "a", "seismic_zone": 3}, square(29, 41, 0.02)))))
    tarama("project", "--seismic-zone", 4, "--soil-class", "Z4")
    places = [IN_A | {"seismic_zone": 1}, IN_A, IN_B, {"lon": 30, "lat": 40}]
    load("surveys", surveys(*(BARE | place for place in places)))
    west = [shapely.box(29, 41, 29.01, 41.01)]
    load("hazard", write_layer(tmp_path / "zones.gpkg", {"DERECE": ["2. Derece"]}, west, crs=5254))
    # Table A.2, on Z4.
    expected = [("I", "survey"), ("II", "layer"), ("III", "area"), ("IV", "project")]
    assert [row[:2] for row in results()] == expected

    load("soil", write_layer(tmp_path / "soil.shp", {"ZEMIN": ["z-1"]}, west))
    assert [row[:3] for row in results()[:2]] == [("II", "survey", "layer"), ("III", "layer", "layer")]
    listed = tarama("layers", "--remove", "zones").out
    assert "1 polygon of soil classes" in listed
    assert results()[1][:3] == ("IV", "area", "layer")


def test_a_grid_gives_sds_with_a_site_class_and_flags_a_near_boundary(load, results, surveys, tmp_path):
    load("surveys", surveys(BARE | IN_A, BARE | IN_B, BARE | {"lon": 29.03, "lat": 41.01}, BARE))
    assert "only with a site class" in load("hazard", GRID).err
    load("soil", write_layer(tmp_path / "soil.kml", {"sinif": ["ZB", "ZB"]}))
    # 0.9 × 1.1 = 0.99, and 0.9 × 1.3 = 1.17.
    assert results() == [
        ("III", "layer", "layer", "sds_near_boundary"),
        ("II", "layer", "layer", ""),
        *[("", "", "", "")] * 2,
    ]


def test_a_layer_that_changes_nothing_says_why(load, tarama, areas):
    load("areas", areas())
    assert "swapped" in load("hazard", GRID.replace("Boylam;Enlem", "Enlem;Boylam")).err
    tarama("project", "--edition", 2013)
    assert "does not use this layer" in load("hazard", GRID).err


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (GRID.replace("%10", "%50"), "which column is Ss at DD-2"),
        (GRID.replace("1,4\n", "140\n", 1), "row 3, column SS (g) - %10: “140”"),
        (GRID + "29;41;2;0,5\n", "a different Ss"),
        ("lon,lat,ss\n29,41,1\n29.1,41.3,1\n29.4,41.1,1\n", "is not a grid"),
    ],
)
def test_an_unusable_grid_is_refused_with_the_cause(load, text, words):
    assert words in load("hazard", text, code=1).err


@pytest.mark.parametrize(
    ("fields", "options", "words"),
    [
        ({"ZEMIN": ["ZC", "ZC-ZD"]}, ["--field", "zemin"], "“ZC-ZD” is not a soil class"),
        ({"ZEMIN": [1, 2]}, ["--field", "zemin"], "“1” is not a soil class"),
        ({"eski": ["ZC", "ZD"], "yeni": ["ZB", "ZD"]}, [], "(--field) from: eski, yeni"),
    ],
)
def test_soil_classes_are_never_guessed(load, tmp_path, fields, options, words):
    assert words in load("soil", write_layer(tmp_path / "soil.gpkg", fields), *options, code=1).err


def test_rank_asks_for_the_crs_of_its_areas(tarama, surveys, tmp_path):
    boundaries = write_layer(tmp_path / "mahalle.shp", crs=5254)
    boundaries.with_suffix(".prj").unlink()
    command = ("rank", surveys(SOUND_RC | IN_B), "--areas", boundaries, "--min-buildings", 1)
    assert "--areas-crs" in tarama(*command).err
    assert tarama(*command, "--areas-crs", 5254).rows[0]["name"] == "ÇAĞLAYAN İÇİ"


def named_areas(*places):
    return feature_collection(
        *(
            ({"id": place, "name": name, "townId": district}, square(29 + place / 100, 41))
            for place, (district, name) in enumerate(places, start=1)
        )
    )


def test_counts_match_by_district_and_name_and_the_rest_is_listed(load, tarama, areas, stored_areas):
    places = [(7, "Fatih Mah."), (7, "Ondokuz Mayıs Mh."), (7, "Işık Tepe Mahallesi"), (7, "Yalı")]
    boundaries = areas(named_areas(*places, ("Şi̇le", "Fatih Mh.")))
    load("areas", boundaries)
    table = "ilce_adi;mahalle_adi;1980_oncesi;2000_sonrasi\nŞİŞLİ;FATİH;1.200;34\nŞİŞLİ;19.May;5;6\n"
    outcome = load("counts", table + "ŞİŞLİ;IŞIKTEPE;7;\nŞİLE;FATİH;1;2\nŞİLE;YALI;9;9\nŞİLE;TOPLAM;10;11\n")
    assert "were added as 0: 4." in outcome.err
    assert outcome.out.splitlines() == [
        "No area for row 6: ŞİLE / YALI (18)",
        "No row for area 4: ŞİŞLİ / Yalı",
    ]
    expected = [("ŞİŞLİ", 1234), ("ŞİŞLİ", 11), ("ŞİŞLİ", 7), ("ŞİŞLİ", None), ("Şile", 3)]
    assert [(area.district, area.building_count) for area in stored_areas()] == expected
    load("areas", boundaries)
    assert [(area.district, area.building_count) for area in stored_areas()] == expected
    tarama("layers", "--remove", "counts")
    assert {area.building_count for area in stored_areas()} == {None}


def test_without_districts_a_repeated_name_matches_nothing(load, areas, stored_areas):
    load("areas", areas(named_areas((1, "Fatih"), (2, "Fatih"), (2, "Yeni Mahalle Mh."))))
    load("counts", "Mahalle,Bina Sayısı\nFatih,10\nYENİMAHALLE,20\n")
    assert [area.building_count for area in stored_areas()] == [None, None, 20]
    load("counts", "area_id,building_count\n2,30\n")
    assert [area.building_count for area in stored_areas()] == [None, 30, 20]


def test_the_national_grid_gives_the_published_sds():
    layers = HazardLayers(grid=read_hazard(real_file("hazard_grid_crop.csv"), []))
    assert round(sds_from_ss(layers.at(28.7748, 40.996)["ss"], "ZA"), 3) == 0.935
    assert layers.at(33, 39) == {}  # Between the two crops.


def test_istanbuls_counts_reach_its_neighbourhoods(load, stored_areas):
    load("areas", real_file("istanbul_mahalle.geojson"))
    load("counts", real_file("istanbul_building_counts_2017.csv"))
    found = stored_areas()
    assert len({area.district for area in found if not area.district.isdecimal()}) == 39
    assert sum(area.building_count is not None for area in found) == 959 - 3  # Three were renamed.
    (burgaz,) = (area for area in found if area.name.startswith("Burgazada"))
    assert (burgaz.district, burgaz.building_count) == ("ADALAR", 433 + 214 + 173)


def test_istanbuls_districts_take_every_building(load, stored_areas):
    load("areas", real_file("istanbul_districts_shp.zip"))
    assert load("counts", real_file("istanbul_building_counts_2017.csv")).out == ""
    counts = {area.name: area.building_count for area in stored_areas()}
    assert (len(counts), sum(counts.values())) == (39, 1_165_936)
    assert "Şişli" in counts


def test_kadikoys_footprints_lie_in_its_reprojected_neighbourhoods():
    found = read_areas(real_file("kadikoy_mahalle_tm30.geojson"), None, None, [])
    path = real_file("kadikoy_footprints.geojson")
    outlines = [footprint.outline for footprint in read_footprints(path, None, [])]
    assert len(outlines) == len(json.loads(path.read_bytes())["features"])
    lon, lat = shapely.get_coordinates(shapely.point_on_surface(outlines)).T
    names = [found[index].name for index in locate(pl.Series(lon), pl.Series(lat), found).drop_nulls()]
    assert [names.count(name) for name in ("Hasanpaşa", "Rasimpaşa", "Zühtüpaşa")] == [1227, 1157, 539]
