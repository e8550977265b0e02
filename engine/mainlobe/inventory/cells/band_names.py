"""Know bands by their names: the rule set's, the 3GPP's, and everyday ones such as `LTE 1800`."""

import re
from functools import cache

import polars as pl

from mainlobe.frames.reading import NamedBands
from mainlobe.inventory.vocabulary.fields import any_of, data, squash

Bands = dict[str, tuple[float, float]]
SCHEMA = {"text": pl.String, "from": pl.Float64, "to": pl.Float64}


def band_key(name: pl.Expr) -> pl.Expr:
    """Return a band's name for comparing. `2.6 GHz`, `2.6G频段` and `2.6g` are the same name."""
    return (
        name.str.to_lowercase()
        .str.replace_all(r"\s|_|频段$|hz", "")
        .str.replace(r"^band", "b")
        .str.replace(r"^([0-9]+),([0-9]{1,2}g)$", "$1.$2")
    )


def known_bands(named: Bands) -> NamedBands:
    """Return the rule set's bands, and the 3GPP bands whose names the rule set does not use."""
    return _as_frame([*named.items(), *_numbered().items()])


def with_everyday_names(bands: NamedBands, typed: pl.Series, services: bool = False) -> NamedBands:
    """Add the bands that these names stand for. A meter also names `services`, such as FM."""
    known = {key: (low, high) for low, high, key in bands.rows()}
    meant = (
        (name, (_service(name) if services else None) or _everyday(name, known))
        for name in typed.unique().drop_nulls().sort()
    )
    more = _as_frame([(name, span) for name, span in meant if span])
    return pl.concat([bands, more]).unique("key", keep="first")


def _as_frame(named: list[tuple[str, tuple[float, float]]]) -> pl.DataFrame:
    frame = pl.DataFrame([(name, *span) for name, span in named], schema=SCHEMA, orient="row")
    return frame.select("from", "to", key=band_key(pl.col("text"))).unique("key", keep="first")


@cache
def _numbered() -> Bands:
    channels = data("channels")
    lte = {f"{p}{n}": (span[0], span[1]) for n, span in channels["lte"].items() for p in "bn"}
    return lte | {f"n{n}": (low, high) for n, (low, high) in channels["nr"].items()}


def _service(name: str) -> tuple[float, float] | None:
    services = {squash(own): tuple(span) for own, span in data("readings")["services"].items()}
    return services.get(squash(name).removesuffix("hz"))


def _everyday(name: str, known: Bands) -> tuple[float, float] | None:
    """Return the downlink that a technology means with a round figure or with a band's number."""
    words = data("channels")["everyday"]
    technology = rf"(?:{any_of(words['technologies'])}|{any_of(words['letters'])}(?=\d))"
    twice = re.fullmatch(r"(.*(?:band ?|b|n)\d{1,3})[ _(-]+(\d{3,5}) ?(?:mhz)?\)?", name.lower())
    if twice:  # A band's number may be followed by its round figure, as in `B3 (1800)`.
        span = known.get(re.sub("and ?", "", twice[1])) or _everyday(twice[1], known)
        if span and 0.85 * span[0] <= int(twice[2]) <= span[1]:
            return span
    parts = re.fullmatch(
        rf"((?:{technology})*?)((?:band|b|n)(?=\d))?(\d+(?:\.\d+)?)(mhz|ghz|m|g)?((?:{technology})*)",
        re.sub(r"[\s_()-]|(?<=[a-z])[/+](?=[a-z]|[2-5]g)", "", name.lower()).replace(",", "."),
    )
    if not parts:
        return None
    before, numbered, figure, unit, after = parts.groups()
    if numbered and before and (span := known.get(numbered[0] + figure)):
        return span
    is_letter = (numbered or before) in words["letters"] and not after
    if not (before or after or is_letter) or (numbered and not is_letter):
        return None
    mhz = float(figure) * (1000 if (unit or "").startswith("g") or re.match(r"\d\.", figure) else 1)
    mhz *= 100 if is_letter and mhz < 100 else 1
    band = words["bands"].get(round(mhz))
    if band is None:  # It is then the frequency itself.
        return None if is_letter or mhz < 100 else (mhz, mhz)
    return known[band] if isinstance(band, str) else (band[0], band[1])
