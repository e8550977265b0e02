import pytest

from mainlobe import Project
from year import filed, home


@pytest.fixture
def project(tmp_path):
    """Start a project that has a home in front of each of the stations 1 to 4."""
    points = filed(tmp_path, "homes.csv", *map(home, range(1, 5)))
    return Project.new(tmp_path / "2026", points=points)
