"""Schemathesis sends every route sound and unsound requests, and none may be the server's fault.

`SCHEMATHESIS_EXAMPLES=30` makes it a deep run, which tries each parameter's boundaries too.
"""

import itertools
import os

import schemathesis
from schemathesis.engine import events, from_schema

from tarama.api.app import create_api

DEEP = int(os.environ.get("SCHEMATHESIS_EXAMPLES", 0))
DOCUMENT = create_api().openapi()
ROUTES = {
    operation["operationId"]: method
    for operations in DOCUMENT["paths"].values()
    for method, operation in operations.items()
}
schemathesis.serializer.alias("application/zip", "application/octet-stream")


def turn_of(name):
    """What takes something away comes after what needs it. A sign-in ends the one that it replaces."""
    if name in ("sign_in", "sign_out"):
        return 4
    if name in ("erase_survey", "import_surveys", "remove_layer", "remove_member"):
        return 3
    return {"get": 0, "delete": 2}.get(ROUTES[name], 1)


def test_no_generated_request_gets_a_server_error(busy_campaign, admin, running, request):
    config = {
        "seed": 1,
        "base-url": running[1],
        "max-redirects": 0,
        "suppress-health-check": ["all"],
        "headers": {"Cookie": f"tarama_session={admin.cookies['tarama_session']}"},
        "checks": {"enabled": False},
        "generation": {"max-examples": DEEP or 3, "with-security-parameters": False, "database": "none"},
        "phases": {
            "examples": {"enabled": False},
            "coverage": {"enabled": bool(DEEP)},
            "stateful": {"enabled": False},
        },
    }
    schema = schemathesis.openapi.from_dict(DOCUMENT, config=schemathesis.Config.from_dict(config))
    request.addfinalizer(schemathesis.hooks.unregister_all)
    calls, answered, faults = itertools.count(1), set(), {}

    @schemathesis.hook
    def before_call(context, case, kwargs):
        """A random id names nothing, and would be refused before the rest of the request is read."""
        if next(calls) % 5:
            for given in (case.path_parameters, case.query, case.body):
                if isinstance(given, dict):
                    given.update({name: busy_campaign[name] for name in given if name in busy_campaign})

    @schemathesis.hook
    def after_call(context, case, response):
        name = case.operation.definition.raw["operationId"]
        answered.add((name, response.status_code))
        if response.status_code >= 500:
            faults.setdefault(name, f"{response.request.url[:500]} {str(response.request.body)[:500]}")

    for _, names in itertools.groupby(sorted(ROUTES, key=turn_of), turn_of):
        assert admin.get("/users").is_success, "A generated request has shut the administrator out"
        for event in from_schema(schema.include(operation_id=list(names))).execute():
            if isinstance(event, events.NonFatalError | events.FatalError):
                faults[getattr(event, "label", "")] = repr(getattr(event, "value", event))

    served = {name for name, status in answered if status < 300}
    print(f"{next(calls) - 1} requests. Always refused: {sorted(set(ROUTES) - served)}")
    assert not faults, "\n".join(f"{name}: {request}" for name, request in faults.items())
    assert {name for name, _ in answered} == set(ROUTES)
    assert len(served) > len(ROUTES) / 2
