import io
import json
from typing import get_args

import openpyxl

from tarama.api.exports import FileFormat
from tarama.writers.formats import FILE_FORMATS
from tests.api.clients import add, refusal
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC
from tests.writers.exported import read_back


def test_a_download_has_its_filters_its_crs_and_its_notices(office, tmp_path):
    add(
        office,
        SOUND_RC | IN_A | {"ref": "ğıİş", "surveyed_on": "2026-03-14"},
        extra={"Mülk sahibinin adı": "x"},
    )
    add(office, SOUND_RC | IN_B)
    add(office, SOUND_MASONRY | IN_A)
    query = {"format": "zip", "crs": "EPSG:5254", "type": "rc", "area_id": ["a", "b"], "status": "complete"}
    query |= {"min_storeys": 2, "max_storeys": 7, "since": "2026-03-01", "bbox": "29,41,30,42"}
    response = office.get("/exports/buildings", params=query, headers={"Accept-Language": "tr"})
    assert response.headers["content-disposition"] == 'attachment; filename="buildings.zip"'
    kept, undated, renamed = json.loads(response.headers["tarama-notices"])
    assert kept.startswith("3 binadan 1 tanesi")
    assert undated.endswith(": 1.")
    assert "Mülk sahibinin adı → Mülk_sahi" in renamed
    (tmp_path / "out.zip").write_bytes(response.content)
    layer = read_back(tmp_path / "out.zip")
    assert (list(layer["ref"]), list(layer["pp"]), layer.crs.to_epsg()) == (["ğıİş"], [70], 5254)


def test_the_areas_come_in_every_format_and_as_a_map(office):
    assert get_args(FileFormat) == tuple(FILE_FORMATS)
    add(office, SOUND_RC | IN_B)
    rows = office.get("/exports/areas", params={"area_id": "b", "min_buildings": 1}).text.splitlines()
    assert [row.split(",")[:3] for row in rows[1:]] == [["b", "Yeşilbağ Mah.", "1"]]
    assert "Yeşilbağ" in office.get("/exports/areas", params={"format": "html", "min_buildings": 1}).text


def test_a_refused_download_has_a_status_and_a_code(office):
    assert refusal(office.get("/exports/buildings?format=kml&crs=5254")) == (422, "format_has_no_crs")
    assert refusal(office.get("/exports/buildings?area_id=z")) == (422, "export_area_unknown")
    assert refusal(office.get("/exports/areas?format=dxf")) == (422, "bad_request")


def test_the_template_is_in_the_language_of_the_request(admin):
    content = admin.get("/template.xlsx", headers={"Accept-Language": "tr"}).content
    assert openpyxl.load_workbook(io.BytesIO(content)).sheetnames[:2] == ["Betonarme", "Yığma"]
