"""The command `mainlobe compare`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def compare(
    files: options.Files,
    rules: Annotated[list[str], typer.Option(metavar="ID|FILE", help="Give it twice: A, then B.")],
    points: options.Points = None,
    as_of: Annotated[
        list[str] | None,
        typer.Option(metavar="YYYY-MM-DD", help="The day for both, or one for each."),
    ] = None,
    basis: options.Basis = "nominal",
    profile: options.Profiles = None,
    assume: options.Assume = None,
    unit: options.Units = None,
    crs: options.Crs = None,
    encoding: options.Encoding = None,
    patterns: options.Patterns = None,
    skip_sheet: options.SkipSheet = None,
    answers: options.Answers = None,
    out: options.Out = Path("outputs"),
    formats: options.Formats = "xlsx",
    lang: options.Lang = "en",
    buildings: options.Buildings = None,
    terrain: options.Terrain = None,
) -> None:
    """Show what another rule set would do to an inventory.

    \b
    Example:
      mainlobe compare inputs/urumqi.xlsx --rules cn-gb8702 --rules ch-nisv
    """
    with session.command(lang):
        from mainlobe import api
        from mainlobe.assess.review.comparison import compare
        from mainlobe.report.content import comparison
        from mainlobe.report.files import comparisons, folder
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules
        from mainlobe.support.messages import error, say

        if len(rules) != 2 or len(as_of or []) > 2:
            raise error("two-rule-sets")
        wanted, (a, b) = folder.parse_formats(formats, folder.TABLE_FORMATS), map(load_rules, rules)
        days = (as_of[0], as_of[-1]) if as_of else (None, None)
        reading = options.reading(profile, assume, unit, crs, encoding, patterns, skip_sheet)
        with session.progress(say("stage.checking")):
            first, second = (
                api.check(
                    files,
                    rules=own.knowing_bands_of(other),
                    points=points,
                    buildings=buildings,
                    terrain=terrain,
                    answers=answers,
                    basis=basis,
                    as_of=day,
                    lang=lang,
                    **reading,
                )
                for own, other, day in zip((a, b), (b, a), days, strict=True)
            )
            found = compare(first._findings, second._findings)
            written = comparisons.write_comparison(found, out, wanted)
        console.show(comparison.blocks(found, 10, full=False), written)
