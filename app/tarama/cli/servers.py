"""`serve` and `demo`."""

import sys
from contextlib import closing
from functools import partial
from threading import Thread
from typing import TYPE_CHECKING, Annotated

from typer import Option

from tarama.cli.home import open_home
from tarama.cli.terminal import announce, tell, text

if TYPE_CHECKING:
    from fastapi import FastAPI

    from tarama.api.local_https import LocalCertificate
    from tarama.store.database import Database

LOOPBACK = "127.0.0.1"
EVERY_ADDRESS = "0.0.0.0"
SERVER_PORT = 8000
DEMO_PORT = 8765


def serve(
    host: Annotated[str | None, Option(metavar="H", help=text("help.host"))] = None,
    port: Annotated[int, Option(min=0, max=65535, metavar="N", help=text("help.port"))] = SERVER_PORT,
    https: Annotated[bool, Option("--https", help=text("help.https"))] = False,
    workers: Annotated[int, Option(min=1, max=64, metavar="N", help=text("help.workers"))] = 1,
) -> None:
    from tarama.api.listener import address_of, listen, run_server
    from tarama.core.settings import Settings
    from tarama.core.shipped import web_folder
    from tarama.jobs.installation import check_files
    from tarama.jobs.people.accounts import new_setup_token

    web_folder()  # If the web app is not built, say so before any address.
    # Opening the database here migrates it once, before any worker starts.
    with listen(host or (EVERY_ADDRESS if https else LOOPBACK), port) as listener, open_home() as database:
        check_files(database)
        url, certificate = address_of(listener), None
        if https:
            from tarama.api.local_https import local_addresses, make_certificate

            addresses = local_addresses(listener.getsockname()[0])
            certificate = make_certificate(database.home, addresses)
            url = address_of(listener, "https", addresses[0])
        announce("cli.serving", url=url, folder=database.home)
        if certificate:
            announce("cli.trust", url=f"{url}trust/", fingerprint=certificate.fingerprint)
            _show_qr(f"{url}trust/")
        if token := new_setup_token(database):
            # After the #, so that the secret reaches no log.
            announce("cli.first_run", url=f"{url}#/setup?token={token}")
        run_server(
            partial(_make_app, database if workers == 1 else None, url, certificate),
            listener,
            certificate.file if certificate else None,
            workers=workers,
            log_level=Settings().log_level,
        )


def _make_app(database: "Database | None", url: str, certificate: "LocalCertificate | None") -> "FastAPI":
    """A worker opens the database for itself."""
    from tarama.api.app import create_app
    from tarama.core.settings import Settings
    from tarama.jobs.imports.ending import watch_imports
    from tarama.jobs.installation import connect

    database = database or connect(Settings())
    Thread(target=watch_imports, args=[database], daemon=True).start()
    app = create_app(database, network_url=url if certificate else None)
    if certificate:
        app.add_api_route("/trust/tarama.crt", certificate.download, include_in_schema=False)
    return app


def _show_qr(url: str) -> None:
    import segno

    has_half_blocks = sys.stdout.encoding.lower().startswith("utf")
    segno.make_qr(url).terminal(compact=has_half_blocks, border=2)
    sys.stdout.flush()


def demo(
    port: Annotated[int | None, Option(min=0, max=65535, metavar="N", help=text("help.demo_port"))] = None,
    no_browser: Annotated[bool, Option("--no-browser", help=text("help.no_browser"))] = False,
) -> None:
    from tarama.api.app import create_app
    from tarama.api.listener import address_of, listen, run_server
    from tarama.core.errors import TaramaError
    from tarama.core.settings import DemoSettings
    from tarama.jobs.demo import prepare_demo
    from tarama.jobs.installation import open_installation

    settings = DemoSettings()
    if settings.demo_home.resolve() == settings.home.resolve():
        raise TaramaError("not_a_demo_folder", folder=settings.home)
    listener = listen(LOOPBACK, DEMO_PORT if port is None else port, or_any_port=port is None)
    with listener, closing(open_installation(settings.demo_home)) as database:
        tell("cli.preparing_demo")
        prepare_demo(database)
        app, url = create_app(database, is_demo=True), address_of(listener)
        announce("cli.demo", url=url, folder=database.home)
        if not no_browser:
            import webbrowser

            Thread(target=webbrowser.open, args=[url], daemon=True).start()
        run_server(lambda: app, listener, log_level=settings.log_level or "warning")
