import os

import pytest
from hypothesis import HealthCheck, settings

# Before anything of ours is imported: the commands take their language from the locale.
os.environ["LC_ALL"] = "C.UTF-8"
# No test may touch the developer's own database or bucket.
for name in [name for name in os.environ if name.startswith(("TARAMA_DATABASE", "TARAMA_S3", "AWS_"))]:
    del os.environ[name]

pytest_plugins = [
    "tests.api.accounts",
    "tests.bucket",
    "tests.commands",
    "tests.postgresql",
    "tests.writers.exported",
]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test may touch the developer's own data."""
    monkeypatch.setenv("TARAMA_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("TARAMA_DEMO_HOME", str(tmp_path / "demo-home"))
    return tmp_path / "home"
