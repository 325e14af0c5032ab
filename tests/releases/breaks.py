"""What a program written against an earlier release would trip over."""

from collections import namedtuple
from functools import reduce
from operator import getitem

LOWER_BOUNDS = ("minimum", "exclusiveMinimum", "minLength", "minItems")
UPPER_BOUNDS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
Documents = namedtuple("Documents", "old new")


def lost(old, new, where=""):
    """Keys may be added, and names put into a list. Only a list called `required` may shrink instead.

    A `range` may widen.
    """
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{where} / {key} is gone"
            elif key == "required":
                yield from (f"{where} / {name} is now required" for name in new[key] if name not in value)
            elif key == "range":
                yield from (f"{where} has a tighter {rule}" for rule in _tighter(value, new[key]))
            else:
                yield from lost(value, new[key], f"{where} / {key}")
    elif isinstance(old, list) and isinstance(new, list) and all(isinstance(name, str) for name in old):
        if [name for name in new if name in old] != old:
            yield f"{where} has lost or moved {[name for name in old if name not in new] or 'a name'}"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for place, pair in enumerate(zip(old, new, strict=True)):
            yield from lost(*pair, f"{where} / {place}")
    elif old != new:
        yield f"{where} was {old!r}, and is {new!r}"


def api_breaks(old, new):
    """Between OpenAPI documents: every old request must be taken, and its reply hold all that it did."""
    documents = Documents(old, new)
    yield from lost(old.get("x-error-statuses", {}), new.get("x-error-statuses", {}), "error")
    for path, operations in old["paths"].items():
        for method, operation in operations.items():
            where = f"{method.upper()} {path}"
            if successor := new["paths"].get(path, {}).get(method):
                yield from _operation_breaks(documents, operation, successor, where)
            else:
                yield f"{where} is gone"


def _operation_breaks(documents, old, new, where):
    yield from lost(old.get("operationId"), new.get("operationId"), f"{where} operationId")
    requests = _request(documents.old, old), _request(documents.new, new)
    yield from _schema_breaks(documents, *requests, where, is_sent=True)
    yield from _schema_breaks(documents, _replies(old), _replies(new), where, is_sent=False)


def _request(document, operation):
    """Its parameters and its body, as one object."""
    listed = [_resolved(document, parameter) for parameter in operation.get("parameters", [])]
    parameters = {f"{p['name']} in {p['in']}": p for p in listed}
    body = operation.get("requestBody", {})
    parts = {name: parameter["schema"] for name, parameter in parameters.items()}
    required = [name for name, parameter in parameters.items() if parameter.get("required")]
    if body:
        parts["body"] = _by_media_type(body)
    return {"type": "object", "properties": parts, "required": required + ["body"] * body.get("required", 0)}


def _replies(operation):
    replies = {status: _by_media_type(reply) for status, reply in operation["responses"].items()}
    return {"type": "object", "properties": replies}


def _by_media_type(message):
    schemas = {name: content.get("schema", {}) for name, content in message.get("content", {}).items()}
    return {"type": "object", "properties": schemas}


def _resolved(document, part):
    return reduce(getitem, part["$ref"].split("/")[1:], document) if "$ref" in part else part


def _variants(document, schema):
    schema = _resolved(document, schema)
    if choices := schema.get("anyOf") or schema.get("oneOf"):
        return [variant for choice in choices for variant in _variants(document, choice)]
    return [schema | {"enum": [schema["const"]]} if "const" in schema else schema]


def _schema_breaks(documents, old, new, where, *, is_sent):
    """Each type that one side may give must be one that the other side takes."""
    if is_sent and old.get("default") not in (None, new.get("default")):
        yield f"{where} has another default"
    olds, news = _variants(documents.old, old), _variants(documents.new, new)
    for given in olds if is_sent else news:
        kinds = (given.get("type"), None, "number" if given.get("type") == "integer" else None)
        takers = [taker for taker in (news if is_sent else olds) if taker.get("type") in kinds]
        pairs = [(given, taker) if is_sent else (taker, given) for taker in takers]
        mismatch = f"{where} {'no longer takes' if is_sent else 'may now be'} {given.get('type', 'anything')}"
        tried = (list(_variant_breaks(documents, *pair, where, is_sent=is_sent)) for pair in pairs)
        yield from min(tried, key=len, default=[mismatch])


def _variant_breaks(documents, old, new, where, *, is_sent):
    if "enum" in new and ("enum" in old or is_sent):
        gone = [value for value in old.get("enum", ["most values"]) if value not in new["enum"]]
        yield from (f"{where} has lost {value}" for value in gone)
    if is_sent:
        yield from (f"{where} has a tighter {rule}" for rule in _tighter(old, new))
    was, now = set(old.get("required", [])), set(new.get("required", []))
    for name in sorted(now - was if is_sent else was - now):
        yield f"{where} / {name} {'is now required' if is_sent else 'may now be missing'}"
    before, after = _parts(old), _parts(new)
    for name, part in before.items():
        if name in after:
            yield from _schema_breaks(documents, part, after[name], f"{where} / {name}", is_sent=is_sent)
        else:
            yield f"{where} / {name} is gone"


def _tighter(old, new):
    for rule in (*LOWER_BOUNDS, *UPPER_BOUNDS, "pattern", "format"):
        if rule in new and new[rule] != old.get(rule):
            is_bound = rule in old and rule in (*LOWER_BOUNDS, *UPPER_BOUNDS)
            if not is_bound or (new[rule] > old[rule]) == (rule in LOWER_BOUNDS):
                yield rule
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield "additionalProperties"


def _parts(schema):
    inner = {"each item": schema.get("items"), "each value": schema.get("additionalProperties")}
    inner |= {f"item {place}": item for place, item in enumerate(schema.get("prefixItems", []))}
    return schema.get("properties", {}) | {
        name: part for name, part in inner.items() if isinstance(part, dict)
    }
