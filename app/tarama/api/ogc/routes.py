"""The service's resources. The token says which project they show."""

import datetime as dt
import json
from collections.abc import Iterator
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import JSONResponse

from tarama.api.dependencies import Db, Language
from tarama.api.ogc.definition import GEOJSON, JSON, OPENAPI, SCHEMA, api_definition, feature_schema
from tarama.api.ogc.parameters import check_no_parameters, items_query, token_of
from tarama.core.errors import TaramaError
from tarama.jobs.outputs.live_layers import ID_COLUMNS, LiveProject, open_live
from tarama.writers.features import Features
from tarama.writers.geojson import feature_collection, feature_texts, score_members

CRS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84"
CLASSES = [
    f"http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/{c}" for c in ("core", "oas30", "geojson")
]


def _live(request: Request, database: Db) -> Iterator[LiveProject]:
    with open_live(database, token_of(request)) as live:
        yield live


def _noun(collection: str) -> str:
    if collection not in ID_COLUMNS:
        raise TaramaError("not_found")
    return collection


Live = Annotated[LiveProject, Depends(_live)]
Noun = Annotated[str, Depends(_noun)]
router = APIRouter(prefix="/ogc", include_in_schema=False, dependencies=[Depends(_live)])
_WITHOUT_PARAMETERS = [Depends(check_no_parameters)]


@router.get("", dependencies=_WITHOUT_PARAMETERS)
@router.get("/", dependencies=_WITHOUT_PARAMETERS)
def landing_page(request: Request, live: Live, language: Language) -> JSONResponse:
    links = [
        _link(request, "self", "", JSON),
        _link(request, "service-desc", "/api", OPENAPI),
        _link(request, "conformance", "/conformance", JSON),
        _link(request, "data", "/collections", JSON),
    ]
    purpose = Features([], live.project.edition, live.project.is_made_up).purpose(language)
    return JSONResponse({"title": live.project.name, "description": purpose, "links": links})


@router.get("/api", dependencies=_WITHOUT_PARAMETERS)
def definition(request: Request, language: Language) -> JSONResponse:
    return JSONResponse(api_definition(_address(request, ""), language), media_type=OPENAPI)


@router.get("/conformance", dependencies=_WITHOUT_PARAMETERS)
def conformance() -> JSONResponse:
    return JSONResponse({"conformsTo": CLASSES})


@router.get("/collections", dependencies=_WITHOUT_PARAMETERS)
def collections(request: Request, live: Live, language: Language) -> JSONResponse:
    listed = [_collection(request, live, noun, language) for noun in ID_COLUMNS]
    return JSONResponse({"links": [_link(request, "self", "/collections", JSON)], "collections": listed})


@router.get("/collections/{collection}", dependencies=_WITHOUT_PARAMETERS)
def one_collection(request: Request, live: Live, noun: Noun, language: Language) -> JSONResponse:
    return JSONResponse(_collection(request, live, noun, language))


@router.get("/collections/{collection}/schema", dependencies=_WITHOUT_PARAMETERS)
def schema(live: Live, noun: Noun) -> JSONResponse:
    return JSONResponse(feature_schema(live.without_rows(noun)), media_type=SCHEMA)


@router.get("/collections/{collection}/items")
def items(request: Request, live: Live, noun: Noun, language: Language) -> Response:
    query = items_query(request)
    page = live.page(noun, query.chosen, query.after, query.limit)
    texts = _texts(page.features)
    links = [{"rel": "self", "type": GEOJSON, "href": str(request.url)}]
    if page.next_after is not None:
        following = request.url.include_query_params(after=page.next_after)
        links.append({"rel": "next", "type": GEOJSON, "href": str(following)})
    members = score_members(page.features, language) | {
        "timeStamp": dt.datetime.now(dt.UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        "numberMatched": page.matched,
        "numberReturned": len(texts),
        "links": links,
    }
    return Response(b"".join(feature_collection([texts], members)), media_type=GEOJSON)


# An area's id is the user's, and may hold a slash.
@router.get("/collections/{collection}/items/{feature_id:path}", dependencies=_WITHOUT_PARAMETERS)
def one_item(request: Request, live: Live, noun: Noun, feature_id: str, language: Language) -> JSONResponse:
    features = live.feature(noun, feature_id)
    links = [
        _link(request, "self", f"/collections/{noun}/items/{quote(feature_id, safe='')}", GEOJSON),
        _link(request, "collection", f"/collections/{noun}", JSON),
    ]
    feature = json.loads(_texts(features)[0]) | score_members(features, language) | {"links": links}
    return JSONResponse(feature, media_type=GEOJSON)


def _texts(features: Features) -> list[str]:
    id_column = ID_COLUMNS[features.noun]
    return [text for batch in features.batches for text in feature_texts(features, batch, id_column)]


def _collection(request: Request, live: LiveProject, noun: str, language: str) -> dict[str, Any]:
    features, box, path = live.without_rows(noun), live.extent(noun), f"/collections/{noun}"
    return {
        "id": noun,
        "title": features.title(language),
        "description": features.description(language),
        "itemType": "feature",
        "crs": [CRS84],
        **({"extent": {"spatial": {"bbox": [box], "crs": CRS84}}} if box else {}),
        "links": [
            _link(request, "self", path, JSON),
            _link(request, "items", f"{path}/items", GEOJSON),
            _link(request, "describedby", f"{path}/schema", SCHEMA),
        ],
    }


def _link(request: Request, relation: str, path: str, media_type: str) -> dict[str, str]:
    return {"rel": relation, "type": media_type, "href": _address(request, path)}


def _address(request: Request, path: str) -> str:
    return f"{request.base_url}ogc{path}"
