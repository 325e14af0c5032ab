"""A small project with awkward text, and its files as other programs read them."""

import json
import shutil

import pytest

from tarama.cli.main import run
from tests.samples import (
    IN_A,
    IN_B,
    NO_HAZARD,
    SOUND_MASONRY,
    SOUND_RC,
    feature_collection,
    square,
    write_rows,
)

GIS_FORMATS = ["geojson", "gpkg", "zip", "kml", "fgb", "parquet"]
FORMATS = [*GIS_FORMATS, "csv", "xlsx"]
STREET = 'Işık "Çiğdem" Sk. <b>&, İğneada'
# Clockwise, with a hole, and in two parts.
SPLIT = {
    "type": "MultiPolygon",
    "coordinates": [
        [square(29.01, 41.0)["coordinates"][0][::-1], square(29.011, 41.001, 0.001)["coordinates"][0]],
        square(29.03, 41.0)["coordinates"],
    ],
}
AREAS = feature_collection(
    ({"id": "007", "name": "Işıklı İğdeli Mah.", "seismic_zone": 4}, square(29.0, 41.0)),
    ({"id": "b", "name": "=Yeşilbağ"}, SPLIT),
    ({"id": "c", "name": "Boş"}, square(29.05, 41.0)),
)
# Tables A.1 and A.5 give 160, 90, no score and 90.
BUILDINGS = [
    SOUND_RC | NO_HAZARD | IN_A | {"ref": "İ-1", "street": STREET, "Notu": "=1+1", "Daire": 12, "Kod": "007"},
    SOUND_MASONRY
    | IN_B
    | {"ref": "002", "surveyed_on": "14.03.2026", "Daire": 3, "Taban alanı (m²)": 80.5, "Kod": 8},
    SOUND_RC
    | {
        "ref": "3",
        "storeys": 9,
        "lon": 29.001234567890123,
        "lat": 41.001234567890116,
        "Taban alanı (m²)": 120,
    },
    SOUND_RC | NO_HAZARD | {"ref": "4", "hazard_zone": "II", "surveyed_on": "2026-04-02"},
]


@pytest.fixture(scope="session")
def exported_home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exported")
    (folder / "areas.geojson").write_text(json.dumps(AREAS))
    write_rows(folder / "surveys.csv", BUILDINGS)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TARAMA_HOME", str(folder / "home"))
        for noun, name in (("areas", "areas.geojson"), ("surveys", "surveys.csv")):
            with pytest.raises(SystemExit, match="0"):
                run(["import", noun, str(folder / name)])
    return folder


@pytest.fixture
def export(tarama, exported_home, home, tmp_path):
    """Runs `tarama export`, and gives the file and the remarks."""
    shutil.copytree(exported_home / "home", home)

    def run_export(noun, extension, *options):
        path = tmp_path / f"{noun}.{extension}"
        outcome = tarama("export", noun, "-o", path, *options)
        assert outcome.code == 0, outcome.err
        return path, outcome.err

    return run_export


def read_back(path):
    """By GDAL; but the GDAL in pyogrio's wheels has no Parquet driver, so there by GeoPandas."""
    import geopandas

    if path.suffix == ".parquet":
        return geopandas.read_parquet(path)
    options = {".csv": {"AUTODETECT_TYPE": "YES"}, ".xlsx": {"HEADERS": "FORCE"}}.get(path.suffix, {})
    return geopandas.read_file(path, layer=0, **options)
