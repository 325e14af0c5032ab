"""The commands that the manual only names, or that no test can run as written, exist with those options."""

import re

import pytest

from tests.docs.test_links import PAGES
from tests.releases.surface import commands
from tests.samples import ROOT

COMMANDS = {name: command["takes"] for name, command in commands().items() if name.startswith("tarama")}
TARGETS = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text("utf-8"), re.MULTILINE)


def named(program, page):
    """At the start of a line of code, or of code within a sentence."""
    return re.findall(rf"(?:^(?:\$ )?|`)({program} [a-z][^`#|>\n]*)", page.read_text("utf-8"), re.MULTILINE)


def is_known(line):
    name = max((name for name in COMMANDS if f"{line} ".startswith(f"{name} ")), key=len)
    options = set(re.findall(r"(?<= )--?[a-z][\w-]*", line)) - {"--help"}
    is_group = any(other.startswith(f"{name} ") for other in COMMANDS)
    return not (is_group and re.match(" [a-z]", line.removeprefix(name))) and options <= set(COMMANDS[name])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_named_command_exists(page):
    assert [line for line in named("tarama", page) if not is_known(line)] == []
    made = [words[1] for words in map(str.split, named("make", page)) if len(words) == 2]
    assert set(made) <= set(TARGETS)


def test_a_wrong_command_or_option_is_noticed():
    assert len(named("tarama", ROOT / "README.md")) > 1
    lines = ("tarama serve --https", "tarama serve --http", "tarama sevre", "tarama import area x.zip")
    assert [is_known(line) for line in lines] == [True, False, False, False]
