"""Time a plan that adds a unit to every sector of the city, with its caps, against the city alone.

It also applies every cap at once, and counts the verdicts that are then worse than as built.
"""

import tempfile
from pathlib import Path

import polars as pl

import mainlobe
from city import make_city, write_city, write_tables
from mainlobe.assess.verdicts.decision import VERDICTS
from timing import check, medians

UNIT = {
    "change": "add", "station_id": "*", "frequency_mhz": 4900, "power_w": 100, "gain_dbi": 21,
    "h_beamwidth_deg": 65, "v_beamwidth_deg": 6,
}  # fmt: skip


def times(folder, inputs, *options):
    def run(*more):
        return check(*inputs, *options, *more, "--out", folder / "out")

    plan = ["--plan", folder / "plan.csv"]
    found = medians(city=lambda: run()[0], plan=lambda: run(*plan)[0])
    ratio, peak = found["plan"] / found["city"], run(*plan)[1]
    return (
        f"{found['city']:.1f} s, with the plan {found['plan']:.1f} s: {ratio:.2f}, {peak:.2f} GiB"
    )


def worse_at_the_caps(city, rules):
    planned = mainlobe.check(*city, plan=pl.DataFrame([UNIT]), rules=rules)
    caps = planned.plan.drop_nulls("plan_max_power_w")
    lines = caps.select("station_id", "operator", power_w="plan_max_power_w")
    lines = lines.join(pl.DataFrame([UNIT]).drop("station_id", "power_w"), how="cross")
    capped = mainlobe.check(*city, plan=lines, rules=rules)
    place = pl.Enum(VERDICTS)
    worse = [
        (rows[after].cast(place) < rows["before_verdict"].cast(place)).sum()
        for rows, after in ((capped.stations, "after_verdict"), (capped.points, "verdict"))
    ]
    fits = dict(planned.plan["fit"].value_counts().sort("fit").rows())
    return f"{fits}; {caps.height} caps leave {worse[0]} stations and {worse[1]} points worse"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder, city = Path(name), make_city()
        pl.DataFrame([UNIT]).write_csv(folder / "plan.csv")
        write_city(folder / "city.xlsx")
        tables = write_tables(folder, city)
        for rules in ("cn-gb8702", "icnirp-2020"):
            print(rules, "workbooks:", times(folder, [folder / "city.xlsx"], "--rules", rules))
            print(rules, "Parquet:", times(folder, tables, "--rules", rules, "--format", "parquet"))
            print(rules, worse_at_the_caps(city, rules), flush=True)
