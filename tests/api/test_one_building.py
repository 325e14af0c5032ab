"""A building counts once, and no building vanishes."""

import json
import random

import pytest
from sqlmodel import select

from tarama.jobs.derived.counting import recount_scored
from tarama.store.evidence import FactsRow, FlagRow, MatchRow, clear
from tarama.store.reviews import UncountedRow, VerdictRow
from tests.api.clients import add, edit_of, first_revision, sync
from tests.api.reviewing import METRE_NORTH, at, dossier, found, ids, import_file, review, rule
from tests.samples import IN_A, feature_collection, square

UAVT = "17263544"


def counting(office):
    return ids(office, is_counted=True)


def load_footprint(office, metres):
    """One square, with the middle of area a just inside its south-west corner."""
    outline = square(IN_A["lon"] - METRE_NORTH, IN_A["lat"] - METRE_NORTH, metres * METRE_NORTH)
    layer = json.dumps(feature_collection(({}, outline)))
    office.put("/layers/footprints", params={"file": "f.geojson"}, content=layer).raise_for_status()


def test_of_one_building_the_approved_survey_counts_and_otherwise_the_latest(office):
    recent = add(office, at(uavt_code=UAVT, surveyed_on="2026-05-01"))
    old = add(office, at(20, uavt_code="1726 3544", surveyed_on="2019-05-01", soft_storey="yes"))
    add(office, {"uavt_code": UAVT, "surveyed_on": "2026-06-01"})  # It has no score.
    assert counting(office) == [recent]
    area = office.get("/ranking").json()["items"][0]
    assert (area["buildings"], area["mean_pp"]) == (1, 70)  # Table A.1
    review(office, "approved", old)
    assert counting(office) == [old]
    review(office, "rejected", old)
    assert counting(office) == [recent]


def test_a_reviewer_overrules_the_evidence_either_way(office):
    one, twin = add(office, at(uavt_code=UAVT)), add(office, at(uavt_code=UAVT))
    far = add(office, at(300))
    assert (counting(office), ids(office, flag="duplicate")) == ([twin, far], [one, twin])
    rule(office, one, "different", twin)
    assert (counting(office), ids(office, flag="duplicate")) == ([one, twin, far], [])
    rule(office, one, "same_and_counts", twin)
    rule(office, far, "same", twin)
    assert counting(office) == [one]
    others = {o["survey"]["id"]: (o["evidence"], o["ruling"]) for o in dossier(office, one)["others"]}
    assert others == {twin: (["near", "uavt"], "same_and_counts"), far: ([], "undecided")}
    office.delete(f"/surveys/{one}")
    assert counting(office) == [far]
    rule(office, far, "undecided", twin)
    assert counting(office) == [twin, far]


def test_two_phones_on_one_footprint_are_one_building_but_a_walk_along_a_row_is_not(office, phone, new_phone):
    def pinned(metres, footprint):
        return first_revision(at(metres), capture={"position_source": "pin", "footprint_id": footprint})

    second = new_phone("Can")
    sync(phone, pinned(0, "house"), pinned(100, "row"), pinned(107, "row"))
    sync(second, pinned(8, "house"), pinned(103, "row"))
    assert [survey["is_counted"] for survey in found(office)] == [False, True, True, True, True]
    assert len(ids(office, flag="duplicate")) == 5


def test_new_footprints_change_the_flags_and_remove_no_building(office):
    keys = [add(office, at(metres)) for metres in (0, 15)]
    assert ids(office, flag="duplicate") == []
    load_footprint(office, 30)
    assert ids(office, flag="duplicate") == counting(office) == keys
    load_footprint(office, 10)
    assert ids(office, flag="duplicate") == []


def test_an_import_is_joined_to_the_phones_survey_and_undoing_it_parts_them(office):
    mine = add(office, at(uavt_code=UAVT))
    import_file(
        office,
        f"type,storeys,seismic_zone,uavt_code,lon,lat,surveyed_on\nrc,3,1,{UAVT},29.005,41.005,2026-05-01\n".encode(),
    )
    assert mine not in counting(office)
    office.post("/imports/1/undo").raise_for_status()
    assert (counting(office), ids(office, flag="any")) == ([mine], [])


def test_rescoring_chooses_again(office):
    own_hazard = add(office, at(uavt_code=UAVT))
    without = add(office, at(uavt_code=UAVT, seismic_zone=None, soil_class=None, sds=None, site_class=None))
    assert counting(office) == [own_hazard]
    office.patch(str(office.base_url).rstrip("/"), json={"hazard": {"seismic_zone": 1}}).raise_for_status()
    assert counting(office) == [without]


@pytest.mark.backend("sqlite")
def test_keeping_up_a_change_at_a_time_gives_what_matching_all_at_once_gives(
    office, phone, database, monkeypatch
):
    chance, latest = random.Random(6), {}
    load_footprint(office, 9)

    def observed():
        answers = at(
            chance.choice([0, 0, 0, 0, 4, 7, 12, 200]), door_number=chance.choice([None] * 8 + ["1", "2"])
        )
        capture = {"footprint_id": chance.choice([None, None, None, "f", "g"])}
        return answers | {"uavt_code": chance.choice([None, None, UAVT, "55501234", "60708090"])}, capture

    def derived(session):
        tables = (FactsRow, FlagRow, MatchRow, VerdictRow, UncountedRow)
        return [sorted(row.model_dump_json() for row in session.exec(select(table))) for table in tables]

    seen_flags, most_joined = set(), 0
    for step in range(9):
        new = [
            first_revision(answers, capture=capture) for answers, capture in (observed() for _ in range(3))
        ]
        latest |= {survey["id"]: survey for survey in new}
        sync(phone, *new)
        one, other, moved = chance.sample(list(latest), 3)
        latest[moved] = edit_of(latest[moved], **observed()[0])
        sync(phone, latest[moved])
        review(office, chance.choice(["approved", "rejected"]), one)
        rule(office, other, chance.choice(["same", "same_and_counts", "different"]), moved)
        if step % 3 == 2:
            office.delete(f"/surveys/{other}")
            del latest[other]
        with database.write() as session, monkeypatch.context() as patch:
            kept_up = derived(session)
            seen_flags |= set(session.exec(select(FlagRow.flag)))
            most_joined = max(most_joined, sum('"is_sure":true' in match for match in kept_up[2]))
            session.expunge_all()
            for table in (FactsRow, FlagRow, MatchRow, VerdictRow, UncountedRow):
                clear(session, table, 1, None)
            patch.setattr("tarama.jobs.derived.counting.MOST_LOOKED_UP", 0)
            recount_scored(session, 1)
            assert derived(session) == kept_up
    assert (seen_flags, most_joined > 0) == ({"duplicate", "crowded"}, True)
