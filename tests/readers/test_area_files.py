import json
import math
import tempfile
from pathlib import Path

import pytest
import shapely
from shapely.geometry import shape

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tarama.readers.areas import read_areas
from tests.samples import TWO_AREAS, feature_collection, real_file, square

WEST, EAST = square(29.0, 41.0), square(29.01, 41.0)
# The meridian of GRS80 from the equator to 41° N, in metres. TM30 has a scale of 1 along 30° E.
NORTHING_OF_41 = 4_540_572.8


def parse(document, id_field=None, name_field=None):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "areas.geojson")).write_text(json.dumps(document))
        return read_areas(path, id_field, name_field, [])


def named_crs(name):
    return {"type": "name", "properties": {"name": name}}


def test_fields_are_found_as_a_city_gis_names_and_writes_them():
    properties = {"OBJECTID": 52.0, "ADI": " Işıklı\n", "Building_Count": 1250.0, "SDS": "1,125"}
    (area,) = parse(feature_collection((properties, WEST)))
    assert (area.id, area.name, area.building_count, area.hazard) == ("52", "Işıklı", 1250, {"sds": 1.125})


def test_named_fields_win_over_the_usual_ones():
    properties = {"id": 1, "name": "no", "KİMLİK": "007", "Başlık": "Işıklı"}
    (area,) = parse(feature_collection((properties, WEST)), "kimlik", "BAŞLIK")
    assert (area.id, area.name) == ("007", "Işıklı")


def test_an_id_outside_the_properties_is_used():
    feature = {"type": "Feature", "id": 7, "properties": {}, "geometry": WEST}
    assert parse({"type": "FeatureCollection", "features": [feature]}, "id")[0].id == "7"


def test_areas_without_ids_get_the_same_ones_in_any_order():
    features = [({"name": "middle"}, EAST), ({"name": "east"}, square(29.02, 41)), ({"name": "west"}, WEST)]
    for order in (features, features[::-1]):
        ids = {area.name: area.id for area in parse(feature_collection(*order))}
        assert ids == {"west": "1", "middle": "2", "east": "3"}


@pytest.mark.parametrize(
    "crs",
    [
        named_crs("urn:ogc:def:crs:EPSG::5254"),
        named_crs("EPSG:5254"),
        named_crs("http://www.opengis.net/def/crs/EPSG/0/5254"),
        {"type": "EPSG", "properties": {"code": 5254}},
    ],
)
def test_a_legacy_crs_member_brings_tm30_metres_into_degrees(crs):
    (area,) = parse({**feature_collection(({"id": 1}, square(500_000, NORTHING_OF_41, 100))), "crs": crs})
    assert area.boundary.bounds[:2] == pytest.approx((30, 41), abs=1e-5)


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (feature_collection(({"id": 1}, WEST), ({"id": 1.0}, EAST)), "rows 1 and 2: both have “1”"),
        (feature_collection(({"id": 1}, WEST), ({"id": None}, EAST)), "row 2: the id field “id” is blank"),
        (feature_collection(({"id": 1}, WEST), ({"id": 2}, None)), "row 2: an area must be a polygon"),
        (feature_collection(({"id": 1}, {"type": "Point", "coordinates": [29, 41]})), "must be a polygon"),
        (feature_collection(({"building_count": "1.000"}, WEST)), "row 1, column building_count: “1.000”"),
        (feature_collection(({"id": 1}, square(500_000, NORTHING_OF_41))), "not a longitude and latitude"),
        ({**TWO_AREAS, "crs": named_crs("EPSG:5254")}, "but its coordinates are degrees"),
        ({**TWO_AREAS, "crs": named_crs("EPSG:999999")}, "EPSG:999999 is not known"),
        ({**TWO_AREAS, "crs": named_crs("EPSG:5773")}, "EPSG:5773 is not known"),  # heights only
        ({**TWO_AREAS, "crs": {"type": "link", "properties": {"href": "areas.prj"}}}, "is not known"),
    ],
)
def test_unusable_boundaries_are_refused_with_the_cause(document, words):
    with pytest.raises(TaramaError, match=words):
        parse(document)


def test_a_missing_field_is_answered_with_those_that_exist():
    with pytest.raises(TaramaError, match=r"no field named “kod”\. Its fields are: id, name"):
        parse(TWO_AREAS, "kod")


def test_an_areas_hazard_is_checked_like_a_surveys():
    with pytest.raises(InvalidSurveyError, match="row 2, column seismic_zone: “5”"):
        parse(feature_collection(({"seismic_zone": 1}, WEST), ({"seismic_zone": 5}, EAST)))


def test_a_csv_of_wkt_from_turkish_excel_gives_its_areas(tmp_path):
    text = f"WKT;id;ADI;building_count\r\n{shape(WEST).wkt};a;Işıklı;1250,0\r\n"
    (tmp_path / "areas.csv").write_bytes(text.encode("cp1254"))
    (area,) = read_areas(tmp_path / "areas.csv", None, None, [])
    assert (area.id, area.name, area.building_count) == ("a", "Işıklı", 1250)
    assert area.boundary.equals(shape(WEST))


@pytest.mark.parametrize(
    ("text", "words"),
    [('id,wkt\na,"POLYGON ((29 41, 30 41, 30"\n', "row 2: the feature"), ("id,x\na,b\n", "named: wkt")],
)
def test_a_csv_with_cut_or_no_wkt_is_refused(tmp_path, text, words):
    (tmp_path / "areas.csv").write_text(text)
    with pytest.raises(TaramaError, match=words):
        read_areas(tmp_path / "areas.csv", None, None, [])


def test_istanbuls_invalid_neighbourhoods_lose_no_land():
    path, notices = real_file("istanbul_mahalle.geojson"), []
    areas = read_areas(path, "id", "name", notices)
    assert len(areas) == 982
    assert "repaired (14)" in notices[0].text("en")
    for area, feature in zip(areas, json.loads(path.read_bytes())["features"], strict=True):
        assert area.boundary.is_valid
        if not (given := shape(feature["geometry"])).is_valid:
            rings = [shapely.make_valid(shapely.Polygon(ring)) for ring in shapely.get_rings(given)]
            assert area.boundary.area == pytest.approx(sum(ring.area for ring in rings), rel=1e-6)


def test_kadikoys_neighbourhoods_keep_their_size_when_reprojected():
    path = real_file("kadikoy_mahalle_tm30.geojson")
    areas = read_areas(path, None, None, [])
    assert len(areas) == 10
    square_metres_a_square_degree = 111_054 * 111_480 * math.cos(math.radians(40.98))
    for area, feature in zip(areas, json.loads(path.read_bytes())["features"], strict=True):
        assert shapely.box(29, 40.94, 29.12, 41.02).contains(area.boundary)
        square_metres = shape(feature["geometry"]).area
        assert area.boundary.area * square_metres_a_square_degree == pytest.approx(square_metres, rel=0.01)
