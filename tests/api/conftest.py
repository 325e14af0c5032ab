"""One server thread on loopback for all these tests. Each test gives it a database of its own.

Each runs on SQLite and on PostgreSQL. `-k sqlite` runs half.
"""

import datetime as dt
import shutil
import threading
from contextlib import ExitStack, closing

import httpx
import pytest
import uvicorn
from sqlmodel import select

from tarama.api.app import create_app
from tarama.api.listener import address_of, listen
from tarama.jobs.people.accounts import create_administrator, new_setup_token
from tarama.store.credentials import AttemptRow, ResetLinkRow
from tarama.store.database import Database
from tarama.store.people import InvitationRow
from tarama.store.tables import EnrolmentCodeRow, SetupLinkRow, SignInRow
from tests.api.clients import enrol
from tests.samples import TWO_AREAS
from tests.server import ADMIN


@pytest.fixture(scope="session")
def running():
    app = create_app(None)
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, timeout_keep_alive=600))
    with listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        yield app, address_of(listener)
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="session")
def signed_in_folder(tmp_path_factory):
    """A data folder to copy, and its administrator's cookie: hashing a password is slow on purpose."""
    with closing(Database(tmp_path_factory.mktemp("home"))) as database:
        _, token = create_administrator(database, new_setup_token(database), **ADMIN)
    return database.home, {"tarama_session": token}


@pytest.fixture(scope="session")
def signed_in_postgresql(postgresql, tmp_path_factory):
    """The same for PostgreSQL: the address of a database to copy."""
    with postgresql.database() as url:
        with closing(Database(tmp_path_factory.mktemp("home"), url)) as database:
            _, token = create_administrator(database, new_setup_token(database), **ADMIN)
        yield url, {"tarama_session": token}


@pytest.fixture
def signed_in(request, backend):
    return request.getfixturevalue("signed_in_folder" if backend == "sqlite" else "signed_in_postgresql")


@pytest.fixture
def database(request, backend, signed_in, running, home, monkeypatch):
    original, url = None if "first_run" in request.fixturenames else signed_in[0], None
    with ExitStack() as stack:
        if backend == "postgresql":
            url = stack.enter_context(request.getfixturevalue("postgresql").database(like=original))
            monkeypatch.setenv("TARAMA_DATABASE_URL", url)
        elif original:
            shutil.copytree(original, home)
        running[0].state.database = stack.enter_context(closing(Database(home, url)))
        yield running[0].state.database


@pytest.fixture
def first_run(database):
    """The first-run link's token, on a server that has no administrator yet."""
    return new_setup_token(database)


@pytest.fixture
def wait(database):
    """Lets time pass for every sign-in, link and code, by moving their ends back."""

    def let_pass(**span):
        with database.write() as session:
            for table in (SignInRow, SetupLinkRow, EnrolmentCodeRow, InvitationRow, ResetLinkRow, AttemptRow):
                for row in session.exec(select(table)).all():
                    row.expires_at -= dt.timedelta(**span)

    return let_pass


@pytest.fixture
def connect(running, database):
    with ExitStack() as clients:
        yield lambda path="", **options: clients.enter_context(
            # No TLS is spoken here, and loading the trusted certificates would take most of a test's time.
            httpx.Client(base_url=f"{running[1]}{path}", trust_env=False, verify=False, timeout=60, **options)
        )


@pytest.fixture
def visitor(connect):
    return connect("api/v1")


@pytest.fixture
def admin(connect, signed_in):
    return connect("api/v1", cookies=signed_in[1])


@pytest.fixture
def office(admin, connect):
    """The administrator, at the address of a project with two areas."""
    admin.post("/projects", json={"name": "Kadıköy"}).raise_for_status()
    client = connect("api/v1/projects/1", cookies=admin.cookies)
    client.put("/areas", json=TWO_AREAS).raise_for_status()
    return client


@pytest.fixture
def new_phone(office, visitor, connect):
    return lambda name: connect("api/v1/projects/1", headers=enrol(office, visitor, name))


@pytest.fixture
def phone(new_phone):
    return new_phone("Ayşe")
