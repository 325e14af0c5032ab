"""No container is started here. These hold the files to what the program and each other expect."""

import re

import yaml
from typer.main import get_command

from tarama.cli.main import app
from tarama.cli.servers import SERVER_PORT
from tarama.core.settings import Settings
from tests.samples import ROOT

TEXT = (ROOT / "compose.yaml").read_text()
SERVICES = yaml.safe_load(TEXT)["services"]


def test_compose_passes_on_every_setting_and_a_command_that_exists():
    given = {name for name in SERVICES["tarama"]["environment"] if name.startswith("TARAMA_")}
    assert given == {f"TARAMA_{name.upper()}" for name in Settings.model_fields} - {"TARAMA_HOME"}
    _, name, *arguments = (re.sub(r"\$\{\w+:-(.*)}", r"\1", part) for part in SERVICES["tarama"]["command"])
    options = get_command(app).commands[name].make_context(name, arguments).params
    assert (options["host"], options["port"]) == ("0.0.0.0", SERVER_PORT)
    assert f"reverse_proxy tarama:{SERVER_PORT}" in (ROOT / "Caddyfile").read_text()


def test_only_caddy_is_published_since_tarama_believes_its_headers():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["caddy"]


def test_the_example_names_every_variable_that_compose_reads():
    example = re.findall(r"^(?:# )?(\w+)=", (ROOT / ".env.example").read_text(), re.MULTILINE)
    assert set(example) == set(re.findall(r"\$\{(\w+)", TEXT))
