import os
import subprocess
from collections import defaultdict

import pytest
from typer.main import get_command

from tarama.cli.main import app
from tests.server import TARAMA


def commands(command=None, words=()):
    command = command or get_command(app)
    yield words, command
    for name, subcommand in getattr(command, "commands", {}).items():
        yield from commands(subcommand, (*words, name))


def test_each_commands_help_has_its_commands_and_options(tarama):
    for words, command in commands():
        outcome = tarama(*words, "--help")
        assert outcome.code == 0
        assert outcome.out.startswith(" ".join(["Usage: tarama", *words]))
        flags = [p.opts[0] for p in command.params if p.opts[0].startswith("-")]
        for name in (*getattr(command, "commands", ()), *flags, "--help"):
            assert f"\n  {name}" in outcome.out
        assert "None" not in outcome.out


def test_a_flags_value_has_one_name_in_every_command():
    names = defaultdict(set)
    for _, command in commands():
        for parameter in command.params:
            if parameter.opts[0].startswith("--"):
                names[parameter.opts[0]].add(parameter.metavar)
    # Other types of building are exported, but never scored.
    assert {flag: found for flag, found in names.items() if len(found) > 1} == {
        "--type": {"rc|masonry", "rc|masonry|other"}
    }


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("import area", "There is no command “area”. Did you mean areas?"),
        ("score a.csv --editon 2019", "This command has no option --editon. Did you mean --edition?"),
        ("score", "FILE is required."),
        ("rank a.csv", "--areas is required."),
        ("score a.csv --edition 2018", "--edition takes one of: 2013, 2019."),
        ("serve --port x", "--port takes a whole number from 0 to 65535."),
        ("export buildings --since May", "--since has a wrong value. Surveyed on or after this day: 2026"),
        ("score a.csv -o", "-o has too few or too many values."),
        ("score my file.csv", "There are too many arguments. Put a name that has spaces in quotes."),
    ],
)
def test_a_wrong_command_line_is_told_what_is_wrong(tarama, line, said):
    outcome = tarama(*line.split())
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith(f"Error: {said}")


def test_a_group_alone_shows_its_help(tarama):
    assert tarama("import").err == tarama("import", "--help").out


def test_help_and_complaints_are_in_turkish_where_the_locale_is():
    def said(*words):
        done = subprocess.run(
            [TARAMA, *words],
            env=os.environ | {"LC_ALL": "tr_TR.UTF-8"},
            capture_output=True,
            encoding="utf-8",
        )
        return done.stdout + done.stderr

    assert said("backup", "--help").startswith("Kullanım: tarama backup OUT\n")
    assert said("backup") == "Hata: OUT verilmeli.\nYardım için: tarama backup --help\n"
