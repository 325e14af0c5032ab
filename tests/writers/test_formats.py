"""Every format, read back by another program."""

import json
import sqlite3
import zipfile
from contextlib import closing
from xml.etree import ElementTree

import openpyxl
import pandas as pd
import pyarrow.parquet
import pyogrio
import pytest
import shapely
from shapely.geometry import shape

from tarama.writers import workbook
from tests.samples import IN_A, SOUND_RC, write_rows
from tests.writers.exported import FORMATS, GIS_FORMATS, SPLIT, STREET, read_back

PURPOSE = "PP only ranks areas for priority"


@pytest.fixture
def score(tarama, tmp_path):
    def score_to(extension, *rows):
        path = tmp_path / f"scored.{extension}"
        outcome = tarama("score", write_rows(tmp_path / "in.csv", rows), "-o", path)
        assert outcome.code == 0, outcome.err
        return path, outcome.err

    return score_to


@pytest.mark.parametrize("extension", FORMATS)
def test_buildings_keep_their_letters_numbers_and_positions(export, monkeypatch, extension):
    # Later batches bring new columns' values.
    monkeypatch.setattr("tarama.jobs.outputs.building_table.BATCH", 1)
    path, remarks = export("buildings", extension)
    layer = read_back(path).set_index("ref")
    assert list(layer.index) == ["İ-1", "002", "3", "4"]
    assert list(layer.loc["İ-1", ["street", "area_name"]]) == [STREET, "Işıklı İğdeli Mah."]
    assert list(layer["pp"].dropna()) == [160, 90, 90]
    assert list(layer["storeys"]) == [4, 3, 9, 4]
    assert list(layer["Daire"].dropna()) == [12, 3]
    assert list(layer["Taban_alan" if extension == "zip" else "Taban alanı (m²)"].dropna()) == [80.5, 120]
    assert str(layer.loc["002", "surveyd_on" if extension == "zip" else "surveyed_on"])[:10] == "2026-03-14"
    if extension != "csv":
        assert list(layer.loc["İ-1", ["Notu", "Kod"]]) == ["=1+1", "007"]
    if extension in GIS_FORMATS:
        assert (layer.geometry["İ-1"].x, layer.geometry["İ-1"].y) == (29.005, 41.005)
        assert list(layer.geometry.isna()) == [False, False, False, True]
        assert "1 building has no position" in remarks


@pytest.mark.parametrize("extension", FORMATS)
def test_areas_keep_their_letters_ranks_parts_and_holes(export, extension):
    layer = read_back(export("areas", extension, "--min-buildings", 1)[0]).rename(columns=str.lower)
    layer = layer.set_index("area_id")
    assert layer.loc["007", "name"] == "Işıklı İğdeli Mah."
    assert layer.loc[["b", "007"], ["rank", "mean_pp"]].to_numpy().tolist() == [[1, 90], [2, 160]]
    assert pd.isna(layer.loc["c", "rank"])
    if extension in GIS_FORMATS:
        assert layer.geometry["b"].equals(shape(SPLIT))


@pytest.mark.parametrize("extension", FORMATS)
def test_a_filter_that_keeps_nothing_gives_a_file_without_rows(export, extension):
    path, remarks = export("buildings", extension, "--type", "other")
    assert "keep 0 of 4" in remarks
    if extension == "kml":  # GDAL sees no layer in it.
        assert ElementTree.parse(path).findall(".//{*}Placemark") == []
    elif extension == "xlsx":  # GDAL takes a lone row for data.
        assert openpyxl.load_workbook(path).active.max_row == 1
    else:
        assert len(read_back(path)) == 0


@pytest.mark.parametrize("extension", ["gpkg", "zip", "fgb", "parquet"])
def test_a_chosen_crs_is_named_and_used(tarama, tmp_path, extension):
    rows = write_rows(tmp_path / "in.csv", [SOUND_RC | {"lon": 30, "lat": 41}])
    tarama("score", rows, "-o", tmp_path / f"out.{extension}", "--out-crs", "epsg:5254")
    layer = read_back(tmp_path / f"out.{extension}")
    assert layer.crs.to_epsg() == 5254
    # On its central meridian, TM30 gives the false easting and the length of GRS80's meridian arc.
    assert (layer.geometry[0].x, layer.geometry[0].y) == pytest.approx((500_000, 4_540_573), abs=1)


def test_a_crs_of_another_region_is_remarked_on(export):
    assert "outside the region of EPSG:5259" in export("areas", "gpkg", "--out-crs", "5259")[1]
    assert "outside" not in export("areas", "gpkg", "--out-crs", "5254")[1]


def test_geojson_rings_follow_the_right_hand_rule(export):
    features = json.loads(export("areas", "geojson", "--area", "b")[0].read_text())["features"]
    outer, hole = features[0]["geometry"]["coordinates"][0]
    assert (shapely.LinearRing(outer).is_ccw, shapely.LinearRing(hole).is_ccw) == (True, False)


