import geopandas
import pytest

from tests.samples import CASES, IN_A, IN_B, NO_HAZARD, SOUND_MASONRY, SOUND_RC, feature_collection, square

STREET = 'Işık "Çiğdem" Sk., Şişli\nÜst kapı'


@pytest.fixture
def project(tarama, surveys, areas):
    boundaries = feature_collection(
        ({"id": "007", "name": "Işıklı Mah.", "seismic_zone": 4}, square(29.0, 41.0)),
        ({"id": "b", "name": "=Yeşilbağ"}, square(29.01, 41.0)),
    )
    file = surveys(
        SOUND_RC
        | NO_HAZARD
        | IN_A
        | {"ref": "İ-1", "street": STREET, "Muhtarın görüşü": "=1+1", "status": "eski"},
        SOUND_MASONRY | IN_B | {"ref": "002", "surveyed_on": "14.03.2026"},
        SOUND_RC | {"storeys": 9},
        SOUND_RC | NO_HAZARD | {"hazard_zone": "II"},
    )
    assert tarama("import", "areas", areas(boundaries)).code == 0
    assert tarama("import", "surveys", file).code == 0


@pytest.mark.usefixtures("project")
def test_gdal_reads_the_buildings_with_their_letters_positions_and_scores(tarama, tmp_path):
    tarama("export", "buildings", "-o", tmp_path / "buildings.geojson")
    layer = geopandas.read_file(tmp_path / "buildings.geojson")
    first = layer.iloc[0]
    assert layer.crs.to_epsg() == 4326
    assert (first.geometry.x, first.geometry.y) == (29.005, 41.005)
    assert list(first[["ref", "street", "Muhtarın görüşü", "area_name"]]) == [
        "İ-1",
        STREET,
        "=1+1",
        "Işıklı Mah.",
    ]
    assert list(layer["status"]) == ["complete", "complete", "out_of_scope", "complete"]
    assert list(layer["pp"].dropna()) == [160, 90, 90]  # Tables A.1 and A.5
    assert list(layer.geometry.isna()) == [False, False, True, True]


@pytest.mark.usefixtures("project")
@pytest.mark.parametrize(("name", "second"), [("areas.geojson", "=Yeşilbağ"), ("areas.csv", "'=Yeşilbağ")])
def test_gdal_reads_the_ranking(tarama, tmp_path, name, second):
    tarama("export", "areas", "--min-buildings", 1, "-o", tmp_path / name)
    layer = geopandas.read_file(tmp_path / name)
    assert list(layer["name"]) == [second, "Işıklı Mah."]
    assert list(layer["area_id"]) == ["b", "007"]
    assert list(layer["mean_pp"].astype(float)) == [90, 160]


@pytest.mark.usefixtures("project")
def test_exported_areas_serve_as_boundaries_again(tarama, tmp_path):
    tarama("export", "areas", "-o", tmp_path / "out.geojson")
    assert tarama("import", "areas", tmp_path / "out.geojson").code == 0
    assert [row["area_id"] for row in tarama("export", "buildings").rows] == ["007", "b", "", ""]


@pytest.mark.usefixtures("project")
@pytest.mark.parametrize("name", ["out.csv", "out.geojson"])
def test_an_export_imports_unchanged_here_and_into_another_project(tarama, tmp_path, name):
    before = tarama("export", "buildings").rows
    tarama("export", "buildings", "-o", tmp_path / name)
    assert "0 added, 0 updated, 4 already there" in tarama("import", "surveys", tmp_path / name).err

    tarama("import", "areas", tmp_path / "areas.geojson", "--project", "Copy")
    tarama("import", "surveys", tmp_path / name, "--project", "Copy")
    copied = tarama("export", "buildings", "--project", "Copy").rows
    assert [row | {"survey_id": ""} for row in copied] == [row | {"survey_id": ""} for row in before]


@pytest.mark.parametrize("edition", ["2013", "2019"])
def test_every_case_keeps_its_expected_score_through_a_project(tarama, edition):
    tarama("import", "surveys", CASES / "first_stage.csv", "--edition", edition)
    rows = tarama("export", "buildings").rows
    assert len(rows) == 241
    for column in ("status", "pp", "pp_max"):
        assert [row[column] for row in rows] == [row[f"expected_{column}_{edition}"] for row in rows]


def test_a_project_without_surveys_exports_an_empty_layer(tarama, areas, tmp_path):
    tarama("import", "areas", areas())
    tarama("export", "buildings", "-o", tmp_path / "out.geojson")
    assert len(geopandas.read_file(tmp_path / "out.geojson")) == 0


@pytest.mark.parametrize("noun", ["buildings", "areas"])
def test_with_no_project_the_export_says_how_to_start_and_keeps_the_old_file(tarama, tmp_path, noun):
    (tmp_path / "out.csv").write_text("old")
    outcome = tarama("export", noun, "-o", tmp_path / "out.csv")
    assert outcome.code == 1
    assert "tarama import" in outcome.err
    assert (tmp_path / "out.csv").read_text() == "old"
