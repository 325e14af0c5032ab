import io

import pytest
from pypdf import PdfReader

from screening_rules.catalogue import QUESTIONS
from tarama.jobs.outputs import sheets
from tarama.store.reviews import UncountedRow, VerdictRow
from tests.api.clients import add, new_id, refusal
from tests.photos.pictures import picture, sha256
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC
from tests.writers.documents import page_texts


def sheet_of(office, answers, language="en", **more):
    address = f"/surveys/{add(office, answers, **more)}/sheet.pdf"
    return office.get(address, headers={"Accept-Language": language}).raise_for_status().content


def send_photo(office, size):
    photo = picture(size)
    office.put(f"/photos/{sha256(photo)}", content=photo).raise_for_status()
    return sha256(photo)


def test_a_sheet_has_the_forms_fields_and_the_score_line_by_line(office):
    seen = {"soft_storey": "yes", "quality": None, "street": "Işıl Çağ Sokağı", "surveyed_on": "2026-04-03"}
    (text,) = page_texts(sheet_of(office, SOUND_RC | IN_A | seen, "tr"))
    # Tables A.1 and A.4, for four storeys: 70, less 30, less up to 2 × 15.
    for words in (
        "Taban puanı Tablo A.1 70",
        "Yumuşak / zayıf kat Tablo A.4 1 × −30 −30",
        "Görünen kalite Tablo A.4 2 × −15 −30 … 0",
        "PP 10 … 40",
        "Görünen kalite Bilinmiyor",
        "Işıl Çağ Sokağı",
        "Işıklı Mah.",
        "03.04.2026",
        "41,005000; 29,005000",
        "UAVT bina kodu",
        "Fotoğraf yok",
        "PP yalnızca bölgeleri",
    ):
        assert words in text


def test_a_building_without_a_score_has_a_sheet_that_says_why(office):
    (text,) = page_texts(sheet_of(office, SOUND_RC | {"storeys": 9}))
    assert "No score: out of scope The method covers up to 7 storeys" in text


def test_the_longest_texts_still_make_one_page(office):
    texts = {column: "Şğ " * 600 + "W" * 2000 for column, q in QUESTIONS.items() if q.kind == "text"}
    (text,) = page_texts(sheet_of(office, SOUND_MASONRY | texts))
    assert text.count("…") == len(texts)
    assert "PP 90" in text


def test_users_text_is_printed_as_written(office):
    remark = '#read("/data.json") $x^2$ *a* _b_ <c> @d \\ "e" 3x4 -> // f'
    (text,) = page_texts(sheet_of(office, SOUND_RC | {"remarks": remark}))
    assert remark in text


def test_the_first_photo_that_has_arrived_is_shown_and_made_small(office):
    (page,) = PdfReader(
        io.BytesIO(sheet_of(office, SOUND_RC, photos=["0" * 64, send_photo(office, (1800, 900))]))
    ).pages
    assert [photo.image.size for photo in page.images] == [(450, 225)]
    assert "has not arrived" in page_texts(sheet_of(office, SOUND_RC, photos=["0" * 64]))[0]


@pytest.mark.parametrize("batch", [2, 50], ids=["joined", "whole"])
def test_an_areas_sheets_are_one_file_in_the_order_of_their_doors(office, monkeypatch, batch):
    monkeypatch.setattr(sheets, "BATCH", batch)
    for door in (10, 9, 100):
        add(office, SOUND_RC | IN_A | {"door_number": f"{door}/Ş"}, photos=[send_photo(office, (door, 8))])
    add(office, SOUND_RC | IN_B)
    document = office.get("/sheets.pdf", params={"area_id": "a"}).raise_for_status().content
    assert [text.split("Door number ")[1].split()[0] for text in page_texts(document)] == [
        "9/Ş",
        "10/Ş",
        "100/Ş",
    ]
    reader = PdfReader(io.BytesIO(document), strict=True)
    assert [[photo.image.width for photo in page.images] for page in reader.pages] == [[9], [10], [100]]
    assert reader.metadata.title == "Kadıköy: building sheets"


def test_a_rejected_survey_is_marked_on_its_sheet_and_left_out_of_its_area_and_the_report(office, database):
    rejected, _ = (add(office, SOUND_RC | IN_A | {"ref": ref}) for ref in ("R-1", "R-2"))
    with database.write() as session:
        session.add(VerdictRow(survey_number=1, project_id=1, state="rejected", review_number=1))
        session.add(UncountedRow(survey_number=1, project_id=1, counted_instead=None))
    assert (
        "Rejected · Not in the ranking" in page_texts(office.get(f"/surveys/{rejected}/sheet.pdf").content)[0]
    )
    (text,) = page_texts(office.get("/sheets.pdf", params={"area_id": "a"}).content)
    assert "R-2" in text
    assert "of the same building. 1" in " ".join(page_texts(office.get("/report.pdf").content))


def test_what_has_no_sheet_is_refused(office):
    assert refusal(office.get(f"/surveys/{new_id()}/sheet.pdf")) == (404, "survey_not_found")
    assert refusal(office.get("/sheets.pdf", params={"area_id": "z"})) == (404, "area_not_found")
    assert refusal(office.get("/sheets.pdf", params={"area_id": "a"})) == (422, "no_sheets")
