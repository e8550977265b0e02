"""Ask which is current of two files that list the same stations.

A refiling replaces its forerunner whole. So until that is answered, a carrier that only one of the
two files lists may be new or may be withdrawn, and counts or not.
"""

from dataclasses import dataclass

import polars as pl

from mainlobe.inventory.structures.answers import Answers
from mainlobe.inventory.structures.problems import Log

CODE = "overlapping-files"
CARRIER = ["station", "azimuth_deg", "frequency_mhz"]
BAND = ["station", "frequency_mhz"]
FILE = pl.col("source_file")


@dataclass(frozen=True)
class Overlap:
    files: tuple[str, str]
    # These of the two could replace the other, because they have all of its operators.
    may_be_current: tuple[str, ...]

    @property
    def label(self) -> str:
        return "\n".join(self.files)

    @property
    def may_be_outdated(self) -> list[str]:
        first, second = self.files
        return [second if name == first else first for name in self.may_be_current]


def find(rows: pl.DataFrame, answers: Answers) -> list[Overlap]:
    """Return the pairs of files that may be two versions of one filing, and have no answer yet.

    Among several versions each is paired with the next, so that the questions stay few.
    """
    # With no operator, two stations that stand far apart have one id only by chance.
    place = pl.struct(pl.col("latitude", "longitude").round(2), pl.col("x_m", "y_m") // 1000)
    place = pl.when(pl.col("operator_key") == "").then(place.hash()).otherwise(0)
    rows = rows.select(
        FILE,
        "operator_key",
        "fingerprint",
        *CARRIER[1:],
        station=pl.struct("station", place=place).hash(),
    )
    bands = rows.group_by(FILE, *BAND).len("sectors").drop_nulls()
    shared = bands.filter(pl.len().over(BAND) > 1)
    if shared.is_empty():
        return []
    files = (
        rows.join(shared, on="source_file", how="semi")
        .group_by(FILE)
        .agg(
            pl.col("operator_key").unique(),
            bands=pl.struct(BAND).n_unique(),
            whole=pl.struct("station", "fingerprint").hash().sort(),
        )
        .sort(FILE)
        .unique("whole", keep="first")  # A file that is the same as another has nothing to ask.
    )

    def neighbours(listed: pl.DataFrame, key: list[str]) -> pl.DataFrame:
        listed = listed.join(files.select(FILE, "bands"), on="source_file").sort(FILE)
        later = pl.col("source_file", "bands").shift(-1).over(key).name.prefix("later_")
        return listed.select(FILE, "bands", later).drop_nulls()

    carriers = rows.join(shared, on=BAND, how="semi").select(FILE, *CARRIER).unique()
    # Two files may each hold some sectors of one station. But if one has nothing besides the
    # other's stations, each with as many sectors, its antennas may only have been turned.
    turned = neighbours(shared, [*BAND, "sectors"]).group_by(pl.all()).len()
    turned = turned.filter(pl.col("len") == pl.min_horizontal("bands", "later_bands"))
    pairs = {
        pair
        for found in (neighbours(carriers, CARRIER), turned)
        for pair in found.select(FILE, "later_source_file").unique().iter_rows()
    }
    operators = {name: set(own) for name, own in files.select(FILE, "operator_key").iter_rows()}
    overlaps = [
        Overlap((a, b), tuple(x for x, y in ((a, b), (b, a)) if operators[x] >= operators[y]))
        for a, b in sorted(pairs)
    ]
    answered = answers.rows.filter(code=CODE)["header"]
    return [each for each in overlaps if each.may_be_current and each.label not in answered]


def with_marks(rows: pl.DataFrame, overlaps: list[Overlap]) -> pl.DataFrame:
    """Mark as `in_doubt` the rows that an answer could leave out with nothing in their place.

    A carrier is sure to stay only if every version of the filing lists it with the same aim.
    """
    if not overlaps:
        return rows.with_columns(in_doubt=False)
    versions: dict[str, frozenset[str]] = {}
    for each in overlaps:
        group = frozenset(each.files).union(*(versions.get(name, ()) for name in each.files))
        versions |= dict.fromkeys(group, group)
    groups = pl.DataFrame(
        [(name, min(group), len(group)) for name, group in versions.items()],
        ["source_file", "filing", "versions"],
        orient="row",
    )
    alike = (
        rows.join(groups, on="source_file")
        .group_by(FILE, "filing", "versions", *CARRIER)
        .agg(aims=pl.col("aim_key").sort())
        .select(
            FILE, *CARRIER, differs=pl.len().over("filing", *CARRIER, "aims") < pl.col("versions")
        )
    )
    replaceable = FILE.is_in([name for each in overlaps for name in each.may_be_outdated])
    return (
        rows.join(
            alike, on=["source_file", *CARRIER], how="left", nulls_equal=True, maintain_order="left"
        )
        .with_columns(in_doubt=replaceable & pl.col("differs"))
        .drop("differs")
    )


def ask(rows: pl.DataFrame, overlaps: list[Overlap], log: Log) -> None:
    """Put the question about each pair of files on those of these open rows that it could end."""
    by_file = rows.partition_by("source_file", as_dict=True)
    for each in overlaps:
        own = pl.concat([rows.clear(), *(by_file[(n,)] for n in each.files if (n,) in by_file)])
        offered = "\n".join(each.may_be_current)
        log.doubt(own, "row", CODE, "copy", header=each.label, message=offered)
