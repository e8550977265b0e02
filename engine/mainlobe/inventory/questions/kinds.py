"""The kinds of question, as `data/questions.yaml` describes them."""

import polars as pl

from mainlobe.inventory.vocabulary.fields import data

CODE, FIELD = pl.col("code"), pl.col("field")


def kinds_with(key: str, value: object = True) -> list[str]:
    """Return the kinds of question that have this entry in `questions.yaml`."""
    return [code for code, kind in data("questions")["kinds"].items() if kind.get(key) == value]


def answerable_kinds() -> list[str]:
    return [code for code, kind in data("questions")["kinds"].items() if "takes" in kind]
