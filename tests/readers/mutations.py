"""Damage a sound file a little, in a way that reaches past its format's first check."""

import io
import json
import re
import sqlite3
import zipfile
from contextlib import closing, suppress

ODD_TEXTS = [
    *("", " ", "-", "0", "-1", "-0", "1e999", "1e308", "1e-320", "nan", "inf", "1.000", "1,5", "4540951"),
    *("9" * 25, "9" * 5000, "x" * 300, "²", "٣", "İ", "\ufeff", "\u00a0", "\x1c", "\u2028", "\u0301", "😀"),
    *("\0", "%", "{0}", '"', '""', "'", "'=", "\n", "\r", ",", ";", "\t", "*", "^a$", "..", "1..", "(2)"),
    *("31/02/2026", "0000-01-01", "1 ocak 0000", "²/1/2026", "40°61'", "1° 2°", "POINT (1 nan)", "41.0 29.0"),
    *("POLYGON EMPTY", "POINT EMPTY", "POLYGON ((0 0, 1 1, 0 0))", "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))"),
    *("type", "lon", "lat_lon", "storeys", "ref", "pp", "status", "survey_id", "refused_type", "column_1"),
    *("name", "id", "wkt", "index", "count", "text", "literal", "ss", "sds", "Konum", "Tarih", "EPSG:5254"),
]
ODD_VALUES = [
    *(None, True, 0, -1, 1.5, 1e308, 10**400, float("nan"), [], {}, [[]], [None], [[[]]], [1], {"": None}),
    *("\ud800", "Point", "MultiPoint", "LineString", "Polygon", "MultiPolygon", "GeometryCollection"),
]
_COLUMNS = """
    SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.name NOT LIKE 'rtree%'
"""
_WORD = re.compile(r"[\w.]+")


def damaged(content, chance):
    """By the kind of file that its first bytes show. One time in five, it is taken for mere bytes."""
    if chance.random() < 0.2:
        return _damaged_bytes(content, chance)
    with suppress(ValueError, RecursionError, zipfile.BadZipFile, sqlite3.Error):
        if content.startswith(b"PK"):
            return _damaged_member(content, chance)
        if content.startswith(b"SQLite"):
            return _damaged_cell(content, chance)
        if content.startswith(b"{"):
            return json.dumps(_damaged_value(json.loads(content), chance)).encode()
        return damaged_text(content.decode(), chance).encode()
    return _damaged_bytes(content, chance)


def damaged_text(text, chance):
    for _ in range(chance.randint(1, 3)):
        lines = text.splitlines(keepends=True) or [""]
        place = chance.choice([0, *[chance.randrange(len(lines))] * 3])
        line, words = lines[place], _WORD.findall(text) or [""]
        start, end = chance.choice([word.span() for word in _WORD.finditer(line)] or [(0, 0)])
        new = chance.choice(ODD_TEXTS if chance.random() < 0.7 else words)
        lines[place] = chance.choice(
            [
                *[line[:start] + new + line[end:]] * 5,
                *(line[:start] + new + line[start:], line[:end] + new + line[end:], "", line * 2),
            ]
        )
        text = "".join(lines[: place + 1] if chance.random() < 0.05 else lines)
        if chance.random() < 0.15:
            text = text.replace(chance.choice(words), new[:30])
    return text


def _damaged_bytes(content, chance):
    changed = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        # Headers lie at a file's start, and a zip's or Parquet's directory at its end.
        near = chance.randrange(min(len(changed), chance.choice([130, 1000, len(changed)])) + 1)
        place = chance.choice([near, near, len(changed) - near])
        new = chance.choice([b"\0", b"\xff", b"\xff\xff\xff\x7f", bytes(4), chance.randbytes(1), b""])
        changed[place : place + (len(new) or chance.choice([1, len(changed)]))] = new
    return bytes(changed)


def _damaged_value(document, chance):
    def places(holder):
        for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
            yield holder, key
            if isinstance(holder[key], dict | list):
                yield from places(holder[key])

    for _ in range(chance.randint(1, 2)):
        found = list(places(document)) or [({"": 0}, "")]
        (holder, key), (other, other_key) = chance.choice(found), chance.choice(found)
        new = chance.choice([chance.choice(ODD_VALUES), chance.choice(ODD_TEXTS), other[other_key]])
        holder[key] = json.loads(json.dumps(new))
        if chance.random() < 0.2:
            value = holder.pop(key)
            if isinstance(holder, dict) and chance.random() < 0.5:
                holder[chance.choice([*ODD_TEXTS, "\ud800"])] = value
    return document


def _damaged_member(content, chance):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(packed, "w") as new:
        victim = chance.choice(old.namelist())
        for name in old.namelist():
            if name != victim or chance.random() < 0.95:
                member = old.read(name)
                new.writestr(zipfile.ZipInfo(name), damaged(member, chance) if name == victim else member)
    return packed.getvalue()


def _damaged_cell(content, chance):
    with closing(sqlite3.connect(":memory:", isolation_level=None)) as database:
        database.deserialize(content)
        triggers = database.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall()
        for (trigger,) in triggers:
            database.execute(f'DROP TRIGGER "{trigger}"')
        table, column = chance.choice(database.execute(_COLUMNS).fetchall())
        (old,) = database.execute(f'SELECT max("{column}") FROM "{table}"').fetchone()
        new = chance.choice([chance.choice(ODD_TEXTS), None, -1, 2**62, b"\xff"])
        if isinstance(old, str | bytes) and chance.random() < 0.7:
            new = damaged_text(old, chance) if isinstance(old, str) else _damaged_bytes(old, chance)
        database.execute(f'UPDATE OR REPLACE "{table}" SET "{column}" = ?', [new])
        return database.serialize()
