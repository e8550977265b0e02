"""The model as a plain loop, as docs/method.md defines it, sharing no code with the engine.

It knows GB 8702-2014 with its total and single-project checks, on a plane. It also knows vendors'
patterns, the losses in walls and roofs, and blocking by convex buildings.
"""

import math
import random
from collections import defaultdict

ORDER = ["FAIL", "INCOMPLETE", "MEASURE", "EXEMPT", "PASS"]
SEVERITY = {"PASS": 0, "EXEMPT": 0, "MEASURE": 1, "INCOMPLETE": 2, "FAIL": 3}


def limit(mhz):
    return 0.4 if mhz <= 3000 else mhz / 7500


def field_limit(mhz):
    """Return the limit of Table 1's column of field strengths, as a power density."""
    return (12**2 if mhz <= 3000 else 0.22**2 * mhz) / 376.73


def fed_power(row):
    return row["power_w"] * 10 ** (-(row.get("loss_db") or 0) / 10)


def read_cuts(path):
    """Return the horizontal and the vertical losses of an MSI file, at every whole degree."""
    losses = [float(line.split()[1]) for line in path.read_text().splitlines() if line[0].isdigit()]
    return losses[:360], losses[360:]


def cut_loss(cut, angle):
    whole = math.floor(angle)
    return cut[whole % 360] * (whole + 1 - angle) + cut[(whole + 1) % 360] * (angle - whole)


def pattern_losses(row, east, north, below):
    """Read both of a row's `cuts` in the antenna's own axes, which a mechanical tilt turns."""
    azimuth, tilt = math.radians(row["azimuth_deg"]), math.radians(row["mechanical_tilt_deg"])
    ahead = east * math.sin(azimuth) + north * math.cos(azimuth)
    right = east * math.cos(azimuth) - north * math.sin(azimuth)
    along = ahead * math.cos(tilt) + below * math.sin(tilt)
    under = below * math.cos(tilt) - ahead * math.sin(tilt)
    angles = math.atan2(right, along), math.atan2(under, math.hypot(along, right))
    return [cut_loss(cut, math.degrees(a)) for cut, a in zip(row["cuts"], angles, strict=True)]


def terms(row, east, north, below):
    """Return the lobe, floor and main-lobe figure in W/m2."""
    flat = math.hypot(east, north)
    distance = math.hypot(flat, below)
    gain, width, azimuth = row["gain_dbi"], row["h_beamwidth_deg"], row["azimuth_deg"]
    height = row["v_beamwidth_deg"]
    if height is None:
        height = min(max(31000 / (10 ** (gain / 10) * (width or 65)), 6), 90)
    tilts = (0, 15) if row["downtilt_deg"] is None else (row["downtilt_deg"],) * 2
    angle = math.degrees(math.atan2(below, flat))
    sideways = 0
    if azimuth is not None and width not in (None, 360):
        turn = abs(math.degrees(math.atan2(east, north)) - azimuth) % 360
        x = min(turn, 360 - turn) / width
        sideways = 12 * x * x if x < 0.5 else 12 * x - 3
    upper, lower = min(0, tilts[0] - height / 2), max(0, tilts[1] + height / 2)
    outside = upper - angle if angle < upper else angle - lower if angle > lower else 0
    upright = 12 * (outside / height) ** 2
    side_lobes = 12
    if "cuts" in row:
        (sideways, upright), side_lobes = pattern_losses(row, east, north, below), math.inf
    if distance <= 1:
        sideways = upright = angle = 0
    spread = fed_power(row) / (4 * math.pi * distance**2) * 10 ** (-row.get("obstacle_db", 0) / 10)
    return (
        spread * 10 ** ((gain - min(sideways + min(upright, side_lobes), 25)) / 10),
        spread * 10 ** (-min(12 * (angle / 65) ** 2, 10) / 10),
        spread * 10 ** ((gain - sideways - upright) / 10),
    )


def contribution(rows, x, y, z, limit=limit):
    """Return a station's power density, and its envelope and main-lobe figure over the limit."""
    lobes = floors = lobe_ratio = floor_ratio = main_ratio = 0
    for row in rows:
        below = 0 if row["height_m"] is None else row["height_m"] - z
        lobe, floor, main = terms(row, x - row["x_m"], y - row["y_m"], below)
        lobes, floors = lobes + lobe, floors + floor
        lobe_ratio += lobe / limit(row["frequency_mhz"])
        floor_ratio += floor / limit(row["frequency_mhz"])
        main_ratio += main / limit(row["frequency_mhz"])
    return max(lobes, floors), max(lobe_ratio, floor_ratio), main_ratio


def on_ground(rows):
    """Return the highest main-lobe ratio of one station's rows, 2 m above level ground."""
    rows = [row for row in rows if row["height_m"] is not None]
    used = field_limit if len({row["frequency_mhz"] for row in rows}) > 1 else limit

    def at(row, distance, bearing):
        x, y = row["x_m"] + distance * math.sin(bearing), row["y_m"] + distance * math.cos(bearing)
        return contribution(rows, x, y, 2, used)[2], distance, bearing

    best = 0
    for row in rows:
        ahead = math.radians(row["azimuth_deg"] or 0)
        found = max(at(row, 3 * 1.15**n, ahead) for n in range(40))
        for step in (0.3, 0.2, 0.1, 0.05, 0.03, 0.01, 0.005):
            _, distance, bearing = found
            moves = [(1 + out * step, turn * step) for out in (-1, 0, 1) for turn in (-1, 0, 1)]
            found = max(at(row, distance * out, bearing + turn) for out, turn in moves)
        best = max(best, found[0])
    return best


