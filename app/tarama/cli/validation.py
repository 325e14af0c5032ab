"""`validate`: scores against observed damage, with no database."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, cast

from typer import Option

from tarama.cli import options
from tarama.cli.survey_files import Reading, read_survey_file
from tarama.cli.terminal import LANGUAGE, noticing, tell, text
from tarama.writers.output import output_format, write_output

if TYPE_CHECKING:
    from tarama.writers.typesetting import Format


def validate(
    file: options.SurveysFile,
    damage_field: Annotated[str, Option(metavar="FIELD", help=text("help.damage_field"))],
    damaged: Annotated[list[str], Option(metavar="A,B", help=text("help.damaged"))],
    undamaged: Annotated[list[str] | None, Option(metavar="C,D", help=text("help.undamaged"))] = None,
    building_type: Annotated[
        Literal["rc", "masonry"] | None,
        Option("--type", metavar="rc|masonry", help=text("help.validated_type")),
    ] = None,
    edition: options.Edition = None,
    as_json: Annotated[bool, Option("--json", help=text("help.validation_json"))] = False,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="OUT", help=text("help.plot_out"))
    ] = None,
    mapping: options.MappingFile = None,
    crs: options.SurveysCrs = None,
    layer: options.SurveysLayer = None,
    good_rows: options.GoodRows = False,
    refused: options.RefusedOut = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from tarama.jobs.files.validation import Grading, validate_file
    from tarama.writers.validation import validation_json, validation_plot, validation_text

    plot_format = output_format(output, ("png", "svg", "pdf"), [file])
    hazard = options.hazard_inputs(seismic_zone, soil_class, sds, site_class)
    reading = Reading(mapping, crs, layer, False, good_rows, refused, set_aside=damage_field)
    surveys = read_survey_file(file, reading)
    grading = Grading(damage_field, _grades(damaged), _grades(undamaged or []))
    with noticing() as notices:
        result = validate_file(surveys, grading, options.year(edition), hazard, building_type, notices)
    if output:
        write_output(output, [validation_plot(result, LANGUAGE, cast("Format", plot_format))])
        tell("cli.wrote", file=output)
    print((validation_json if as_json else validation_text)(result, LANGUAGE))


def _grades(lists: list[str]) -> list[str]:
    return [grade.strip() for listed in lists for grade in listed.split(",") if grade.strip()]
