"""Set the model beside a field solver's answers and published values, close to antennas.

    python benchmarks/near_field.py FOLDER... [--rules ID] [--plot FILE.svg]

A folder holds files such as `solver_antennas.py` writes. Each place is judged against the ICNIRP
level at that spot, or else by `--rules`. The plot is of the first folder. The exit status is 1 if a
verdict is false.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import polars as pl

import mainlobe
from mainlobe.report.drawing.chart import PALETTE, Axis, Chart
from mainlobe.report.drawing.pictures import as_svg

SPOT_RULES = "id: spot\nextends: icnirp-1998\nchecks: {total: {body_mean: no}}\n"
FILINGS = ("pattern", "length", "neither")
APART_M = 10_000
TRUE, VERDICT = pl.col("true_ratio"), pl.col("verdict")
# The full-wave check of IEC 62232, Table B.26, as reproduced in dreme/spatial-averaging-wg.
PANEL = {"frequency_mhz": 900, "power_w": 80, "gain_dbi": 17, "antenna_length_m": 2.25}
PANEL |= {"h_beamwidth_deg": 85, "v_beamwidth_deg": 8.5}  # The latter is what that length gives.
AHEAD = [65.8, 39.4, 25, 13.4, 10.7, 10.4, 10.1, 9.44]
ASIDE = [37.6, 32.8, 26.3, 19.6, 13.6, 9.16, 6.22]
OF_PANEL = [(0, 0.5 * n, s) for n, s in enumerate(AHEAD, 1)]
OF_PANEL += [(round(0.2 * n, 1), 1, s) for n, s in enumerate(ASIDE, 1)]
# The OET 65 study in the FCC's file SES-MOD-20110214-00152, as reproduced by others.
DISH = {"frequency_mhz": 14208, "power_w": 180.43, "gain_dbi": 45.9, "antenna_length_m": 1.5}
DISH |= {"h_beamwidth_deg": 1, "v_beamwidth_deg": 1}
OF_DISH = [(0, 26.66, 265.5), (0, 63.98, 136.5)]


def judged(folder: Path, filing: str, rules: Path | str) -> pl.DataFrame:
    """Check each antenna's places: with its pattern and length, with its length, or neither."""
    rows, places = [], []
    for number, path in enumerate(sorted(folder.glob("*-stations.csv"))):
        name = path.name.removesuffix("-stations.csv")
        own = {"station_id": pl.lit(name), "x_m": pl.col("x_m") + APART_M * float(number)}
        rows.append(pl.read_csv(path).with_columns(**own, pattern_file=pl.lit(f"{name}.msi")))
        places.append(pl.read_csv(folder / f"{name}-points.csv").with_columns(**own))
    left_out = ["pattern_file", "antenna_length_m"][: FILINGS.index(filing)]
    stations = pl.concat(rows, how="vertical_relaxed").drop(left_out)
    places = pl.concat(places).drop("point_id")
    points = places.select("x_m", "y_m", "height_m").with_row_index("point_id")
    result = mainlobe.check(stations, points=points, rules=rules, patterns=folder)
    return (
        places.hstack(result.points.select(VERDICT, "worst_ratio", "main_lobe_ratio"))
        .join(result.antennas.select("station_id", "limit_w_m2"), on="station_id")
        .with_columns(
            true_ratio=pl.col("solver_w_m2") / pl.col("limit_w_m2"),
            kind=pl.col("station_id").str.split("-").list.first(),
            filing=pl.lit(filing),
        )
    )


def over_truth_db(column: str) -> pl.Expr:
    return 10 * (pl.col(column) / TRUE).log10()


