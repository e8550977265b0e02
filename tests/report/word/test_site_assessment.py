"""The assessment of a site, on the made-up shared roof."""

import re
import shutil
import subprocess

import docx
import pytest

import mainlobe
from helpers import ROOT, check, on_axis, point, sector

ROOF = ROOT / "inputs" / "made-up-roof"


def text_of(document):
    return "\n".join("".join(p.xpath(".//w:t/text()")) for p in document.element.xpath("//w:p"))


@pytest.fixture(scope="module", params=["en", "zh"])
def paper(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("roof")
    result = mainlobe.check(ROOF, rules="icnirp-2020-actual-max", zones=True, lang=request.param)
    result.write(folder, "docx")
    (path,) = folder.glob("documents/site-*")
    return path, result, request.param


def test_it_opens_with_the_conclusion_the_map_and_what_to_do(paper):
    path, result, lang = paper
    document, roof = docx.Document(path), result.roofs.row(0, named=True)
    headings = [p.text for p in document.paragraphs if p.style.name.startswith("Heading")]
    opening = text_of(document).split(headings[2])[0]
    assert f"{roof['area_m2']:.1f}" in opening and f"{roof['barrier_m']:.1f}" in opening
    assert {"en": roof["sign"], "zh": "标志"}[lang] in opening
    assert all(f"{cut:g} dB" in opening for cut in result.power_downs["cut_db"])
    assert document.tables[0]._element.xpath(".//pic:pic")  # A table keeps it with its caption.


def test_it_has_no_blank_table_and_no_word_of_yaml(paper):
    document = docx.Document(paper[0])
    assert not re.search("yaml|[{}]", text_of(document), re.IGNORECASE)
    for table in (each for each in document.tables if not each._element.xpath(".//pic:pic")):
        columns = [[cell.text for cell in column.cells[1:]] for column in table.columns]
        assert all(map(any, columns)), [cell.text for cell in table.rows[0].cells]


@pytest.mark.skipif(
    not (shutil.which("lowriter") and shutil.which("pdftotext")),
    reason="LibreOffice Writer and Poppler are not installed",
)
def test_it_prints_on_at_most_five_pages_before_the_annex(paper, tmp_path):
    path, _, lang = paper
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--convert-to", "pdf", "--outdir", tmp_path, path], check=True
    )
    printed = subprocess.check_output(["pdftotext", next(tmp_path.glob("*.pdf")), "-"], text=True)
    pages = printed.split("\f")
    annex = {"en": "^Annex", "zh": "^附录"}[lang]
    assert 1 < next(n for n, page in enumerate(pages) if re.search(annex, page, re.MULTILINE)) <= 5
    assert {"en": "assessed again", "zh": "重新评估"}[lang] in re.sub(
        r"\s+", " " * (lang == "en"), pages[0]
    )


def test_it_states_each_factor_steering_range_and_plan_that_the_result_rests_on(tmp_path):
    unit = sector(
        frequency_mhz=3500, gain_dbi=24, h_beamwidth_deg=13, power_w=200, status="planned"
    )
    unit |= {
        "h_steering_deg": 55,
        "duty_cycle": 0.75,
        "power_reduction": 0.32,
        "downtilt_deg": None,
    }
    check([sector(), unit], point(), "icnirp-2020-actual-max").write(tmp_path, "docx")
    text = text_of(docx.Document(next(tmp_path.glob("documents/site-*"))))
    # 200 W at 24 dBi is 50,238 W, and 0.75 times 0.32 of that is 12,057 W.
    for wanted in ("0.75", "0.32", "±55", "50,238", "12,057", "is planned", "from 0° to 15°"):
        assert wanted in text


def test_each_station_is_shown_with_its_own_ratio(tmp_path):
    rows = [sector(station_id=name, operator=name, power_w=w) for name, w in (("A", 40), ("B", 4))]
    check(rows, point()).write(tmp_path, "docx")
    document = docx.Document(next(tmp_path.glob("documents/site-*")))
    table = next(t for t in document.tables if "From A" in [cell.text for cell in t.rows[0].cells])
    row = {head.text: cell.text for head, cell in zip(*(r.cells for r in table.rows), strict=True)}
    own = [float(row[f"From {name}"]) for name in "AB"]
    assert own == pytest.approx([on_axis(w, 18, 100) for w in (40, 4)], rel=0.01)
