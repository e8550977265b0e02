"""The command `mainlobe app`."""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import session
from mainlobe.cli.languages import system_language


def app(
    port: Annotated[
        int | None, typer.Option(metavar="N", help="The port on this machine. Default: a free one.")
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    folder: Annotated[
        Path, typer.Option(metavar="DIR", help="Where the app keeps its files.", readable=False)
    ] = Path("mainlobe-app"),
    lang: Annotated[
        str | None, typer.Option(metavar="en|zh", help="The language. Default: the system's.")
    ] = None,
) -> None:
    """Open Mainlobe in your browser, with no need for further commands.

    \b
    Example:
      mainlobe app
    """
    with session.command(lang or system_language()):
        from mainlobe.support.messages import error

        if not all(map(find_spec, ("flask", "waitress"))):
            raise error("no-app")
        from mainlobe.app.server import serve

        serve(folder, port or 0, opens_browser=not no_browser)
