"""The commands of `mainlobe project`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mainlobe.cli import options, session
from mainlobe.cli.languages import system_language
from mainlobe.request import OPTIONS

if TYPE_CHECKING:
    from mainlobe.project.project import Project

# The console lists this many failures in each state. The tables have them all.
MOST_FAILURES = 20
Folder = Annotated[
    Path, typer.Argument(metavar="DIR", help="The project's folder.", readable=False)
]
app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)


@app.callback()
def _root(lang: options.Lang = "en") -> None:
    """Keep a period's filings, replies and runs together.

    \b
    Example:
      mainlobe project new 2026 --previous 2025
    """


@contextmanager
def _opened(folder: Path, typed: options.Typed) -> Iterator["Project"]:
    """Run a command's body on a project, whose language is the default."""
    with session.command(typed.lang or system_language()):
        from mainlobe.project.project import Project

        opened = Project(folder)
        lang = typed.lang or opened.contents.settings.lang
    with session.command(lang):
        yield opened


@app.command()
@options.taking(*(name for name in OPTIONS if name != "change"))
def new(
    typed: options.Typed,
    folder: Folder,
    previous: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The project of the period before.", readable=False),
    ] = None,
) -> None:
    """Start a project, which keeps these options for all its runs.

    \b
    Examples:
      mainlobe project new 2025 --points schools.xlsx --split-by operator
      mainlobe project new 2026 --previous 2025
    """
    with session.command(typed.lang or "en"):
        from mainlobe.project.project import Project
        from mainlobe.report.terminal import console
        from mainlobe.support.messages import say

        given = typed.request().options()
        made = Project.new(folder, *given.pop("files", ()), previous=previous, **given)
        with made.speaking(typed.request()):
            console.show_remarks([*made.remarks, say("project.made", folder=folder)])


@app.command()
@options.taking(
    *(n for n, own in OPTIONS.items() if own.is_path or own.is_of_one_file), "operator", "lang"
)
def add(
    typed: options.Typed,
    folder: Folder,
    replaces: Annotated[
        list[str] | None,
        typer.Option(metavar="FILE", help="The earlier filing that this replaces. Repeatable."),
    ] = None,
    received: Annotated[
        str | None, typer.Option(metavar="YYYY-MM-DD", help="The day of receipt. Default: today.")
    ] = None,
) -> None:
    """Copy filings, replies or other files into a project. The options hold for these alone.

    \b
    Examples:
      mainlobe project add 2026 red.xlsx --operator Red
      mainlobe project add 2026 red-march.xlsx --replaces red.xlsx
      mainlobe project add 2026 --buildings city.gpkg --crs gcj02
    """
    with _opened(folder, typed) as opened:
        from mainlobe.report.terminal import console

        given = typed.request().options()
        files = given.pop("files", ())
        console.show_remarks(opened.add(*files, replaces=replaces, received=received, **given))


@app.command()
@options.taking("lang")
def remove(
    typed: options.Typed,
    folder: Folder,
    names: Annotated[list[str], typer.Argument(metavar="FILE...", help="The files' names.")],
) -> None:
    """Take files out of a project. They are kept in its folder "removed".

    \b
    Example:
      mainlobe project remove 2026 wrong.xlsx
    """
    with _opened(folder, typed) as opened:
        from mainlobe.report.terminal import console

        console.show_remarks(opened.remove(*names, lang=typed.lang))


@app.command()
@options.taking("formats", "lang")
def status(
    typed: options.Typed,
    folder: Folder,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Also write the tables here.")
    ] = None,
) -> None:
    """Say for each operator whether it has filed, and count its questions and failures.

    \b
    Example:
      mainlobe project status 2026
    """
    with _opened(folder, typed) as opened:
        from mainlobe.report.content.comparing import status as content
        from mainlobe.report.files import comparisons
        from mainlobe.report.files.folder import TABLE_FORMATS, parse_formats
        from mainlobe.report.terminal import console
        from mainlobe.support.messages import say

        wanted = parse_formats(typed.request().formats, TABLE_FORMATS)
        found, title = opened.status(typed.lang), say("status-note.title", name=opened.folder.name)
        blocks = content.operators(title, found.tables, found.notes)
        written = comparisons.write_status(blocks, found.tables, out, wanted) if out else []
        console.show([*blocks, *content.failures(found.tables, MOST_FAILURES)], written)
