"""What the user asks for. Each option is declared here, and nowhere else.

The command line, `mainlobe.check`, the app and `mainlobe.yaml` all take their options from this
class. It imports no large library, so that `mainlobe --help` is quick.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeGuard

if TYPE_CHECKING:
    from datetime import date

    from mainlobe.inventory.opening.files import Source
    from mainlobe.inventory.opening.sources import Home
    from mainlobe.rules.schema import RuleSet

# An option takes one text, a whole number, yes or no, several texts, or values by their names.
Form = Literal["one", "number", "flag", "many", "pairs"]
# The options of `check` that give tables, each with the kind of table that it gives. "" is any.
TABLES = {"files": "", **{name: name for name in ("points", "buildings", "measurements", "plan")}}

# The values of these options go by file, and the one under "" holds for every file.
BY_FILE = ("crs", "operator")


@dataclass(frozen=True)
class Option:
    form: Form
    metavar: str | None
    help: str
    default: Any = None
    flag: str | None = None  # Its name on the command line, where that is not its own.
    is_path: bool = False  # It names files. Some such options also take the id of a shipped one.
    is_of_reading: bool = False  # It bears on how a table is understood.
    is_of_one_file: bool = False  # In a project, one file can have a value of its own.
    is_of_writing: bool = False  # In Python, it is an argument of `Result.write`.
    decides: bool = True  # It can change a verdict, other than by the passing of time.


def _option(form: Form, metavar: str | None, help: str, **traits: Any) -> Any:
    option = Option(form, metavar, help, **traits)
    if form == "pairs":
        return field(default_factory=dict, metadata={"option": option})
    return field(default=() if form == "many" else option.default, metadata={"option": option})


def _reading(form: Form, metavar: str, help: str, **traits: Any) -> Any:
    return _option(form, metavar, help, is_of_reading=True, is_of_one_file=True, **traits)


def _writing(form: Form, metavar: str | None, help: str, **traits: Any) -> Any:
    return _option(form, metavar, help, is_of_writing=True, decides=False, **traits)


@dataclass(frozen=True, eq=False)
class Request:
    files: "tuple[Source, ...]" = _option(
        "many",
        "FILE...",
        "Files or folders with tables of stations, points or readings, or a project.",
        is_path=True,
    )
    rules: "str | Path | RuleSet" = _option(
        "one", "ID|FILE", "A shipped rule set, or a YAML file.", default="cn-gb8702", is_path=True
    )
    points: "tuple[Source, ...]" = _option(
        "many", "FILE", "A file of sensitive points. Repeatable.", is_path=True
    )
    measurements: "tuple[Source, ...]" = _option(
        "many", "FILE", "A file of readings. Repeatable.", is_path=True
    )
    buildings: "tuple[Source, ...]" = _option(
        "many", "LAYER", "A map of buildings. Repeatable.", is_path=True
    )
    terrain: str | Path | None = _option(
        "one", "FILE", "A GeoTIFF of ground elevations.", is_path=True
    )
    basis: str = _option(
        "one", "nominal|actual", "Declared power, or power at the stated load.", default="nominal"
    )
    as_of: "date | str | None" = _option(
        "one", "YYYY-MM-DD", "The day whose rules apply. Default: today.", decides=False
    )
    operator: dict[str, str] = _option(
        "pairs", "[FILE=]NAME", "The operator of a file that does not name one. Repeatable."
    )
    profile: tuple[str | Path, ...] = _reading(
        "many", "ID|FILE", "A map of another column layout. Repeatable.", is_path=True
    )
    assume: dict[str, str] = _reading(
        "pairs", "COLUMN=VALUE", "A value for blank cells, as in power_w=40. Repeatable."
    )
    units: dict[str, str] = _reading(
        "pairs",
        "COLUMN=UNIT",
        "The unit that a header leaves open, as in power=dBm. Repeatable.",
        flag="--unit",
    )
    crs: dict[str, str] = _reading(
        "pairs",
        "[FILE=]SYSTEM",
        "The coordinate system: wgs84, gcj02, bd09 or EPSG:CODE. Repeatable.",
    )
    encoding: str | None = _reading(
        "one", "NAME", "The encoding of text files, if the guess is wrong."
    )
    patterns: str | Path | None = _option(
        "one", "DIR", "A folder of vendors' pattern files.", is_path=True, is_of_reading=True
    )
    skip_sheet: tuple[str, ...] = _reading(
        "many", "NAME", "A sheet to leave out. * stands for any text. Repeatable."
    )
    keep_column: tuple[str, ...] = _option(
        "many", "HEADER", "A column of yours to show in the results. Repeatable.", decides=False
    )
    answers: "tuple[Source, ...]" = _option(
        "many", "FILE", "The questions, with answers filled in. Repeatable.", is_path=True
    )
    plan: "tuple[Source, ...]" = _option(
        "many",
        "FILE",
        "A table of antennas to add, set, replace or remove. Repeatable.",
        is_path=True,
    )
    change: tuple[str, ...] = _option(
        "many",
        "STATION:N:COLUMN=VALUE",
        "Try another downtilt_deg, azimuth_deg, power_w or eirp_w on a station's Nth antenna row. "
        "Repeatable.",
    )
    remedies: bool = _option(
        "flag", None, "Find the changes that would make stations pass.", default=False,
        decides=False,
    )  # fmt: skip
    clearances: bool = _option(
        "flag", None, "Give ground exposure and building heights, with points too.", default=False,
        decides=False,
    )  # fmt: skip
    zones: bool = _option(
        "flag", None, "Give every site's exclusion zones, and each roof's sign.", default=False,
        decides=False,
    )  # fmt: skip
    seed: int | None = _option(
        "number", "N", "For the random sample to inspect. Default: the year.", decides=False
    )
    scheduler: str | None = _option(
        "one", "ADDRESS", "Do the calculation on this Dask cluster.", decides=False
    )
    formats: str = _writing(
        "one",
        "KIND,...",
        "The files to write: xlsx, csv, parquet; for check also docx, gpkg, geojson, kml.",
        default="xlsx",
        flag="--format",
    )
    split_by: str | None = _writing("one", "operator", "Also write a workbook for each operator.")
    templates: str | Path | None = _writing(
        "one",
        "DIR|FILE.docx",
        "Your own Word templates, or a letterhead, for --format docx.",
        is_path=True,
    )
    mark_up: bool = _writing(
        "flag", None, "Also copy each xlsx input, with problems marked.", default=False
    )
    lang: str = _option(
        "one", "en|zh", "The language of messages and workbooks.", default="en", decides=False
    )

    # The options that somebody gave, as against those that have their defaults.
    given: frozenset[str] = frozenset()
    # A project sets the next three. They are its folder, the settings of single files or folders,
    # and the options that it keeps from run to run, which therefore may apply to nothing.
    home: "Home | None" = None
    by_file: "dict[Path, Request]" = field(default_factory=dict)
    standing: frozenset[str] = frozenset()
    trial: tuple[dict[str, str], ...] = ()  # The lines of a plan that the app holds.

    @staticmethod
    def of(**options: Any) -> "Request":
        """Return the request with these options, given in any form that `mainlobe.check` takes."""
        return Request().with_options(**options)

    def with_options(self, **options: Any) -> "Request":
        """Put these options in place of the present ones. None puts an option's default back."""
        if unknown := options.keys() - OPTIONS.keys():
            raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
        values = {name: _in_form(name, value) for name, value in options.items()}
        blank = {
            name for name, value in values.items() if options[name] is None or _is_empty(value)
        }
        return replace(self, **values, given=self.given.union(values) - blank)

    def beneath(self, other: "Request") -> "Request":
        """Add another request's options. Its single values win, and its lists come first."""
        values = other.options()
        for name, value in values.items():
            if OPTIONS[name].form == "many":
                values[name] = (*value, *getattr(self, name))
            elif OPTIONS[name].form == "pairs":
                values[name] = getattr(self, name) | value
        return replace(self.with_options(**values), trial=(*self.trial, *other.trial))

    def options(self) -> dict[str, Any]:
        """Return the options that were given, in the order of their declarations."""
        return {name: getattr(self, name) for name in OPTIONS if name in self.given}

    def paths(self) -> Iterator[tuple[str, Any]]:
        """Yield each value that may name a file, with the name of its option."""
        for name, value in self.options().items():
            if OPTIONS[name].is_path:
                values = value if isinstance(value, tuple) else (value,)
                yield from ((name, each) for each in values if is_text(each))

    def with_paths(self, changed: Callable[[str, Any], Any]) -> "Request":
        """Return the request with `changed(option, value)` in place of each of its `paths`."""

        def each_of(name: str, value: Any) -> Any:
            if isinstance(value, tuple):
                return [each_of(name, each) for each in value]
            return changed(name, value) if is_text(value) else value

        named = {name: value for name, value in self.options().items() if OPTIONS[name].is_path}
        return self.with_options(**{name: each_of(name, value) for name, value in named.items()})

    @property
    def tables(self) -> "dict[str, tuple[Source, ...]]":
        """Return the sources by the kind of table that the user says they hold. "" is any kind."""
        return {kind: getattr(self, name) for name, kind in TABLES.items()}


