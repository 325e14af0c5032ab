import gzip
import struct

import pytest
from pmtiles.tile import Compression, TileType

from tarama.core.errors import TaramaError
from tarama.readers.basemap import read_basemap
from tests.readers.made_up import PROTOMAPS, write_basemap
from tests.samples import real_file


@pytest.fixture
def file(tmp_path):
    return tmp_path / "town.pmtiles"


def refusal(path):
    with pytest.raises(TaramaError) as refused:
        read_basemap(path, [])
    return refused.value.code


def test_monaco_is_a_vector_map_with_its_credit():
    basemap = read_basemap(real_file("monaco.pmtiles"), [])
    west, south, east, north = basemap.bounds
    assert basemap.is_vector
    assert "OpenStreetMap" in basemap.attribution
    assert (west < 7.42 < east, south < 43.74 < north) == (True, True)


def test_images_need_no_schema(file):
    write_basemap(file, {}, tile_type=TileType.PNG, tile_compression=Compression.NONE)
    basemap = read_basemap(file, [])
    assert (basemap.is_vector, basemap.bounds) == (False, (29, 41, 30, 42))


@pytest.mark.parametrize(("given", "shown"), [(None, ""), ("<b>A</b>\n &amp; B\ud800", "A & B")], ids=ascii)
def test_the_credit_is_plain_text(file, given, shown):
    assert read_basemap(write_basemap(file, PROTOMAPS | {"attribution": given}), []).attribution == shown


@pytest.mark.parametrize(
    ("options", "code"),
    [
        (
            {"metadata": {"vector_layers": [{"id": "transportation"}, {"id": "water"}]}},
            "pmtiles_other_schema",
        ),
        ({"metadata": {"vector_layers": 3}}, "pmtiles_other_schema"),
        ({"tile_compression": Compression.BROTLI}, "pmtiles_unsupported"),
        ({"tile_type": TileType.MLT}, "pmtiles_unsupported"),
    ],
)
def test_a_map_that_phones_would_draw_blank_is_refused(file, options, code):
    assert refusal(write_basemap(file, **options)) == code


def with_metadata(whole, text):
    packed = gzip.compress(text, 1)
    return whole[:24] + struct.pack("<QQ", len(whole), len(packed)) + whole[40:] + packed


DAMAGE = {
    "endless brackets": (lambda whole: with_metadata(whole, b"[" * 100_000), "pmtiles_cut_short"),
    "a gzip bomb": (lambda whole: with_metadata(whole, b" " * 21_000_000 + b"{}"), "pmtiles_cut_short"),
    "an empty file": (lambda _: b"", "not_pmtiles"),
    "MBTiles": (lambda _: b"SQLite format 3\0", "not_pmtiles"),
    "half a header": (lambda whole: whole[:60], "pmtiles_cut_short"),
    "the last byte missing": (lambda whole: whole[:-1], "pmtiles_cut_short"),
    "a download that ends in zeros": (lambda whole: whole[:-3000] + bytes(3000), "pmtiles_cut_short"),
    "a damaged directory": (lambda whole: whole[:140] + bytes(8) + whole[148:], "pmtiles_cut_short"),
}


@pytest.mark.parametrize("kind", DAMAGE)
def test_a_damaged_file_is_refused(file, kind):
    damage, code = DAMAGE[kind]
    file.write_bytes(damage(write_basemap(file).read_bytes()))
    assert refusal(file) == code


def test_a_missing_file_or_a_folder_is_named(file):
    assert (refusal(file), refusal(file.parent)) == ("file_not_found", "file_unreadable")
