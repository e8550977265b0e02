"""The command `mainlobe inspect`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def inspect(
    files: options.Files,
    write_profile: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a starter profile to complete.")
    ] = None,
    rules: options.Rules = "cn-gb8702",
    profile: options.Profiles = None,
    assume: options.Assume = None,
    unit: options.Units = None,
    crs: options.Crs = None,
    encoding: options.Encoding = None,
    patterns: options.Patterns = None,
    skip_sheet: options.SkipSheet = None,
    lang: options.Lang = "en",
) -> None:
    """Show how each sheet and column of a file is understood.

    \b
    Examples:
      mainlobe inspect inputs/urumqi.xlsx
      mainlobe inspect export.csv --write-profile export.yaml
    """
    with session.command(lang):
        from mainlobe import api
        from mainlobe.inventory import inspection
        from mainlobe.report.content import digest
        from mainlobe.report.content.inspection import describe
        from mainlobe.report.content.starter_profile import starter_profile
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules
        from mainlobe.support import publish
        from mainlobe.support.messages import error

        given = options.reading(profile, assume, unit, crs, encoding, patterns, skip_sheet)
        reading = api.read_options(load_rules(rules), **given)
        found, problems = inspection.inspect({"": files}, reading)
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
