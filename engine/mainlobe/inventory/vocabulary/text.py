"""Bring typed text into a form in which it can be compared."""

from functools import cache

import polars as pl

from mainlobe.inventory.vocabulary.fields import any_of, data, spellings, squash

_LOOKALIKES = {"º": "°", "˚": "°", "−": "-", "–": "-", "—": "-", "‐": "-", "〜": "~", "。": "."}
_LOOKALIKES |= {"’": "'", "‘": "'", "′": "'", "″": '"', "”": '"', "“": '"', "、": "/"}

# This matches a cell that starts like a number.
FIGURE = r"^[-+−.<≤]?\d"
# An id like this counts the points of one station, and so names no point of another.
BARE_NUMBER = r"^\W*\d{1,3}\W*号?$"


def tidy(text: pl.Expr) -> pl.Expr:
    """Replace full-width and look-alike characters with plain ones.

    Superscripts become `?` first, because NFKC normalisation would turn 10² into 102.
    """
    return (
        text.str.replace_many(_LOOKALIKES)
        .str.replace_all(r"\p{No}", "?")
        .str.normalize("NFKC")
        .str.replace_all(r"\p{Cf}", "")
        .str.replace_all(r"\s+", " ")
        # Excel keeps digits as text in these two ways.
        .str.replace(r"""^(?:="(.*)"|'([-0-9].*))$""", "$1$2")
        .str.strip_chars()
    )


def as_digits(figure: pl.Expr) -> pl.Expr:
    """Write a figure as text. A whole number gets no decimal point."""
    return figure.cast(pl.String).str.strip_suffix(".0")


def is_blank(text: pl.Expr, *, number: bool = True) -> pl.Expr:
    """Return whether a cell is empty, or holds a word for "nothing" such as `-` or `N/A`."""
    return text.is_null() | text.is_in(_blank_words(number))


@cache
def _blank_words(number: bool) -> pl.Expr:
    words = spellings("blank") + (spellings("blank_number") if number else [])
    return pl.lit([*words, "－", "／"])


def commas_make_a_list(text: pl.Expr) -> pl.Expr:
    """Return whether a cell has commas that cannot be a decimal mark: two, or one with a space."""
    return (text.str.count_matches(",") > 1) | text.str.contains(", ")


def folded(name: pl.Expr) -> pl.Expr:
    """Return a name without case, accents, spaces or punctuation."""
    return name.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"[^\p{L}\p{N}]", "")


def operator_key(name: pl.Expr) -> pl.Expr:
    """Return the form of an operator's name that its legal, provincial and short names share."""
    known = data("operators")
    words = name.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"\p{M}", "")
    words = words.str.replace_all(r"[^\p{L}\p{N}]+", " ").str.strip_chars()
    words = words.str.replace_many(
        *(list(data("headers")[n]) for n in ("traditional", "simplified"))
    )
    latin, chinese = (
        [w for w in known["legal_forms"] if w.isascii() == own] for own in (True, False)
    )
    key = folded(words.str.replace(rf"(\S)(?: {any_of(latin)}| ?{any_of(chinese)})+$", "$1"))
    # 中国广电移动网络 is China Broadnet's, but 电信联通 names two operators.
    plain = key.str.replace("广电移动", "广电")
    brands = any_of(brand for own in known["operators"].values() for brand in own["brands"])
    is_one = plain.str.extract_all(brands).list.n_unique() <= 1
    is_one &= ~key.str.contains(any_of(map(squash, known["elsewhere"])))
    patterns = {
        operator: rf"^\p{{Han}}{{0,9}}{any_of(own['brands'])}|^{any_of(map(squash, own['others']))}"
        rf"(?:$|\p{{Han}}|[a-z]{{4}})"
        for operator, own in known["operators"].items()
    }
    named = (
        pl.when(is_one, plain.str.contains(p)).then(pl.lit(own)) for own, p in patterns.items()
    )
    return pl.coalesce(*named, key, pl.lit(""))


def operator_keys(names: pl.Series) -> pl.Series:
    """Do the same for a long column, by working out each distinct name only once."""
    if not names.count():
        return pl.Series(names.name, [""]).new_from_index(0, len(names))
    distinct = names.unique().drop_nulls()
    keys = pl.select(operator_key(pl.lit(distinct))).to_series()
    return names.replace_strict(distinct, keys, default="", return_dtype=pl.String)


def loose_id(key: pl.Expr) -> pl.Expr:
    """Return an id without the marks and the zeros that people and spreadsheets add or drop."""
    unpadded = key.str.replace(r"\.0+$", "").str.replace_all(r"(^|\D)0+(\d)", "$1$2")
    return folded(unpadded).str.replace("^0+(.)", "$1")