def test_each_format_with_room_names_the_edition_and_the_purpose(export):
    path = {extension: export("buildings", extension)[0] for extension in FORMATS}
    texts = [
        *(
            pyogrio.read_info(path[name], layer=0)["layer_metadata"]["DESCRIPTION"]
            for name in ("gpkg", "fgb")
        ),
        zipfile.ZipFile(path["zip"]).read("README.txt").decode(),
        ElementTree.parse(path["kml"]).findtext("{*}Document/{*}description"),
        pyarrow.parquet.read_schema(path["parquet"]).metadata[b"description"].decode(),
        str(list(openpyxl.load_workbook(path["xlsx"])["About"].values)),
        path["geojson"].read_text().partition('"features"')[0],
    ]
    assert [text for text in texts if PURPOSE not in text or "2013" not in text] == []


@pytest.mark.parametrize(
    ("noun", "options", "key", "colours"),
    [
        ("buildings", [], "ref", {"İ-1": "fbdcb4", "002": "f39a62", "3": "8794a1", "4": "f39a62"}),
        ("areas", ["--min-buildings", 1], "area_id", {"b": "5c1a4f", "007": "fbdcb4", "c": "8794a1"}),
        ("areas", ["--min-buildings", 2], "area_id", dict.fromkeys(["b", "007", "c"], "8794a1")),
    ],
)
def test_the_styles_give_each_feature_one_colour_of_our_scale(export, noun, options, key, colours):
    with closing(sqlite3.connect(export(noun, "gpkg", *options)[0])) as package:
        query = "SELECT styleQML FROM layer_styles WHERE f_table_name = ? AND useAsDefault"
        style = ElementTree.fromstring(package.execute(query, [noun]).fetchone()[0])
        drawn = []
        for rule in style.iter("rule"):
            colour = style.find(f".//symbol[@name='{rule.get('symbol')}']//Option[@name='color']").get(
                "value"
            )
            rows = package.execute(f"SELECT {key} FROM {noun} WHERE {rule.get('filter')}")
            drawn += [(name, bytes(map(int, colour.split(",")[:3])).hex()) for (name,) in rows]
    assert sorted(drawn) == sorted(colours.items())

    marks = ElementTree.parse(export(noun, "kml", *options)[0]).findall(".//{*}Placemark")
    assert {m.findtext(f".//*[@name='{key}']"): m.findtext("{*}styleUrl")[2:] for m in marks} == colours


def test_a_shapefile_says_what_it_had_to_cut(score):
    own = {"Yapı sahibi adı": "a", "Yapı sahibi soyadı": "b", "short_col": "c"}
    path, remarks = score("zip", SOUND_RC | IN_A | own | {"remarks": "a" + "ğ" * 200})
    row = read_back(path).iloc[0]
    assert list(row[["Yapı_sahi", "Yapı_sa_2", "short_co_2", "short_col"]]) == ["a", "b", "c", "no"]
    assert row["remarks"] == "a" + "ğ" * 126
    archive = zipfile.ZipFile(path)
    assert archive.read("buildings.cpg") == b"UTF-8"
    for text in (remarks, archive.read("README.txt").decode()):
        assert "Yapı sahibi soyadı → Yapı_sa_2" in text
        assert "1 text was cut, in: remarks" in text


@pytest.mark.parametrize("extension", FORMATS)
def test_users_columns_with_names_that_a_format_uses_are_all_kept(score, extension):
    names = ["fid", "geom", "geometry", "Pafta X", "^a.*$", "*", 'a"<b', "name", "description", "id"]
    own = {name: f"değer {place}" for place, name in enumerate(names)}
    path, _ = score(extension, SOUND_RC | IN_A | own)
    if extension == "parquet":
        values = pyarrow.parquet.read_table(path).to_pylist()[0].values()
    else:
        values = [column[0] for column in pyogrio.raw.read(path, layer=0)[3]]
    assert set(own.values()) <= set(map(str, values))


def test_no_cell_of_a_workbook_is_a_formula_or_a_link(score):
    texts = ["=1+1", "{=A1}", "@SUM(A1)", "http://example.org", "<r><t>x</t></r>"]
    path, _ = score("xlsx", *(SOUND_RC | {"remarks": text, "=A1": text} for text in texts))
    columns = {column[0].value: column for column in openpyxl.load_workbook(path).active.columns}
    for name in ("remarks", "=A1"):
        cells = [(cell.value, cell.data_type, cell.hyperlink) for cell in columns[name]]
        assert cells == [(text, "s", None) for text in (name, *texts)]


def test_buildings_that_fill_a_sheet_go_on_in_the_next(export, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_ON_A_SHEET", 3)
    path, remarks = export("buildings", "xlsx")
    sheets = openpyxl.load_workbook(path).worksheets[:2]
    assert [[cell.value for cell in sheet["B"]] for sheet in sheets] == [
        ["ref", "İ-1", "002", "3"],
        ["ref", "4"],
    ]
    assert "next sheet" in remarks


def test_kml_stays_readable_when_text_holds_a_control_character(score):
    path, remarks = score("kml", SOUND_RC | IN_A | {"remarks": "a\x0bş"})
    assert read_back(path)["remarks"][0] == "a\ufffdş"
    assert "control characters" in remarks
