"""The workbook for each operator."""

import openpyxl

from helpers import ROOT

INPUTS = ROOT / "inputs"


def test_an_operators_workbook_holds_nothing_of_another(cli, tmp_path):
    cli("check", INPUTS / "made-up-district.xlsx", "--split-by", "operator", "--remedies")
    blue, _, _ = sorted(tmp_path.glob("outputs/by-operator/*.xlsx"))
    said = " ".join(
        str(cell) for sheet in openpyxl.load_workbook(blue) for row in sheet.values for cell in row
    )
    assert "B-301" in said and "P01" in said
    assert [word for word in ("R-10", "W-20", "Red", "White", "2515", "E38") if word in said] == []
