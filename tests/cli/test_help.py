import pytest


@pytest.mark.parametrize("command", ["", "demo", "serve", "import", "import rescue", "export areas"])
def test_help_shows_no_value_for_a_flag(tarama, command):
    outcome = tarama(*command.split(), "--help")
    assert outcome.code == 0
    assert "Show this help." in outcome.out
    assert "bool" not in outcome.out
