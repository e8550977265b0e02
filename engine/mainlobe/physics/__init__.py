"""The exposure model and geometry, as polars expressions. Nothing here reads or writes."""
