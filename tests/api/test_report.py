import re

import pytest

from tests.api.clients import add, refusal
from tests.samples import IN_A, IN_B, SOUND_MASONRY, SOUND_RC, feature_collection, square
from tests.writers.documents import page_texts

SOFT = SOUND_RC | {"soft_storey": "yes"}


@pytest.fixture
def report(office):
    def pages(language="en", **view):
        reply = office.get(
            "/report.pdf", params={"min_buildings": 2} | view, headers={"Accept-Language": language}
        )
        return page_texts(reply.raise_for_status().content)

    return pages


@pytest.fixture
def surveyed(office):
    """Tables A.1 and A.4: Işıklı scores 40, 40 and 70, and Yeşilbağ 90 twice (Table A.5)."""
    for answers in (SOFT | IN_A, SOFT | IN_A, SOUND_RC | IN_A, SOUND_MASONRY | IN_B, SOUND_MASONRY | IN_B):
        add(office, answers | {"age": 40, "surveyed_on": "2026-04-03"})
    add(office, SOUND_RC | {"storeys": 9})


@pytest.mark.usefixtures("surveyed")
def test_the_first_page_says_which_come_first_why_and_how_sure(report):
    first, *rest = pages = report("tr")
    for words in (
        "Kadıköy",
        "sıralanan 2 bölge içinde Işıklı Mah. başta geliyor",
        "ilk bölgede 50,0, son bölgede 90,0",
        "yumuşak / zayıf kat (20,0)",
        "İlk sıra belli değil: 2 bölgeden",
        "6 bina tarandı",
    ):
        assert words in first
    # The standard error is 10, and t for two degrees of freedom 4.303.
    for words in (
        "Işıklı Mah. 50,0 7,0 … 93,0 1 … 2 3",
        "Yumuşak / zayıf kat 12,0 0,0 %40",
        "Hiçbir bölgeye düşmüyor ya da konumu yok. 1",
        "Kapsam dışı 1 (%17)",
        "03.04.2026",
    ):
        assert words in " ".join(rest)
    assert all("PP yalnızca bölgeleri" in page for page in pages)


@pytest.mark.usefixtures("surveyed")
def test_the_report_follows_the_view_and_says_which(report):
    first, *rest = report(rank_by="median", level="hexagons", min_storeys=4, max_age=50, type="rc")
    view = (
        "Reinforced concrete · On a hexagon grid · Ranked by median PP · Storeys: 4 or more · Age: up to 50"
    )
    assert view in first
    assert "Soft or weak storey 40.0 3" in first
    assert "Left out by the filters. 3" in " ".join(rest)


def test_the_first_page_gives_the_same_advice_as_the_table_of_needs(office, report):
    """Işıklı's mean is 50 to 60 by one unknown answer, and Yeşilbağ's 55: the cut-off is at 52.5."""
    unsure = {column: value for column, value in SOUND_RC.items() if column != "soft_storey"}
    for answers in (SOFT | IN_A, unsure | IN_A, SOUND_RC | IN_A, SOFT | IN_B, SOUND_RC | IN_B):
        add(office, answers)
    first, *rest = report()
    assert "Of these, 1 needs its unknown answers filled in; 1 is too close to call." in first
    assert "Işıklı Mah. 1 1 … 2 3 – Filling in unknown answers" in " ".join(rest)


def test_areas_of_one_name_are_told_apart_and_names_stay_text(office, report):
    names = [("7", "Fatih Mah.", "Şile"), ("8", "FATİH Mh.", None), ("9", "#x $a$ *b* <c>", None)]
    areas = [
        ({"id": i, "name": n, "district": d}, square(29 + k / 100, 41)) for k, (i, n, d) in enumerate(names)
    ]
    office.put("/areas", json=feature_collection(*areas)).raise_for_status()
    for place in range(3):
        add(office, SOUND_RC | {"lon": 29.005 + place / 100, "lat": 41.005})
    first = report(min_buildings=1, rank_by="lowest_quarter")[0]
    assert all(
        words in first for words in ("Fatih Mah. (Şile)", "FATİH Mh. (8)", names[2][1], "all 3 of the ranked")
    )


def test_the_coverage_map_numbers_an_area_without_a_building_count_too(office, report):
    counts = [{"building_count": 1}, {"building_count": 50}, {}]
    areas = [({"id": k, "name": f"M{k}"} | count, square(29 + k / 100, 41)) for k, count in enumerate(counts)]
    office.put("/areas", json=feature_collection(*areas)).raise_for_status()
    for place, answers in enumerate((SOFT, SOUND_RC, SOUND_MASONRY)):
        add(office, answers | {"lon": 29.005 + place / 100, "lat": 41.005})
    assert re.search(r"Ne kadarı tarandı\? 1 ?2 ?3", " ".join(report("tr", min_buildings=1)))


def test_with_nothing_to_rank_the_report_says_what_is_lacking(office, report):
    assert "The project has no surveys yet" in report(level="hexagons")[0]
    add(office, SOUND_RC | IN_B)
    assert "The nearest is Yeşilbağ Mah., with 1" in report()[0]
    assert "No building passes the chosen filters" in report(type="masonry")[0]
    assert refusal(office.get("/report.pdf", params={"level": "districts"})) == (422, "no_districts")
