"""The command `mainlobe compare`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


@options.taking(
    "points", "buildings", "terrain", "basis", "operator", *options.READING, "answers", "formats",
    "lang",
)  # fmt: skip
def compare(
    typed: options.Typed,
    files: options.Files,
    rules: Annotated[list[str], typer.Option(metavar="ID|FILE", help="Give it twice: A, then B.")],
    as_of: Annotated[
        list[str] | None,
        typer.Option(metavar="YYYY-MM-DD", help="The day for both, or one for each."),
    ] = None,
    out: options.Out = Path("outputs"),
) -> None:
    """Show what another rule set would do to an inventory.

    \b
    Example:
      mainlobe compare inputs/urumqi.xlsx --rules cn-gb8702 --rules ch-nisv
    """
    with session.on_files(typed, files) as (project, given):
        from mainlobe import checking
        from mainlobe.assess.review.comparison import compare
        from mainlobe.report.content.comparing import comparison
        from mainlobe.report.files import comparisons, folder
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules
        from mainlobe.support.messages import error, say

        if len(rules) != 2 or len(as_of or []) > 2:
            raise error("two-rule-sets")
        wanted = folder.parse_formats(given.formats, folder.TABLE_FORMATS)
        request, (a, b) = project.request(given) if project else given, map(load_rules, rules)
        days = (as_of[0], as_of[-1]) if as_of else (request.as_of, request.as_of)
        with session.progress(say("stage.checking")):
            first, second = (
                checking.findings_of(
                    request.with_options(rules=own.knowing_bands_of(other), as_of=day)
                )
                for own, other, day in zip((a, b), (b, a), days, strict=True)
            )
            found = compare(first, second)
            written = comparisons.write_comparison(found, out, wanted)
        console.show(comparison.blocks(found, 10, full=False), written)
