"""A file must never make Tarama read another file or an address. Both of those are made here."""

import json
import sqlite3
import stat
import subprocess
import sys
import threading
import zipfile
from contextlib import closing
from http.server import BaseHTTPRequestHandler, HTTPServer

import pyogrio
import pytest

from tarama.core.errors import TaramaError
from tarama.readers.layers import read_layer
from tests.readers.gis_files import NAMES, kml, placemark, shapefile_parts, write_layer, write_zip, zipped
from tests.samples import TWO_AREAS


@pytest.fixture
def listener(monkeypatch):
    """An address on loopback, which must hear nothing that the test does not clear."""
    heard = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            heard.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET  # noqa: N815

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        server.url, server.heard = f"http://127.0.0.1:{server.server_port}", heard
        yield server
        server.shutdown()
    assert heard == []


@pytest.fixture
def other_file(tmp_path):
    (tmp_path / "private").mkdir()
    return write_layer(tmp_path / "private" / "other.shp")


def vrt(source):
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
    return f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>".encode()


def refusal(path):
    with pytest.raises(TaramaError) as caught:
        read_layer(path, (), [])
    return caught.value.code


def change_schema(path, *statements):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        for statement, *values in statements:
            database.execute(statement, values)
    return path


def test_gdal_by_itself_follows_these_files(tmp_path, other_file, listener):
    (tmp_path / "file.gpkg").write_bytes(vrt(other_file))
    assert list(pyogrio.read_dataframe(tmp_path / "file.gpkg")["adi"]) == NAMES
    (tmp_path / "address.gpkg").write_bytes(vrt(f"{listener.url}/other.geojson"))
    # In a process of its own, since GDAL may hold the interpreter while it waits for the listener.
    script = "import pyogrio, sys; pyogrio.read_info(sys.argv[1])"
    subprocess.run(
        [sys.executable, "-c", script, tmp_path / "address.gpkg"], capture_output=True, check=False
    )
    assert "/other.geojson" in listener.heard
    listener.heard.clear()


@pytest.mark.parametrize("start", [b"", b"fgb\x03fgb\x01", b"SQLite format 3\x00", b"\x00\x00\x27\x0a"])
@pytest.mark.parametrize("name", ["a.gpkg", "a.fgb", "a.shp", "a.kml", "a.geojson", "a.parquet", "a.vrt"])
def test_a_vrt_is_not_opened_under_any_name(tmp_path, other_file, listener, name, start):
    for source in (other_file, f"{listener.url}/other.geojson"):
        content = start + vrt(source)
        for written in (name, "a.shx"):
            (tmp_path / written).write_bytes(content)
        for path in (tmp_path / name, write_zip(tmp_path / "a.zip", {name: content, "a.shx": content})):
            assert refusal(path) in ("layer_damaged", "not_text", "bad_json", "no_layers", "not_a_layer")


def test_a_geodatabase_is_read_without_the_strangers_in_its_folder(tmp_path, other_file, listener):
    path = write_layer(tmp_path / "kent.gdb", {"own": ["a", "b"]})
    (path / "gdb").write_bytes(vrt(f"{listener.url}/other.geojson"))
    (path / "a00000009.vrt").write_bytes(vrt(other_file))
    assert read_layer(zipped(path), (), []).cells.table.columns == ["own"]
    (path / "a00000001.gdbtable").write_bytes(vrt(other_file))
    assert refusal(zipped(path)) == "layer_damaged"


@pytest.mark.parametrize("name", ["../mahalle.dbf", "a\\..\\..\\mahalle.dbf", "absolute", "link"])
def test_a_zip_entry_cannot_lead_out_of_it(tmp_path, other_file, name):
    parts, target = shapefile_parts(tmp_path), other_file.with_suffix(".dbf")
    del parts["mahalle.dbf"]
    before = target.read_bytes()
    entry = zipfile.ZipInfo({"absolute": str(target), "link": "mahalle.dbf"}.get(name, name))
    entry.external_attr = (stat.S_IFLNK if name == "link" else stat.S_IFREG) << 16
    assert refusal(write_zip(tmp_path / "a.zip", parts | {entry: str(target)})) == "layer_points_outside"
    assert target.read_bytes() == before


