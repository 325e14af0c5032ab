"""`token`: let a GIS read a project at /ogc."""

from typing import Annotated

from typer import Argument, Typer

from tarama.cli import options
from tarama.cli.home import open_home
from tarama.cli.terminal import announce, tell, text

commands = Typer(help=text("help.token"))


@commands.command(help=text("help.token_create"))
def create(
    name: Annotated[str, Argument(metavar="NAME", help=text("help.token_name"))],
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.read_tokens import create_read_token

    with open_home() as database:
        row, token = create_read_token(database, COMMAND_LINE, project, name)
    print(token, flush=True)
    tell("cli.token_made", id=row.id)


@commands.command("list", help=text("help.token_list"))
def list_tokens(project: options.Project = None) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.read_tokens import list_read_tokens

    with open_home() as database:
        rows = list_read_tokens(database, COMMAND_LINE, project)
    for row in rows:
        announce("cli.token", id=row.id, day=row.created_at.date(), name=row.name)
    if not rows:
        tell("cli.no_tokens")


@commands.command(help=text("help.token_revoke"))
def revoke(
    token_id: Annotated[int, Argument(metavar="NUMBER", min=1, max=2**31 - 1, help=text("help.token_id"))],
    project: options.Project = None,
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.read_tokens import revoke_read_token

    with open_home() as database:
        name = revoke_read_token(database, COMMAND_LINE, project, token_id)
    tell("cli.token_revoked", name=name)
