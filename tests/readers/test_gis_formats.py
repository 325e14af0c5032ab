import sqlite3
import struct
from contextlib import closing

import pandas as pd
import pyarrow.parquet
import pyproj
import pytest
import shapely

from tarama.core import limits
from tarama.core.errors import TaramaError
from tarama.readers.layers import read_layer
from tests.readers.gis_files import (
    NAMES,
    SHAPES,
    kml,
    placemark,
    shapefile_parts,
    write_layer,
    write_zip,
    zipped,
)


def read(path, **options):
    notices = []
    return read_layer(path, (), notices, **options), [notice.key for notice in notices]


def assert_in_place(layer):
    by_code = sorted(zip(layer.cells.table["kod"], layer.cells.table["adi"], layer.geometries, strict=True))
    assert [row[:2] for row in by_code] == [("7", NAMES[0]), ("8", NAMES[1])]
    for (*_, found), given in zip(by_code, SHAPES, strict=True):
        assert found.bounds == pytest.approx(given.bounds, abs=1e-6)


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize("suffix", [".geojson", ".gpkg", ".shp", ".kml", ".gdb", ".fgb", ".parquet"])
def test_every_format_gives_the_same_layer(tmp_path, suffix, packed):
    path = write_layer(tmp_path / f"sınır{suffix}", crs=4326 if suffix == ".kml" else 5254)
    layer, notices = read(zipped(path) if packed else path)
    assert_in_place(layer)
    assert notices == []


@pytest.mark.parametrize("crs", [2320, 23035, 32635, 3857, 4230])
def test_old_and_new_turkish_systems_are_read_from_an_esri_prj(tmp_path, crs):
    layer, notices = read(write_layer(tmp_path / "mahalle.shp", crs=crs))
    assert_in_place(layer)
    assert notices == []


@pytest.mark.parametrize("crs", [5254, 4326])
def test_a_missing_crs_is_asked_for_even_if_it_looks_like_degrees(tmp_path, crs):
    path = write_layer(tmp_path / "mahalle.shp", crs=crs)
    path.with_suffix(".prj").unlink()
    with pytest.raises(TaramaError, match=r"does not name its coordinate system.*--crs"):
        read(path)
    assert_in_place(read(path, crs=str(crs))[0])


@pytest.mark.parametrize("undefined", [0, -1])
def test_a_geopackages_undefined_system_is_a_missing_one(tmp_path, undefined):
    path = write_layer(tmp_path / "mahalle.gpkg")
    with closing(sqlite3.connect(path)) as database, database:
        for table in ("gpkg_contents", "gpkg_geometry_columns"):
            database.execute(f"UPDATE {table} SET srs_id = ?", [undefined])
    with pytest.raises(TaramaError, match="does not name its coordinate system"):
        read(path)


def test_the_users_crs_mends_a_wrong_label_and_says_so(tmp_path):
    path = write_layer(tmp_path / "mahalle.shp", crs=5254)
    path.with_suffix(".prj").write_text(pyproj.CRS(5256).to_wkt("WKT1_ESRI"))
    layer, notices = read(path, crs="EPSG:5254")
    assert_in_place(layer)
    assert notices == ["notice.crs_overridden"]


def test_swapped_axes_and_an_unknown_datum_are_pointed_out(tmp_path):
    (tmp_path / "swapped.csv").write_text("wkt\nPOINT (4540951 420072)\n")
    assert read(tmp_path / "swapped.csv", crs="5254")[1] == ["notice.outside_crs_zone"]
    (tmp_path / "old.csv").write_text("wkt\nPOINT (420072 4540951)\n")
    local = "+proj=tmerc +lon_0=30 +x_0=500000 +ellps=intl"
    assert read(tmp_path / "old.csv", crs=local)[1] == ["notice.no_datum_shift"]


