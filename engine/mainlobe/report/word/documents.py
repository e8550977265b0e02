"""Write a run's Word documents: its summary, the letters and the assessments of sites."""

from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path

from mainlobe.assess.findings import Findings
from mainlobe.assess.review.queries import in_current_language
from mainlobe.report.content.basics.blocks import slug
from mainlobe.report.content.run import overview
from mainlobe.report.content.sharing.confidence import as_each_sees_it
from mainlobe.report.content.sharing.filers import Filer, filers
from mainlobe.report.word import letters, sites
from mainlobe.report.word.summary import summary_parts
from mainlobe.report.word.templates import (
    OF_A_RUN,
    common_texts,
    load_templates,
    tags_in,
    write_document,
)
from mainlobe.support.messages import say
from mainlobe.support.publish import Writer, publish


def write(
    findings: Findings, own_templates: Path | None, stations: list[int], out: Path
) -> list[Path]:
    """Write the documents into a folder of their own. Other files there stay."""
    return publish(out, writers(findings, own_templates, stations), findings.run.input_paths)


def writers(
    findings: Findings, own_templates: Path | None, stations: Sequence[int] = ()
) -> dict[str, Writer]:
    """Return the writer of each document by its name.

    The sites of `stations` are assessed, or else the worst ones.
    """
    templates, findings = load_templates(own_templates, OF_A_RUN), in_current_language(findings)
    run = findings.run
    common = common_texts(run)
    # This names the input files, of which an operator may see only its own.
    made = {"made": overview.made(run)}
    seen_by, for_letters = as_each_sees_it(findings), cache(letters.ready_for_letters)

    def write_summary(path: Path) -> None:
        write_document(templates["summary"], common | made, summary_parts(findings), path)

    def write_letter(filer: Filer, path: Path) -> None:
        texts = common | {"operator": filer.operator or "_" * 20}
        parts = letters.letter_parts(for_letters(seen_by(filer)), filer)
        write_document(templates["letter"], texts, parts, path)

    found: dict[str, Writer] = {"summary.docx": write_summary}
    for name, filer in filers(findings).items():
        found[f"letter-{name}.docx"] = partial(write_letter, filer)
    tags = tags_in(templates["site"])
    chosen = list(stations) or sites.worst_sites(findings)[0]
    for number, site in enumerate(sites.assessed_sites(findings, chosen), 1):
        texts = common | made | {"site": site.name}
        writer = partial(write_document, templates["site"], texts, site.parts_for(tags))
        found[f"site-{number}-{slug(site.name)}.docx"] = writer
    return found


def left_out(findings: Findings) -> list[str]:
    """Say how many sites have no assessment, if any has none."""
    count = sites.worst_sites(findings)[1]
    return [say("document.more-sites", count=count, most=sites.MOST_SITES)] if count else []
