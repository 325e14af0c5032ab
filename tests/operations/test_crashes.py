"""SIGKILL in the middle of syncing."""

import itertools
import queue
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import httpx

from tests.api.clients import edit_of, enrol, every_page, first_revision, sync
from tests.photos.pictures import opened, picture, sha256
from tests.samples import IN_A, SOUND_RC
from tests.server import Server

KILLS, PHONES = 20, 3


class Surveyor:
    """As the field app does, it sends a thing until a receipt names it, and then never again."""

    def __init__(self, number, client, progress):
        self.number, self.client, self.progress = number, client, progress
        self.receipts, self.photos, self.interruptions = {}, {}, 0

    def work(self, is_evening):
        for count in itertools.count(1):
            if is_evening.is_set():
                return
            photo = picture((20 + count, 20 + self.number))
            first = first_revision(SOUND_RC | IN_A, photos=[sha256(photo)])
            batch = [first, first_revision(SOUND_RC), edit_of(first, storeys=5)]
            for revision, answer in zip(batch, self.persist(sync, self.client, *batch), strict=True):
                self.receipts[revision["id"]] = revision["survey_id"], answer["receipt"]["received_at"]
            self.progress.put(None)
            self.persist(self.client.put, f"/photos/{sha256(photo)}", content=photo).raise_for_status()
            self.photos[sha256(photo)] = opened(photo).size

    def persist(self, send, *arguments, **options):
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline:
            try:
                return send(*arguments, **options)
            except httpx.ConnectError:
                time.sleep(0.05)
            except httpx.TransportError:
                self.interruptions += 1
        raise AssertionError("The server did not come back")


def test_twenty_kills_during_sync_lose_and_double_nothing_that_has_a_receipt(database_url, home):
    chance, progress, is_evening = random.Random(6), queue.Queue(), threading.Event()
    with Server(home) as server, closing(server.administrator()) as admin, ThreadPoolExecutor(PHONES) as pool:
        admin.post("/projects", json={"name": "Kadıköy"}).raise_for_status()
        office = server.client("/projects/1", cookies=admin.cookies)
        surveyors = [
            Surveyor(n, server.client("/projects/1", headers=enrol(office, admin, f"Ekip {n}")), progress)
            for n in range(PHONES)
        ]
        days = [pool.submit(surveyor.work, is_evening) for surveyor in surveyors]
        try:
            for _ in range(KILLS):
                progress.get(timeout=120)  # This life of the server has given a receipt.
                time.sleep(chance.uniform(0, 0.08))
                server.kill()
                while not progress.empty():
                    progress.get()
                server.start()
        finally:
            is_evening.set()
        for day in days:
            day.result()

        receipts = {key: receipt for surveyor in surveyors for key, receipt in surveyor.receipts.items()}
        surveys = [survey["id"] for page in every_page(office, "/surveys") for survey in page["items"]]
        assert sorted(surveys) == sorted({survey for survey, _ in receipts.values()})
        stored = [
            (revision["revision_id"], (survey, revision["received_at"]))
            for survey in surveys
            for revision in office.get(f"/surveys/{survey}/revisions").json()["items"]
        ]
        assert sorted(stored) == sorted(receipts.items())
        for surveyor in surveyors:
            for name, size in surveyor.photos.items():
                assert opened(office.get(f"/photos/{name}").content).convert("L").size == size
    assert sum(surveyor.interruptions for surveyor in surveyors) >= KILLS / 2, "The kills missed the requests"
