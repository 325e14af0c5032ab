import json

import pytest
from shapely.geometry import Point, shape

from screening_rules import InvalidSurveyError
from tarama.core.errors import TaramaError
from tests.readers.survey_files import read_surveys
from tests.samples import feature_collection

RC = {"type": "rc", "storeys": 4}


def point(*coordinates):
    return {"type": "Point", "coordinates": coordinates}


@pytest.fixture
def read(tmp_path):
    def read_document(document):
        path = tmp_path / "surveys.geojson"
        path.write_text(document if isinstance(document, str) else json.dumps(document))
        return read_surveys(path, []).table

    return read_document


def test_values_are_read_as_a_gis_writes_them(read):
    properties = {"REF": 52.0, "TYPE": "rc", "STOREYS": 4.0, "SOFT_STOREY": True, "SLOPE": None}
    table = read(feature_collection((properties, point(29.1, 41.2, 35))))
    assert table.to_dicts() == [
        {"ref": "52", **RC, "soft_storey": "yes", "slope": None, "lon": 29.1, "lat": 41.2}
    ]


def test_the_geometry_is_the_position_and_a_feature_without_one_is_kept(read):
    placed = {**RC, "lon": 30, "lat": 40}
    table = read(feature_collection((placed, point(29, 41)), (placed, None), (RC, None), (None, None)))
    assert table.select("lon", "lat").rows() == [(29, 41), (30, 40), (None, None), (None, None)]


def test_a_footprint_stands_at_a_point_inside_it(read):
    horseshoe = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3], [0, 0]]
    footprint = {"type": "Polygon", "coordinates": [horseshoe]}
    position = read(feature_collection((RC, footprint))).select("lon", "lat").row(0)
    assert shape(footprint).contains(Point(position))


def test_a_wrong_value_names_its_feature(read):
    with pytest.raises(InvalidSurveyError, match="row 2, column sds: “NaN”"):
        read(feature_collection((RC, None), ({**RC, "sds": float("nan")}, None)))


@pytest.mark.parametrize(
    ("document", "words"),
    [
        ('{"type": "FeatureCollection",\n"features": [', "line 2, character 14"),
        ([RC], "not a GeoJSON FeatureCollection"),
        (feature_collection(), "no rows"),
        (feature_collection((None, point(29, 41))), "no column named: type, storeys"),
        (feature_collection((RC, None), (RC, point(29))), "row 2: the feature or its geometry"),
        (feature_collection((RC, point(420072, 4540951))), "row 1: .* is not a longitude and latitude"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(read, document, words):
    with pytest.raises(TaramaError, match=words):
        read(document)
