"""The `tarama` command."""

import io
import sys
from typing import Annotated

from typer import Exit, Option, Typer, TyperException
from typer.main import get_command

from tarama.cli import (
    assess,
    backups,
    documents,
    exports,
    files,
    imports,
    layer_imports,
    projects,
    servers,
    tokens,
    users,
    validation,
)
from tarama.cli.terminal import LANGUAGE, tell, tell_problems, text
from tarama.cli.usage import complaint, use_our_help
from tarama.core.errors import TaramaError

app = Typer(help=text("help.tarama"), add_completion=False, pretty_exceptions_enable=False)
for command in (
    servers.demo,
    servers.serve,
    files.score,
    files.rank,
    validation.validate,
    documents.report,
    projects.project,
):
    app.command(help=text(f"help.{command.__name__}"))(command)
app.command(help=text("help.layers"))(layer_imports.layers)
app.command(help=text("help.backup"))(backups.backup)
app.command(help=text("help.restore"))(backups.restore)
imports.commands.add_typer(layer_imports.commands)
app.add_typer(imports.commands, name="import")
exports.commands.command(help=text("help.export_sheets"))(documents.sheets)
app.add_typer(exports.commands, name="export")
app.add_typer(assess.commands, name="assess")
app.add_typer(tokens.commands, name="token")
app.add_typer(users.commands, name="user")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("tarama", version("sokak-tarama"))
        raise Exit


@app.callback()
def _options(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help=text("help.version"))
    ] = False,
) -> None:
    pass


def run(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # Redirected on Windows, it may lack Turkish letters.
    command = get_command(app)
    use_our_help(command)
    try:
        sys.exit(command(arguments, prog_name="tarama", standalone_mode=False) or 0)
    except TyperException as error:
        print(complaint(error, sys.argv[1:] if arguments is None else arguments), file=sys.stderr)
        sys.exit(error.exit_code)
    except TaramaError as error:
        tell("cli.error", error=error.message)
        advice = getattr(error, "__notes__", [])
    except ValueError as error:
        from screening_rules import InvalidSurveyError  # Loaded already, if it was raised.

        if not isinstance(error, InvalidSurveyError):
            raise
        file, *advice = getattr(error, "__notes__", [None])
        tell("cli.bad_values" if file else "cli.bad_options", file=file, count=error.count)
        tell_problems(error.message(LANGUAGE))
    for line in advice:
        print(line, file=sys.stderr)
    sys.exit(1)
