"""Write the example workbooks: `python inputs/make_examples.py`."""

from pathlib import Path

from pyproj import Geod

from mainlobe.report.workbooks.template import add_notes, add_table, in_usual_order, new_book
from mainlobe.support.messages import language

HERE = Path(__file__).parent

URUMQI_NOTES = [
    "Two 5G stations in Urumqi",
    "The figures are from Li et al. (2023), doi 10.15985/j.cnki.1001-3865.2023.04.019.",
    "The paper gives the gain as a ratio of 10, which is also 10 dBi.",
    "It gives no coordinates, so each point is placed by its distance from its station.",
    "A1 to A5 are on the ground. B1 to B3 go down a six-storey building, and B4 to B6 down an "
    "eleven-storey one; B4 is level with the antenna.",
    "The heights of B1, B2, B3, B5 and B6 are not in the paper. They are assumed, and the Assumed "
    "column says so.",
]
DISTRICT_NOTES = [
    "A made-up district",
    "Everything in this workbook is made up: the operators, the stations, the places and their "
    "coordinates. It is built to show every verdict.",
    "FAIL: the top floor of Tower Court faces the shared Market roof.",
    "MEASURE: the kindergarten is below a low mast, where only side lobes reach.",
    "INCOMPLETE: one row of W-201 has no power, so the homes near it cannot be cleared.",
    "EXEMPT: a small street cell and an indoor system.",
]
CHINESE_NOTES = [
    "虚构城区",
    "本工作簿中的运营商、基站、地点和坐标均为虚构，用于演示各种结论。",
    "预测超限：塔楼小区的顶层正对多家运营商共用的市场楼顶。",
    "需实测：幼儿园位于一根低杆的下方，只有旁瓣能够到达。",
    "资料不全：W-201 有一行未填功率，附近的住宅因此暂无结论。",
    "豁免：一个街道微站和一套室内分布系统。",
]
CHINESE = {
    "Red (made up)": "红方（虚构）", "Blue (made up)": "蓝方（虚构）",
    "White (made up)": "白方（虚构）",
    "Market roof": "市场楼顶", "Park tower": "公园铁塔", "Canal pole": "河边灯杆",
    "Mill tower": "磨坊铁塔", "Hill tower": "山顶铁塔", "Street cell": "街道微站", "Mall": "商场",
    "Tower Court, floor 10": "塔楼小区 10 层", "Tower Court, floor 6": "塔楼小区 6 层",
    "Tower Court, ground floor": "塔楼小区 1 层", "Market clinic": "市场诊所",
    "Park school": "公园小学", "Park school playground": "公园小学操场",
    "Canal kindergarten": "河边幼儿园", "Canal Row": "河边住宅", "Mill Lane 3": "磨坊巷 3 号",
    "Mill Lane 18": "磨坊巷 18 号", "High Street 40": "大街 40 号", "Outlying farm": "远郊农舍",
    "home": "住宅", "hospital": "医院", "school": "学校", "omni": "全向", "yes": "是",
}  # fmt: skip


def write(name, stations, points, notes):
    book = new_book()
    for kind, rows in (("stations", stations), ("points", points)):
        add_table(
            book,
            kind,
            in_usual_order(list(dict.fromkeys(key for row in rows for key in row))),
            rows,
        )
    add_notes(book, notes)
    book.save(HERE / name)


def urumqi():
    stations = [
        {
            "station_id": station,
            "frequency": "2515-2675",
            "power": 320,
            "gain": 10,
            "height": height,
            "azimuth": azimuth,
            "downtilt": 6,
            "h_beamwidth": 65,
            "v_beamwidth": 6,
            "load": 0.5,
            "total_rb": 273,
            "ssb_rb": 20,
        }
        for station, height, azimuths in (("A", 15, (55, 180, 310)), ("B", 39, (30, 175, 260)))
        for azimuth in azimuths
    ]
    places = [(f"A{n}", f"Ground, {n}0 m south", 10 * n, 180, 1.7) for n in range(1, 6)] + [
        ("B1", "Six storeys, top (height assumed)", 50, 0, 16.7),
        ("B2", "Six storeys, middle (height assumed)", 50, 0, 10.7),
        ("B3", "Six storeys, low (height assumed)", 50, 0, 4.7),
        ("B4", "Eleven storeys, level with the antenna", 38, 180, 39),
        ("B5", "Eleven storeys, middle (height assumed)", 38, 180, 31.7),
        ("B6", "Eleven storeys, low (height assumed)", 38, 180, 25.7),
    ]
    points = [
        {
            "point_id": point,
            "name": name,
            "station_id": point[0],
            "distance": distance,
            "bearing": bearing,
            "height": height,
            "assumed": "height_m" if "assumed" in name else None,
        }
        for point, name, distance, bearing, height in places
    ]
    write("urumqi.xlsx", stations, points, URUMQI_NOTES)


