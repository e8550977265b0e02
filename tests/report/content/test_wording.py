"""In Chinese, a calculation is never worded as a legal finding, and the words are the trade's."""

import re

import openpyxl

from helpers import check, point, sector
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.headers import meanings
from mainlobe.inventory.vocabulary.labels import in_users_words
from mainlobe.inventory.vocabulary.profile import meaning
from mainlobe.support.messages import LOCALES, language


def test_only_a_reading_over_the_whole_limit_is_called_over_the_standard(tmp_path):
    # The whole limit is 0.4 W/m2, and one project's share of it is 0.08.
    readings = {"calculated": None, "over the share": 0.2, "over the limit": 0.5}
    rows = [
        sector(station_id=name, x_m=2000 * n, downtilt_deg=0) for n, name in enumerate(readings)
    ]
    points = [
        point(2000 * n, 20, point_id=name, power_density_w_m2=value, frequency_mhz=value and 2600)
        for n, (name, value) in enumerate(readings.items())
    ]
    book = openpyxl.load_workbook(check(rows, points, lang="zh").write(tmp_path)[0])
    for sheet in (book["基站"], book["环境保护目标"]):
        column = [cell.value for cell in sheet[1]].index("结论")
        words = {row[0]: row[column] for row in list(sheet.values)[1:]}
        assert words == {
            "calculated": "预测超限",
            "over the share": "超限",
            "over the limit": "超标",
        }
    ratios = next(column for column in book["基站"].columns if "占标率" in column[0].value)
    assert "%" in ratios[1].number_format


def test_no_message_has_a_word_that_the_trade_does_not_use():
    unusual = (
        "占标比|总量|强制性限值|规则集|映射配置|读数|底值|波瓣值|序次|疑似抄录|申报值偏低|"
        "相等线|量距起点|uW/cm2|其运营商|其距离|宽带测量|资源粒子|经证明的上限|(?<!监测)点位"
    )
    assert re.findall(unusual, (LOCALES / "zh.yaml").read_text("utf-8")) == []


def test_a_chinese_header_that_a_message_suggests_is_read_as_meant():
    untranslated = set()
    with language("zh"):
        for field in fields().values():
            header, kind = in_users_words(field.column), field.tables[0]
            read = [(each.field, each.unit) for each in meanings(header, kind)]
            assert (field.name, meaning(field.column, kind).unit) in read, header
            untranslated |= {field.name} if header == field.column else set()
    # No message suggests these.
    assert untranslated == {"percent_of_limit", "reference", "indicated"}
