"""Set predictions beside real readings: `python benchmarks/validation.py FOLDER [--plot FILE.svg]`.

The folder holds `NAME-stations.csv` and `NAME-readings.csv` for each survey. The public
ones are described in docs/validation.md. The exit status is 1 if too many readings are above the
prediction.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import polars as pl

import mainlobe
from mainlobe.physics.geometry import degrees_apart
from mainlobe.report.drawing.chart import PALETTE, Axis, Chart
from mainlobe.report.drawing.pictures import as_svg

MOST_ABOVE = 0.015
BIN_DB = 2
LIMIT_W_M2 = 0.08  # One project's share of GB 8702, up to 3 GHz.
MARGIN, ABOVE = pl.col("margin_db"), pl.col("margin_db") < 0
OFF_AZIMUTH = degrees_apart(pl.col("bearing_deg"), pl.col("azimuth_deg"))
# These are the things that the readings above the prediction might have in common.
TRAITS = {
    "only one station in range": pl.col("stations_in_range") == 1,
    "over 200 m from the main source": pl.col("distance_m") > 200,
    "within 50 m of the main source": pl.col("distance_m") <= 50,
    "over 60 degrees off its azimuth": OFF_AZIMUTH > 60,
    "among the highest 1% of the readings": pl.col("power_density_w_m2")
    > pl.col("power_density_w_m2").quantile(0.99),
}


def compared(folder, survey, rules="cn-gb8702", readings=None):
    """Return the readings with a station in range, each with its margin below the prediction."""
    result = mainlobe.check(
        folder / f"{survey}-stations.csv",
        measurements=readings or folder / f"{survey}-readings.csv",
        rules=rules,
    )
    azimuths = result.antennas.group_by("station_id").agg(pl.col("azimuth_deg").first())
    return (
        result.measurements.join(
            result.points.select("point_id", "stations_in_range"), on="point_id"
        )
        .filter(pl.col("predicted_w_m2") > 0)
        .join(azimuths, on="station_id")
        .with_columns(
            margin_db=10 * (pl.col("predicted_w_m2") / pl.col("power_density_w_m2")).log10()
        )
    )


def describe(name, rows):
    above = rows.filter(ABOVE).height
    spread = ", ".join(
        f"{rows['margin_db'].quantile(q):.1f}" for q in (0, 0.05, 0.25, 0.5, 0.75, 0.95)
    )
    print(f"{name}: {above:,} of {rows.height:,} above the prediction ({above / rows.height:.2%})")
    print(f"  margin (dB), least and at 5, 25, 50, 75 and 95%: {spread}")


def describe_traits(rows):
    for words, trait in TRAITS.items():
        marked = rows.with_columns(trait=trait).drop_nulls("trait")
        if marked.height:
            both = marked.filter("trait", ABOVE).height
            print(
                f"  {words}: {both} of those above, {marked['trait'].mean():.0%} of all; "
                f"{both / max(marked['trait'].sum(), 1):.1%} of such readings are above"
            )


def plot(surveys, path):
    """Draw the share of each survey's readings at each margin."""
    chart = Chart(
        "Predictions against real readings",
        Axis("Prediction over reading (dB); below 0 the reading is higher", -20, 60),
        Axis(f"Readings in each {BIN_DB} dB (%)", 0, 16),
        width=640,
    )
    chart.area([(-20, 0), (0, 0), (0, 16), (-20, 16)], "#999999", "Reading above prediction")
    for (name, rows), colour in zip(surveys.items(), PALETTE, strict=False):
        counts = rows.group_by(start=MARGIN // BIN_DB * BIN_DB).len().sort("start")
        steps = [
            (start + side, 100 * count / rows.height)
            for start, count in counts.iter_rows()
            for side in (0, BIN_DB)
        ]
        chart.line(steps, colour, f"{name} ({rows.height:,})")
    path.write_text(as_svg(chart) + "\n", encoding="utf-8")


def with_every_station(folder, survey, rows):
    """Count how many of the readings above the prediction stay so when no station is cut off."""
    with tempfile.TemporaryDirectory() as scratch:
        rules = Path(scratch, "every.yaml")
        rules.write_text("id: every\nextends: cn-gb8702\nmethod: {relevance: 0}\n")
        every = pl.read_csv(folder / f"{survey}-readings.csv", infer_schema=False)
        above = Path(scratch, "above.csv")
        every.join(rows.filter(ABOVE), on="point_id", how="semi").write_csv(above)
        again = compared(folder, survey, rules, above)
    print(f"  with every station counted, {again.filter(ABOVE).height} of these stay above")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--plot", type=Path)
    given = parser.parse_args()
    names = sorted(
        p.name.removesuffix("-stations.csv") for p in given.folder.glob("*-stations.csv")
    )
    surveys = {name: compared(given.folder, name) for name in names}
    for name, rows in surveys.items():
        describe(name, rows)
        describe_traits(rows)
        if rows["stations_in_range"].max() > 1:
            with_every_station(given.folder, name, rows)
    every = pl.concat(surveys.values())
    describe("all", every)
    over = every.filter(pl.col("power_density_w_m2") > LIMIT_W_M2)
    missed = over.filter(pl.col("predicted_w_m2") <= LIMIT_W_M2).height
    print(
        f"  {over.height} are over {LIMIT_W_M2} W/m2, and {missed} of them are predicted under it"
    )
    # A laxer limit leaves more of the distant stations out.
    laxer = {name: compared(given.folder, name, "icnirp-1998") for name in names}
    for name, rows in (laxer | {"all": pl.concat(laxer.values())}).items():
        describe(f"{name}, under icnirp-1998", rows)
    if given.plot:
        plot(surveys, given.plot)
    sys.exit(every.select(ABOVE.mean()).item() > MOST_ABOVE)


if __name__ == "__main__":
    main()
