"""A damaged file gives a result or a message, and never another exception.

FUZZ_ROUNDS=1000 makes it a deep run, and FUZZ_SEED another one. A file that fails is kept, and named.
"""

import csv
import datetime as dt
import io
import json
import os
import random
import traceback
from contextlib import suppress
from functools import partial

import numpy as np
import polars as pl
import pytest
import shapely

from screening_rules import InvalidSurveyError
from screening_rules.validation import clean_survey
from tarama.core.bbox import parse_boxes
from tarama.core.errors import TaramaError
from tarama.geo.area import Area
from tarama.geo.count_matching import match_counts
from tarama.geo.hazard_grid import HazardGrid
from tarama.jobs.files.scoring import score_file
from tarama.jobs.imports.rows import FileRows
from tarama.jobs.second_stage.assessing import EXAMPLE_SETTINGS, assess
from tarama.jobs.surveys.intake import read_revision
from tarama.photos.cleaning import clean_photo
from tarama.readers import csv_columns, text
from tarama.readers.areas import read_areas
from tarama.readers.basemap import read_basemap
from tarama.readers.counts import read_counts
from tarama.readers.footprints import read_footprints
from tarama.readers.hazard import read_hazard
from tarama.readers.meaning.mapping import Mapping, parse_mapping, read_mapping
from tarama.readers.meaning.preview import full_mapping
from tarama.readers.meaning.sheet import read_sheet
from tarama.readers.rescue import open_rescue
from tarama.readers.surveys import check_sheets, read_cells
from tarama.readers.tables import read_table
from tarama.readers.zones import read_soil
from tarama.store.backup_reader import open_backup
from tarama.writers.second_stage.sheet import calculation_of
from tests.checks import example
from tests.photos.pictures import picture
from tests.readers.gis_files import SHAPES, kml, placemark, write_layer, write_zip, zipped
from tests.readers.made_up import write_basemap, write_rescue
from tests.readers.mutations import damaged, damaged_text
from tests.readers.workbooks import write_workbook
from tests.samples import CASES, IN_A, TWO_AREAS, feature_collection, square

ROUNDS, SEED = int(os.environ.get("FUZZ_ROUNDS", "12")), os.environ.get("FUZZ_SEED", "")
KEY = "7d444840-9dc0-11d1-b245-5ffdce74fad2"
AREAS = [Area("a", "Işıklı", SHAPES[0], district="7"), Area("b", "19 Mayıs", SHAPES[1], district="7")]

SURVEYS = """ref,lon,lat,type,storeys,system,sds,site_class,slope,front_length,front_openings,surveyed_on,note
a,29.005,41.005,rc,4,frame,1.2,ZD,no,,,2026-03-31,x
b,29.015,41.005,masonry,2,mixed,0.6,ZB,,8,2.5,01.02.2026,"y, z"
"""
FORM = """Betonarme binalar
Bina no;Konum;Kat adedi;Yapı nizamı;Kısa kolon;Zemin sınıfı;Tarih
1;40°59'45.6"K 29°1'2"D;4 kat;Ayrık;V;ZC;3 Mart 2026
2;41,005 29,005;5;Bilinmiyor;Y;Z3;31/03/2026 14:05
"""
MAPPING = """crs = "EPSG:5254"
[columns]
X = "lon"
Y = "lat"
"Tür" = ["type", "system"]
Kat = "storeys"
vs30 = "site_class"
[values."Tür"]
BA = "frame"
[values.vs30]
"180..360" = "ZD"
"360.." = ""
"""
MAPPED = "X,Y,Tür,Kat,vs30\n416000,4540951,BA,4,200\n416010,4540961,BA,5,400\n"
COUNTS = "ilce_adi;mahalle_adi;1-4 kat;5-9 kat\nKadıköy;Işıklı;1.250;3\nKadıköy;19 May;7;-\n;Toplam;1257;3\n"
GRID = "lon,lat,ss\n29,41,1.1\n29.1,41,1.2\n29,41.1,1.3\n29.1,41.1,1.4\n29.2,41.1,0\n"
WKT = f'id,name,building_count,site_class,wkt\n1,Işıklı,12,ZC,"{SHAPES[0]}"\n2,Yeşil,,ZD,"{SHAPES[1]}"\n'
ROWS = [
    ["ref", "type", "storeys", "lon", "lat", "surveyed_on"],
    ["a", "rc", 4, 29.005, 41.005, dt.date(2026, 3, 31)],
]
POINTS = feature_collection(
    ({"type": "rc", "storeys": 4, **IN_A}, {"type": "Point", "coordinates": [29.005, 41.005]}),
    ({"type": "masonry", "storeys": 2}, square(29.01, 41.0)),
)
KML = kml(
    "<Folder><name>Mahalle</name>\n"
    + placemark('<name>A</name><ExtendedData><Data name="id"><value>1</value></Data></ExtendedData>\n')
    + "\n</Folder>"
)
REVISION = {
    "survey_id": KEY,
    "id": KEY,
    "parent_id": None,
    "format": 1,
    "extra": {"not": "x"},
    "answers": {"type": "rc", "storeys": 4, "street": "Çağlayan", "surveyed_on": "2026-03-31", **IN_A},
    "capture": {"started_at": "2026-03-31T10:00:00Z", "accuracy_m": 4.5, "footprint_id": "f"},
}
# One tag: the orientation.
EXIF = b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"


