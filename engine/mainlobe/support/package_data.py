"""Read the package's own data files."""

from pathlib import Path
from typing import Any

import yaml


def read_data(path: Path) -> Any:
    """Read a YAML file that ships with Mainlobe. Users' YAML goes through `yamlfile` instead."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
