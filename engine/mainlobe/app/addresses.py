"""Name each station and point in an address, so that a link outlasts a new order of the rows."""

from collections.abc import Mapping
from functools import cached_property

import polars as pl

from mainlobe.assess.findings import Findings
from mainlobe.assess.preparation.points import point_label

Key = dict[str, str]
# The fields of an address besides `id`, each with the column that it stands for.
FIELDS = {
    "stations": {"operator": "operator", "site": "site_id"},
    "points": {"file": "source_file", "sheet": "source_sheet", "line": "source_row"},
}
ID, LABEL = pl.col("id"), pl.col("label")


class Addresses:
    """A point's `id` may be a label such as `S1/2#`. Twins are told apart by their input rows."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    @cached_property
    def _keys(self) -> dict[str, pl.DataFrame]:
        ids = {"stations": pl.col("station_id"), "points": pl.col("point_id")}
        labels = ids | {"points": point_label(ids["points"], ids["stations"])}
        return {
            kind: self._findings.tables[kind]
            .select(
                pl.col("name").fill_null(""),
                id=ids[kind],
                label=labels[kind],
                **{n: pl.col(own).cast(pl.String).fill_null("") for n, own in columns.items()},
            )
            .with_columns(has_twin=LABEL.is_duplicated(), is_alone=ID.is_unique())
            for kind, columns in FIELDS.items()
        }

    @cached_property
    def known(self) -> dict[str, set[str]]:
        """Return the ids of the stations, of the points, of the sites and of the questions."""
        found = {kind: {*keys["id"], *keys["label"]} for kind, keys in self._keys.items()}
        found["sites"] = set(self._keys["stations"]["site"])
        return found | {"questions": set(self._findings.questions["question_id"])}

    def key_of(self, kind: str, row: int) -> Key:
        own = self._keys[kind].row(row, named=True)
        if kind == "stations":
            return {name: own[name] for name in ("id", "operator")}
        if own["has_twin"]:
            return {name: own[name] for name in ("id", *FIELDS[kind])}
        return {"id": own["id" if own["is_alone"] else "label"]}

    def rows(self, kind: str, key: Mapping[str, str]) -> list[int]:
        """Return the rows that an address may mean."""
        rows = self._keys[kind].with_row_index("row")
        rows = rows.filter(True, *(pl.col(n) == key[n] for n in FIELDS[kind] if n in key))
        if "id" not in key:
            return rows["row"].to_list() if "site" in key else []
        return (
            rows.filter(id=key["id"])["row"].to_list()
            or rows.filter(label=key["id"])["row"].to_list()
        )

    def matching(self, kind: str, typed: str) -> list[int]:
        """Return the rows whose id and name hold all the typed words, the shortest id first."""
        text = pl.concat_str("label", "name", separator=" ").str.to_lowercase()
        words = [text.str.contains(word, literal=True) for word in typed.lower().split()[:10]]
        rows = self._keys[kind].with_row_index("row").filter(bool(words), *words)
        return rows.sort(ID.str.len_chars(), "row")["row"].to_list()
