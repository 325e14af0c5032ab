from itertools import permutations

import polars as pl
import pytest
from shapely import box

from tarama.geo.area import Area
from tarama.geo.locate import area_at, locate

AREAS = [
    Area("a", "Fatih", box(0, 0, 2, 2)),
    Area("b", "Fatih", box(2, 0, 4, 2).difference(box(2.5, 0.5, 3.5, 1.5))),
    Area("c", "Yeni", box(0, 2, 4, 4)),
]
HOLDERS = {
    (1, 1): "a",
    (3.8, 1): "b",
    (3, 1): None,  # in the hole
    (2, 1): "a",  # on an edge of two
    (3, 2): "b",
    (2, 2): "a",  # on a corner of three
    (4, 4): "c",  # on the outer edge
    (0, 3): "c",
    (5, 1): None,
}


@pytest.mark.parametrize("areas", list(permutations(AREAS)))
def test_a_position_has_one_holder_whatever_the_order_of_the_areas(areas):
    lon, lat = (pl.Series(axis, dtype=pl.Float64, strict=False) for axis in zip(*HOLDERS, strict=True))
    assert [None if i is None else areas[i].id for i in locate(lon, lat, areas)] == list(HOLDERS.values())
    assert {position: getattr(area_at(*position, areas), "id", None) for position in HOLDERS} == HOLDERS


def test_a_building_without_a_position_is_in_no_area_and_moves_no_other():
    lon, lat = pl.Series([None, 1.0, None, 3.0]), pl.Series([None, 1.0, None, 3.0])
    assert locate(lon, lat, AREAS).to_list() == [None, 0, None, 2]
