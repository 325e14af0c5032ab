"""The formats that are written, each named by its extension."""

from dataclasses import dataclass, field

from tarama.core.errors import TaramaError
from tarama.core.messages import Message, message

WGS84 = 4326
FILE_FORMATS = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "gpkg": "application/geopackage+sqlite3",
    "zip": "application/zip",
    "kml": "application/vnd.google-earth.kml+xml",
    "fgb": "application/vnd.flatgeobuf",
    "parquet": "application/vnd.apache.parquet",
}
RANKING_FORMATS = FILE_FORMATS | {"html": "text/html; charset=utf-8"}
PDF = "application/pdf"
FORMATS_WITH_CRS = ("gpkg", "zip", "fgb", "parquet")


@dataclass(frozen=True)
class Target:
    """How a file is to be written. Writing adds to `notices` whatever the user must know of it."""

    file_format: str
    language: str
    epsg: int = WGS84
    notices: list[Message] = field(default_factory=list)

    def notice(self, key: str, /, **values: object) -> None:
        if (notice := message(key, **values)) not in self.notices:
            self.notices.append(notice)


def checked_target(file_format: str, language: str, crs: str | None) -> Target:
    if crs is None:
        return Target(file_format, language)
    from tarama.writers.projection import epsg_code

    epsg = epsg_code(crs)
    if epsg != WGS84 and file_format not in FORMATS_WITH_CRS:
        formats = ", ".join(f".{name}" for name in FORMATS_WITH_CRS)
        raise TaramaError("format_has_no_crs", format=file_format, formats=formats)
    return Target(file_format, language, epsg)
