"""A city in one project: import, screens, rescoring and export. Run it with `python -m bench.project`."""

import math
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import httpx
import numpy as np

from bench.city import STREETS, boundaries_file, city_areas, write_surveys
from bench.installation import Installation, installation
from bench.measuring import ANALYST, TARAMA, Cost, measure, median_cost, print_head, print_row
from bench.phones import request_bodies, send_all, sending_meanwhile
from tarama.geo.area import Area
from tests.api.clients import private

CITY, TENTH, REQUESTS = 1_200_000, 120_000, 40
# A surveyor takes minutes for a building, so this is several times a real campaign's load.
PHONE_PAUSE_SECONDS = 40
VIEWS: list[dict[str, Any]] = [
    {},
    {"rank_by": "median"},
    {"type": "rc", "min_age": 25},
    {"level": "districts", "rank_by": "lowest_quarter"},
]
Request = tuple[str, dict[str, Any]]


def screens(office: httpx.Client, areas: list[Area]) -> dict[str, Callable[[], Request]]:
    """Each call gives another request of that kind."""
    chance = random.Random(0)

    def tile() -> Request:
        inside, zoom = chance.choice(areas).boundary.representative_point(), chance.choice([8, 11, 13, 15])
        down = (1 - math.asinh(math.tan(math.radians(inside.y))) / math.pi) / 2
        across = (inside.x + 180) / 360
        return private(office, f"/building-tiles/{zoom}/{int(across * 2**zoom)}/{int(down * 2**zoom)}"), {}

    def sort() -> dict[str, Any]:
        return {"sort": chance.choice(["received", "pp", "surveyed_on", "address"]), "limit": 50}

    return {
        "The ranking": lambda: ("/ranking", chance.choice(VIEWS)),
        "An area's page": lambda: (private(office, "/ranking/area"), {"area_id": chance.choice(areas).id}),
        "A page of surveys": lambda: ("/search", sort() | {"after": 50 * chance.randrange(5)}),
        "A search": lambda: ("/search", sort() | {"q": f"{chance.choice(STREETS)} {chance.randrange(200)}"}),
        "A map tile": tile,
    }


def timed(office: httpx.Client, path: str, params: dict[str, Any]) -> float:
    started = time.perf_counter()
    office.get(path, params=params).raise_for_status()
    return time.perf_counter() - started


def screen_times(running: Installation, areas: list[Area], bodies: Iterator[bytes]) -> dict[str, float]:
    """Milliseconds. Phones go on sending, so most requests meet new surveys."""
    office, kinds = running.office, screens(running.office, areas)
    times = {"The first request of each kind, slowest": max(timed(office, *ask()) for ask in kinds.values())}
    with sending_meanwhile(running.server.port, running.tokens, bodies, PHONE_PAUSE_SECONDS):
        for name, ask in kinds.items():
            times[f"{name}, 95%"] = float(np.quantile([timed(office, *ask()) for _ in range(REQUESTS)], 0.95))

    def counted() -> int:
        return sum(office.get("/ranking").json()["statuses"].values())

    before, started = counted(), time.perf_counter()
    send_all(running.server.port, running.tokens[:1], iter([next(bodies)]))
    if counted() != before + 1:
        raise RuntimeError("The new survey is not in the ranking")
    times["From sending a survey to a ranking that has it"] = time.perf_counter() - started
    return {name: 1000 * seconds for name, seconds in times.items()}


def import_while_syncing(running: Installation, surveys: Path, bodies: Iterator[bytes], script: Cost) -> None:
    with sending_meanwhile(running.server.port, running.tokens, bodies, PHONE_PAUSE_SECONDS) as sent:
        cost = measure(*TARAMA, "import", "surveys", surveys, env=running.server.environment)
    stored = running.office.get(running.office.base_url.join("/api/v1/projects/1")).json()["surveys"]
    if sent.failures or stored != CITY + len(sent.ids):
        raise RuntimeError(f"{sent.failures} syncs failed, and {stored} surveys are stored")
    times = cost.seconds / script.seconds
    print_row(
        "Import",
        f"{cost}; {times:.1f} times the script",
        "8 times, 1,500 MB",
        times <= 8 and cost.megabytes < 1500,
    )
    print_row(
        f"The {len(sent.ids)} syncs meanwhile",
        f"median {np.median(sent.waits):.1f} s, slowest {max(sent.waits):.1f} s",
    )