def position(east_m, north_m):
    geod = Geod(ellps="WGS84")
    longitude, latitude, _ = geod.fwd(*geod.fwd(105, 35, 90, east_m)[:2], 0, north_m)
    return {"latitude": round(latitude, 6), "longitude": round(longitude, 6)}


def district():
    # Power in W, gain in dBi, vertical beamwidth.
    carriers = {
        "700M": (30, 14, 14),
        "900M": (20, 15, 12),
        "1.8G": (20, 17, 7),
        "2.1G": (20, 17, 7),
        "n41": (120, 16, 8),
        "3400-3500": (100, 16, 8),
    }
    sites = {
        "Market roof": (0, 0, 30),
        "Park tower": (700, 150, 42),
        "Canal pole": (-600, 450, 9),
        "Mill tower": (200, -900, 36),
        "Hill tower": (4000, 3500, 45),
    }
    masts = [
        ("R-101", "Red", "Market roof", 0, ("900M", "n41")),
        ("B-301", "Blue", "Market roof", 10, ("2.1G", "3400-3500")),
        ("W-202", "White", "Market roof", 60, ("700M",)),
        ("R-102", "Red", "Park tower", 30, ("900M", "1.8G", "n41")),
        ("B-302", "Blue", "Park tower", 30, ("1.8G", "3400-3500")),
        ("B-303", "Blue", "Canal pole", 0, ("2.1G", "3400-3500")),
        ("W-201", "White", "Mill tower", 20, ("700M", "1.8G")),
        ("W-203", "White", "Hill tower", 0, ("700M",)),
    ]
    stations = [
        {
            "station_id": station,
            "operator": f"{operator} (made up)",
            "name": site,
            "frequency": band,
            "power": carriers[band][0],
            "gain": carriers[band][1],
            **position(*sites[site][:2]),
            "height": sites[site][2],
            "azimuth": first + turn,
            "downtilt": 4,
            "h_beamwidth": 65,
            "v_beamwidth": carriers[band][2],
            "site_id": site,
        }
        for station, operator, site, first, bands in masts
        for band in bands
        for turn in (0, 120, 240)
    ]
    next(row for row in stations if row["station_id"] == "W-201")["power"] = None
    small = {"operator": "Red (made up)", "frequency": "2.1G", "azimuth": "omni", "downtilt": 0}
    street = {"station_id": "R-103", "name": "Street cell", "power": 2, "gain": 6, "height": 7}
    mall = {"station_id": "R-104", "name": "Mall", "power": 20, "gain": 3, "indoor": "yes"}
    stations += [small | street | position(350, 420), small | mall | position(-250, -300)]
    places = [
        ("Tower Court, floor 10", "home", 5, 45, 29),
        ("Tower Court, floor 6", "home", 5, 45, 17),
        ("Tower Court, ground floor", "home", 5, 45, 1.7),
        ("Market clinic", "hospital", -140, -60, 8),
        ("Park school", "school", 760, 260, 7.7),
        ("Park school playground", "school", 790, 300, None),
        ("Canal kindergarten", "school", -600, 462, 1.7),
        ("Canal Row", "home", -480, 620, 4.7),
        ("Mill Lane 3", "home", 230, -820, 4.7),
        ("Mill Lane 18", "home", 90, -960, 4.7),
        ("High Street 40", "home", 365, 430, 4.7),
        ("Outlying farm", "home", -3000, -2500, 1.7),
    ]
    points = [
        {"point_id": f"P{n:02}", "name": name, "category": category, **position(x, y), "height": z}
        for n, (name, category, x, y, z) in enumerate(places, 1)
    ]
    write("made-up-district.xlsx", stations, points, DISTRICT_NOTES)
    stations, points = (
        [{key: CHINESE.get(value, value) for key, value in row.items()} for row in rows]
        for rows in (stations, points)
    )
    with language("zh"):
        write("made-up-district-zh.xlsx", stations, points, CHINESE_NOTES)


if __name__ == "__main__":
    urumqi()
    district()
