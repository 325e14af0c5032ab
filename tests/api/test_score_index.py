"""The copy of the scores in memory is always what the database would give."""

from contextlib import closing, suppress

import pytest
from polars.testing import assert_frame_equal

from screening_rules.catalogue import QUESTIONS
from screening_rules.defects import loss_columns
from tarama.core.settings import Settings
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.installation import connect
from tarama.jobs.surveys.intake import read_revision, take_in
from tarama.jobs.surveys.sync import Delivery, submit_deliveries
from tarama.store.score_index import indexed
from tarama.store.tables import ProjectRow
from tests.api.clients import add, edit_of, first_revision, sync
from tests.api.reviewing import at, import_file, review, rule
from tests.samples import CASES, IN_A, SOUND_RC, TWO_AREAS, read_rows

EVERY_PART = ["words", "hexagon", *loss_columns()]


def rows_of(database):
    with database.read() as session:
        return indexed(session, 1, EVERY_PART)


def read_afresh():
    """As another worker would."""
    with closing(connect(Settings())) as other:
        return rows_of(other)


def test_it_follows_every_kind_of_change(office, admin, phone, database, monkeypatch):
    monkeypatch.setattr("tarama.store.mirror._GAP", 1)
    sent = [first_revision(at(20 * n, street=f"Sokak {n}", sds=0.6)) for n in range(8)]
    ids = [survey["id"] for survey in sent]
    changes = [
        lambda: sync(phone, *sent),
        lambda: sync(phone, *(edit_of(sent[n], soft_storey="yes", street="Yeni") for n in (0, 3, 4, 7))),
        lambda: review(office, "approved", ids[1], ids[6]),
        lambda: rule(office, ids[2], "same_and_counts", ids[5]),
        lambda: review(office, "rejected", ids[2]),
        lambda: office.delete(f"/surveys/{ids[0]}"),
        lambda: office.post(f"/surveys/{ids[0]}/restore"),
        lambda: office.post(f"/surveys/{ids[6]}/erase"),
        lambda: import_file(office, b"type,storeys\nrc,3\nrc,4\n"),
        lambda: office.post("/imports/1/undo"),
        lambda: admin.patch("/projects/1", json={"edition": 2019}),
        lambda: office.put("/areas", json=TWO_AREAS | {"features": TWO_AREAS["features"][1:]}),
    ]
    before = rows_of(database)
    for change in changes:
        change()
        now = rows_of(database)
        assert not now.equals(before)
        assert_frame_equal(now, read_afresh())
        before = now


def test_a_reader_keeps_its_moment_though_another_has_seen_a_later_one(office, database):
    first = add(office, SOUND_RC | IN_A)
    rows_of(database)
    with database.read() as earlier:
        earlier.get(ProjectRow, 1)
        add(office, at(50))
        office.delete(f"/surveys/{first}")
        assert rows_of(database)["survey_number"].to_list() == [2]
        assert indexed(earlier, 1, EVERY_PART)["survey_number"].to_list() == [1]
    assert rows_of(database)["survey_number"].to_list() == [2]


def test_what_was_rolled_back_is_forgotten_though_its_numbers_are_given_out_again(office, database):
    with suppress(InterruptedError), database.write() as session:
        new = read_revision(first_revision(SOUND_RC), "phone")
        take_in(session, session.get_one(ProjectRow, 1), [(COMMAND_LINE, new)])
        assert indexed(session, 1, EVERY_PART)["pp"].to_list() == [70]
        raise InterruptedError
    add(office, SOUND_RC | {"soft_storey": "yes"})
    assert rows_of(database)["pp"].to_list() == [40]


def test_a_copy_that_fell_behind_the_log_is_read_again(office, database, monkeypatch):
    monkeypatch.setattr("tarama.store.score_log.KEPT", 1)
    rows_of(database)
    for metres in range(4):
        add(office, at(50 * metres))
    assert len(rows_of(database)) == 4


@pytest.mark.parametrize("most_singly", [0, 1000])
def test_stored_scores_are_the_shared_cases_and_rescoring_gives_the_other_editions(
    office, admin, database, monkeypatch, most_singly
):
    monkeypatch.setattr("tarama.jobs.derived.scorer.MOST_SINGLY", most_singly)
    admin.patch("/projects/1", json={"edition": 2013}).raise_for_status()
    cases = read_rows(CASES / "first_stage.csv")
    sent = [first_revision({c: value for c, value in case.items() if c in QUESTIONS}) for case in cases]
    submit_deliveries(database, [Delivery(COMMAND_LINE, 1, sent, 0)])

    def expected(edition):
        return [
            tuple(
                int(text) if text else None
                for text in (c[f"expected_pp_{edition}"], c[f"expected_pp_max_{edition}"])
            )
            for c in cases
        ]

    for own, other in ((2013, 2019), (2019, 2013)):
        admin.patch("/projects/1", json={"edition": own}).raise_for_status()
        rows = rows_of(database)
        assert rows.select("pp", "pp_max").rows() == expected(own)
        assert rows.select("other_pp", "other_pp_max").rows() == expected(other)
