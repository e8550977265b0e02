"""Write a made-up folder of monitoring reports: `python inputs/make_reports.py`.

The stations, places and readings are all made up. Station 3 has a reading over the limit, although
its report says that it complies. Station 5 is on the bureau's list, and has no report.
"""

import sys
from pathlib import Path

HERE = Path(__file__).parent
sys.path.insert(0, str(HERE.parent / "tests"))
import forms  # noqa: E402

FOLDER = HERE / "made-up-reports"
MADE_UP = "虚构的示例 (made up)"
COMPLIES = "各点位的监测结果均满足 GB 8702-2014 公众曝露控制限值的要求。"


def main():
    FOLDER.mkdir(exist_ok=True)
    own = {"operator": "示例运营商"}
    first = forms.hj972("示例1号", [0.61, 0.64, 0.59, 0.66, 0.62], [1.9, 2.2, 2.0, 2.1, 1.8], **own)
    second = forms.hj972("示例2号", ["<0.11"] * 5, [9.4, 9.1, 9.9, 9.6, 9.0], **own)
    forms.save_xlsx(FOLDER / "hj972.xlsx", 监测结果=[[MADE_UP], *first, [], *second])
    third = forms.hj1151(
        "示例3号",
        (1, "数据传输", "示例运营商", "2515-2675", 46.2),
        (1, "视频交互", "示例运营商", "2515-2675", 12.5),
        (2, "数据传输", "示例运营商", "2515-2675", 3.1),
        **own,
    )
    forms.save_docx(
        FOLDER / "hj1151.docx", MADE_UP, third[0][0], third[1:5], third[5:], f"结论：{COMPLIES}"
    )
    published = forms.published(
        ("示例1号", "示例-001", 2.0, "合格"), ("示例4号", "示例-004", 0.8, "合格")
    )
    forms.save_xlsx(FOLDER / "published.xlsx", 公示=[[MADE_UP], *published])
    numbers = ["示例-001", "示例-002", None, "示例-004", "示例-005"]
    listed = [[f"示例{n}号", "示例运营商", number] for n, number in enumerate(numbers, 1)]
    forms.save_xlsx(
        FOLDER / "stations.xlsx", 基站清单=[[MADE_UP], ["基站名称", "运营商", "备案号"], *listed]
    )


if __name__ == "__main__":
    main()
