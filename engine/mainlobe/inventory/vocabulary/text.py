"""Bring typed text into a form in which it can be compared."""

import polars as pl

from mainlobe.inventory.vocabulary.fields import data, spellings

_LOOKALIKES = {"º": "°", "˚": "°", "−": "-", "–": "-", "—": "-", "‐": "-", "〜": "~", "。": "."}
_LOOKALIKES |= {"’": "'", "‘": "'", "′": "'", "″": '"', "”": '"', "“": '"', "、": "/"}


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


def is_blank(text: pl.Expr, *, number: bool = True) -> pl.Expr:
    """Return whether a cell is empty, or holds a word for "nothing" such as `-` or `N/A`."""
    words = spellings("blank") + (spellings("blank_number") if number else [])
    return text.is_null() | text.is_in([*words, "－", "／"])


def commas_make_a_list(text: pl.Expr) -> pl.Expr:
    """Return whether a cell has commas that cannot be a decimal mark: two, or one with a space."""
    return (text.str.count_matches(",") > 1) | text.str.contains(", ")


def folded(name: pl.Expr) -> pl.Expr:
    """Return a name without case, accents, spaces or punctuation."""
    return name.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"[^\p{L}\p{N}]", "")


def operator_key(name: pl.Expr) -> pl.Expr:
    """Return the form of an operator's name that all of its known spellings share."""
    pairs = [(alias, names[0]) for names in data("operators") for alias in names]
    aliases = pl.DataFrame(pairs, orient="row", schema=["alias", "name"]).select(folded(pl.all()))
    return folded(name).replace(aliases["alias"], aliases["name"]).fill_null("")
