"""Public files that are not part of the project. The counts are from the files' descriptions."""

import polars as pl
import pytest

import mainlobe
from helpers import SHARED, needs_real_data

pytestmark = needs_real_data


def test_natal(rules):
    posts = SHARED / "brazil" / "health-posts.csv"
    wide = rules("method: {radius_m: 1000}", "icnirp-1998")
    result = mainlobe.check(SHARED / "brazil" / "anatel-natal.csv", points=posts, rules=wide)
    assert (result.antennas.height, result.stations.height, result.points.height) == (
        10951,
        512,
        1287,
    )
    assert result.stations["operator"].n_unique() == 5
    in_natal = pl.read_csv(posts, infer_schema=False)["MUNICIPIO"] == "NATAL"
    density = result.points.filter(in_natal)["power_density_w_m2"]
    # An independent loop over the model gave about 0.04 and about 0.2.
    assert (len(density), density.median(), density.max()) == pytest.approx(
        (57, 0.04, 0.2), rel=0.25
    )
