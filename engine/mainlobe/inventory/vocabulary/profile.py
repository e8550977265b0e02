"""Profiles, which are YAML files that map another layout to Mainlobe's columns."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from mainlobe.errors import MainlobeError
from mainlobe.inventory.vocabulary import crs, headers
from mainlobe.inventory.vocabulary.fields import READING_FIELDS, fields, squash
from mainlobe.support import yamlfile
from mainlobe.support.messages import error, say
from mainlobe.support.validation import Names, Strict, suggestion, validate
from mainlobe.support.yamlfile import Fault, Key

BANDS = ("frequency", "band")
FOLDER = Path(__file__).parents[1] / "profiles"


class Source(Strict):
    """The place in a user's table from which one of Mainlobe's columns comes."""

    headers: Names = Field((), alias="from")
    value: str | None = None
    separator: str = "/"
    values: dict[str, str | None] = {}
    otherwise: str | None = None
    sign: Literal["as-is", "reversed", "absolute"] = "as-is"
    split: str | None = None
    part: int = Field(1, ge=1)
    strip: Names = ()
    several: Literal["add", "each"] | None = None


class Joined(Strict):
    """One of the tables that a profile joins. Each but the first has a key."""

    table: str
    key: Names = ()
    matches: Names = ()  # The key's headers in the tables before, if they differ.


class ReadingSource(Strict):
    """One of several columns of readings. Those of different bands add up."""

    header: str = Field(alias="from")
    unit: str
    band: str | None = None
    optional: bool = False


class Assumption(Strict):
    values: dict[str, str]
    band: Names = ()
    where: dict[str, Names] = {}


def _source(value: Any) -> Any:
    return value if isinstance(value, dict | None) else {"from": value}


def _kind(name: object) -> object:
    return "points" if name == "measurements" else name


class Profile(Strict):
    format: Literal["1", "2", "3", "4", "5", "6"] = "6"
    id: str
    title: str = ""
    table: Annotated[Literal["stations", "points"], BeforeValidator(_kind)] = "stations"
    recognise: Names = ()
    sheets: Names = ()
    crs: str | None = None
    decimal: Literal[".", ","] | None = None
    join: tuple[Joined, ...] = ()
    columns: Annotated[
        dict[str, Annotated[Source, BeforeValidator(_source)]],
        BeforeValidator(lambda lines: lines or {}),
    ] = {}
    readings: tuple[ReadingSource, ...] = ()
    ignore: Names = ()
    keep: dict[str, Names] = {}
    drop: dict[str, Names] = {}
    assume: tuple[Assumption, ...] = ()

    @property
    def needs(self) -> list[str]:
        """Return the headers that a table must have for this profile to apply to it."""
        mapped = [header for source in self.columns.values() for header in source.headers]
        mapped += [entry.header for entry in self.readings if not entry.optional]
        conditions = [header for assumption in self.assume for header in assumption.where]
        return list(dict.fromkeys([*self.recognise, *mapped, *self.keep, *self.drop, *conditions]))


@cache
def shipped() -> dict[str, Profile]:
    """Return the shipped profiles. Every run loads them, so only tests look for their mistakes."""
    paths = sorted(FOLDER.glob("*.yaml"))
    return {path.stem: _read(path, is_shipped=True) for path in paths}


def load_profile(name: str | Path) -> Profile:
    """Load the shipped profile with this id, or else the profile in this file."""
    if isinstance(name, str) and name in shipped():
        return shipped()[name]
    if not Path(name).is_file():
        hint = suggestion(name, shipped())
        raise error("no-profile", name=name, allowed=", ".join(shipped()), suggestion=hint)
    return _read(Path(name))


def meaning(name: str, kind: str) -> headers.Meaning | None:
    """Return what a name such as `power_dbm` stands for in a profile or an option."""
    found = headers.meanings(name, kind)
    exact = [each for each in found if fields()[each.field].column == name]
    return next((each for each in [*exact, *found] if _is_clear(each)), None)


def reading_unit(written: str) -> tuple[str, str | None]:
    """Return the field whose readings may be in this unit, and the unit if that is known."""
    name = "percent_of_limit" if "%" in written else "reading"
    return name, fields()[name].spellings.get(squash(written))


def as_readings(further: Profile) -> list[ReadingSource]:
    """Return a profile's columns of readings, if it maps nothing but readings in fixed bands."""
    lines = {meaning(name, further.table): source for name, source in further.columns.items()}
    bands = [own.value for meant, own in lines.items() if meant and meant.field in BANDS]
    found = [
        ReadingSource.model_validate(
            {"from": own.headers[0], "unit": meant.unit or "V/m", "band": bands[0]}
        )
        for meant, own in lines.items()
        if meant and meant.field in READING_FIELDS and (meant.unit or meant.field == "e_field")
        if bands and bands[0] and len(own.headers) == 1 and own == Source(**{"from": own.headers})
    ]
    return [*further.readings, *found] if len(found) + len(bands) == len(lines) else []


def _is_clear(meant: headers.Meaning) -> bool:
    return meant.unit != headers.UNCLEAR and not (meant.unknown and fields()[meant.field].units)


def unknown_column(name: str, kind: str) -> str:
    known = [field.column for field in fields().values() if kind in field.tables]
    return say("yaml.unknown-column", allowed=", ".join(known)) + suggestion(name, known)


def _read(path: Path, is_shipped: bool = False) -> Profile:
    faults: list[Fault] = []
    root = yamlfile.read(path, faults)
    profile = validate(Profile, root, faults)
    if profile and not is_shipped:
        faults.extend(root.fault(key, text) for key, text in _mistakes(profile))
    if faults or not profile:
        raise yamlfile.refusal(faults)
    return profile


def _mistakes(profile: Profile) -> Iterator[tuple[Key, str]]:
    """Yield the key and the words of each mistake that the schema alone cannot find."""
    names: list[Key] = [("columns", name) for name in profile.columns]
    for index, assumption in enumerate(profile.assume):
        names += [("assume", index, "values", name) for name in assumption.values]
    for key in names:
        if meaning(str(key[-1]), profile.table) is None:
            yield key, unknown_column(str(key[-1]), profile.table)
    try:
        crs.canonical(profile.crs or crs.WGS84)
    except MainlobeError as cause:
        yield ("crs",), str(cause)
    for name, source in profile.columns.items():
        if bool(source.headers) == (source.value is not None):
            yield ("columns", name), say("rules.one-of", allowed="from, value")
    for index, entry in enumerate(profile.readings):
        if reading_unit(entry.unit)[1] is None or profile.table != "points":
            units = [*fields()["reading"].family, *fields()["percent_of_limit"].family]
            yield ("readings", index), say("yaml.readings", allowed=", ".join(units))
    for index, joined in enumerate(profile.join):
        paired = len(joined.matches) in (0, len(joined.key))
        if bool(joined.key) != (index > 0) or not paired or len(profile.join) < 2:
            yield ("join", index), say("yaml.join")
