"""The command `mainlobe enquiry`."""

from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session


def _figure(help: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="N", help=help)
    return option


def enquiry(
    building: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="A listed building or point: its id or name."),
    ] = None,
    run: options.Run = Path("outputs"),
    latitude: Annotated[float | None, _figure("The latitude of a place, in degrees.")] = None,
    longitude: Annotated[float | None, _figure("Its longitude.")] = None,
    x: Annotated[float | None, _figure("Or its x, to the east, in metres.")] = None,
    y: Annotated[float | None, _figure("Its y, to the north.")] = None,
    crs: Annotated[
        str | None,
        typer.Option(metavar="SYSTEM", help="Their system: wgs84, gcj02, bd09 or EPSG:CODE."),
    ] = None,
    floor: Annotated[
        int | None, typer.Option(metavar="N", help="The floor. The ground floor is 1.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE.docx", help="The reply. Default: a new file in this folder."),
    ] = None,
    templates: options.Templates = None,
    lang: options.RunLang = None,
) -> None:
    """Write a one-page reply to a resident who asks about a place, from a stored run.

    \b
    Examples:
      mainlobe enquiry P01
      mainlobe enquiry --latitude 35.0005 --longitude 105.0004 --floor 6
    """
    run = session.run_of(run)
    with session.stored_run(run, lang) as findings:
        from mainlobe.assess.review.enquiry import enquire
        from mainlobe.assess.review.queries import one_point
        from mainlobe.assess.review.surroundings import position_of
        from mainlobe.report.content.basics.blocks import Block
        from mainlobe.report.content.sharing.enquiry import reply_to
        from mainlobe.report.terminal import console
        from mainlobe.report.word.enquiry import free_name, writer
        from mainlobe.support import publish
        from mainlobe.support.messages import error

        typed = {"latitude": latitude, "longitude": longitude, "x_m": x, "y_m": y}
        if bool(building) == any(value is not None for value in typed.values()):
            raise error("no-place")
        if out and out.suffix.lower() != ".docx":
            raise error("not-docx", file=out)
        place = one_point(findings, building) if building else position_of(typed, crs, findings)
        reply = reply_to(enquire(findings, place, floor), findings)
        out = out or free_name(Path(), reply)
        publish.write_new(out, writer(reply, findings.run, templates))
        lines = [*reply.parts["conclusion"].lines, *reply.parts["next_steps"].lines]
        console.show([Block(reply.place, lines=lines)], [out])
