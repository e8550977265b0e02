"""Made-up monitoring reports, laid out as laboratories lay them out."""

import docx

import mainlobe
from helpers import save_book, shipped_rules

DAY = "2026-06-01"
ACROSS, DOWN = "<", "^"  # A cell that holds one of these is merged with the one before or above.


def block(station, operator="中国移动", day="2026年5月12日", **more):
    """Return the title and the labels that stand above a form's table."""
    return [
        [f"{station}基站电磁辐射环境监测结果", ACROSS, ACROSS, ACROSS, ACROSS],
        ["基站名称", station, ACROSS, "运营单位", operator],
        ["建设地点", "示例路1号", ACROSS, "经纬度坐标", "E113.100000，N23.100000"],
        ["天线离地高度", "30m", ACROSS, "发射频率范围", "2515-2675MHz"],
        ["监测日期", day, ACROSS, "监测仪器", "示例场强仪"],
        *([label, value] for label, value in more.items()),
    ]


def hj972(station, *points, heading="功率密度S（μW/cm2）", **facts):
    """Return a form of HJ 972. Each point is its five repeats, or one figure for all five."""
    rows = [
        *block(station, **facts),
        ["序号", "监测点位描述", "与天线的距离(m)", ACROSS, heading, *[ACROSS] * 5],
        [DOWN, DOWN, "垂直", "水平", 1, 2, 3, 4, 5, "平均值"],
    ]
    for number, given in enumerate(points, 1):
        five = given if isinstance(given, list) else [given] * 5
        mean = round(sum(five) / 5, 2) if all(not isinstance(x, str) for x in five) else "/"
        rows.append([number, f"示例{number}号院门口", 28, 20 + 10 * number, *five, mean])
    return rows


def hj1151(station, *readings, **facts):
    """Return a form of HJ 1151. A reading is a figure, or a row's five cells that can differ."""
    rows = [
        *block(station, **facts),
        ["点位代号", "监测点位描述", "与天线的距离（m）", ACROSS, "应用场景", "发射天线", ACROSS,
         "5G终端设备", ACROSS, "功率密度\n（μW/cm²）"],
        [DOWN, DOWN, "垂直", "水平", DOWN, "运营商", "下行频段（MHz）", "型号", "数量", DOWN],
    ]  # fmt: skip
    for number, given in enumerate(readings, 1):
        whole = (
            given if isinstance(given, tuple) else (number, "数据传输", "移动", "2515-2675", given)
        )
        point, scenario, operator, band, value = whole
        place = [f"{point}#", f"示例{point}号院门口", 28, 20 + 10 * point]
        rows.append([*place, scenario, operator, band, "示例手机", 1, value])
    return rows


def published(*stations):
    """Return a 公示 table. Each station is its name, its number, its maximum and its conclusion."""
    header = ["序号", "基站名称", "备案号", "所属工程", "监测时间", "功率密度最大值(μW/cm²)"]
    return [
        ["通信基站电磁辐射环境监测结果公示"],
        [*header, "功率密度标准限值(μW/cm²)", "监测结果"],
        *(
            [n, name, number, "示例工程", "2026.5.12", highest, 40, said]
            for n, (name, number, highest, said) in enumerate(stations, 1)
        ),
    ]


def _merges(rows):
    """Return the first and the last cell of each merged range, counted from 0."""
    ends = {}
    for r, row in enumerate(rows):
        for c in (c for c, value in enumerate(row) if value in (ACROSS, DOWN)):
            top, left = r, c
            while (mark := rows[top][left]) in (ACROSS, DOWN):
                top, left = top - (mark == DOWN), left - (mark == ACROSS)
            ends[top, left] = (r, c)
    return ends.items()


def save_xlsx(path, merged=True, **sheets):
    def merge(book):
        for name, rows in sheets.items():
            for (top, left), (bottom, right) in _merges(rows):
                book[name].merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)

    cells = {
        name: [[None if value in (ACROSS, DOWN) else value for value in row] for row in rows]
        for name, rows in sheets.items()
    }
    return save_book(path, merge if merged else None, **cells)


def save_docx(path, *parts, edit=None):
    """Save a Word document. Each part is a paragraph, or the rows of a table."""
    document = docx.Document()
    for rows in parts:
        if isinstance(rows, str):
            document.add_paragraph(rows)
            continue
        table = document.add_table(len(rows), max(map(len, rows)))
        cells = [row.cells for row in table.rows]
        for (top, left), (bottom, right) in _merges(rows):
            cells[top][left].merge(cells[bottom][right])
        for row, own in zip(rows, cells, strict=True):
            for value, cell in zip(row, own, strict=False):
                if value not in (ACROSS, DOWN, None):
                    cell.text = str(value)
    if edit:
        edit(document)
    document.save(path)
    return path


def screen(*inputs, rules="cn-gb8702-monitoring", **options):
    return mainlobe.check(*inputs, rules=shipped_rules(rules), as_of=DAY, **options)


def highest(result):
    """Return each station's verdict and its highest reading in µW/cm², by its id."""
    rows = result.stations.select("station_id", "verdict", "highest_reading_w_m2").rows()
    return {name: (verdict, value and round(100 * value, 3)) for name, verdict, value in rows}
