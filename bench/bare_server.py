"""The least that a sync route could do: commit each request's JSON to SQLite, as durably as Tarama does."""

import json
import sqlite3
import sys
import threading
from typing import Any

import uvicorn
from fastapi import FastAPI

from tarama.api.listener import address_of, listen


def bare_app(file: str) -> FastAPI:
    app, turn = FastAPI(), threading.Lock()
    connection = sqlite3.connect(file, isolation_level=None, check_same_thread=False)
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("CREATE TABLE surveys (id TEXT PRIMARY KEY, body TEXT)")

    @app.post("/api/v1/projects/1/sync")
    def send(body: dict[str, Any]) -> dict[str, Any]:
        key = body["revisions"][0]["id"]
        with turn:
            connection.execute("INSERT INTO surveys VALUES (?, ?)", (key, json.dumps(body)))
        return {"answers": [{"receipt": {"survey_id": key}}]}

    return app


if __name__ == "__main__":
    with listen("127.0.0.1", 0) as listener:
        print(address_of(listener), flush=True)
        uvicorn.Server(uvicorn.Config(bare_app(sys.argv[1]), log_level="warning")).run([listener])