def meets_prism(start, end, corners, top):
    """Clip a segment to each wall of a convex, anticlockwise outline, and to its top."""
    first, last = 0, 1
    depths = [[top - place[2] for place in (start, end)]]
    for (ax, ay), (bx, by) in zip(corners, corners[1:] + corners[:1], strict=True):
        depths.append([(bx - ax) * (y - ay) - (by - ay) * (x - ax) for x, y, _ in (start, end)])
    for at_start, at_end in depths:
        if at_start <= 0 and at_end <= 0:
            return False
        share = at_start / (at_start - at_end or 1)
        first, last = (
            max(first, share if at_start < 0 else 0),
            min(last, share if at_end < 0 else 1),
        )
    return first < last


def in_sight(rows, place, buildings):
    """Return the rows whose rays to a place pass through none of these buildings."""

    def is_hidden(row):
        start = (row["x_m"], row["y_m"], row["height_m"])
        return any(meets_prism(start, place, b["corners"], b["top_height_m"]) for b in buildings)

    return [row for row in rows if not is_hidden(row)]


def indoors(rows, wall_db, roof_db=0, building=None):
    """Give each row its loss on the way into a building: the wall's, or that of its own roof."""

    def stands_on_it(row):
        foot, top = (row["x_m"], row["y_m"], 0), (row["x_m"], row["y_m"], row["height_m"])
        return building and meets_prism(foot, top, building["corners"], building["top_height_m"])

    losses = [max(wall_db, roof_db if stands_on_it(row) else 0) for row in rows]
    return [row | {"obstacle_db": loss} for row, loss in zip(rows, losses, strict=True)]


def is_exempt(rows):
    radiated = [
        row["power_w"] * 10 ** (row["gain_dbi"] / 10) / (1.64 if row["frequency_mhz"] < 1000 else 1)
        for row in rows
    ]
    return sum(radiated) < 100


def judge(antennas, points, counts=lambda rows, place: True, with_ground=True):
    """Return figures by point id, and verdicts by station id."""
    stations = defaultdict(list)
    for row in antennas:
        stations[row["station_id"]].append(row)
    heard = {name: ["EXEMPT" if is_exempt(rows) else "PASS"] for name, rows in stations.items()}
    for name, rows in stations.items() if with_ground else ():
        heard[name] += ["MEASURE"] * (on_ground(rows) > 1)
    figures = {}
    for place in points:
        near = {name: rows for name, rows in stations.items() if counts(rows, place)}
        spot = place["x_m"], place["y_m"], place["height_m"]
        # Clause 4.2 adds several frequencies up by their squared field ratios.
        several = len({row["frequency_mhz"] for rows in near.values() for row in rows}) > 1
        parts = {name: contribution(rows, *spot) for name, rows in near.items()}
        shares = (
            {n: contribution(r, *spot, field_limit) for n, r in near.items()} if several else parts
        )
        density, total, main_total = (sum(part[i] for part in shares.values()) for i in range(3))
        ratio, main = total, main_total
        for name, (_, own, own_main) in parts.items():
            liable = not is_exempt(stations[name])
            _, share, main_share = shares[name]
            if liable:
                ratio, main = max(ratio, 5 * own), max(main, 5 * own_main)
            if (liable and 5 * own_main > 1) or (main_total > 1 and main_share > 0.05):
                heard[name].append("FAIL")
            if (liable and 5 * own > 1) or (total > 1 and share > 0.05):
                heard[name].append("MEASURE")
        verdict = "FAIL" if main > 1 else "MEASURE" if ratio > 1 else "PASS"
        figures[place["point_id"]] = (verdict, density, ratio, main)
    return figures, {name: min(words, key=ORDER.index) for name, words in heard.items()}


def random_inventory(seed, side_m=250, stations=8, points=40, scattered=True):
    """Make up rows with gaps, omnis, uptilts, weak stations and stations in several places."""
    draw = random.Random(seed)

    def place():
        return {"x_m": draw.uniform(0, side_m), "y_m": draw.uniform(0, side_m)}

    def maybe(value):
        return None if draw.random() < 0.12 else value

    antennas = []
    for number in range(stations):
        home, scale = place(), draw.choice([0.005, 0.2, 1, 1])
        antennas += [
            {
                "station_id": f"S{number}",
                "frequency_mhz": draw.choice([760, 940, 1850, 2600, 3500, 4900]),
                "power_w": scale * draw.uniform(5, 200),
                "gain_dbi": draw.uniform(2, 20),
                "loss_db": maybe(draw.uniform(0, 3)),
                **(place() if scattered and draw.random() < 0.1 else home),
                "height_m": maybe(draw.uniform(5, 45)),
                "azimuth_deg": maybe(draw.uniform(0, 360)),
                "downtilt_deg": maybe(draw.uniform(-4, 14)),
                "h_beamwidth_deg": maybe(draw.choice([20, 33, 65, 90, 360])),
                "v_beamwidth_deg": maybe(draw.uniform(4, 25)),
            }
            for _ in range(draw.randint(1, 5))
        ]
    # Mostly uptilts would put their sign in doubt.
    if sum(math.copysign(1, row["downtilt_deg"] or 1) for row in antennas) < len(antennas) / 4:
        antennas = [
            r | {"downtilt_deg": r["downtilt_deg"] and abs(r["downtilt_deg"])} for r in antennas
        ]
    places = [
        {"point_id": f"P{number}", **place(), "height_m": draw.choice([1.7, draw.uniform(0, 60)])}
        for number in range(points)
    ]
    return antennas, places
