"""Sort out which table each value of `--assume`, or of a profile's `assume`, is for."""

from mainlobe.errors import MainlobeError
from mainlobe.inventory.structures.table import Table
from mainlobe.inventory.vocabulary import profile
from mainlobe.inventory.vocabulary.profile import Assumption
from mainlobe.support.sentences import flag, joined


def by_table(assume: dict[str, str]) -> dict[str, dict[str, str]]:
    """Sort `--assume` by table. A column of both tables is the stations', without `points.`."""
    sorted_: dict[str, dict[str, str]] = {"stations": {}, "points": {}}
    for key, value in assume.items():
        prefix, _, name = key.rpartition(".")
        kinds = [kind for kind in sorted_ if prefix in ("", kind) and profile.meaning(name, kind)]
        if not kinds:
            kind = prefix if prefix in sorted_ else "stations"
            raise MainlobeError(
                joined(flag("--assume"), f" {key}: {profile.unknown_column(name, kind)}")
            )
        sorted_[kinds[0]][name] = value
    return sorted_


def assumptions(table: Table, assume: dict[str, str]) -> list[Assumption]:
    """Return the profile's assumptions in order, and then `--assume` for what they leave blank."""
    own = table.profile.assume if table.profile else ()
    return [*own, Assumption(values=by_table(assume).get(table.kind, {}))]


def supplied_fields(table: Table, assume: dict[str, str]) -> set[str]:
    """Return the fields for which the user supplies a value to this table."""
    names = [name for each in assumptions(table, assume) for name in each.values]
    return {meant.field for name in names if (meant := profile.meaning(name, table.kind))}
