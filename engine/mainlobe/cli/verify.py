"""The command `mainlobe verify`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def verify(
    run: Annotated[Path, typer.Argument(metavar="RUN", help="The folder of a check's results.")],
    lang: options.RunLang = None,
) -> None:
    """Check a run's hashes and recompute it. The exit status is 1 if something differs.

    \b
    Example:
      mainlobe verify outputs
    """
    run = session.run_of(run)
    with session.stored_run(run, lang, as_it_is=True) as findings:
        from mainlobe.report.content.basics.blocks import Block
        from mainlobe.report.terminal import console
        from mainlobe.support.messages import say
        from mainlobe.verification.stored_run import verify

        blocks = verify(run, findings)
        failed = any(block.alarm for block in blocks)
        console.show(
            [*blocks, Block(say("verify.disagrees" if failed else "verify.agrees"), alarm=failed)]
        )
        if failed:
            raise typer.Exit(session.FOUND)
