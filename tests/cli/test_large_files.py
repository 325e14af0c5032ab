"""A large file is read, checked, located and scored in parts and in threads. So is this small one."""

import json

import polars as pl
import pytest

from bench import analyst
from bench.city import city_areas, write_surveys
from screening_rules import score_counts, table_scoring, table_validation, threads
from tarama.geo import locate
from tarama.readers import csv_columns, text
from tests.samples import feature_collection, read_rows, square


@pytest.fixture
def city(tmp_path):
    """Each area overlaps the next, and has a soil class of its own."""
    features = (
        ({"id": f"m{n}", "name": f"{n}. Mah.", "soil_class": f"Z{n % 4 + 1}"}, square(29 + n * 0.007, 41))
        for n in range(12)
    )
    (tmp_path / "areas.geojson").write_text(json.dumps(feature_collection(*features)))
    write_surveys(tmp_path / "surveys.csv", city_areas(tmp_path / "areas.geojson"), 1500)
    return tmp_path / "surveys.csv", tmp_path / "areas.geojson"


def work_in_parts(monkeypatch):
    monkeypatch.setattr(threads, "MANY_ROWS", 0)
    monkeypatch.setattr(text, "PIECE_BYTES", 40_000)
    monkeypatch.setattr(csv_columns, "MOST_CODED_TEXTS", 400)
    monkeypatch.setattr(table_validation, "_ROWS_AT_ONCE", 500)
    monkeypatch.setattr(locate, "_AREAS_AT_ONCE", 1)
    monkeypatch.setattr(table_scoring, "_ROWS_AT_ONCE", 400)
    monkeypatch.setattr(score_counts, "_ROWS_AT_ONCE", 700)


def test_the_means_are_those_of_the_analysts_script(tarama, city, tmp_path, monkeypatch):
    work_in_parts(monkeypatch)
    analyst.main(*city, tmp_path / "theirs.csv")
    ours, theirs = (
        {row["area_id"]: (int(row["buildings"]), round(float(row["mean_pp"]), 6)) for row in rows}
        for rows in (tarama("rank", city[0], "--areas", city[1]).rows, read_rows(tmp_path / "theirs.csv"))
    )
    assert len(ours) == 12
    assert ours == theirs


def test_parts_change_nothing_where_rows_are_refused_and_areas_give_the_soil(tarama, city, monkeypatch):
    row = pl.int_range(pl.len())
    pl.read_csv(city[0]).drop("soil_class").with_columns(
        storeys=pl.when(row == 3).then(0).otherwise("storeys"),
        lon=pl.when(row == 1200).then("lat").otherwise("lon"),
        lat=pl.when(row == 1200).then("lon").otherwise("lat"),
    ).write_csv(city[0])
    whole = tarama("rank", city[0], "--areas", city[1], "--good-rows")
    work_in_parts(monkeypatch)
    assert tarama("rank", city[0], "--areas", city[1], "--good-rows") == whole
    assert "1498 buildings" in whole.err
    assert "row 5, column storeys" in whole.err
    assert "row 1202" in whole.err
    # The refused rows must not shift the areas of the rest.
    pl.read_csv(city[0]).filter(~row.is_in([3, 1200])).write_csv(city[0])
    assert tarama("rank", city[0], "--areas", city[1]).rows == whole.rows
