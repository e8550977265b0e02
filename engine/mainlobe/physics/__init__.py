"""The equations, as polars expressions. Nothing here reads, writes or knows of a rule set."""