OPTIONS: dict[str, Option] = {
    each.name: each.metadata["option"] for each in fields(Request) if each.metadata
}
OF_ONE_FILE = [name for name, option in OPTIONS.items() if option.is_of_one_file]

# With these options, a project's run is stored with no files for people.
RECORD_ONLY = {"formats": "", "split_by": "", "mark_up": False, "templates": None}


def flag_of(name: str) -> str:
    return OPTIONS[name].flag or "--" + name.replace("_", "-")


def from_typed(name: str, value: Any) -> Any:
    """Return an option's value from what a person typed, in which a pair is `NAME=VALUE`."""
    if OPTIONS[name].form != "pairs":
        return value
    from mainlobe.support import named_values  # It loads the messages.

    read = named_values.by_file if name in BY_FILE else named_values.pairs
    return read(flag_of(name), value)


def is_text(value: "object | Source") -> TypeGuard[str | Path]:
    return isinstance(value, str | PathLike)


def _is_empty(value: Any) -> bool:
    return isinstance(value, tuple | dict) and not value


def _in_form(name: str, value: Any) -> Any:
    option = OPTIONS[name]
    if option.form == "many":
        return tuple(listed(value))
    if option.form == "pairs":
        pairs: Mapping[Any, Any] = {"": value} if isinstance(value, str) else value or {}
        return {str(key): str(each) for key, each in pairs.items()}
    if name == "formats" and isinstance(value, list | tuple):
        return ",".join(value)
    return option.default if value is None else value


def listed(given: Any) -> list[Any]:
    """Return a path, a text or a frame, or lists of them at any depth, as one list."""
    if given is None:
        return []
    polars = sys.modules.get("polars")  # Whoever gives a frame has imported it.
    if polars and isinstance(given, polars.LazyFrame):
        return [given.collect()]
    if is_text(given) or (polars and isinstance(given, polars.DataFrame)):
        return [given]
    if isinstance(given, Iterable) and not hasattr(given, "columns"):
        return [item for each in given for item in listed(each)]
    raise TypeError(f"expected a path or a polars frame, not {type(given).__name__}")
