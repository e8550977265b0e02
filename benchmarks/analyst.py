"""The city as an analyst would check it: pandas with openpyxl, SciPy's k-d tree, and NumPy.

`python benchmarks/analyst.py CITY.xlsx RESULTS.xlsx`. It knows cn-gb8702 and complete rows only,
and writes the cells of Mainlobe's four large sheets.
"""

import sys

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

BLOCK = 500_000  # pairs of a point and an antenna row at a time
VERDICTS = np.array(["PASS", "MEASURE", "FAIL"])


def on_earth(table):
    lat, lon = np.radians(table.latitude.to_numpy()), np.radians(table.longitude.to_numpy())
    normal = 6378137 / np.sqrt(1 - 6.69437999014e-3 * np.sin(lat) ** 2)
    flat, up = normal * np.cos(lat), normal * (1 - 6.69437999014e-3) * np.sin(lat)
    place = np.stack([flat * np.cos(lon), flat * np.sin(lon), up], axis=1)
    east = np.stack([-np.sin(lon), np.cos(lon), 0 * lon], axis=1)
    north = np.stack([-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)], axis=1)
    return place, east, north


def with_distances(rows):
    tilt, half = np.radians(rows.downtilt_deg), np.radians(rows.v_beamwidth_deg / 2)
    eirp = rows.power_w * 10 ** ((rows.gain_dbi - rows.loss_db) / 10)
    limit = np.maximum(0.4, rows.frequency_mhz / 7500)
    straight = np.sqrt(eirp / (4 * np.pi * limit / 5))
    return rows.assign(
        eirp_w=eirp,
        limit=limit,
        # Every station has several frequencies, so the total adds squared field ratios.
        field_limit=np.where(rows.frequency_mhz > 3000, 0.22**2 * rows.frequency_mhz, 12**2)
        / 376.73,
        straight=straight,
        horizontal=straight * np.cos(tilt),
        vertical=straight * np.sin(tilt + half),
    )


def across_db(bearing, azimuth, width):
    x = np.abs((bearing - azimuth + 180) % 360 - 180) / width
    return np.where(x < 0.5, 12 * x * x, 12 * x - 3)


def as_arrays(rows):
    """Return arrays with nine columns, one for each row of a station."""
    columns = {
        "height": rows.height_m,
        "azimuth": rows.azimuth_deg,
        "h": rows.h_beamwidth_deg,
        "v": rows.v_beamwidth_deg,
        "top": np.minimum(0, rows.downtilt_deg - rows.v_beamwidth_deg / 2),
        "bottom": np.maximum(0, rows.downtilt_deg + rows.v_beamwidth_deg / 2),
        "lobe": rows.eirp_w / (4 * np.pi),
        "floor": rows.eirp_w / (4 * np.pi) / 10 ** (rows.gain_dbi / 10),
        "limit": rows.limit,
        "field_limit": rows.field_limit,
    }
    return {name: each.to_numpy(float).reshape(-1, 9) for name, each in columns.items()}


def peaks(a, together=lambda figures: figures):
    """Return each station's ratio to the total limit at 1 m, in its strongest direction."""
    found = together((a["floor"] / a["limit"]).sum(1))
    for bearing in range(0, 360, 5):
        loss = np.minimum(across_db(bearing, a["azimuth"], a["h"]), 25)
        found = np.maximum(found, together((a["lobe"] / a["limit"] * 10 ** (-loss / 10)).sum(1)))
    return found


def find_pairs(masts, places, reach):
    near = cKDTree(places).query_ball_point(masts, reach, workers=-1)
    return np.repeat(np.arange(len(near)), list(map(len, near))), np.concatenate(near).astype(int)


