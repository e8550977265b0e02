"""What a city's buildings cost: `python benchmarks/buildings.py REGISTER.csv BUILDINGS.parquet`.

The files are the Dutch antenna register, and a GeoParquet layer in EPSG:28992 with `id` and
`height`. The layer is checked against its own centre points, and then against ten copies of itself.
"""

import sys
import tempfile
from pathlib import Path

import polars as pl
import shapely

from timing import check, medians

COPIES, APART_M, MARGIN_M = 10, 25_000, 2_000


def write_centres(layer, shapes, path):
    x, y = shapely.get_coordinates(shapely.centroid(shapes)).T
    layer.select(point_id="id", x=x, y=y, height_m="height").write_parquet(path)
    return path


def write_copies(register, source, shapes, folder, copies):
    """Write copies of the city side by side, each with the stations that stand in or near it."""
    west, south, east, north = shapely.total_bounds(shapes)
    near = pl.read_csv(register, infer_schema=False).with_columns(pl.col("x", "y").cast(pl.Float64))
    near = near.filter(
        pl.col("x").is_between(west - MARGIN_M, east + MARGIN_M),
        pl.col("y").is_between(south - MARGIN_M, north + MARGIN_M),
    )
    layer, stations, buildings = pl.read_parquet(source), [], []
    for n in range(copies):
        shift = (n % 5 * APART_M, n // 5 * APART_M)
        moved = shapely.to_wkb(shapely.transform(shapes, lambda at, shift=shift: at + shift))
        stations.append(
            near.with_columns(
                pl.col("ID") + f"-{n}", pl.col("x") + shift[0], pl.col("y") + shift[1]
            )
        )
        buildings.append(
            layer.with_columns(pl.col("id") + f"-{n}", geometry=pl.Series(moved.tolist()))
        )
    files = folder / f"stations-{copies}.csv", folder / f"buildings-{copies}.parquet"
    pl.concat(stations).write_csv(files[0])
    geo = {"geo": pl.read_parquet_metadata(source)["geo"]}
    pl.concat(buildings).write_parquet(files[1], metadata=geo)
    return files


def against_centres(register, source, centres, folder):
    peaks = []

    def timer(*arguments):
        def run():
            taken, peak = check(
                register, *arguments, "--crs", "EPSG:28992", "--out", folder / "out"
            )
            peaks.append(peak)
            return taken

        return run

    for rules in ("icnirp-1998", "cn-gb8702"):
        for kind in ("xlsx", "parquet"):
            options = ["--rules", rules, "--format", kind]
            peaks.clear()
            times = medians(
                centres=timer("--points", centres, *options),
                buildings=timer("--buildings", source, *options),
            )
            ratio = times["buildings"] / times["centres"]
            print(
                f"{rules:12}{kind:8}centres {times['centres']:.1f} s, "
                f"buildings {times['buildings']:.1f} s, {ratio:.1f} "
                f"times, peak {max(peaks[1::2]):.2f} GiB",
                flush=True,
            )


def main(register, source, folder):
    layer = pl.read_parquet(source)
    shapes = shapely.from_wkb(layer["geometry"].to_numpy())
    centres = write_centres(layer, shapes, folder / "centres.parquet")
    against_centres(register, source, centres, folder)
    options = ["--rules", "icnirp-1998", "--format", "parquet", "--out", folder / "out"]
    for copies in (1, COPIES):
        stations, buildings = write_copies(register, source, shapes, folder, copies)
        taken, peak = check(stations, "--buildings", buildings, *options)
        print(
            f"{copies * layer.height:,} buildings: {taken:.1f} s, peak {peak:.2f} GiB", flush=True
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(name))
