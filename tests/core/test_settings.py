import sys

import pytest

from tarama.core.settings import Settings


def test_a_relative_folder_is_fixed_where_the_command_started(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TARAMA_HOME", "veri")
    assert Settings().home == tmp_path / "veri"


@pytest.mark.skipif(sys.platform == "win32", reason="Every Windows user has a home folder")
def test_a_user_without_a_home_folder_needs_only_tarama_home(tarama, monkeypatch):
    monkeypatch.setattr("pwd.getpwuid", {}.__getitem__)
    for name in ("HOME", "XDG_DATA_HOME", "TARAMA_DEMO_HOME"):
        monkeypatch.delenv(name, raising=False)
    assert tarama("project", "--edition", 2019).code == 0
    monkeypatch.delenv("TARAMA_HOME")
    refused = tarama("project")
    assert (refused.code, "Set TARAMA_HOME" in refused.err) == (1, True)


@pytest.mark.parametrize(
    ("variable", "value", "advice"),
    [
        (
            "TARAMA_S3_ENDPOINT",
            "minio:9000",
            "TARAMA_S3_ENDPOINT has a value that cannot be used. It takes https://",
        ),
        ("TARAMA_S3_BUCKET", "photos", "need TARAMA_S3_ACCESS_KEY_ID, TARAMA_S3_SECRET_ACCESS_KEY."),
    ],
)
def test_a_bad_setting_is_named(variable, value, advice, tarama, monkeypatch, home):
    monkeypatch.setenv(variable, value)
    outcome = tarama("project")
    assert (outcome.code, advice in outcome.err, home.exists()) == (1, True, False)
