"""Tell one operator what its results rest on, and what advisory checks ask of it."""

import polars as pl

from mainlobe.assess.verdicts.reasons import assumption_words
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.blocks import Block
from mainlobe.report.content.confidence import Share
from mainlobe.report.content.counts import count_assumptions
from mainlobe.report.content.digest import more, without_blank_columns
from mainlobe.support.messages import say, section

# Each assumption names at most this many of the stations or points that have it.
MOST_NAMED = 10


def assumptions(tables: dict[str, AnyRows]) -> list[Block]:
    """State every assumption about an operator's antennas and the points that they reach."""
    lines = []
    for kind, rows in (("station", tables["antennas"]), ("point", tables["points"])):
        # What was supplied comes first, as only that may be too favourable.
        for token in sorted(count_assumptions(rows), key=lambda own: "=" not in own):
            having = rows.filter(pl.col("assumed").str.split("; ").list.contains(token))
            ids = having[f"{kind}_id"].unique(maintain_order=True)
            names = say("topic.comma").join(ids.head(MOST_NAMED))
            names = say("step.and-others", names=names) if len(ids) > MOST_NAMED else names
            what = assumption_words(token)
            lines.append(say(f"document.assumed-{kind}s", count=len(ids), names=names, what=what))
    return [Block(say("digest.assumptions"), lines=lines)] if lines else []


def advised(share: Share, most: int) -> list[Block]:
    """List the duties that advisory checks give, which a PASS does not lift."""
    rows = share.advised()
    shown = without_blank_columns(rows.head(most).with_columns(
        pl.col("check").replace(share.findings.run.rules.check_titles),
        pl.col("action").replace(section("action")),
    ))  # fmt: skip
    header = [say(f"column.{name}") for name in shown.columns]
    cells = [list(row) for row in shown.iter_rows()]
    block = Block(say("document.advised"), list(header), cells, more(rows.height, most))
    return [block] if cells else []
