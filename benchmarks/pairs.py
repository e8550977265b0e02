"""Pair evaluation against NumPy and a compiled loop: `python benchmarks/pairs.py`.

Each gets the same pairs of a mast and a point, and gives each pair's sums. This also checks that
the analyst's script and the loop agree with Mainlobe.
"""

import numpy as np
import pandas as pd
import polars as pl

import analyst
import compiled
import mainlobe
from city import make_city
from mainlobe.assess.exposure.batching import in_batches
from mainlobe.assess.exposure.evaluation_points import find_evaluation_points
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.exposure.ledger import Ledger
from mainlobe.assess.preparation.prepared import prepare
from mainlobe.rules.load import load_rules
from mainlobe.support.batches import side_by_side
from timing import medians, seconds


def compare(result, tables):
    for name, key in (("Points", "point_id"), ("Stations", "station_id")):
        theirs = tables[name].set_index(key).loc[getattr(result, name.lower())[key].to_list()]
        ours = getattr(result, name.lower())
        same = (theirs.verdict.to_numpy() == ours["verdict"].to_numpy()).mean()
        close = np.isclose(theirs.ratio.to_numpy(), ours["worst_ratio"].to_numpy(), 1e-6, 0).mean()
        print(f"{name}: {same:.3%} of verdicts equal, {close:.2%} of ratios within 1e-6")
        assert same > 0.999


def main():
    city = make_city()
    # The other two know only the far-field formula.
    result = mainlobe.check(*city, rules=load_rules("cn-gb8702").with_point_sources())
    rows, points = (pd.DataFrame(table.to_dict(as_series=False)) for table in city)
    compare(result, analyst.judge(rows, points))
    prepared = prepare(result._findings.inventory, result._findings.run.criteria)
    network, criteria = prepared.network, prepared.criteria
    field = Field.of(prepared)
    places = find_evaluation_points(prepared.points, prepared.ties, network)
    batches = [field.places(part) for own in in_batches(places, network, criteria) for part in own]
    work = [(batch, field.rays(batch)) for batch in batches]
    pairs = pl.concat(rays.frame("station", "point") for _, rays in work)
    numbers = network.stations["station_id"].str.strip_prefix("S").cast(pl.Int64)
    given = (
        numbers.gather(pairs["station"]).to_numpy(),
        pairs["point"].to_numpy(),
        analyst.on_earth(rows[::9]),
        analyst.on_earth(points)[0],
        points.height_m.to_numpy(),
        analyst.as_arrays(analyst.with_distances(rows)),
    )

    def of_batch(batch):
        own, rays = batch
        return Ledger(field.at(own, (rays["place"], rays["mast"]))).total(criteria.main_table).sum()

    def ours():
        return list(side_by_side(of_batch, work))

    total = sum(ours())
    for evaluate in (analyst.evaluate, compiled.evaluate):
        np.testing.assert_allclose(evaluate(*given)[1].sum(), total, rtol=1e-9)
    times = medians(
        5,
        mainlobe=lambda: seconds(ours),
        numpy=lambda: seconds(lambda: analyst.evaluate(*given)),
        numba=lambda: seconds(lambda: compiled.evaluate(*given)),
    )
    print(f"{9 * pairs.height:,} pairs of an antenna row and a point")
    for name, taken in times.items():
        print(f"{name:9}{taken:6.2f} s, {taken / times['mainlobe']:.2f} times Mainlobe's")


if __name__ == "__main__":
    main()
