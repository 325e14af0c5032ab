from contextlib import closing

from sqlalchemy import create_engine, text

from tarama.core.tokens import token_hash
from tarama.jobs.access import COMMAND_LINE
from tarama.jobs.people.phones import enrolled_actors
from tarama.jobs.people.team_progress import get_team
from tarama.jobs.surveys.changes import changes_since
from tarama.store.database import Database
from tarama.store.schema import upgrade

PROJECT = "INSERT INTO projects VALUES (:id, :key, :id, :id, 2013, 1, '{}', 30, 0, 1, 0, '', '2026-04-25')"
PHONE = "INSERT INTO phones VALUES (NULL, :project, :name, :hash, '2026-04-25 09:00:00')"
PHONES = [(1, "Ayşe"), (1, "AYŞE"), (1, "Ekip 2"), (2, "Ayşe")]


def test_phones_enrolled_before_there_were_roles_keep_working_as_surveyors(home):
    home.mkdir()
    engine = create_engine(f"sqlite:///{home / 'tarama.sqlite'}")
    with engine.begin() as connection:
        upgrade(connection, "0004")
        connection.execute(text(PROJECT), [{"id": n, "key": f"{n:032}"} for n in (1, 2)])
        rows = [{"project": p, "name": name, "hash": token_hash(f"{p} {name}")} for p, name in PHONES]
        connection.execute(text(PHONE), rows)
    engine.dispose()

    with closing(Database(home)) as database:
        for project, name in PHONES:
            (phone,) = enrolled_actors(database, [f"{project} {name}"])
            assert changes_since(database, phone, project, 0, 1).project.id == project
        teams = [get_team(database, COMMAND_LINE, project).members for project in (1, 2)]
    assert [[(m.name, m.role, m.phones) for m in team] for team in teams] == [
        [("Ayşe", "surveyor", 2), ("Ekip 2", "surveyor", 1)],
        [("Ayşe", "surveyor", 1)],
    ]
