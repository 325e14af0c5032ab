import json

import pytest

from tests.samples import TWO_AREAS, write_rows


@pytest.fixture
def surveys(tmp_path):
    return lambda *rows: write_rows(tmp_path / "surveys.csv", rows)


@pytest.fixture
def areas(tmp_path):
    def write_areas(document=TWO_AREAS):
        path = tmp_path / "areas.geojson"
        path.write_text(json.dumps(document))
        return path

    return write_areas