@pytest.mark.parametrize(
    ("encoding", "cpg", "is_told"),
    [
        ("utf-8", None, False),
        ("utf-8", "1254", False),
        ("cp1254", "ANSI 1254", False),
        ("iso-8859-9", "88599", False),
        ("cp857", "OEM 857", False),
        ("cp1254", None, True),
        ("cp1254", "1252", True),
        ("cp1254", "UTF-8", True),
        ("cp857", None, True),
    ],
)
def test_a_shapefile_keeps_its_turkish_letters(tmp_path, encoding, cpg, is_told):
    parts = shapefile_parts(tmp_path, fields={"İLÇE": NAMES}, encoding=encoding.upper())
    del parts["mahalle.cpg"]
    assert NAMES[1].encode(encoding) in parts["mahalle.dbf"]
    layer, notices = read(write_zip(tmp_path / "a.zip", parts | ({"mahalle.CPG": cpg} if cpg else {})))
    assert layer.cells.table.to_dict(as_series=False) == {"İLÇE": NAMES}
    assert notices == ["notice.shapefile_encoding"] * is_told


@pytest.mark.parametrize("part", ["shp", "shx", "dbf"])
def test_a_shapefile_that_is_cut_short_is_refused(tmp_path, part):
    parts = shapefile_parts(tmp_path)
    parts[f"mahalle.{part}"] = parts[f"mahalle.{part}"][:-8]
    with pytest.raises(TaramaError, match="cut short"):
        read(write_zip(tmp_path / "a.zip", parts))


def test_a_row_that_a_shapefile_marks_as_deleted_is_left_out(tmp_path):
    parts = shapefile_parts(tmp_path)
    table = bytearray(parts["mahalle.dbf"])
    table[int.from_bytes(table[8:10], "little")] = ord("*")
    layer, _ = read(write_zip(tmp_path / "a.zip", parts | {"mahalle.dbf": bytes(table)}))
    assert layer.cells.table["adi"].to_list() == NAMES[1:]


@pytest.mark.parametrize("suffix", [".gpkg", ".fgb", ".parquet", ".kml", ".zip"])
def test_other_files_that_are_cut_short_are_refused(tmp_path, suffix):
    path = write_layer(tmp_path / f"a{suffix.replace('.zip', '.shp')}")
    path = zipped(path) if suffix == ".zip" else path
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 9 // 10])
    with pytest.raises(TaramaError, match="cut short"):
        read(path)


def test_one_of_several_layers_must_be_chosen(tmp_path):
    path = write_layer(tmp_path / "kent.gpkg", {"yol": [1, 2]}, layer="Yollar")
    write_layer(path, layer="SINIRLAR")
    with pytest.raises(TaramaError, match=r"Choose one \(--layer\): Yollar, SINIRLAR"):
        read(path)
    with pytest.raises(TaramaError, match="no layer named “ada”"):
        read(path, layer="ada")
    assert_in_place(read(path, layer="sınırlar")[0])


def test_values_read_as_a_gis_shows_them(tmp_path):
    fields = {
        "uavt": pd.array([1234567890, None], "Int64"),
        "var": pd.array([False, None], "boolean"),
        "cephe": pd.array([9.3, None], "Float32"),
        "tarih": pd.to_datetime(["2024-03-01", None]),
    }
    table = read(write_layer(tmp_path / "a.gpkg", fields))[0].cells.table
    assert table.rows() == [("1234567890", "no", "9.3", "2024-03-01"), (None,) * 4]


