"""A program written against any release still works. Adding to the surface is no break."""

import copy
import inspect

import pytest

import screening_rules
from tests.releases import surface
from tests.releases.breaks import api_breaks, lost
from tests.releases.recorded import RELEASES, each_release, read


@each_release
@pytest.mark.parametrize("name", ["openapi", "ogc"])
def test_every_route_takes_and_gives_what_it_did(release, name):
    assert list(api_breaks(read(release, name), getattr(surface, name)())) == []


@each_release
@pytest.mark.parametrize("name", ["commands", "library"])
def test_every_command_and_function_takes_what_it_did(release, name):
    assert list(lost(read(release, name), getattr(surface, name)())) == []


@each_release
def test_every_column_keeps_its_name_type_and_order(release, tarama, export):
    assert list(lost(read(release, "columns"), surface.columns(tarama, export))) == []


def schema(document, name):
    return document["components"]["schemas"][name]


def field(document, model, name):
    return schema(document, model)["properties"][name]


def query(document, name):
    parameters = document["paths"]["/api/v1/projects/{project_id}/ranking"]["get"]["parameters"]
    return next(parameter for parameter in parameters if parameter["name"] == name)


def api_breaks_after(change):
    changed = copy.deepcopy(old := read(RELEASES[0], "openapi"))
    change(changed)
    return "\n".join(api_breaks(old, changed))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda d: d["paths"].pop("/healthz"), "GET /healthz is gone"),
        (lambda d: query(d, "limit").update(name="size"), "limit in query is gone"),
        (lambda d: query(d, "limit").update(required=True), "limit in query is now required"),
        (lambda d: query(d, "limit")["schema"].update(maximum=10), "tighter maximum"),
        (lambda d: query(d, "limit")["schema"].update(minimum=10), "tighter minimum"),
        (lambda d: query(d, "rank_by")["schema"].update(default="median"), "another default"),
        (lambda d: query(d, "rank_by")["schema"]["enum"].remove("median"), "has lost median"),
        (lambda d: schema(d, "NewSurvey")["required"].append("photos"), "photos is now required"),
        (lambda d: field(d, "NewPhone", "code").update(type="integer"), "code no longer takes string"),
        (lambda d: schema(d, "RankedArea")["properties"].pop("mean_pp"), "mean_pp is gone"),
        (lambda d: schema(d, "Receipt")["required"].remove("conflict"), "conflict may now be missing"),
        (lambda d: field(d, "Score", "pp")["anyOf"].append({"type": "number"}), "pp may now be number"),
        (lambda d: d["x-error-statuses"].update(id_reused=400), "id_reused was 409"),
    ],
)
def test_a_breaking_change_of_the_api_is_found(change, words):
    assert words in api_breaks_after(change)


def test_additions_to_the_api_are_no_break():
    def add(document):
        document["paths"]["/new"] = document["paths"]["/healthz"]
        schema(document, "Receipt")["properties"]["more"] = {"type": "string"}
        schema(document, "NewSurvey")["properties"]["more"] = {"type": "string"}
        query(document, "limit")["schema"].update(maximum=10**6, minimum=0)
        query(document, "rank_by")["schema"]["enum"].append("worst")

    assert api_breaks_after(add) == ""


@pytest.mark.parametrize(
    ("stand_in", "words"),
    [
        (lambda ss, site_class, period=1: None, ""),
        (lambda ss, site_class="ZC": None, ""),
        (lambda site_class, ss: None, "position was 0, and is 1"),
        (lambda ss, ground: None, "site_class is gone"),
        (lambda ss, site_class, *, period: None, "period is now required"),
    ],
    ids=lambda part: part if isinstance(part, str) else str(inspect.signature(part)),
)
def test_a_function_may_only_gain_optional_parameters(stand_in, words, monkeypatch):
    monkeypatch.setattr(screening_rules, "sds_from_ss", stand_in)
    found = "\n".join(lost(read(RELEASES[0], "library"), surface.library()))
    assert words in found
    assert bool(found) == bool(words)


@pytest.mark.parametrize(("now", "is_broken"), [("axbc", False), ("ac", True), ("bac", True)])
def test_a_column_may_be_added_but_not_dropped_or_moved(now, is_broken):
    assert any(lost(list("abc"), list(now))) == is_broken


@pytest.mark.parametrize(
    ("now", "is_broken"),
    [
        ({}, False),
        ({"minimum": 0}, False),
        ({"minimum": 2}, True),
        ({"minimum": 1, "maximum": 9}, True),
    ],
)
def test_a_range_may_only_widen(now, is_broken):
    assert any(lost({"range": {"minimum": 1}}, {"range": now})) == is_broken
