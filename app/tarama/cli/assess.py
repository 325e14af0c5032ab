"""`assess`: the second-stage checks, with no database."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option, Typer

from tarama.cli.options import Language
from tarama.cli.terminal import LANGUAGE, noticing, tell, text
from tarama.core.check_terms import CheckKind
from tarama.writers.output import output_format, write_output

commands = Typer(help=text("help.assess"))


def _setting(name: str, metavar: str) -> Any:
    """Taken as text, so that a decimal comma or a unit reads as it does in a file."""
    described = f"{text(f'check_input.{name}')}. {text(f'check_hint.{name}')}"
    return Option(f"--{name.replace('_', '-')}", metavar=metavar, help=described)


File = Annotated[Path, Argument(metavar="FILE", help=text("help.check_file"))]
AsJson = Annotated[bool, Option("--json", help=text("help.validation_json"))]
Out = Annotated[Path | None, Option("-o", "--output", metavar="OUT.pdf", help=text("help.check_out"))]
Fcm = Annotated[str | None, _setting("fcm", "MPa")]
Fyw = Annotated[str, _setting("fyw", "MPa")]
Weight = Annotated[str | None, _setting("weight", "kN")]
Storeys = Annotated[str | None, _setting("storeys", "N")]
Height = Annotated[str | None, _setting("building_height", "m")]
FloorArea = Annotated[str | None, _setting("floor_area", "m²")]
CriticalStorey = Annotated[str | None, _setting("critical_storey", "NAME")]
UseClass = Annotated[str | None, _setting("use_class", "CLASS")]


@commands.command(help=text("help.assess_rdp"))
def rdp(
    context: Context,
    file: File,
    fcm: Annotated[str, _setting("fcm", "MPa")],
    fyw: Fyw,
    weight: Weight = None,
    cover: Annotated[str | None, _setting("cover", "m")] = None,
    storeys: Storeys = None,
    building_height: Height = None,
    use_class: UseClass = None,
    as_json: AsJson = False,
    output: Out = None,
    language: Language = None,
) -> None:
    _run("rdp", **context.params)


@commands.command(help=text("help.assess_masonry"))
def masonry(
    context: Context,
    file: File,
    a0: Annotated[str, _setting("a0", "A0")],
    material: Annotated[str | None, _setting("material", "NAME")] = None,
    tau0: Annotated[str | None, _setting("tau0", "MPa")] = None,
    fem: Annotated[str | None, _setting("fem", "MPa")] = None,
    mass_centre: Annotated[tuple[str, str] | None, _setting("mass_centre", "X Y")] = None,
    weight: Weight = None,
    storey_height: Annotated[str | None, _setting("storey_height", "m")] = None,
    floor_area: FloorArea = None,
    storeys: Storeys = None,
    building_height: Height = None,
    use_class: UseClass = None,
    as_json: AsJson = False,
    output: Out = None,
    language: Language = None,
) -> None:
    _run("masonry", **context.params)


@commands.command(help=text("help.assess_rc"))
def rc(
    context: Context,
    file: File,
    storeys: Annotated[str, _setting("storeys", "N")],
    building_height: Annotated[str, _setting("building_height", "m")],
    knowledge: Annotated[str, _setting("knowledge", "minimum|comprehensive|applied")],
    fyw: Fyw,
    fcm: Fcm = None,
    cores: Annotated[str | None, _setting("cores", '"MPa MPa …"')] = None,
    floor_area: FloorArea = None,
    critical_storey: CriticalStorey = None,
    infill_area: Annotated[tuple[str, str] | None, _setting("infill_area", "X Y")] = None,
    use_class: UseClass = None,
    as_json: AsJson = False,
    output: Out = None,
    language: Language = None,
) -> None:
    _run("rc", **context.params)


@commands.command(help=text("help.assess_levels"))
def levels(
    context: Context,
    file: File,
    type: Annotated[str, _setting("type", "rc|masonry")],
    top_storey: Annotated[str | None, _setting("top_storey", "NAME")] = None,
    critical_storey: CriticalStorey = None,
    as_json: AsJson = False,
    output: Out = None,
    language: Language = None,
) -> None:
    _run("levels", **context.params)


@commands.command(help=text("help.assess_target"))
def target(
    context: Context,
    file: File,
    sds: Annotated[str | None, _setting("sds", "g")] = None,
    sd1: Annotated[str | None, _setting("sd1", "g")] = None,
    period: Annotated[str | None, _setting("period", "s")] = None,
    participation: Annotated[str | None, _setting("participation", "Γφ")] = None,
    modal_mass: Annotated[str | None, _setting("modal_mass", "t")] = None,
    as_json: AsJson = False,
    output: Out = None,
    language: Language = None,
) -> None:
    _run("target", **context.params)


def _run(
    kind: CheckKind,
    file: str,
    as_json: bool,
    output: str | None,
    language: str | None,
    **settings: str | tuple[str, str] | None,
) -> None:
    from tarama.jobs.second_stage.assessing import assess
    from tarama.writers.second_stage.printed import assessment_json, calculation_text
    from tarama.writers.second_stage.sheet import calculation_of

    language, pdf = language or LANGUAGE, Path(output) if output else None
    output_format(pdf, ["pdf"], [Path(file)])
    typed = {
        name: value if isinstance(value, str) else " ".join(value)
        for name, value in settings.items()
        if value
    }
    with noticing() as notices:
        assessment = assess(kind, Path(file), typed, notices)
    calculation = calculation_of(assessment, language)
    if pdf:
        from tarama.writers.second_stage.pdf import calculation_pdf

        write_output(pdf, [calculation_pdf(calculation, language)])
        tell("cli.wrote", file=pdf)
    print(
        assessment_json(assessment, calculation, language)
        if as_json
        else calculation_text(calculation, language)
    )
