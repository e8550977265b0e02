"""Made-up filings whose verdicts are known without the product.

A sector of 18 dBi that is tilted by 14° points at a home 40 m away and 10 m below it. That home
then gets 1.48 times the limit at 40 W, and 0.37 times at 10 W. An untilted beam passes over it.
"""

import math

import polars as pl

from helpers import on_axis, point, save_csv, sector

OVER_W, UNDER_W = 40, 10


def at_home(power_w):
    return on_axis(power_w, 18, math.hypot(40, 10))


def station(number, power_w=UNDER_W, operator="Alpha", **changes):
    """Return station `S<number>`, which stands far from any other number's."""
    row = {"station_id": f"S{number}", "operator": operator, "x_m": 5000 * number}
    return sector(**row | {"power_w": power_w, "downtilt_deg": 14} | changes)


def home(number, **changes):
    return point(5000 * number, 40, 20, **{"point_id": f"P{number}"} | changes)


def filed(folder, name, *rows):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    return save_csv(folder / name, list(rows))


def answering(result, code, text):
    asked = result.questions.filter(code=code)
    assert asked.height
    return asked.select("question_id", answer=pl.lit(text))


def states(project):
    return dict(project.status().failures.select("station_id", "state").rows())
