"""`--help`, and what is said of a wrong command line. Typer has both in English alone."""

import shutil
import textwrap
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import Any

from typer import Context, TyperException

from tarama.cli.terminal import text

WIDEST = 110
_TERM_WIDTH = 26


def use_our_help(command: Any) -> None:
    command.get_help = help_of
    for subcommand in getattr(command, "commands", {}).values():
        use_our_help(subcommand)


def help_of(context: Context) -> str:
    command: Any = context.command
    subcommands = getattr(command, "commands", {})
    arguments = [parameter for parameter in command.params if not _is_option(parameter)]
    options = [parameter for parameter in command.params if _is_option(parameter)]
    words = [context.command_path, *([text("usage.command")] if subcommands else [])]
    words += [each.metavar if each.required else f"[{each.metavar}]" for each in arguments]
    words += [f"{each.opts[0]} {each.metavar}" for each in options if each.required]
    words += [text("usage.more")] if options and not subcommands else []

    sections = {
        text("usage.commands"): [(name, each.help) for name, each in subcommands.items()],
        text("usage.arguments"): [(each.metavar, each.help) for each in arguments],
        text("usage.options"): [],
    }
    for option in options:
        term = ", ".join(option.opts) + ("" if option.is_flag else f" {option.metavar}")
        default = (
            "" if option.is_flag or option.default is None else text("usage.default", value=option.default)
        )
        panel = option.rich_help_panel or text("usage.options")
        sections.setdefault(panel, []).append((term, f"{option.help} {default}"))
    sections[text("usage.options")].append(("--help", text("help.help")))

    lines = [*_wrapped(text("usage.line", line=" ".join(words)), "", "    "), "", *_wrapped(command.help)]
    for title, rows in sections.items():
        if rows:
            lines += ["", f"{title}:", *_two_columns(rows)]
    return "\n".join(lines)


def complaint(error: TyperException, arguments: Sequence[str]) -> str:
    """Typer keeps its kinds of error private, so they are told apart by what they carry."""
    context: Any = getattr(error, "ctx", None)
    parameter, flag = getattr(error, "param", None), getattr(error, "option_name", None)
    if flag and hasattr(error, "possibilities"):
        fault = _unknown("usage.unknown_option", flag, getattr(error, "possibilities", None) or [])
    elif flag:
        fault = text("usage.value_count", name=flag)
    elif parameter:
        fault = _refusal(parameter) if error.message else text("usage.missing", name=_name(parameter))
    elif subcommands := getattr(context and context.command, "commands", None):
        rest = arguments[len(context.command_path.split()) - 1 :]
        if not rest:
            return help_of(context)
        fault = _unknown("usage.unknown_command", rest[0], list(subcommands))
    else:
        fault = text("usage.too_many")
    path = context.command_path if context else "tarama …"
    return f"{text('cli.error', error=fault)}\n{text('usage.see_help', command=path)}"


def _unknown(key: str, given: str, known: Sequence[str]) -> str:
    guesses = [text("usage.guess", name=name) for name in get_close_matches(given, known, n=1)]
    return " ".join([text(key, name=given), *guesses])


def _refusal(parameter: Any) -> str:
    if parameter.min is not None:
        return text("usage.not_in_range", name=_name(parameter), low=parameter.min, high=parameter.max)
    if "|" in parameter.metavar:
        return text("usage.not_a_choice", name=_name(parameter), choices=parameter.metavar.replace("|", ", "))
    return text("usage.bad_value", name=_name(parameter), help=parameter.help)


def _is_option(parameter: Any) -> bool:
    return bool(parameter.opts[0].startswith("-"))


def _name(parameter: Any) -> str:
    return str(parameter.opts[0] if _is_option(parameter) else parameter.metavar)


def _two_columns(rows: Sequence[tuple[str, str]]) -> Iterator[str]:
    width = 4 + max((len(term) for term, _ in rows if len(term) <= _TERM_WIDTH), default=_TERM_WIDTH)
    for term, meaning in rows:
        first = f"  {term}  "
        if len(first) > width:
            yield first.rstrip()
            first = ""
        yield from _wrapped(meaning, first.ljust(width), " " * width)


def _wrapped(words: str, first: str = "", later: str = "") -> list[str]:
    width = min(max(shutil.get_terminal_size().columns - 1, 60), WIDEST)
    return textwrap.wrap(words, width, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)
