import json

import pytest
from shapely.geometry import shape

from tarama.core.errors import TaramaError
from tarama.readers.footprints import read_footprints
from tests.samples import feature_collection, square, write_rows

ONE, TWO = square(29, 41, 0.0001), square(29.001, 41, 0.0001)


@pytest.fixture
def read(tmp_path):
    def read_document(document, id_field=None, encoding="utf-8"):
        (tmp_path / "binalar.geojson").write_text(json.dumps(document, ensure_ascii=False), encoding)
        notices = []
        footprints = read_footprints(tmp_path / "binalar.geojson", id_field, notices)
        return footprints, [notice.text("en") for notice in notices]

    return read_document


def unnamed(*shapes):
    return feature_collection(*(({}, geometry) for geometry in shapes))


def test_one_outline_has_one_id_however_it_is_written_and_is_kept_once(read):
    backwards_in_3d = {"type": "Polygon", "coordinates": [[[*p, 12.5] for p in ONE["coordinates"][0][::-1]]]}
    as_multipolygon = {"type": "MultiPolygon", "coordinates": [ONE["coordinates"]]}
    footprints, notices = read(unnamed(ONE, backwards_in_3d, as_multipolygon, TWO))
    assert [f.outline.equals(shape(given)) for f, given in zip(footprints, (ONE, TWO), strict=True)] == [
        True
    ] * 2
    assert not footprints[0].outline.has_z
    assert notices == ["Footprints that repeat another exactly, and are kept once: 2."]


def test_a_crossed_outline_is_repaired_with_both_its_halves(read):
    bow_tie = {"type": "Polygon", "coordinates": [[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]}
    (footprint,), notices = read(unnamed(bow_tie))
    assert (footprint.outline.area, notices) == (2, ["Invalid footprints repaired: 1 (rows 1)."])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1254"])
def test_ids_come_from_the_named_field(read, encoding):
    document = feature_collection(({"BİNA_NO": 52.0}, ONE), ({"BİNA_NO": " Ş-7 "}, TWO))
    assert [footprint.id for footprint in read(document, "bina no", encoding)[0]] == ["52", "Ş-7"]


def test_a_feature_without_a_polygon_is_left_out_and_named(read):
    footprints, notices = read(feature_collection(({"no": 1}, None), ({"no": 2}, TWO)), "no")
    assert [footprint.id for footprint in footprints] == ["2"]
    assert notices == ["Features that are no polygon, and were left out: 1 (rows 1)."]


def test_ids_may_be_the_features_own(read):
    document = unnamed(ONE)
    document["features"][0]["id"] = "way/7"
    assert read(document, "id")[0][0].id == "way/7"


def test_a_csv_with_wkt_gives_the_same_footprints(read, tmp_path):
    file = write_rows(tmp_path / "binalar.csv", [{"WKT": shape(ONE).wkt}, {"WKT": shape(TWO).wkt}])
    assert read_footprints(file, None, []) == read(unnamed(ONE, TWO))[0]


@pytest.mark.parametrize(
    ("features", "id_field", "words"),
    [
        ([], None, "no rows"),
        ([({}, {"type": "Point", "coordinates": [29, 41]})], None, "row 1: a footprint must be a polygon"),
        ([({}, square(418000, 4540000, 10))], None, "not a longitude and latitude"),
        ([({"no": 1}, ONE), ({"no": 1}, TWO)], "no", "row 2: “no” is blank, too long or repeated"),
        ([({"no": 1}, ONE), ({}, TWO)], "no", "row 2: “no” is blank"),
        ([({"no": 1}, ONE)], "uavt", "no field named “uavt”. Its fields are: no"),
    ],
)
def test_an_unusable_layer_is_refused_with_the_row_and_the_cause(read, features, id_field, words):
    with pytest.raises(TaramaError, match=words):
        read(feature_collection(*features), id_field)
