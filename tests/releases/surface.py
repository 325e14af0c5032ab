"""Today's public surface, as plain data. `breaks.py` says how two of these are compared."""

import dataclasses
import enum
import inspect
import json
import re
import typing

from typer.main import get_command

import screening_rules
from screening_rules.catalogue import QUESTIONS
from screening_rules.ranking import USUAL_MIN_BUILDINGS
from tarama.api.app import create_api
from tarama.api.errors import STATUS
from tarama.api.ogc.definition import api_definition
from tarama.cli.main import app
from tarama.core.check_terms import CHECK_KINDS
from tarama.core.settings import DemoSettings
from tests.checks import flags
from tests.samples import ROOT
from tests.writers.exported import FORMATS, read_back

EXAMPLES = ROOT / "data" / "examples"


def openapi():
    document = create_api().openapi()
    paths = {path: item for path, item in document["paths"].items() if not path.startswith("/api/office/")}
    every, used, wanted = document["components"]["schemas"], {}, paths
    while wanted:
        text = json.dumps(wanted)
        wanted = {name: every[name] for name in every if f'/schemas/{name}"' in text and name not in used}
        used |= wanted
    components = document["components"] | {"schemas": dict(sorted(used.items()))}
    return document | {"paths": paths, "components": components, "x-error-statuses": dict(STATUS)}


def ogc():
    return api_definition("/ogc", "en")


def commands():
    settings = [f"TARAMA_{name.upper()}" for name in DemoSettings.model_fields]
    return dict(_commands("tarama", get_command(app))) | {"environment": sorted(settings)}


def _commands(name, command):
    takes, required = {}, []
    for place, parameter in enumerate(command.params):
        is_option = parameter.opts[0].startswith("-")
        names = [*parameter.opts, *parameter.secondary_opts] if is_option else [f"argument {place + 1}"]
        facts = {
            "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "repeats": parameter.multiple,
            "choices": sorted(_choices(parameter.type_descriptor.annotation)),
        }
        facts = {key: fact for key, fact in facts.items() if fact or key == "values"}
        facts["range"] = _range(parameter)
        if not parameter.required:
            facts["default"] = parameter.default
        takes |= dict.fromkeys(names, facts)
        required += names[:1] * parameter.required
    yield name, {"takes": takes, "required": required}
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from _commands(f"{name} {word}", subcommand)


def _range(bounded):
    bounds = {"minimum": getattr(bounded, "min", None), "maximum": getattr(bounded, "max", None)}
    return {rule: bound for rule, bound in bounds.items() if bound is not None}


def _choices(annotation):
    if isinstance(annotation, enum.EnumType):
        return [member.value for member in annotation]
    if typing.get_origin(annotation) is typing.Literal:
        return map(str, typing.get_args(annotation))
    return [choice for inner in typing.get_args(annotation) for choice in _choices(inner)]


def library():
    return {name: _described(getattr(screening_rules, name)) for name in screening_rules.__all__}


def _described(thing):
    if inspect.isfunction(thing):
        parameters = inspect.signature(thing).parameters.values()
        takes = {
            p.name: ({} if p.kind is p.KEYWORD_ONLY else {"position": place})
            | ({} if p.default is p.empty else {"default": repr(p.default)})
            for place, p in enumerate(parameters)
        }
        return {"takes": takes, "required": [p.name for p in parameters if p.default is p.empty]}
    if not inspect.isclass(thing):
        return {}
    fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    members = dict.fromkeys([*fields, *inspect.get_annotations(thing)]) | dict(vars(thing))
    return {
        "bases": [base.__name__ for base in thing.__mro__[1:-1]],
        "has": {name: _described(member) for name, member in members.items() if not name.startswith("_")},
    }


def columns(tarama, export):
    """What commands and phones read and write. Each file's columns are given in order, as GDAL types them."""
    found = {
        "survey columns": {
            column: {"kind": question.kind, "values": sorted(question.values()), "range": _range(question)}
            for column, question in QUESTIONS.items()
        }
    }
    found["phone records"] = _phone_records()
    found["usual --min-buildings"] = USUAL_MIN_BUILDINGS
    for noun in ("buildings", "areas"):
        for extension in FORMATS:
            table = read_back(export(noun, extension, *["--min-buildings", 1] * (noun == "areas"))[0])
            found[f"export {noun} .{extension}"] = [f"{name}: {_kind(table[name])}" for name in table]
    surveys = EXAMPLES / "surveys.csv"
    found["score"] = list(tarama("score", surveys).rows[0])
    found["rank"] = list(tarama("rank", surveys, "--areas", EXAMPLES / "areas.geojson").rows[0])
    for kind in CHECK_KINDS:
        found[f"assess {kind} --json"] = _keys(json.loads(tarama("assess", kind, *flags(kind), "--json").out))
    validation = tarama("validate", surveys, "--damage-field", "soft_storey", "--damaged", "yes", "--json")
    found["validate --json"] = sorted(json.loads(validation.out))
    return found


def _phone_records():
    """The recorded phone holds only the usual fields: it has no refusal, and no draft of an edit."""
    source = (ROOT / "static" / "field" / "storage" / "records.ts").read_text(encoding="utf-8")
    records = re.findall(r"^export interface (\w+)(.*?)^}", source, re.MULTILINE | re.DOTALL)
    return {name: sorted(re.findall(r"(\w+)\??: ", re.sub(r"/\*.*", "", body))) for name, body in records}


def _kind(column):
    return {"i": "number", "u": "number", "f": "number", "b": "flag", "M": "date"}.get(
        column.dtype.kind, "text"
    )


def _keys(value):
    if isinstance(value, list):
        return _keys(value[0]) if value else {}
    return {key: _keys(inner) for key, inner in value.items()} if isinstance(value, dict) else {}
