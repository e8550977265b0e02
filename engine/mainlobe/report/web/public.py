"""Write the page that a bureau can publish. It is one file, and loads nothing."""

from pathlib import Path

from mainlobe.assess.findings import Findings
from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.content.sharing import lay_words, public
from mainlobe.report.drawing.area import area
from mainlobe.report.web import html
from mainlobe.report.web.zoomable import zoomable
from mainlobe.support import publish
from mainlobe.support.messages import say

FILE = "index.html"


def write_public(findings: Findings, out: Path) -> list[Path]:
    """Write the page as `NAME.html`, or into a folder."""
    findings, title = public.published(findings), say("public.title")
    parts = [
        tag("h1", text(title)),
        html.opening(public.opening(findings)),
        html.section(public.counts(findings)),
        *map(zoomable, area(findings, state=lay_words.state(findings.run.rules))),
        html.searched(public.tables(findings)),
    ]
    path = out if out.suffix.lower() in html.ENDINGS else out / FILE
    return publish.write_text(path, html.document(title, "".join(parts)))
