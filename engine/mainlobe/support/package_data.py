"""TODO"""

from pathlib import Path
from typing import Any

import yaml


def read_data(path: Path) -> Any:
    """Read one of the package's own data files. Users' YAML goes through `yamlfile`."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
