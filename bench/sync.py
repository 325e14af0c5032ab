"""Sync from 200 phones at once, beside a route that only commits. Run it with `python -m bench.sync`."""

import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from bench.city import boundaries_file, city_areas, write_surveys
from bench.installation import Installation, installation
from bench.measuring import print_head, print_row
from bench.phones import PHONES, Sent, request_bodies, send_all
from tests.postgresql import Postgresql

SURVEYS, WARMING = 10_000, 400


def rate(sent: Sent) -> float:
    return len(sent.ids) / sent.seconds


def described(sent: Sent) -> str:
    return f"{rate(sent):,.0f} a second; 95% within {1000 * np.quantile(sent.waits, 0.95):,.0f} ms"


def to_bare_route(folder: Path, bodies: list[bytes]) -> Sent:
    command = [sys.executable, "-m", "bench.bare_server", str(folder / "bare.sqlite")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            port = int(next(server.stdout or iter([""])).strip().rstrip("/").rpartition(":")[2])
            send_all(port, ["none"] * PHONES, iter(bodies[:WARMING]))
            return send_all(port, ["none"] * PHONES, iter(bodies[WARMING:]))
        finally:
            server.terminate()


def to_tarama(running: Installation, bodies: list[bytes]) -> Sent:
    warming = send_all(running.server.port, running.tokens, iter(bodies[:WARMING]))
    sent = send_all(running.server.port, running.tokens, iter(bodies[WARMING:]))
    stored: Counter[str] = Counter()
    page = {"next": "/api/v1/projects/1/scores?limit=5000"}
    while page["next"]:
        reply = running.office.get(running.office.base_url.join(page["next"])).json()
        stored.update(survey["survey_id"] for survey in reply["items"])
        page = reply
    if stored != Counter(warming.ids + sent.ids) or len(stored) != len(bodies):
        raise RuntimeError(f"{len(bodies)} were sent, and {stored.total()} are stored")
    return sent


def main() -> None:
    with (
        tempfile.TemporaryDirectory(prefix="tarama-bench-") as name,
        tempfile.TemporaryDirectory() as cluster,
    ):
        folder = Path(name)
        boundaries = boundaries_file(folder)
        write_surveys(folder / "surveys.csv", city_areas(boundaries), WARMING + SURVEYS)
        bodies = request_bodies(folder / "surveys.csv")
        print_head()
        bare = to_bare_route(folder, bodies)
        print_row("Sync, a bare route", described(bare))
        with installation(folder / "sqlite", boundaries) as running:
            ours = to_tarama(running, bodies)
        share = rate(ours) / rate(bare)
        print_row("Sync, Tarama on SQLite", f"{described(ours)}; {share:.0%} of that", "50%", share >= 0.5)

        postgresql = Postgresql(Path(cluster))
        postgresql.start(settings=())
        try:
            with (
                postgresql.database() as url,
                installation(
                    folder / "pg", boundaries, "--workers", "2", environment={"TARAMA_DATABASE_URL": url}
                ) as running,
            ):
                print_row(
                    "Sync, Tarama on PostgreSQL with two workers", described(to_tarama(running, bodies))
                )
        finally:
            postgresql.stop()


if __name__ == "__main__":
    main()
