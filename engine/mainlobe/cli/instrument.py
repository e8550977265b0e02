"""The command `mainlobe instrument`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def instrument(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table of reference_v_m and measured_v_m.")
    ],
    tolerance: Annotated[
        str, typer.Option(metavar="N%|NdB|NV/m", help="The greatest error that passes.")
    ] = "10%",
    encoding: options.Encoding = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the tables here.")
    ] = None,
    formats: options.Formats = "xlsx",
    lang: options.Lang = "en",
    fail_on: options.FailOn = "",
) -> None:
    """Check a field meter against reference fields.

    \b
    Example:
      mainlobe instrument inputs/made-up-meter.csv --tolerance 0.9V/m
    """
    with session.command(lang):
        from mainlobe.assess.readings.instrument import judge_meter
        from mainlobe.inventory.calibration import read_calibration
        from mainlobe.report.content.inputs import instrument
        from mainlobe.report.content.run import digest
        from mainlobe.report.files import folder
        from mainlobe.report.terminal import console
        from mainlobe.support import publish
        from mainlobe.support.messages import say

        wanted, failing = (
            folder.parse_formats(formats, folder.TABLE_FORMATS),
            options.verdicts(fail_on),
        )
        rows, problems = read_calibration(file, encoding)
        tables = judge_meter(rows, tolerance)
        blocks = [*instrument.blocks(tables, tolerance), digest.problems(problems, most=10)]
        writers = folder.table_writers(
            "instrument", say("instrument.title"), blocks, tables, None, wanted
        )
        console.show(blocks, publish.publish(out, writers, [file]) if out else [])
        if failing & set(tables["fits"]["verdict"]):
            raise typer.Exit(session.FOUND)
