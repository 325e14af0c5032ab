"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from tarama.cli.terminal import text

_HAZARD = text("help.hazard_panel")

SurveysFile = Annotated[Path, Argument(metavar="FILE", help=text("help.surveys_file"))]
Edition = Annotated[Literal["2013", "2019"] | None, Option(metavar="2013|2019", help=text("help.edition"))]
BuildingType = Annotated[
    Literal["rc", "masonry"] | None, Option("--type", metavar="rc|masonry", help=text("help.type"))
]
Language = Annotated[Literal["tr", "en"] | None, Option(metavar="tr|en", help=text("help.document_language"))]
MinBuildings = Annotated[
    int | None, Option(min=1, max=2**31 - 1, metavar="N", help=text("help.min_buildings"))
]
IdField = Annotated[str | None, Option(metavar="FIELD", help=text("help.id_field"))]
NameField = Annotated[str | None, Option(metavar="FIELD", help=text("help.name_field"))]
Project = Annotated[str | None, Option(metavar="NAME", help=text("help.project_name"))]
BuildingsOut = Annotated[
    Path | None, Option("-o", "--output", metavar="OUT", help=text("help.buildings_out"))
]
RankingOut = Annotated[Path | None, Option("-o", "--output", metavar="OUT", help=text("help.ranking_out"))]
SeismicZone = Annotated[
    str | None, Option(metavar="1-4", help=text("help.seismic_zone"), rich_help_panel=_HAZARD)
]
SoilClass = Annotated[
    str | None, Option(metavar="Z1-Z4", help=text("help.soil_class"), rich_help_panel=_HAZARD)
]
Sds = Annotated[str | None, Option(metavar="g", help=text("help.sds"), rich_help_panel=_HAZARD)]
SiteClass = Annotated[
    str | None, Option(metavar="ZA-ZF", help=text("help.site_class"), rich_help_panel=_HAZARD)
]


def _reading(name: str, help_key: str, **more: Any) -> Any:
    return Option(name, help=text(help_key), rich_help_panel=text("help.reading_panel"), **more)


MappingFile = Annotated[Path | None, _reading("--mapping", "help.mapping", metavar="FILE")]
OutCrs = Annotated[str | None, Option(metavar="EPSG:N", help=text("help.out_crs"))]
SurveysCrs = Annotated[str | None, _reading("--crs", "help.surveys_crs", metavar="EPSG:N")]
SurveysLayer = Annotated[str | None, _reading("--layer", "help.surveys_layer", metavar="NAME")]
SwapCoordinates = Annotated[bool, _reading("--swap-coordinates", "help.swap_coordinates")]
GoodRows = Annotated[bool, _reading("--good-rows", "help.good_rows")]
RefusedOut = Annotated[Path | None, _reading("--refused", "help.refused", metavar="OUT.csv")]
Preview = Annotated[bool, _reading("--preview", "help.preview")]
MappingOut = Annotated[Path | None, _reading("--save-mapping", "help.save_mapping", metavar="OUT.toml")]


def year(edition: str | None) -> int | None:
    return int(edition) if edition else None


def hazard_inputs(
    seismic_zone: str | None, soil_class: str | None, sds: str | None, site_class: str | None
) -> dict[str, str | int | float]:
    from screening_rules.hazard import clean_defaults

    return clean_defaults(
        {"seismic_zone": seismic_zone, "soil_class": soil_class, "sds": sds, "site_class": site_class}
    )
