"""Make polars shuffle its rows wherever it promises no order, as it may on another machine."""

import random

import polars as pl
from polars.lazyframe.group_by import LazyGroupBy

SORT, GROUP_BY = pl.LazyFrame.sort, pl.LazyFrame.group_by


def disorder(monkeypatch, seed):
    draw = random.Random(seed)

    def shuffled(rows, options):
        if options.get("maintain_order") not in (None, False, "none"):
            return rows
        return SORT(rows, pl.int_range(pl.len()).hash(draw.getrandbits(32)))

    def then_shuffled(method):
        return lambda rows, *given, **options: shuffled(method(rows, *given, **options), options)

    def sort(rows, *given, **options):
        return SORT(shuffled(rows, options), *given, **options)

    def group_by(rows, *given, **options):
        class Groups(LazyGroupBy):
            def agg(self, *figures, **named):
                return shuffled(super().agg(*figures, **named), options)

        return Groups(GROUP_BY(rows, *given, **options).lgb)

    for name in ("join", "unique"):
        monkeypatch.setattr(pl.LazyFrame, name, then_shuffled(getattr(pl.LazyFrame, name)))
    monkeypatch.setattr(pl.LazyFrame, "sort", sort)
    monkeypatch.setattr(pl.LazyFrame, "group_by", group_by)
