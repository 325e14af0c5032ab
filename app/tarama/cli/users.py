"""`user`: mend accounts from the server itself, as when the only administrator is locked out."""

from typing import Annotated

from typer import Argument, Option, Typer

from tarama.cli.home import open_home
from tarama.cli.terminal import announce, tell, text

commands = Typer(help=text("help.user"))

Name = Annotated[str, Argument(metavar="NAME", help=text("help.user_name"))]


@commands.command("list", help=text("help.user_list"))
def list_accounts() -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.users import list_users

    with open_home() as database:
        users = list_users(database, COMMAND_LINE)
    for user in users:
        standing = [text("cli.user_is_disabled")] if user.is_disabled else []
        standing += [text("role.administrator")] if user.is_admin else []
        standing += [f"{project}: {text(f'role.{role}')}" for project, role in user.roles.items()]
        announce("cli.user", name=user.username, standing=", ".join(standing))
    if not users:
        tell("cli.no_users")


@commands.command(help=text("help.user_reset"))
def reset(
    name: Name,
    url: Annotated[str, Option(metavar="URL", help=text("help.user_url"))] = "http://127.0.0.1:8000",
) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.users import new_reset_token

    with open_home() as database:
        token, _ = new_reset_token(database, COMMAND_LINE, _typed(name))
    print(f"{url.rstrip('/')}/#/reset?token={token}", flush=True)
    tell("cli.reset_link", name=name)


@commands.command(help=text("help.user_disable"))
def disable(name: Name) -> None:
    _set_disabled(name, True)
    tell("cli.user_disabled", name=name)


@commands.command(help=text("help.user_enable"))
def enable(name: Name) -> None:
    _set_disabled(name, False)
    tell("cli.user_enabled", name=name)


def _set_disabled(name: str, is_disabled: bool) -> None:
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.people.users import change_user

    with open_home() as database:
        change_user(database, COMMAND_LINE, _typed(name), is_disabled=is_disabled)


def _typed(name: str) -> str:
    """A terminal in another encoding gives bytes that no database takes."""
    return name.encode(errors="replace").decode()