def scores(places: pl.DataFrame, *by: str) -> pl.DataFrame:
    exceeds = TRUE > 1
    return (
        places.group_by(by)
        .agg(
            exceed=exceeds.sum(),
            false_pass=(exceeds & (VERDICT == "PASS")).sum(),
            false_fail=(~exceeds & (VERDICT == "FAIL")).sum(),
            not_passed=((VERDICT != "PASS").sum() / exceeds.sum()).round(2),
            failed_over_4=(VERDICT == "FAIL").filter(TRUE > 4).mean().round(2),
            upper_db=over_truth_db("worst_ratio").filter(exceeds).median().round(1),
            lower_db=over_truth_db("main_lobe_ratio").filter(exceeds).median().round(1),
        )
        .sort(by)
    )


def beside_published(antenna: dict, values: list, rules: Path) -> pl.DataFrame:
    row = antenna | {"station_id": "A", "x_m": 0, "y_m": 0, "height_m": 30, "azimuth_deg": 0}
    places = pl.DataFrame(values, ["x_m", "y_m", "published_w_m2"], orient="row", strict=False)
    points = places.select("x_m", "y_m", height_m=30).with_row_index("point_id")
    result = mainlobe.check(pl.DataFrame([row | {"downtilt_deg": 0}]), points=points, rules=rules)
    figures = result.points.select(upper="worst_ratio", lower="main_lobe_ratio")
    return places.hstack(figures.select((pl.all() * result.antennas["limit_w_m2"][0]).round(1)))


def plot(places: pl.DataFrame, before: pl.DataFrame, path: Path) -> None:
    """Draw how far each figure is from the solver's, at the places that exceed."""
    chart = Chart(
        "The model against a field solver, with no pattern, where the limit is exceeded",
        Axis("The model's figure over the solver's (dB)", -30, 20),
        Axis("Places in each dB (%)", 0, 35),
        width=640,
    )
    chart.line([(0, 0), (0, 35)], "#000000")
    curves = {
        "Upper estimate": (places, "worst_ratio"),
        "Lower estimate": (places, "main_lobe_ratio"),
        "Far-field envelope": (before, "worst_ratio"),
    }
    for (name, (rows, column)), colour in zip(curves.items(), PALETTE, strict=False):
        rows = rows.filter(TRUE > 1)
        counts = dict(rows.group_by(over_truth_db(column).floor()).len().iter_rows())
        shares = {db: 100 * counts.get(db, 0) / rows.height for db in range(-30, 20)}
        chart.line([(db + side, n) for db, n in shares.items() for side in (0, 1)], colour, name)
    path.write_text(as_svg(chart) + "\n", encoding="utf-8")


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--rules")
    parser.add_argument("--plot", type=Path)
    given, is_false = parser.parse_args(), False
    pl.Config(tbl_rows=-1, tbl_cols=-1, tbl_width_chars=150, tbl_hide_column_data_types=True)
    with tempfile.TemporaryDirectory() as scratch:
        spot, far = Path(scratch, "spot.yaml"), Path(scratch, "far.yaml")
        spot.write_text(SPOT_RULES)
        far.write_text(SPOT_RULES + "method: {near_field_model: far-field}\n")
        for folder in given.folders:
            found = pl.concat(judged(folder, filing, given.rules or spot) for filing in FILINGS)
            before = pl.concat(judged(folder, filing, far) for filing in FILINGS[:2])
            print(folder, scores(found, "filing"), scores(found, "filing", "kind"), sep="\n")
            print("By the far-field formula:", scores(before, "filing"), sep="\n")
            is_wrong = pl.when(TRUE > 1).then(VERDICT == "PASS").otherwise(VERDICT == "FAIL")
            if (wrong := found.filter(is_wrong)).height:
                print("False verdicts:", wrong.head(20), sep="\n")
                is_false = True
            if given.plot and folder == given.folders[0]:
                plot(found.filter(filing="length"), before.filter(filing="length"), given.plot)
        print(
            beside_published(PANEL, OF_PANEL, spot), beside_published(DISH, OF_DISH, spot), sep="\n"
        )
    return is_false


if __name__ == "__main__":
    sys.exit(main())
