"""The command `mainlobe template`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def template(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="Where to write it.")] = Path(
        "template.xlsx"
    ),
    lang: options.Lang = "en",
) -> None:
    """Write a blank input workbook, with units, notes and cell validation.

    \b
    Example:
      mainlobe template my-stations.xlsx
    """
    with session.command(lang):
        from mainlobe.report.workbooks.template import write_template
        from mainlobe.support import publish
        from mainlobe.support.messages import say

        if file.is_dir():
            file /= "template.xlsx"
        elif file.suffix.lower() != ".xlsx":
            file = file.with_name(f"{file.name}.xlsx")
        publish.write_new(file, write_template)
        print(say("template.written", file=file))