def test_kml_is_read_whole_or_by_folder_with_arcgis_fields(tmp_path):
    described = (
        "<table><tr><td>ZEMİN</td><td>ZC</td></tr>\n<tr bgcolor='#fff'><td>NOT</td><td>&lt;Null&gt;</td></tr>"
    )
    first = placemark(f"<name>Işıklı</name><description><![CDATA[{described}]]></description>")
    second = placemark("<name>Açık halka</name>", ring="29, 41\n29.01, 41\n29.01, 41.01")
    text = kml(f"<Folder><name>Zemin</name>{first}</Folder><Folder><name>Diğer</name>{second}</Folder>")
    (tmp_path / "a.kml").write_text(text, "utf-8")
    assert read(tmp_path / "a.kml")[0].cells.table["name"].to_list() == ["Işıklı", "Açık halka"]
    layer, _ = read(tmp_path / "a.kml", layer="zemin")
    assert layer.cells.table.to_dicts() == [{"name": "Işıklı", "ZEMİN": "ZC", "NOT": None}]
    assert shapely.equals(layer.geometries[0], SHAPES[0])


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MAX_FILE_BYTES", 100, "is larger than"),
        ("MAX_UNPACKED_BYTES", 100, "would unpack to"),
        ("MAX_ROWS", 1, "more than 1 row"),
        ("MAX_VERTICES", 9, "more than 9 vertices"),
    ],
)
def test_a_layer_past_a_limit_is_refused_by_name(tmp_path, monkeypatch, limit, value, words):
    path = zipped(write_layer(tmp_path / "a.shp"))
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(TaramaError, match=words):
        read(path)


@pytest.mark.parametrize("name", ["a.geojson", "a.kml"])
def test_vertices_are_counted_before_the_text_is_parsed(tmp_path, monkeypatch, name):
    path = write_layer(tmp_path / name)  # Two squares: ten vertices.
    monkeypatch.setattr(limits, "MAX_VERTICES", 10)
    assert len(read(path)[0].geometries) == 2
    monkeypatch.setattr(limits, "MAX_VERTICES", 9)
    path.write_bytes(path.read_bytes().rstrip()[:-1])
    with pytest.raises(TaramaError, match="more than 9 vertices"):
        read(path)


def write_nested(path, depth):
    """A polygon with heights, a point and a line, within this many collections."""
    parts = [shapely.force_3d(SHAPES[0].buffer(0.001)), shapely.Point(29, 41), SHAPES[1].boundary]
    if path.suffix == ".csv":
        inner = ",".join(part.wkt for part in parts)
        path.write_text(f'id,wkt\n1,"{"GEOMETRYCOLLECTION (" * depth}{inner}{")" * depth}"')
    elif path.suffix == ".geojson":
        inner = ",".join(map(shapely.to_geojson, parts))
        shape = '{"type":"GeometryCollection","geometries":[' * depth + inner + "]}" * depth
        path.write_text(f'{{"type":"Feature","geometry":{shape}}}')
    else:
        inner = b"".join(shapely.to_wkb(part, flavor="iso", byte_order=0) for part in parts)
        shape = (struct.pack("<BII", 1, 7, 4) + inner) * depth + parts[1].wkb
        table = pyarrow.parquet.read_table(write_layer(path)).slice(0, 1)
        table = table.set_column(table.column_names.index("geometry"), "geometry", [[shape]])
        pyarrow.parquet.write_table(table, path)
    return path


@pytest.mark.parametrize("name", ["a.csv", "a.geojson", "a.parquet"])
def test_collections_may_nest_but_not_so_deeply_that_geos_would_crash(tmp_path, name):
    (shape,) = read_layer(write_nested(tmp_path / name, 5), (), []).geometries
    assert shape.geom_type == "GeometryCollection"
    with pytest.raises(TaramaError, match="malformed"):
        read_layer(write_nested(tmp_path / name, 40), (), [])


def test_a_geopackage_whose_schema_is_not_text_is_refused(tmp_path):
    path = write_layer(tmp_path / "a.gpkg")
    path.write_bytes(path.read_bytes().replace(b"UNIQUE (", b"UNI\xff\xff\xff ("))
    with pytest.raises(TaramaError, match="damaged"):
        read_layer(path, (), [])


def test_a_zip_entry_without_a_name_is_passed_over(tmp_path):
    path = write_zip(tmp_path / "a.kmz", {"doc.kml": kml(placemark()), "nameless": "x"})
    path.write_bytes(path.read_bytes().replace(b"nameless", bytes(8)))
    assert read_layer(path, (), []).geometries[0].equals(SHAPES[0])