def rescore_while_reading(
    office: httpx.Client, name: str, change: Callable[[], httpx.Response], script: Cost
) -> None:
    """The reader asks for the ranking once a second, as an impatient planner would."""

    def basis() -> tuple[int, int]:
        ranking = office.get("/ranking").raise_for_status().json()
        return ranking["edition"], ranking["layers_version"]

    def until_done() -> float:
        change().raise_for_status()
        return time.perf_counter() - started

    old, started, waits = basis(), time.perf_counter(), []
    with ThreadPoolExecutor(1) as pool:
        changing = pool.submit(until_done)
        while True:
            asked, was_done = time.perf_counter(), changing.done()
            if basis() != old:
                break
            if was_done:
                raise RuntimeError(f"The ranking is as it was, after {changing.result():.0f} s")
            waits.append(time.perf_counter() - asked)
            time.sleep(1)
    shown, times = time.perf_counter() - started, changing.result() / script.seconds
    print_row(name, f"{changing.result():.1f} s; {times:.1f} times the script", "3 times", times <= 3)
    print_row(
        "The old ranking meanwhile, slowest; the new one shown after", f"{max(waits):.1f} s; {shown:.1f} s"
    )


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="tarama-bench-") as name:
        folder = Path(name)
        boundaries = boundaries_file(folder)
        areas, files = city_areas(boundaries), {size: folder / f"{size}.csv" for size in (CITY, TENTH, 5000)}
        for seed, (size, file) in enumerate(files.items()):
            write_surveys(file, areas, size, seed)
        bodies = iter(request_bodies(files[5000]))
        script = median_cost(
            [measure(*ANALYST, files[CITY], boundaries, folder / "out.csv") for _ in range(3)]
        )
        print_head()
        print_row("The analyst's script", script)
        with installation(folder / "tenth", boundaries) as running:
            running.server.run("import", "surveys", files[TENTH])
            tenth = screen_times(running, areas, bodies)
        with installation(folder / "city", boundaries) as running:
            office = running.office
            import_while_syncing(running, files[CITY], bodies, script)
            for row, ms in screen_times(running, areas, bodies).items():
                limit = 300 if "95%" in row else 2000 if "sending" in row else None
                result = f"{ms:,.0f} ms; with a tenth stored, {tenth[row]:,.0f} ms"
                print_row(row, result, *((f"{limit:,} ms", ms < limit) if limit else ()))
            project, fields = (
                office.base_url.join("/api/v1/projects/1"),
                {"id_field": "id", "name_field": "name"},
            )
            changes = {
                "Rescore by the other edition": lambda: office.patch(project, json={"edition": 2019}),
                "Rescore by boundaries loaded anew": lambda: office.put(
                    "/areas", params=fields, content=boundaries.read_bytes()
                ),
            }
            for row, change in changes.items():
                rescore_while_reading(office, row, change, script)
            for suffix, row in ((".geojson", "Export as GeoJSON"), (".gpkg", "Export as GeoPackage")):
                output = folder / f"buildings{suffix}"
                cost = measure(*TARAMA, "export", "buildings", "-o", output, env=running.server.environment)
                print_row(
                    row,
                    f"{cost}; a file of {output.stat().st_size / 2**20:,.0f} MB",
                    "500 MB",
                    cost.megabytes < 500,
                )
                output.unlink()
            report = measure(*TARAMA, "report", "-o", folder / "report.pdf", env=running.server.environment)
            print_row("The priority report", report)
            print_row("The database", f"{(folder / 'city' / 'tarama.sqlite').stat().st_size / 2**20:,.0f} MB")


if __name__ == "__main__":
    main()