def surveys(path, notices, mapping=None):
    mapping = mapping or Mapping()
    sheets = [read_sheet(cells, mapping) for cells in read_cells(path, mapping, notices)]
    parse_mapping(full_mapping(sheets, mapping).to_toml(), "saved")
    file = check_sheets(path, sheets, mapping, AREAS, notices)
    assert all(file.refused.as_table("tr")["refused_reason"]), "a row is refused without a reason"
    score_file(file.accepted(good_rows=True), None, {}, numbers_as_written=True)
    rows = FileRows(file, {}, names_stored_surveys=False)
    for row in rows.singly(pl.int_range(len(rows), eager=True)):
        assert clean_survey(row.record.answers) == row.record.answers, "the two checks differ"


def mapping(path, notices):
    surveys(written(MAPPED)(path.with_suffix(".csv")), notices, read_mapping(path))


def mapped(path, notices):
    surveys(path, notices, parse_mapping(MAPPING, "sound"))


def areas(path, notices):
    for area in read_areas(path, None, None, notices):
        assert area.boundary.is_valid
        assert shapely.box(-180, -90, 180, 90).covers(area.boundary)
        f"{area.id}{area.name}{area.district}".encode()


def footprints(path, notices):
    read_footprints(path, "id", notices)


def counts(path, notices):
    match_counts(read_counts(path, notices), AREAS)


def hazard(path, notices):
    if isinstance(grid := read_hazard(path, notices), HazardGrid):
        grid.ss_at(np.array([29.05]), np.array([41.05]))


def rescue(path, notices):
    with open_rescue(path, path.name) as file:
        for document in file.contents.revisions:
            if not isinstance(revision := read_revision(document, "rescue"), Exception):
                revision.record.encode()
        for name in file.photos().values():
            file.read_photo(name, 1000)


def backup(path, notices):
    with open_backup(path) as opened:
        opened.check()
        list(opened.photo_files())


def photo(path, notices):
    clean_photo(path.read_bytes())


def bbox(path, notices):
    parse_boxes(path.read_text("utf-8", "replace"))


def check(kind, path, notices):
    calculation_of(assess(kind, path, EXAMPLE_SETTINGS[kind], notices), "tr")


def check_settings(kind, path, notices):
    lines = (line.partition("=") for line in path.read_text("utf-8", "replace").splitlines())
    calculation_of(assess(kind, example(kind), {name: value for name, _, value in lines}, notices), "tr")


def written(content):
    def write(path):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def as_zip(suffix):
    return lambda path: zipped(write_layer(path.with_suffix(suffix), crs=5254))


