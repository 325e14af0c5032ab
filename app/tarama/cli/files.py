"""`score` and `rank`: from a file to a result, with no database."""

from pathlib import Path
from typing import Annotated

from typer import Option

from tarama.cli import options, view
from tarama.cli.exports import target_of
from tarama.cli.survey_files import Reading, read_survey_file
from tarama.cli.terminal import noticing, text
from tarama.core.errors import TaramaError
from tarama.core.messages import message
from tarama.writers.formats import FILE_FORMATS, RANKING_FORMATS
from tarama.writers.output import write_output


def score(
    file: options.SurveysFile,
    edition: options.Edition = None,
    output: options.BuildingsOut = None,
    out_crs: options.OutCrs = None,
    mapping: options.MappingFile = None,
    crs: options.SurveysCrs = None,
    layer: options.SurveysLayer = None,
    swap_coordinates: options.SwapCoordinates = False,
    good_rows: options.GoodRows = False,
    refused: options.RefusedOut = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from tarama.cli.summaries import tell_statuses, tell_written
    from tarama.jobs.files.scoring import score_file
    from tarama.writers.buildings_file import scored_file_chunks

    target = target_of(output, FILE_FORMATS, out_crs, [file])
    hazard = options.hazard_inputs(seismic_zone, soil_class, sds, site_class)
    surveys = read_survey_file(file, Reading(mapping, crs, layer, swap_coordinates, good_rows, refused))
    scored = score_file(
        surveys, options.year(edition), hazard, numbers_as_written=target.file_format == "csv"
    )
    year = scored["edition"][0]
    write_output(output, scored_file_chunks(scored, year, target))
    tell_statuses(dict(scored["status"].value_counts().iter_rows()), year)
    tell_written(target, output)


def rank(
    file: options.SurveysFile,
    areas: Annotated[Path, Option("--areas", metavar="AREAS", help=text("help.areas_file"))],
    id_field: options.IdField = None,
    name_field: options.NameField = None,
    areas_crs: Annotated[str | None, Option(metavar="EPSG:N", help=text("help.areas_crs"))] = None,
    areas_layer: Annotated[str | None, Option(metavar="NAME", help=text("help.areas_layer"))] = None,
    building_type: options.BuildingType = None,
    edition: options.Edition = None,
    min_buildings: options.MinBuildings = None,
    rank_by: view.RankBy = "mean",
    output: options.RankingOut = None,
    out_crs: options.OutCrs = None,
    mapping: options.MappingFile = None,
    crs: options.SurveysCrs = None,
    layer: options.SurveysLayer = None,
    swap_coordinates: options.SwapCoordinates = False,
    good_rows: options.GoodRows = False,
    refused: options.RefusedOut = None,
    seismic_zone: options.SeismicZone = None,
    soil_class: options.SoilClass = None,
    sds: options.Sds = None,
    site_class: options.SiteClass = None,
) -> None:
    from screening_rules.ranking import USUAL_MIN_BUILDINGS
    from tarama.cli.summaries import write_ranking
    from tarama.jobs.files.ranking import rank_file
    from tarama.readers.areas import read_areas

    target = target_of(output, RANKING_FORMATS, out_crs, [file, areas])
    hazard = options.hazard_inputs(seismic_zone, soil_class, sds, site_class)
    with noticing() as notices:
        try:
            boundaries = read_areas(areas, id_field, name_field, notices, crs=areas_crs, layer=areas_layer)
        except TaramaError as error:
            # Here those two options are the surveys'.
            if "(--crs)" in str(error) or "(--layer)" in str(error):
                notices.append(message("notice.areas_options"))
            raise
    how = Reading(mapping, crs, layer, swap_coordinates, good_rows, refused, needs_positions=True)
    surveys = read_survey_file(file, how, boundaries)
    minimum = min_buildings or USUAL_MIN_BUILDINGS
    ranking = rank_file(
        surveys,
        boundaries,
        options.year(edition),
        hazard,
        building_type,
        minimum,
        rank_by,
        with_positions=target.file_format == "html",
    )
    write_ranking(ranking, boundaries, output, target)
