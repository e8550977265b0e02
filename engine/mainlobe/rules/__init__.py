"""Read a rule set from YAML, validate it, and give its limits as polars expressions."""
