"""TODO"""

import polars as pl

from mainlobe.inventory.vocabulary.fields import data, spellings

_LOOKALIKES = {"º": "°", "˚": "°", "−": "-", "–": "-", "—": "-", "‐": "-", "〜": "~", "。": "."}
_LOOKALIKES |= {"’": "'", "‘": "'", "′": "'", "″": '"', "”": '"', "“": '"', "、": "/"}


def tidy(text: pl.Expr) -> pl.Expr:
    """Full-width and look-alike characters made plain. NFKC alone would turn 10² into 102."""
    return (
        text.str.replace_many(_LOOKALIKES)
        .str.replace_all(r"\p{No}", "?")
        .str.normalize("NFKC")
        .str.replace_all(r"\p{Cf}", "")
        .str.replace_all(r"\s+", " ")
        .str.replace(r"""^(?:="(.*)"|'([-0-9].*))$""", "$1$2")  # Excel's ways to keep text text.
        .str.strip_chars()
    )


def is_blank(text: pl.Expr, *, number: bool = True) -> pl.Expr:
    words = spellings("blank") + (spellings("blank_number") if number else [])
    return text.is_null() | text.is_in([*words, "－", "／"])


def folded(name: pl.Expr) -> pl.Expr:
    """A name without case, accents, spaces or punctuation."""
    return name.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"[^\p{L}\p{N}]", "")


def operator_key(name: pl.Expr) -> pl.Expr:
    pairs = [(alias, names[0]) for names in data("operators") for alias in names]
    aliases = pl.DataFrame(pairs, orient="row", schema=["alias", "name"]).select(folded(pl.all()))
    return folded(name).replace(aliases["alias"], aliases["name"]).fill_null("")
