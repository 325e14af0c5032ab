import polars as pl
import pytest

from tarama.writers.own_columns import own_type
from tests.samples import read_rows
from tests.writers.exported import read_back


@pytest.mark.parametrize(
    ("options", "refs", "unknown"),
    [
        ("--type masonry", ["002"], 0),
        ("--area 007", ["İ-1", "3"], 1),
        ("--area 007 --area b --status complete", ["İ-1", "002"], 1),
        ("--status out_of_scope --status partial", ["3"], 0),
        ("--min-storeys 4 --max-storeys 4", ["İ-1", "4"], 0),
        ("--since 14.03.2026 --until 2026-04-01", ["002"], 2),
        ("--since 2026-03-15", ["4"], 2),
        ("--bbox 29.004,41,29.02,41.01", ["İ-1", "002"], 1),
    ],
)
def test_filters_choose_buildings_and_count_those_that_they_cannot_judge(export, options, refs, unknown):
    path, remarks = export("buildings", "csv", *options.split())
    assert [row["ref"] for row in read_rows(path)] == refs
    assert f"keep {len(refs)} of 4" in remarks
    assert f"is unknown: {unknown}." in remarks if unknown else "unknown" not in remarks


@pytest.mark.parametrize("options", ["--area 007", "--bbox 29.001,41.001,29.001,41.001"])
def test_chosen_areas_keep_their_rank_among_all(export, options):
    rows = read_rows(export("areas", "csv", "--min-buildings", 1, *options.split())[0])
    assert [(row["area_id"], row["rank"]) for row in rows] == [("007", "2")]


@pytest.mark.usefixtures("export")
@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("buildings -o out.shp", "End the name with .zip"),
        ("buildings -o out.dxf", ".gpkg"),
        ("buildings -o out.geojson --out-crs 5254", "always in WGS84"),
        ("buildings -o out.gpkg --out-crs 999999", "not the EPSG code"),
        ("buildings -o out.gpkg --out-crs 5703", "not the EPSG code"),
        ("buildings -o out.gpkg --out-crs TM30", "not the EPSG code"),
        ("buildings -o out.gpkg --area 7", "no area with this id: 7"),
        ("buildings -o out.gpkg --bbox 1,2,3", "four numbers"),
        ("buildings -o out.gpkg --bbox 415000,4540000,416000,4541000", "WGS84 degrees"),
        ("buildings -o out.gpkg --min-storeys 5 --max-storeys 2", "past its end"),
        ("buildings -o out.gpkg --since 2026-02-01 --until 2026-01-01", "past its end"),
        ("areas -o out.gpkg --bbox 41,29,41.1,29.1", "No area touches"),
    ],
)
def test_a_wrong_option_is_named_and_nothing_is_written(tarama, tmp_path, monkeypatch, command, words):
    monkeypatch.chdir(tmp_path)
    outcome = tarama("export", *command.split())
    assert (outcome.code, words in outcome.err) == (1, True), outcome.err
    assert [path.name for path in tmp_path.iterdir()] == ["home"]


def test_a_geopackage_that_is_open_elsewhere_is_left_alone(tarama, export):
    path, _ = export("buildings", "gpkg")
    before = path.read_bytes()
    path.with_name("buildings.gpkg-wal").touch()
    assert "open in another program" in tarama("export", "areas", "-o", path).err
    assert path.read_bytes() == before


def test_a_ranking_of_files_is_written_as_a_gis_file(tarama, exported_home, tmp_path):
    files = (exported_home / "surveys.csv", "--areas", exported_home / "areas.geojson")
    tarama("rank", *files, "--min-buildings", 1, "-o", tmp_path / "out.zip", "--out-crs", 5254)
    layer = read_back(tmp_path / "out.zip")
    assert (layer.crs.to_epsg(), list(layer["mean_pp"].dropna())) == (5254, [90, 160])


@pytest.mark.parametrize("text", ["007", "1.50", "12,5", "+3", "-0", "1e3", "0.00001", "1" * 16, "١٢", "3 "])
def test_a_users_column_stays_text_if_a_number_would_change_its_spelling(text):
    assert (own_type(["12", "-3"]), own_type(["12", "-0.25"])) == (pl.Int64, pl.Float64)
    assert own_type(["12", text, "0.5"]) == pl.String
