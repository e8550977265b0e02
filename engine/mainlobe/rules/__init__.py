"""YAML in, a validated `RuleSet` out; its limits as polars expressions."""
