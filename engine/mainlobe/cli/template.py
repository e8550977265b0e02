"""The command `mainlobe template`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def template(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="Where to write it.")] = Path(
        "template.xlsx"
    ),
    documents: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write the Word templates into this folder instead."),
    ] = None,
    lang: options.Lang = "en",
) -> None:
    """Write a blank input workbook, with units, notes and cell validation.

    \b
    Examples:
      mainlobe template my-stations.xlsx
      mainlobe template --documents our-templates
    """
    with session.command(lang):
        from mainlobe.report.workbooks.template import write_template
        from mainlobe.support import publish
        from mainlobe.support.messages import error, say

        if documents:
            from mainlobe.report.word.templates import shipped_writers

            writers = shipped_writers()
            for path in (documents / name for name in writers if (documents / name).exists()):
                raise error("exists", file=path)
            publish.publish(documents, writers, [], are_results=False)
            print(say("template.documents", folder=documents))
            return
        if file.is_dir():
            file /= "template.xlsx"
        elif file.suffix.lower() != ".xlsx":
            file = file.with_name(f"{file.name}.xlsx")
        publish.write_new(file, write_template)
        print(say("template.written", file=file))
