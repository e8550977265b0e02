"""The options that several commands take."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

Files = Annotated[
    list[Path],
    Argument(
        metavar="FILE...",
        help="Files or folders with tables of stations and points.",
        readable=False,
    ),
]
AnyFiles = Annotated[
    list[Path] | None,
    Argument(
        metavar="FILE...",
        help="Files or folders with tables of stations, points or readings.",
        readable=False,
    ),
]
Rules = Annotated[str, Option(metavar="ID|FILE", help="A shipped rule set, or a YAML file.")]
Points = Annotated[
    list[Path] | None,
    Option(metavar="FILE", help="A file of sensitive points. Repeatable.", readable=False),
]
Buildings = Annotated[
    list[Path] | None,
    Option(metavar="LAYER", help="A map of buildings. Repeatable.", readable=False),
]
Terrain = Annotated[
    Path | None, Option(metavar="FILE", help="A GeoTIFF of ground elevations.", readable=False)
]
Basis = Annotated[
    str, Option(metavar="nominal|actual", help="Declared power, or power at the stated load.")
]
AsOf = Annotated[
    str | None, Option(metavar="YYYY-MM-DD", help="The day whose rules apply. Default: today.")
]
Profiles = Annotated[
    list[str] | None,
    Option("--profile", metavar="ID|FILE", help="A map of another column layout. Repeatable."),
]
Assume = Annotated[
    list[str] | None,
    Option(metavar="COLUMN=VALUE", help="A value for blank cells, as in power_w=40. Repeatable."),
]
Units = Annotated[
    list[str] | None,
    Option(
        "--unit",
        metavar="COLUMN=UNIT",
        help="The unit that a header leaves open, as in power=dBm. Repeatable.",
    ),
]
Crs = Annotated[
    list[str] | None,
    Option(
        metavar="[FILE=]SYSTEM",
        help="The coordinate system: wgs84, gcj02, bd09 or EPSG:CODE. Repeatable.",
    ),
]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="The encoding of text files, if the guess is wrong.")
]
Patterns = Annotated[Path | None, Option(metavar="DIR", help="A folder of vendors' pattern files.")]
SkipSheet = Annotated[
    list[str] | None,
    Option(metavar="NAME", help="A sheet to leave out. * stands for any text. Repeatable."),
]
Answers = Annotated[
    list[Path] | None,
    Option(
        metavar="FILE", help="The questions, with answers filled in. Repeatable.", readable=False
    ),
]
Run = Annotated[
    Path, Option(metavar="DIR", help="The folder of an earlier check's results.", readable=False)
]
RunLang = Annotated[str | None, Option(metavar="en|zh", help="The language. Default: the run's.")]
FailOn = Annotated[
    str, Option(metavar="VERDICT,...", help="Exit with status 1 if one of these occurs.")
]
Out = Annotated[Path, Option(metavar="DIR", help="The folder for the results.", readable=False)]
Formats = Annotated[
    str,
    Option(
        "--format",
        metavar="KIND,...",
        help="The files to write: xlsx, csv, parquet; for check also docx, gpkg, geojson, kml.",
    ),
]
Lang = Annotated[str, Option(metavar="en|zh", help="The language of messages and workbooks.")]
Templates = Annotated[
    Path | None,
    Option(
        metavar="DIR|FILE.docx",
        help="Your own Word templates, or a letterhead, for --format docx.",
        readable=False,
    ),
]


def reading(
    profile: list[str] | None,
    assume: list[str] | None,
    unit: list[str] | None,
    crs: list[str] | None,
    encoding: str | None,
    patterns: Path | None,
    skip_sheet: list[str] | None,
) -> dict[str, Any]:
    """Return the options for reading files, in the form that `mainlobe.check` takes."""
    from mainlobe.support.named_values import coordinate_systems, pairs

    return {
        "profile": profile,
        "assume": pairs("--assume", assume),
        "units": pairs("--unit", unit),
        "crs": coordinate_systems(crs),
        "encoding": encoding,
        "patterns": patterns,
        "skip_sheet": skip_sheet,
    }


def verdicts(listed: str) -> set[str]:
    from mainlobe.assess.verdicts.decision import VERDICTS
    from mainlobe.support.messages import error

    words = {word.strip().upper() for word in listed.split(",") if word.strip()}
    for word in words - set(VERDICTS):
        raise error("choice", option="--fail-on", value=word, allowed=", ".join(VERDICTS))
    return words
