"""Turn a chart into SVG or PNG. This is the one way in which charts are drawn."""

import io
import re
import warnings
from threading import Lock
from xml.etree import ElementTree

from mainlobe.report.content.basics.blocks import inert
from mainlobe.report.drawing.chart import Chart

SVG, LINK = "{http://www.w3.org/2000/svg}", "{http://www.w3.org/1999/xlink}href"
# A picture has this many pixels for each unit of its chart's width.
PIXELS_PER_UNIT = 2.5
# matplotlib's settings are shared by all threads.
_ONE_AT_A_TIME = Lock()


def as_png(chart: Chart) -> bytes:
    return _saved(chart, "png", dpi=72 * PIXELS_PER_UNIT)[0]


def as_svg(chart: Chart) -> str:
    """Return SVG that can stand in a page, with its words as text in the reader's own font.

    The app's pages allow no style attribute, so each style becomes attributes of its own.
    """
    saved, tips = _saved(
        chart, "svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
    )
    root = ElementTree.fromstring(saved)
    for parent in root.iter():
        parent[:] = [each for each in parent if each.tag != f"{SVG}style"]
        parent.tag = parent.tag.removeprefix(SVG)
        parent.attrib |= re.findall(r"([\w-]+): ([^;]+)", parent.attrib.pop("style", ""))
        parent.attrib.pop("font-family", None)
        if parent.tag == "g":  # Several charts on one page would share these.
            parent.attrib.pop("id", None)
        if target := parent.attrib.pop(LINK, None):
            parent.set("href", target)
        if parent.tag == "a":  # A link stands for the tip of that number.
            parent.tag, parent.attrib = "g", {}
            ElementTree.SubElement(parent, "title").text = inert(tips[int(str(target))])
    root.attrib = {"viewBox": root.attrib["viewBox"], "xmlns": SVG.strip("{}"), "role": "img"}
    root.attrib |= {"font-family": "sans-serif", "stroke-linejoin": "round"}
    root.insert(0, title := ElementTree.Element("title"))
    title.text = inert(chart.title)
    return re.sub(r"\s*\n\s*", " ", ElementTree.tostring(root, "unicode"))


def _saved(chart: Chart, kind: str, **options: object) -> tuple[bytes, list[str]]:
    import matplotlib

    from mainlobe.report.drawing import painting

    with _ONE_AT_A_TIME, matplotlib.rc_context(painting.settings()), warnings.catch_warnings():
        # A browser has fonts of its own, and a name may be in a script that this machine lacks.
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
        figure, tips = painting.painted(chart)
        figure.savefig(saved := io.BytesIO(), format=kind, **options)  # type: ignore[arg-type]
    return saved.getvalue(), tips