def test_kml_links_are_not_followed(tmp_path, listener):
    write_layer(tmp_path / "other.kml")
    links = "".join(
        f"<NetworkLink><Link><href>{target}</href></Link></NetworkLink>"
        for target in (f"{listener.url}/a.kml", tmp_path / "other.kml")
    )
    inside = (
        f"<styleUrl>{listener.url}/s.kml#s</styleUrl>"
        f'<ExtendedData><SchemaData schemaUrl="{listener.url}/b.kml#s"/></ExtendedData>'
    )
    notices = []
    layer = read_layer(
        write_zip(tmp_path / "a.kmz", {"doc.kml": kml(links + placemark(inside))}), (), notices
    )
    assert (len(layer.geometries), [notice.key for notice in notices]) == (1, ["notice.links_not_followed"])


def test_kml_entities_are_refused_and_a_dtd_is_not_fetched(tmp_path, other_file, listener):
    entity = f'<!DOCTYPE kml [<!ENTITY x SYSTEM "{other_file.with_suffix(".prj").as_uri()}">]>'
    (tmp_path / "a.kml").write_text(entity + kml(placemark("<name>&x;</name>")), "utf-16")
    assert refusal(tmp_path / "a.kml") == "layer_points_outside"
    (tmp_path / "a.kml").write_text(f'<!DOCTYPE kml SYSTEM "{listener.url}/a.dtd">{kml(placemark())}')
    assert len(read_layer(tmp_path / "a.kml", (), []).geometries) == 1


@pytest.mark.parametrize("start", ["CREATE VIRTUAL TABLE", "create/**/virtual table"])
@pytest.mark.parametrize("module", ["VirtualOGR", "VirtualShape"])
def test_a_geopackage_with_a_virtual_table_is_refused(tmp_path, other_file, module, start):
    statement = f"{start} other USING {module}('{other_file}')"
    insert = ("INSERT INTO sqlite_master VALUES ('table', 'other', 'other', 0, ?)", statement)
    assert refusal(change_schema(write_layer(tmp_path / "a.gpkg"), insert)) == "layer_points_outside"


def test_a_geopackage_with_a_computed_column_is_refused(tmp_path):
    change = ("ALTER TABLE a ADD COLUMN twice INTEGER GENERATED ALWAYS AS (kod * 2) VIRTUAL",)
    assert refusal(change_schema(write_layer(tmp_path / "a.gpkg"), change)) == "layer_points_outside"


def test_a_geopackages_views_are_never_run(tmp_path):
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT a.* FROM n, a"
    path = change_schema(
        write_layer(tmp_path / "a.gpkg"),
        (f"CREATE VIEW endless AS {endless}",),
        ("INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('endless', 'features', 4326)",),
        ("INSERT INTO gpkg_geometry_columns VALUES ('endless', 'geom', 'POLYGON', 4326, 0, 0)",),
    )
    before, notices = path.read_bytes(), []
    assert read_layer(path, (), notices).cells.table["adi"].to_list() == NAMES
    assert [notice.key for notice in notices] == ["notice.views_not_read"]
    assert path.read_bytes() == before


def test_a_crs_cannot_name_a_file_or_an_address(tmp_path, other_file, listener):
    for target in (other_file, f"{listener.url}/grid.tif"):
        wkt = (
            'GEOGCS["x",DATUM["x",SPHEROID["x",6378388,297]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925],'
            f'EXTENSION["PROJ4","+proj=longlat +ellps=intl +nadgrids={target}"]]'
        )
        parts = shapefile_parts(tmp_path) | {"mahalle.prj": wkt}
        assert refusal(write_zip(tmp_path / "a.zip", parts)) == "unknown_crs"
        update = ("UPDATE gpkg_spatial_ref_sys SET definition = ?", wkt)
        assert refusal(change_schema(write_layer(tmp_path / "a.gpkg"), update)) == "layer_points_outside"
        (tmp_path / "a.gpkg").unlink()
        link = {"type": "link", "properties": {"href": str(target), "type": "ogcwkt"}}
        (tmp_path / "a.geojson").write_text(json.dumps(TWO_AREAS | {"crs": link}))
        assert refusal(tmp_path / "a.geojson") == "unknown_crs"
