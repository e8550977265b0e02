"""The `mainlobe` command: one thin module for each subcommand."""

import gc
import io
import os
import signal
import sys
from typing import Annotated

import typer

from mainlobe.cli import (
    check,
    compare,
    diff,
    enquiry,
    explain,
    inspect,
    instrument,
    languages,
    local_app,
    project,
    report,
    rules,
    template,
    verify,
)
from mainlobe.version import __version__

app = typer.Typer(
    cls=languages.Commands,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("app")(local_app.app)
app.command()(check.check)
app.add_typer(project.app, name="project")
app.command()(explain.explain)
app.command()(report.report)
app.command()(enquiry.enquiry)
app.command()(diff.diff)
app.command()(verify.verify)
app.command()(instrument.instrument)
app.command()(inspect.inspect)
app.command()(template.template)
app.command()(compare.compare)
app.add_typer(rules.app, name="rules")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"mainlobe {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
    lang: Annotated[
        str | None, typer.Option(metavar="en|zh", help="The language, for any command.")
    ] = None,
) -> None:
    """Check inventories of radio base stations against RF exposure rules.

    \b
    Example:
      mainlobe check inputs/urumqi.xlsx
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A GBK or cp1252 console cannot show every name; that must not end the run.
            stream.reconfigure(errors="replace")
    # Start-up makes many lasting objects and no garbage. Looking for garbage among them would take
    # a tenth of its time.
    gc.set_threshold(200_000)
    # polars returns freed memory to the system after half a second, and each batch would then have
    # to fetch it again.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:10000")
    # No matrix is ever multiplied, so NumPy need not start threads for that.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # When a run is asked to stop, it removes its temporary files as it does for Ctrl-C.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        app(prog_name="mainlobe")
    finally:
        gc.freeze()  # Python would look for garbage among them several more times as it exits.
