"""Write two made-up years of filings, and one refiling: `python inputs/make_filings.py`.

Every station starts clean: it passes, declares rightly, and has a fresh reading at the one home
within 50 m. `plant` then puts the faults of 2026 in.
"""

import math
import random
from pathlib import Path

from make_examples import position

from mainlobe.report.workbooks.template import add_notes, add_table, new_book
from mainlobe.support.messages import language

HERE = Path(__file__).parent
OPERATORS = {"R": ("red", "en"), "B": ("blue", "zh"), "W": ("white", "en")}
NOTES = ["A made-up filing", "The operator, stations, places and readings are all made up."]


def station(name, year, number=None, east_m=0, **changes):
    """Return the rows of one station, by table."""
    number = number or int(name[2:])
    east_m, north_m = 2000 * number + east_m, 2500 * list(OPERATORS).index(name[0])
    row = {
        "station_id": name,
        "operator": f"{OPERATORS[name[0]][0].title()} (made up)",
        "district": "West (made up)" if number < 5 else "East (made up)",
        "frequency": "2515-2675",
        "power": 50,
        "gain": 17,
        **position(east_m, north_m),
        "height": 30,
        "downtilt": 6,
        "h_beamwidth": 65,
        "v_beamwidth": 8,
    } | changes
    straight = math.sqrt(row["power"] * 10**1.7 / (4 * math.pi * 0.08))
    row |= {
        "declared_distance": round(straight, 1),
        "declared_vertical_distance": round(
            straight * math.sin(math.radians(row["downtilt"] + 4)), 1
        ),
        "declared_verdict": "PASS",
    }
    near = {
        "point_id": f"{name}-1",
        "category": "home",
        **position(east_m, north_m + 45),
        "height": 1.7,
    }
    far = {
        "point_id": f"{name}-2",
        "category": "home",
        **position(east_m, north_m + 80),
        "height": 28,
    }
    value = round(random.Random(f"{name}{year}").uniform(0.1, 0.4), 3)
    return {
        "stations": [row | {"azimuth": azimuth} for azimuth in (0, 120, 240)],
        "points": [near, far],
        "measurements": [
            {"point_id": near["point_id"], "power_density": value, "date": f"{year}-05-20"}
        ],
    }


def plant(filed):
    def change(name, table, **cells):
        for row in filed[name][table]:
            row.update(cells)

    change("R-03", "stations", declared_distance=20)
    filed["R-04"] = station("R-04", 2026, power=200)
    change("R-05", "measurements", power_density=52.4)
    filed["R-66"] = station("R-66", 2026, number=6)
    filed["R-09"] = station("R-09", 2026)
    del filed["R-06"], filed["R-08"]
    filed["B-02"]["measurements"] = []
    change("B-03", "measurements", date="2021-05-20")
    for name in ("B-04", "B-05"):
        first = filed[name]["measurements"][0]
        filed[name]["measurements"] = [first | {"power_density": v} for v in (0.317, 0.294, 0.331)]
    filed["B-06"] = station("B-06", 2026, east_m=120)
    filed["W-02"]["stations"][1]["power"] = None
    change("W-05", "measurements", power_density=4.61)
    filed["W-06"]["points"][1]["category"] = "school"
    filed["W-07"] = station("W-07", 2026, downtilt=8, height=33)


def write(path, lang, stations, tables=("stations", "points", "measurements")):
    with language(lang):
        book = new_book()
        for kind in tables:
            rows = [row for each in stations for row in each[kind]]
            add_table(book, kind, list(rows[0]), rows)
        add_notes(book, NOTES)
    book.save(path)


def main():
    for year in (2025, 2026):
        folder = HERE / f"filings-{year}"
        folder.mkdir(exist_ok=True)
        filed = {f"{o}-0{n}": station(f"{o}-0{n}", year) for o in OPERATORS for n in range(1, 9)}
        if year == 2026:
            plant(filed)
            write(folder / "white2.xlsx", "en", [filed["W-03"]], ["stations"])
            (folder / "green.xlsx").write_bytes(b"PK\x03\x04 A made-up filing that was cut short.")
        for letter, (name, lang) in OPERATORS.items():
            write(
                folder / f"{name}.xlsx", lang, [filed[n] for n in sorted(filed) if n[0] == letter]
            )
    # Red refiles in March, with the power of R-04 cut back.
    filed["R-04"] = station("R-04", 2026)
    write(HERE / "made-up-refiling.xlsx", "en", [filed[n] for n in sorted(filed) if n[0] == "R"])


if __name__ == "__main__":
    main()
