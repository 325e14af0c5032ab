"""The service's definition. The standard asks for OpenAPI 3.0, and FastAPI writes only 3.1."""

from importlib.metadata import version
from typing import Any

import polars as pl

from screening_rules.wording import say
from tarama.api.ogc.parameters import ITEMS_PARAMETERS, LARGEST_LIMIT, USUAL_LIMIT
from tarama.jobs.outputs.live_layers import ID_COLUMNS
from tarama.writers.buildings_file import DATE_COLUMNS
from tarama.writers.features import Features
from tarama.writers.field_names import OUR_COLUMNS

JSON = "application/json"
GEOJSON = "application/geo+json"
SCHEMA = "application/schema+json"
OPENAPI = "application/vnd.oai.openapi+json;version=3.0"

_PARAMETERS: dict[str, tuple[str, dict[str, Any]]] = {
    "collectionId": ("The layer.", {"type": "string", "enum": list(ID_COLUMNS)}),
    "featureId": ("A survey_id or an area_id.", {"type": "string"}),
    "bbox": (
        "west,south,east,north in WGS84. Buildings without a position match too.",
        {"type": "array", "minItems": 4, "maxItems": 6, "items": {"type": "number"}},
    ),
    "datetime": (
        "A day or an interval, for surveyed_on. Features without one match too.",
        {"type": "string"},
    ),
    "limit": (
        "Features on a page.",
        {"type": "integer", "minimum": 1, "maximum": LARGEST_LIMIT, "default": USUAL_LIMIT},
    ),
    "after": ("Where a page starts. Follow the next link to get it.", {"type": "integer", "minimum": 0}),
    "f": ("The answer is always JSON.", {"type": "string", "enum": ["json", "geojson"]}),
}
_PATHS = {
    "/": ("The landing page", JSON),
    "/api": ("This definition", OPENAPI),
    "/conformance": ("The conformance classes", JSON),
    "/collections": ("The layers", JSON),
    "/collections/{collectionId}": ("One layer", JSON),
    "/collections/{collectionId}/schema": ("The types of a layer's columns", SCHEMA),
    "/collections/{collectionId}/items": ("A page of features", GEOJSON),
    "/collections/{collectionId}/items/{featureId}": ("One feature", GEOJSON),
}
_REFUSALS = {"400": "A parameter is unknown or wrong", "401": "A token is needed", "404": "Not found"}


def api_definition(root: str, language: str) -> dict[str, Any]:
    parameters = {
        name: {"name": name, "description": description, "schema": schema}
        | (
            {"in": "path", "required": True}
            if name.endswith("Id")
            else {"in": "query", "style": "form", "explode": False}
        )
        for name, (description, schema) in _PARAMETERS.items()
    }
    schemes = {scheme: {"type": "http", "scheme": scheme} for scheme in ("basic", "bearer")}
    return {
        "openapi": "3.0.3",
        "info": {
            "title": "Tarama",
            "version": version("sokak-tarama"),
            "description": say("explanation.purpose", language),
        },
        "servers": [{"url": root}],
        "security": [{scheme: []} for scheme in schemes],
        "paths": {path: {"get": _operation(path, *about)} for path, about in _PATHS.items()},
        "components": {"parameters": parameters, "securitySchemes": schemes},
    }


def _operation(path: str, summary: str, media_type: str) -> dict[str, Any]:
    names = [name for name in _PARAMETERS if f"{{{name}}}" in path]
    names += [*ITEMS_PARAMETERS, "f"] if path.endswith("/items") else ["f"]
    refusals = {status: {"description": meaning} for status, meaning in _REFUSALS.items()}
    return {
        "summary": summary,
        "parameters": [{"$ref": f"#/components/parameters/{name}"} for name in names],
        "responses": {"200": {"description": summary, "content": {media_type: {}}}, **refusals},
    }


def feature_schema(features: Features) -> dict[str, Any]:
    """Without it, GDAL takes a column that is blank on the first page for text.

    GDAL reads no list of types, so a blank is allowed as OpenAPI 3.0 allows it.
    """
    table = next(iter(features.batches)).drop("lon", "lat", strict=False)
    columns = {name: _column_type(name, dtype) | {"nullable": True} for name, dtype in table.schema.items()}
    return {"type": "object", "properties": {"properties": {"type": "object", "properties": columns}}}


def _column_type(name: str, dtype: pl.DataType) -> dict[str, object]:
    if dtype.is_numeric():
        # GDAL's integers have 32 bits here, which a user's own numbers may pass.
        return {"type": "integer" if dtype.is_integer() and name in OUR_COLUMNS else "number"}
    return {"type": "string", "format": "date"} if name in DATE_COLUMNS else {"type": "string"}
