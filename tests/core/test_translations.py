"""Every text of the commands, documents, questions and apps is there in Turkish and in English."""

import json
import re
import tomllib

import pytest

from tests.samples import ROOT

WORDING_FILES = [*(ROOT / "screening_rules").rglob("*.toml"), *(ROOT / "app").rglob("wording/*.toml")]
SCRIPTS = [file for app in ("field", "office", "shared") for file in (ROOT / "static" / app).rglob("*.ts*")]
STRING = r'"(?:[^"\\]|\\.)*"'
# tsc refuses an entry that is no such pair.
ENTRY = re.compile(rf'([\w.-]+)"?: \[\s*({STRING}),\s*({STRING}),?\s*\]')
PLACEHOLDER = re.compile(r"\{(\w+)[^{}]*\}")
ENGLISH = re.compile(r"\b(the|and|with|from|this|is|are|of)\b")
TURKISH = re.compile(r"\b(ve|bir|bu|için|ile|değil|ya da)\b")


def in_wording(node, key):
    if isinstance(node, dict) and node.keys() & {"tr", "en"}:
        yield key, node.get("tr", ""), node.get("en", "")
    elif isinstance(node, dict | list):
        for name, inner in node.items() if isinstance(node, dict) else enumerate(node):
            yield from in_wording(inner, f"{key}.{name}")


def in_script(file):
    source = file.read_text("utf-8")
    for name, *texts in ENTRY.findall(source) if "translator(" in source else ():
        yield f"{file.relative_to(ROOT)}: {name}", *map(json.loads, texts)


def fault(turkish, english):
    if not (turkish.strip() and english.strip()):
        return "missing"
    if set(PLACEHOLDER.findall(turkish)) != set(PLACEHOLDER.findall(english)):
        return "other placeholders"
    if ENGLISH.search(PLACEHOLDER.sub("", turkish)) or TURKISH.search(english):
        return "in the other language"
    return "copied" if turkish == english and len(re.findall(r" [a-z]{3}", english)) > 1 else None


def faults(texts):
    return {key: found for key, turkish, english in texts if (found := fault(turkish, english))}


def test_the_programs_texts_are_in_both_languages():
    texts = [t for f in WORDING_FILES for t in in_wording(tomllib.loads(f.read_text("utf-8")), f.name)]
    assert len(texts) > 1000
    assert faults(texts) == {}


def test_the_apps_texts_are_in_both_languages():
    texts = [text for file in SCRIPTS for text in in_script(file)]
    assert len(texts) > 500
    assert faults(texts) == {}


def test_a_mahalle_is_a_neighbourhood_on_every_screen():
    texts = [text for file in SCRIPTS for text in in_script(file) if "mahalle" in text[1].lower()]
    assert len(texts) > 20
    assert [key for key, _, english in texts if re.search(r"(?i)(?<!\{)\bareas?\b", english)] == []


@pytest.mark.parametrize(
    ("turkish", "english", "expected"),
    [
        ("{count} bina", "{count} buildings", None),
        ("", "Save", "missing"),
        ("Bina", "{count} buildings", "other placeholders"),
        ("Save the form", "Formu kaydet", "in the other language"),
        ("Nothing waits here", "Nothing waits here", "copied"),
    ],
)
def test_each_kind_of_fault_is_found(turkish, english, expected):
    assert fault(turkish, english) == expected
