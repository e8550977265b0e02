"""The command `mainlobe inspect`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


@options.taking("rules", *options.READING, "lang")
def inspect(
    typed: options.Typed,
    files: options.Files,
    write_profile: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a starter profile to complete.")
    ] = None,
) -> None:
    """Show how each sheet and column of a file is understood.

    \b
    Examples:
      mainlobe inspect inputs/urumqi.xlsx
      mainlobe inspect export.csv --write-profile export.yaml
    """
    with session.on_files(typed, files) as (project, given):
        from mainlobe import checking
        from mainlobe.report.content.inputs.inspection import describe
        from mainlobe.report.content.inputs.starter_profile import starter_profile
        from mainlobe.report.content.run import digest
        from mainlobe.report.terminal import console
        from mainlobe.support import publish
        from mainlobe.support.messages import error

        found, problems = checking.inspections_of(project.request(given) if project else given)
        blocks = [
            *map(describe, found),
            digest.problems(problems, most=30),
            *digest.rule_warnings(problems),
        ]
        if write_profile:
            text = starter_profile(write_profile.stem, found)
            if text is None:
                raise error("no-table", file=files[0], detail="")
            publish.write_new(write_profile, lambda path: path.write_text(text, encoding="utf-8"))
        console.show(blocks, [write_profile] if write_profile else [])