SAMPLES = {
    "surveys.csv": (written(SURVEYS), surveys),
    "form.csv": (written(FORM), surveys),
    "form-cp1254.csv": (written(FORM.encode("cp1254")), surveys),
    "form-utf16.txt": (written(FORM.replace(";", "\t").encode("utf-16")), surveys),
    "mapped.csv": (written(MAPPED), mapped),
    "mapping.toml": (written(MAPPING), mapping),
    **{
        f"surveys.{kind}": (partial(write_workbook, sheets={"BA": ROWS}), surveys)
        for kind in ("xlsx", "xls", "ods")
    },
    "surveys.geojson": (written(json.dumps(POINTS)), surveys),
    "areas.geojson": (written(json.dumps(TWO_AREAS)), areas),
    "areas.csv": (written(WKT), areas),
    "soil.csv": (written(WKT), read_soil),
    "footprints.geojson": (written(json.dumps(TWO_AREAS)), footprints),
    "areas.kml": (written(KML), areas),
    "areas.kmz": (partial(write_zip, members={"doc.kml": KML}), areas),
    "shapefile.zip": (as_zip(".shp"), areas),
    "geodatabase.zip": (as_zip(".gdb"), areas),
    **{f"areas.{kind}": (partial(write_layer, crs=5254), areas) for kind in ("gpkg", "fgb", "parquet")},
    "counts.csv": (written(COUNTS), counts),
    "grid.csv": (written(GRID), hazard),
    "town.pmtiles": (write_basemap, read_basemap),
    "rescue.zip": (partial(write_rescue, project_key=KEY, revisions=[REVISION], photos=[b"pixels"]), rescue),
    "backup.zip": (written((CASES / "backups" / "schema-0004.zip").read_bytes()), backup),
    **{
        f"photo.{kind}": (written(picture(file_format=kind, exif=EXIF)), photo)
        for kind in ("jpeg", "png", "webp")
    },
    "bbox.txt": (written("29.0,41.0,29.1,41.1"), bbox),
    **{
        f"{kind}.csv": (written(example(kind).read_bytes()), partial(check, kind))
        for kind in EXAMPLE_SETTINGS
    },
    **{
        f"{kind}.ini": (written("\n".join(map("=".join, settings.items()))), partial(check_settings, kind))
        for kind, settings in EXAMPLE_SETTINGS.items()
    },
}


def read_or_refuse(read, path):
    """All that it says must be fit to print."""
    notices = []
    try:
        read(path, notices)
    except TaramaError as refusal:
        notices.append(refusal.message)
    except InvalidSurveyError as refusal:
        refusal.message("tr").encode()
    for notice in notices:
        notice.text("tr").encode()


@pytest.mark.filterwarnings("ignore::UserWarning:PIL")
@pytest.mark.parametrize("name", SAMPLES)
def test_a_damaged_file_gives_a_result_or_a_message(tmp_path, name):
    write, read = SAMPLES[name]
    path = write(tmp_path / name)
    read(path, [])
    sound, faults = path.read_bytes(), {}
    for number in range(ROUNDS):
        path.write_bytes(damaged(sound, random.Random(f"{SEED} {name} {number}")))
        try:
            read_or_refuse(read, path)
        except (Exception, pl.exceptions.PanicException) as fault:
            ours = [f for f in traceback.extract_tb(fault.__traceback__) if "site-packages" not in f.filename]
            kept = path.rename(path.with_stem(str(number)))
            faults.setdefault(f"{ours[-1].filename}:{ours[-1].lineno}", f"{fault!r:.200} from {kept}")
    assert not faults, "\n".join(map(": ".join, faults.items()))


def test_the_block_reader_gives_the_cells_of_pythons_reader(tmp_path, monkeypatch):
    compared = 0
    for number in range(ROUNDS * 3):
        chance = random.Random(f"{SEED} {number}")
        monkeypatch.setattr(text, "PIECE_BYTES", chance.choice([1, 20, 1000]))
        monkeypatch.setattr(csv_columns, "MOST_CODED_TEXTS", chance.choice([2, 10_000]))
        body = damaged_text('1,a,b\n2,"c,d",\n3,"e\nf","g""h"\n,i,j\n' * 2, chance)
        with suppress(TaramaError):
            cells = read_table(written(f"id,b,c\n{body}")(tmp_path / "a.csv"), ("id", "b", "c"), [])
            rows = csv.reader(io.StringIO(body.removeprefix("\ufeff"), None), skipinitialspace=True)
            # Reading trims spaces, and drops the apostrophe that guards a formula.
            tidy = (
                [cell.strip(" ").replace("'=", "=") or None for cell in [*row, "", "", ""][:3]]
                for row in rows
            )
            expected = {
                n: row for n, row in enumerate(tidy, 2) if any(c and c.strip("\t\n \xa0\u2028") for c in row)
            }
            found = ([c and c.replace("'=", "=") for c in row] for row in cells.table.rows())
            assert dict(zip(cells.row_numbers, found, strict=True)) == expected, ascii(body)
            compared += 1
    assert compared > ROUNDS