def evaluate(station, point, masts, places, levels, a):
    """Return each pair's power density, its two ratios to each limit, and its distance."""
    found = np.empty((6, len(station)))
    for start in range(0, len(station), BLOCK // 9):
        part = slice(start, start + BLOCK // 9)
        s, p = station[part], point[part]
        offset = places[p] - masts[0][s]
        flat = np.linalg.norm(offset, axis=1)
        bearing = np.degrees(
            np.arctan2((offset * masts[1][s]).sum(1), (offset * masts[2][s]).sum(1))
        )
        drop = a["height"][s] - levels[p, None]
        squared = np.maximum(flat[:, None] ** 2 + drop**2, 1e-6)
        below = np.where(squared > 1, np.degrees(np.arctan2(drop, flat[:, None])), 0)
        across = np.where(squared > 1, across_db(bearing[:, None], a["azimuth"][s], a["h"][s]), 0)
        down = 12 * ((below - np.clip(below, a["top"][s], a["bottom"][s])) / a["v"][s]) ** 2
        on_axis, limit, by_field = a["lobe"][s] / squared, a["limit"][s], a["field_limit"][s]
        lobe = on_axis * 10 ** (-np.minimum(across + np.minimum(down, 12), 25) / 10)
        floor = a["floor"][s] / squared * 10 ** (-np.minimum(12 * (below / 65) ** 2, 10) / 10)
        main = on_axis * 10 ** (-(across + down) / 10)
        found[:, part] = (
            np.maximum(lobe.sum(1), floor.sum(1)),
            np.maximum((lobe / limit).sum(1), (floor / limit).sum(1)),
            (main / limit).sum(1),
            np.maximum((lobe / by_field).sum(1), (floor / by_field).sum(1)),
            (main / by_field).sum(1),
            flat,
        )
    return found


def level(ratio, main, limit=1):
    return (ratio > limit).astype(int) + (main > limit)


def judge(rows, points):
    rows, masts = with_distances(rows), rows[::9].reset_index(drop=True)
    a, ground, places = as_arrays(rows), on_earth(masts), on_earth(points)[0]
    peak = peaks(a) * 1.0027  # Mainlobe's margin for what lies between samples.
    own, beside = find_pairs(ground[0], ground[0], 30)
    of_site = peaks(a, lambda figures: np.bincount(own, figures[beside])) * 1.0027
    station, point = find_pairs(ground[0], places, np.maximum(300, np.sqrt(of_site / 0.01)))
    density, ratio, main, share, main_share, flat = evaluate(
        station, point, ground, places, points.height_m.to_numpy(), a
    )
    pairs = pd.DataFrame(
        {"station": station, "point": point, "ratio": ratio, "main": main, "flat": flat}
    )
    total, total_main, summed = (
        np.bincount(point, each, len(points)) for each in (share, main_share, density)
    )
    shared = np.minimum(level(total, total_main)[point], level(share, main_share, 0.05))
    own = level(5 * ratio, 5 * main)
    pairs["level"] = np.maximum(own, shared)
    pairs["worst"] = np.where(
        shared >= np.maximum(own, 1), np.maximum(total[point], 5 * ratio), 5 * ratio
    )
    pairs["room"] = np.minimum(0.2 / ratio, np.maximum(1 - total[point] + share, 0.05) / share)
    by_point, by_station = pairs.groupby("point"), pairs.groupby("station")
    top = pairs.loc[by_point.ratio.idxmax()].set_index("point").reindex(points.index).fillna(0)
    source = masts.loc[top.station.astype(int)].reset_index(drop=True)
    worst = np.maximum(total, 5 * top.ratio)
    worst_main = np.maximum(total_main, 5 * by_point.main.max().reindex(points.index, fill_value=0))
    points = points.assign(
        verdict=VERDICTS[level(worst, worst_main)],
        density=summed * 100,
        field=np.sqrt(summed * 376.73),
        ratio=worst,
        main=worst_main,
        check=np.where(total > 5 * top.ratio, "total", "single-project"),
        station=source.station_id,
        operator=source.operator,
        distance=top.flat,
        zone=np.where(top.main > top.ratio / 2, "main lobe", "side lobe"),
        in_lobe=top.main > top.ratio / 2,
        counted=by_point.size(),
        sheet="Points",
        row=points.index + 2,
        reason=np.where(
            worst > 1,
            worst.round(2).astype(str) + " times the limit, from " + source.station_id,
            "Meets every check.",
        ),
    )
    grave = pairs.sort_values(["level", "worst"]).groupby("station").last().reindex(masts.index)
    stations = masts[["station_id", "operator", "latitude", "longitude"]].assign(
        verdict=VERDICTS[grave.level.fillna(0).astype(int)],
        points=by_station.size(),
        distance=np.sqrt(peak * 5),
        point=grave.point,
        ratio=grave.worst,
        check="single-project",
        headroom=10 * np.log10(by_station.room.min()),
        reason=grave.worst.round(2).astype(str) + " times the limit.",
        rows=9,
        site=masts.station_id,
    )
    listed = pairs[(own > 0) | (ratio == top.ratio.to_numpy()[point])]
    checks = pd.concat(
        pd.DataFrame(
            {
                "point": points.point_id.to_numpy()[at],
                "check": name,
                "group": group,
                "operator": operator,
                "ratio": r,
                "main": m,
                "verdict": VERDICTS[level(r, m)],
            }
        )
        for name, at, group, operator, r, m in (
            ("total", points.index, "all", None, total, total_main),
            (
                "single-project",
                listed.point,
                *masts[["station_id", "operator"]].to_numpy()[listed.station].T,
                5 * listed.ratio.to_numpy(),
                5 * listed.main.to_numpy(),
            ),
        )
    )
    antennas = rows.assign(
        verdict=stations.verdict.repeat(9).to_numpy(), sheet="Stations", row=rows.index + 2
    )
    return {"Stations": stations, "Points": points, "Antennas": antennas, "Checks": checks}


def main(source, target):
    tables = judge(*pd.read_excel(source, sheet_name=None, engine="openpyxl").values())
    with pd.ExcelWriter(target, engine="openpyxl") as book:
        for name, table in tables.items():
            table.to_excel(book, sheet_name=name, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
