"""Count a run's verdicts, assumptions and problems."""

import polars as pl

from mainlobe.assess.verdicts.decision import VERDICTS
from mainlobe.assess.verdicts.tables import PASSES_ALONE
from mainlobe.frames.declaration import AnyRows
from mainlobe.frames.results import Problems, VerdictRows


def count_verdicts(table: VerdictRows) -> dict[str, int]:
    counts = dict(table["verdict"].value_counts().iter_rows())
    return {verdict: counts.get(verdict, 0) for verdict in VERDICTS}


def count_alone(table: VerdictRows) -> int:
    """Count the stations or the points that pass with nothing listed in their range."""
    return int(table.select(PASSES_ALONE.sum()).item())


def count_assumptions(table: AnyRows) -> dict[str, int]:
    """Count the rows that have each assumption. The commonest comes first."""
    counts = (
        table.lazy()  # An eager grouping would list every row of a country.
        .group_by("assumed")
        .len()
        .select(pl.col("assumed").str.split("; "), "len")
        .explode("assumed")
        .drop_nulls()
        .group_by("assumed")
        .sum()
        .collect()
    )
    return dict(counts.sort("len", "assumed", descending=[True, False]).iter_rows())


def problem_kinds(problems: Problems) -> Problems:
    """Return each kind of problem once, with its `count` and first instance. Errors come first."""
    kinds = problems.group_by("severity", "code", maintain_order=True).agg(
        pl.col("file", "sheet", "cell", "value", "message", "message_parts").first(),
        pl.col("count").sum(),
    )
    return kinds.select(problems.columns)
