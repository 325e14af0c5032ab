import uuid
from contextlib import closing

from sqlmodel import select

from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.projects import ProjectChanges, create_project
from tarama.jobs.sync import submit
from tarama.store.database import Database
from tarama.store.reviews import UncountedRow, VerdictRow, counted, in_review_state
from tarama.store.revisions import NewRevision
from tarama.store.tables import ScoreRow


def test_a_survey_is_pending_and_counts_until_a_row_says_otherwise(home):
    with closing(Database(home)) as database:
        create_project(database, COMMAND_LINE, ProjectChanges("A"))
        for key in (uuid.uuid4() for _ in range(3)):
            submit(database, COMMAND_LINE, 1, NewRevision(key, key, None, '{"answers":{},"extra":{}}', "api"))
        with database.write() as session:
            session.add(VerdictRow(survey_number=2, project_id=1, state="approved", review_number=1))
            session.add(VerdictRow(survey_number=3, project_id=1, state="rejected", review_number=2))
            session.add(UncountedRow(survey_number=3, project_id=1, counted_instead=None))

            def passing(condition):
                return set(session.exec(select(ScoreRow.survey_number).where(condition)))

            assert passing(counted()) == {1, 2}
            assert passing(in_review_state(["pending"])) == {1}
            assert passing(in_review_state(["approved"])) == {2}
            assert passing(in_review_state(["pending", "rejected"])) == {1, 3}
