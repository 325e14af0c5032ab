import pytest

from tests.samples import IN_A, IN_B, SOUND_RC, real_file
from tests.writers.documents import page_texts


@pytest.fixture
def project(tarama, areas, surveys):
    rows = [SOUND_RC | IN_A | {"ref": "Ş-1"}, SOUND_RC | IN_B | {"ref": "Ş-2"}]
    assert tarama("import", "areas", areas()).code == tarama("import", "surveys", surveys(*rows)).code == 0


def test_the_2023_survey_is_reported_with_its_turkish_names(tarama, tmp_path):
    tarama("import", "areas", real_file("mahalle_2023_region.geojson"))
    tarama("import", "surveys", real_file("survey_2023.csv"))
    assert tarama("report", "--type", "rc", "--language", "tr", "-o", tmp_path / "r.pdf").code == 0
    first, second, *_ = page_texts((tmp_path / "r.pdf").read_bytes())
    assert "Fatih Mah. (33253) Düşeyde düzensizlik −67,1 40" in first
    assert "Narlı Bahçelievler Mh. Düşeyde düzensizlik 11,3 37" in first
    assert second.count("Sıralama ve kesinliği") == 1


@pytest.mark.usefixtures("project")
def test_sheets_are_written_by_building_number_or_by_area(tarama, tmp_path):
    out = tmp_path / "sheets.pdf"
    for choice, ref in ((("--building", "Ş-1"), "Ş-1"), (("--area", "b"), "Ş-2")):
        assert tarama("export", "sheets", *choice, "-o", out).code == 0
        (text,) = page_texts(out.read_bytes())
        assert f"Building number {ref}" in text


@pytest.mark.usefixtures("project")
def test_a_wrong_request_writes_nothing(tarama, tmp_path):
    out = tmp_path / "out.pdf"
    for arguments, words in (
        (("export", "sheets", "-o", out), "either --building or --area"),
        (("export", "sheets", "--building", "9", "-o", out), "no survey 9"),
        (("export", "sheets", "--area", "z", "-o", out), "no area “z”"),
        (("report", "-o", tmp_path / "out.docx"), ".pdf"),
    ):
        outcome = tarama(*arguments)
        assert (outcome.code, words in outcome.err) == (1, True), outcome.err
    assert not list(tmp_path.glob("out.*"))
