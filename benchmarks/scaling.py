"""The city larger, lopsided, left without tilts, or given remedies: `python benchmarks/scaling.py`.

Each is Parquet to Parquet, so that the workbook's fixed cost hides nothing.
"""

import tempfile
from pathlib import Path

import polars as pl

import mainlobe
from city import CENTRE, make_city, write_tables
from timing import check, medians


def lopsided(antennas, count, **changes):
    """Add `count` more rows, nine to a station, in the middle of the city."""
    more = antennas.head(count).with_columns(
        station_id="X" + pl.col("station_id"), latitude=CENTRE[0], longitude=CENTRE[1], **changes
    )
    return pl.concat([antennas, more])


def failing(antennas, points, count):
    """Return the city with all but `count` stations turned down until they pass."""
    stations = mainlobe.check(antennas, points).stations
    kept = stations.filter(verdict="FAIL").sample(count, seed=1)["station_id"].implode()
    cut = (
        pl.when(pl.col("station_id").is_in(kept))
        .then(0.0)
        .otherwise(pl.col("headroom_db").clip(-30, 0) - 3)
    )
    factors = stations.select("station_id", factor=10 ** (cut / 10))
    return (
        antennas.join(factors, on="station_id")
        .with_columns(pl.col("power_w") * pl.col("factor"))
        .drop("factor")
    )


def main(folder):
    antennas, points = make_city()

    def timer(name, tables, *options):
        (folder / name).mkdir()
        files = write_tables(folder / name, tables)
        return lambda: check(
            *files, "--out", folder / name / "out", "--format", "parquet", *options
        )[0]

    few = failing(antennas, points, 1300), points
    times = medians(
        city=timer("city", (antennas, points)),
        one_megawatt=timer("strong", (lopsided(antennas, 1, power_w=1e6), points)),
        thousand_on_a_roof=timer("roof", (lopsided(antennas, 1000), points)),
        no_tilts=timer("open", (antennas.drop("downtilt_deg"), points)),
        few_failing=timer("few", few),
        with_remedies=timer("remedies", few, "--remedies"),
        ten_cities=timer("ten", make_city(100_000, 1_000_000)),
    )
    for name, taken in times.items():
        base = "few_failing" if name == "with_remedies" else "city"
        print(f"{name:19}{taken:6.1f} s, {taken / times[base]:.2f} times {base}")
    remedies = pl.read_parquet(folder / "remedies" / "out" / "remedies.parquet")
    print(f"{remedies.height:,} stations fail; {remedies['note'].null_count():,} have a remedy")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
