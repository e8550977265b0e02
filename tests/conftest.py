import os

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from mainlobe.cli import app

# Each worker already has a core, and small tables gain nothing from more.
if "PYTEST_XDIST_WORKER" in os.environ:
    os.environ.setdefault("POLARS_MAX_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=15,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run the command in an empty folder."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, [str(each) for each in arguments])


@pytest.fixture
def rules(tmp_path):
    """Write a rule set that extends another with these lines."""

    def write(text="", parent="cn-gb8702"):
        path = tmp_path / f"rules-{len(list(tmp_path.iterdir()))}.yaml"
        path.write_text(f"id: test\nextends: {parent}\n{text}\n", encoding="utf-8")
        return path

    return write
