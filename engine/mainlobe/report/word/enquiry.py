"""Write the reply to a resident's enquiry."""

from functools import partial
from pathlib import Path

from mainlobe.assess.findings import Run
from mainlobe.report.content.basics.blocks import slug
from mainlobe.report.content.sharing import lay_words
from mainlobe.report.content.sharing.enquiry import Reply
from mainlobe.report.word.parts import Part
from mainlobe.report.word.templates import common_texts, load_templates, write_document
from mainlobe.support.messages import say
from mainlobe.support.numbering import numbered
from mainlobe.support.publish import Writer


def writer(reply: Reply, run: Run, own_templates: Path | None) -> Writer:
    texts = common_texts(run) | {"rules": lay_words.standard(run.rules), "place": reply.place}
    parts: dict[str, Part] = {tag: [block] for tag, block in reply.parts.items()}
    template = load_templates(own_templates, ["enquiry"])["enquiry"]
    return partial(write_document, template, texts, parts)


def free_name(folder: Path, reply: Reply) -> Path:
    """Return a path that is called after the place. An earlier reply may have been edited."""
    stem = f"{say('enquiry.file')}-{slug(reply.place)}"
    paths = (folder / f"{own}.docx" for own in numbered(stem))
    return next(path for path in paths if not path.exists())
