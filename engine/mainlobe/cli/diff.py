"""The command `mainlobe diff`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def diff(
    old: Annotated[
        Path, typer.Argument(metavar="OLD_RUN", help="The folder of the earlier results.")
    ],
    new: Annotated[
        Path, typer.Argument(metavar="NEW_RUN", help="The folder of the later results.")
    ],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Default: NEW_RUN.")] = None,
    formats: options.Formats = "xlsx",
    lang: options.RunLang = None,
) -> None:
    """List the stations, points and verdicts that changed between two runs, and why.

    \b
    Example:
      mainlobe diff outputs/2025 outputs/2026
    """
    old, new = session.run_of(old), session.run_of(new)
    with session.stored_run(new, lang) as later:
        from mainlobe.assess.review.changes import diff
        from mainlobe.report.content.comparing import changes
        from mainlobe.report.files import comparisons, folder, record
        from mainlobe.report.terminal import console

        wanted, earlier = folder.parse_formats(formats, folder.TABLE_FORMATS), record.load(old)
        found = diff(earlier, later)
        written = comparisons.write_changes(found, out or new, wanted)
        console.show(changes.blocks(found), written)
