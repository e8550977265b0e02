"""Check inventories of radio base stations against RF exposure rules.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from typing import TYPE_CHECKING, Any

from mainlobe.errors import MainlobeError, MainlobeWarning
from mainlobe.version import __version__

if TYPE_CHECKING:
    from mainlobe.api import Project, Result, check

__all__ = ["MainlobeError", "MainlobeWarning", "Project", "Result", "__version__", "check"]


def __getattr__(name: str) -> Any:
    # These names are loaded on first use, so that `mainlobe --help` does not wait for polars.
    if name in __all__:
        from mainlobe import api

        return getattr(api, name)
    raise AttributeError(f"module 'mainlobe' has no attribute {name!r}")
