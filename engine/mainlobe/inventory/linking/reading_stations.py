"""Decide which station a reading names. It may be one of which no antenna is known."""

import polars as pl

from mainlobe.frames.declaration import AnyRows
from mainlobe.inventory.linking import identity
from mainlobe.inventory.structures.table import ROW_KEY
from mainlobe.inventory.vocabulary.fields import any_of, data
from mainlobe.inventory.vocabulary.text import loose_id, operator_keys, tidy

NAMING = ["station_id", "station_name", "operator"]
ID, NAME, OPERATOR = map(pl.col, NAMING)
STATION_KEY, OPERATOR_KEY = pl.col("station_key"), pl.col("operator_key")


def identify(
    points: pl.DataFrame,
    readings: pl.DataFrame,
    facts: pl.DataFrame,
    antennas: pl.DataFrame,
    names: pl.DataFrame,
) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
    """Return the points, the readings and the stations' facts, each with the station that it means.

    Points get an `owner`, which is the same for all that name one station. `names` is what
    `identity.known_names` returns.
    """
    if readings.is_empty():  # Then only tables of antennas can say anything of a station.
        facts = facts.join(antennas, on=ROW_KEY, how="semi", maintain_order="left")
    if readings.is_empty() and facts.is_empty():
        return (
            points.with_columns(unlisted=False, owner=pl.lit(None, pl.String)),
            readings.with_columns(station=pl.lit(None, pl.UInt32), unlisted=False),
            facts.with_columns(unlisted=False),
        )
    said = readings.unique(ROW_KEY).select(*ROW_KEY, NAME, is_measured=True)
    rows = points.join(said, on=ROW_KEY, how="left", maintain_order="left")
    # Beside an inventory, a point that is only listed must name one of its stations.
    is_free = pl.col("is_measured").fill_null(antennas.is_empty())
    resolved = _resolve(
        pl.concat(t.select(NAMING) for t in (rows, readings, facts)), antennas, names
    )
    own = _with_stations(rows, resolved)
    owner = pl.concat_str(pl.lit(operator_keys(own["operator"])), tidy(ID), separator="\n")
    own = own.select(
        pl.when(is_free).then(ID).otherwise(points["station_id"]).alias("station_id"),
        pl.when(is_free).then(OPERATOR).otherwise(points["operator"]).alias("operator"),
        unlisted=pl.col("unlisted") & is_free,
        owner=owner,
    )
    is_known = pl.col("station").is_not_null() | pl.col("unlisted")
    readings = _with_stations(readings, resolved)
    return (
        points.with_columns(own),
        readings.with_columns(pl.when(is_known).then(pl.col("station_id", "operator"))),
        _with_stations(facts, resolved).filter(is_known).drop("station"),
    )


def _resolve(namings: AnyRows, antennas: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """Return each way of naming a station, with the station's own id and operator.

    `station` is its number if the inventory has it, and `unlisted` is set if nothing there is
    like it. A naming that fits several stations, or nearly fits one, has neither.
    """
    ways = namings.select(NAMING).drop_nulls("station_id").unique().sort(NAMING)
    ways = identity.with_keys(ways).with_row_index("point")
    found = _matches(ways, names)
    sure = found.filter(pl.col("point").is_unique())
    known = antennas.select("station", own_id=ID, own_operator=OPERATOR).unique("station")
    listed = ways.join(sure, on="point").join(known, on="station")
    rest = ways.join(found, on="point", how="anti")
    loosely = loose_id(STATION_KEY)
    near = identity.named_stations(rest.with_columns(loosely), names.with_columns(loosely))
    unlisted = _among_themselves(rest.join(near, on="point", how="anti"))
    columns = [*NAMING, "station", "own_id", "own_operator", "unlisted"]
    return pl.concat(
        [listed.with_columns(unlisted=False), unlisted.with_columns(unlisted=True)], how="diagonal"
    ).select(columns)


def _with_stations(rows: AnyRows, resolved: pl.DataFrame) -> AnyRows:
    """Add `station` and `unlisted` to rows, and spell their station as the station itself does."""
    rows = rows.join(resolved, on=NAMING, how="left", nulls_equal=True, maintain_order="left")
    is_known = pl.col("own_id").is_not_null()
    return rows.with_columns(
        pl.col("unlisted").fill_null(False),
        station_id=pl.coalesce("own_id", ID),
        operator=pl.when(is_known).then("own_operator").otherwise(OPERATOR),
    ).drop("own_id", "own_operator")


def _plain(key: pl.Expr) -> pl.Expr:
    """Return a name without a last word such as 基站, which forms add and lists leave out."""
    return key.str.replace(rf"(?i)(.) ?{any_of(data('readings')['station_words'])}$", "$1")


def _matches(ways: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """Pair each way of naming with the stations that it fits, by id or else by name."""
    brands = any_of(b for own in data("operators")["operators"].values() for b in own["brands"])
    # A tower company, or several partners, may stand where a form asks for the operator.
    is_host = OPERATOR_KEY.str.contains(any_of(data("operators")["hosts"]))
    is_host |= OPERATOR_KEY.str.extract_all(brands).list.n_unique() > 1
    anybody = pl.when(is_host).then(pl.lit("")).otherwise(OPERATOR_KEY).alias("operator_key")
    stems = names.with_columns(_plain(STATION_KEY), _plain(pl.col("name")))
    tries = [
        (ways.with_columns(owner, station_key=key), known)
        for owner in (OPERATOR_KEY, anybody)
        for known, shape in ((names, lambda key: key), (stems, _plain))
        for key in (shape(STATION_KEY), shape(tidy(NAME)))
    ]
    found = ways.select("point").clear().with_columns(names["station"].clear())
    for asking, known in tries if names.height else []:
        left = asking.join(found, on="point", how="anti")
        found = pl.concat([found, identity.named_stations(left, known)])
    return found


def _among_themselves(ways: pl.DataFrame) -> pl.DataFrame:
    """Make stations of the ways that name none of the inventory. The fuller ways found them.

    So a list with only names, or with no operators, speaks of the stations of the forms.
    """
    stem = _plain(STATION_KEY)
    ways = ways.with_columns(
        stem,
        name=_plain(tidy(NAME)),
        own_operator=OPERATOR.min().over(OPERATOR_KEY),
        fullness=2 * (_plain(tidy(NAME)) != stem).fill_null(False).cast(pl.Int8)
        + (OPERATOR_KEY != "").cast(pl.Int8),
    )
    stations = ways.clear().with_columns(station=pl.col("point"), own_id=ID)
    parts = [stations]
    for fullness in (3, 2, 1, 0):
        own = ways.filter(fullness=fullness)
        found = identity.named_stations(own, stations).filter(pl.col("point").is_unique())
        facts = stations.select("station", "own_id", "own_operator").unique("station")
        parts.append(own.drop("own_operator").join(found, on="point").join(facts, on="station"))
        key = [OPERATOR_KEY, STATION_KEY]
        new = own.join(found, on="point", how="anti").with_columns(
            station=pl.col("point").min().over(key), own_id=ID.min().over(key)
        )
        parts.append(new)
        stations = pl.concat([stations, new])
    return pl.concat(parts, how="diagonal").drop("station")
