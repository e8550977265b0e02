"""Describe what changed between two runs."""

from mainlobe.assess.findings import Findings
from mainlobe.frames.comparisons import ChangeTables
from mainlobe.report.content import digest
from mainlobe.report.content.blocks import Block, Verdict, station_name
from mainlobe.support.messages import say, section


def blocks(tables: ChangeTables, old: Findings, new: Findings, most: int) -> list[Block]:
    runs = [
        say(
            f"diff.{side}",
            rules=f.run.rules.id,
            date=f.run.options["as_of"],
            count=f.stations.height,
        )
        for side, f in (("old", old), ("new", new))
    ]
    found = [Block(say("diff.title"), lines=runs), *digest.alarm(old.run), *digest.alarm(new.run)]
    edited = tables["stations"].drop_nulls("change")
    counts = edited["change"].str.split("; ").explode().value_counts(sort=True).drop_nulls().rows()
    lines = [
        station_name(row) + say("word.colon") + (row["details"] or say(f"change.{row['change']}"))
        for row in edited.head(most).iter_rows(named=True)
    ]
    rows = [[section("change")[name], count] for name, count in sorted(counts)]
    found.append(
        Block(
            say("diff.stations", count=edited.height),
            [],
            rows,
            lines + digest.more(edited.height, most),
        )
    )
    for name, table in tables.items():
        turned = table.drop_nulls("cause")
        rows = [
            [first, Verdict(was), Verdict(now), section("cause")[cause]]
            for first, was, now, cause in turned.head(most)
            .select(table.columns[0], "old_verdict", "new_verdict", "cause")
            .iter_rows()
        ]
        header = [
            say(f"column.{n}") for n in (table.columns[0], "old_verdict", "new_verdict", "cause")
        ]
        found.append(
            Block(
                say(f"compare.{name}", count=turned.height),
                list(header),
                rows,
                digest.more(turned.height, most),
            )
        )
    return found
