import pytest
from shapely import GeometryCollection, LineString, Point, Polygon, box

from tarama.geo.repair import polygons_of

MAINLAND, ISLAND, LAKE = box(0, 0, 4, 4), box(6, 0, 8, 1), box(1, 1, 2, 2)


@pytest.mark.parametrize(
    ("given", "land"),
    [
        pytest.param(Polygon(MAINLAND.exterior, [ISLAND.exterior]), 16 + 2, id="a part stored as a hole"),
        pytest.param(Polygon(MAINLAND.exterior, [LAKE.exterior]), 16 - 1, id="a true hole"),
        pytest.param(Polygon(MAINLAND.exterior, [ISLAND.exterior, LAKE.exterior]), 16 + 2 - 1, id="both"),
        pytest.param(
            Polygon(MAINLAND.exterior, [box(4, 0, 5, 1).exterior]), 16 + 1, id="a part that touches"
        ),
        pytest.param(Polygon(LAKE.exterior, [MAINLAND.exterior]), 16 - 1, id="the hole first"),
        pytest.param(
            Polygon(ISLAND.exterior, [MAINLAND.exterior, LAKE.exterior]), 17, id="a part's own hole"
        ),
        pytest.param(Polygon(MAINLAND.exterior, [MAINLAND.exterior]), 16, id="a ring twice"),
        pytest.param(Polygon([(0, 0), (2, 2), (2, 0), (0, 2)]), 1 + 1, id="a bow tie"),
        pytest.param(GeometryCollection([MAINLAND, ISLAND, Point(9, 9)]), 16 + 2, id="a collection"),
        pytest.param(Polygon([(0, 0, 5), (2, 0, 5), (0, 2, 5)]), 2, id="heights"),
    ],
)
def test_a_boundary_comes_back_flat_and_valid_with_all_its_land(given, land):
    boundary = polygons_of(given)
    assert boundary.geom_type in ("Polygon", "MultiPolygon")
    assert boundary.is_valid
    assert not boundary.has_z
    assert boundary.area == land


@pytest.mark.parametrize(
    "given", [Point(0, 0), LineString([(0, 0), (1, 1)]), Polygon([(0, 0), (1, 1), (2, 2)])]
)
def test_what_covers_no_ground_is_no_boundary(given):
    assert polygons_of(given) is None
