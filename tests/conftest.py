import gc
import os

import pytest
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

import mainlobe
from helpers import NASTY, ROOT, antenna, point, save_csv
from mainlobe.cli import app

# Each worker already has a core, and small tables gain nothing from more.
if "PYTEST_XDIST_WORKER" in os.environ:
    os.environ.setdefault("POLARS_MAX_THREADS", "1")
# As the command does, the workers keep freed memory for a while, and NumPy starts no threads.
os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:10000")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The tests read English help, whatever the developer's own language is.
os.environ.pop("MAINLOBE_LANG", None)
os.environ["LC_MESSAGES"] = "C"
# As in the command itself, looking for garbage among so many lasting objects only costs time.
gc.set_threshold(200_000)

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


@pytest.fixture(scope="session")
def years(tmp_path_factory):
    """Check the two made-up years once, and return their folder and their results by year."""
    folder, results = tmp_path_factory.mktemp("years"), {}
    for year in (2025, 2026):
        results[year] = mainlobe.check(ROOT / "inputs" / f"filings-{year}", as_of=f"{year}-12-31")
        results[year].write(folder / str(year), split_by="operator")
    return folder, results


@pytest.fixture
def nasty(tmp_path):
    """Write a station and a point whose ids would break a page that did not escape them."""
    earth = {"x_m": ..., "y_m": ..., "longitude": 10}
    stations = save_csv(
        tmp_path / "s.csv", antenna(station_id=NASTY, name="中山路基站", latitude=50, **earth)
    )
    return stations, save_csv(tmp_path / "p.csv", point(point_id=NASTY, latitude=50.0003, **earth))
