"""Find the layers in a file, a zip or a geodatabase's folder, and read the one that is wanted."""

import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from functools import partial
from pathlib import Path

from tarama.core import limits
from tarama.core.errors import TaramaError, unreadable_file
from tarama.core.messages import Message, listing
from tarama.core.turkish import fold
from tarama.readers.gis.archive import Member, loose_members, zip_members
from tarama.readers.gis.features import Features, Offer
from tarama.readers.gis.flatgeobuf import read_flatgeobuf
from tarama.readers.gis.geodatabase import CATALOGUE, geodatabase_offers
from tarama.readers.gis.geojson import read_geojson
from tarama.readers.gis.geopackage import geopackage_offers
from tarama.readers.gis.geoparquet import read_geoparquet
from tarama.readers.gis.kml import kml_offers
from tarama.readers.gis.shapefile import read_shapefile
from tarama.readers.text import as_utf8

GIS_SUFFIXES = (
    *(".geojson", ".json", ".gpkg", ".zip", ".shp", ".kml", ".kmz", ".gdb"),
    *(".fgb", ".parquet", ".geoparquet"),
)


def read_features(path: Path, layer: str | None, notices: list[Message]) -> Features:
    limits.check_file(path)
    try:
        if not path.stat().st_size and path.is_file():
            raise TaramaError("file_empty", file=path.name)
        with _members(path) as members, tempfile.TemporaryDirectory(prefix="tarama-") as scratch:
            return _choose(_all_offers(members, Path(scratch), path.name, notices), layer, path.name).read()
    except OSError as error:
        raise unreadable_file(path, error) from error


def _members(path: Path) -> AbstractContextManager[list[Member]]:
    suffix = path.suffix.lower()
    if suffix in (".zip", ".kmz"):
        return zip_members(path)
    if path.is_dir():
        return nullcontext(loose_members(path.iterdir(), path.parent))
    if suffix == ".shp":
        parts = (".shp", ".shx", ".dbf", ".prj", ".cpg")
        beside = (p for p in path.parent.iterdir() if p.stem == path.stem and p.suffix.lower() in parts)
        return nullcontext(loose_members(beside, path.parent))
    return nullcontext(loose_members([path], path.parent))


def _all_offers(members: Sequence[Member], scratch: Path, file: str, notices: list[Message]) -> list[Offer]:
    found = [
        (member, offer) for member in members for offer in _offers(member, members, scratch, file, notices)
    ]
    repeats = Counter(offer.name for _, offer in found)
    return [
        replace(offer, name=f"{member.name}/{offer.name}")
        if repeats[offer.name] > 1 and not offer.is_default
        else offer
        for member, offer in found
    ]


def _offers(
    member: Member, members: Sequence[Member], scratch: Path, file: str, notices: list[Message]
) -> Iterator[Offer]:
    def folder() -> Path:
        return Path(tempfile.mkdtemp(dir=scratch))

    def shapefile() -> Features:
        stem = str(member.name.with_suffix("")).lower()
        parts = {m.suffix: m for m in members if str(m.name).lower().removesuffix(m.suffix) == stem}
        return read_shapefile(parts, folder(), file, notices)

    def text() -> bytes:
        return as_utf8(member.read(), file, notices)

    name = member.name.stem
    match member.suffix:
        case ".shp":
            yield Offer(name, shapefile)
        case ".geojson" | ".json":
            yield Offer(name, lambda: read_geojson(text(), file))
        case ".kml":
            yield from kml_offers(text(), name, file, notices)
        case ".gpkg":
            yield from geopackage_offers(member, folder(), file, notices)
        case ".fgb":
            yield Offer(name, partial(read_flatgeobuf, member, folder(), file))
        case ".parquet" | ".geoparquet":
            yield Offer(name, partial(read_geoparquet, member, folder(), file))
        case ".gdbtable" if member.name.name.lower() == CATALOGUE:
            tables = [other for other in members if other.name.parent == member.name.parent]
            yield from geodatabase_offers(tables, folder(), file)


def _choose(offers: Sequence[Offer], asked: str | None, file: str) -> Offer:
    if not offers:
        raise TaramaError("no_layers", file=file)
    names = [offer.name for offer in offers]
    if asked is None:
        usual = [offer for offer in offers if offer.is_default] or offers
        if len(usual) > 1:
            raise TaramaError("layer_not_chosen", file=file, layers=listing(names, 30), choices=names)
        return usual[0]
    matches = [o for o in offers if o.name == asked] or [o for o in offers if fold(o.name) == fold(asked)]
    if not matches:
        raise TaramaError("layer_not_found", file=file, layer=asked, layers=listing(names, 30), choices=names)
    return matches[0]
