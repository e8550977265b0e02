"""The columns of every frame that crosses the boundary of a package. See `declaration.py`."""
