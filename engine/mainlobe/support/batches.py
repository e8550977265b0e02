"""Split rows into batches of about equal cost, and work on them side by side."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from itertools import chain, islice
from typing import TypeVar

import polars as pl

from mainlobe.frames.declaration import AnyRows

AT_ONCE = 2
_IS_BESIDE_OTHERS = ContextVar("is_beside_others", default=False)
Given = TypeVar("Given")
Found = TypeVar("Found")


def batches(rows: AnyRows, cost: pl.Expr, budget: int) -> Iterator[AnyRows]:
    """Yield runs of rows that each cost about `budget`. A row that costs more ends its run."""
    spent = cost.cast(pl.Int64)
    runs = rows.select(((spent.cum_sum() - spent) // budget).rle().struct.field("len"))
    start = 0
    for length in runs.to_series():
        yield rows.slice(start, length)
        start += length


def in_halves(rows: AnyRows, least: int) -> list[AnyRows]:
    """Split rows in two for `side_by_side`, if there are at least so many that this pays."""
    middle = rows.height // 2
    return [rows[:middle], rows[middle:]] if rows.height >= least else [rows]


def side_by_side(work: Callable[[Given], Found], batches: Iterable[Given]) -> Iterator[Found]:
    """Yield `work(batch)` for each batch in order, while the next ones are worked on in threads.

    Many of a batch's queries use only one core. Unlike `ThreadPoolExecutor.map`, this takes a batch
    only when it can soon be started, so that few are in memory. Work that already has other work
    beside it gets no threads, as the cores are busy.
    """
    batches = iter(batches)
    first = list(islice(batches, 2))
    if len(first) < 2 or _IS_BESIDE_OTHERS.get():
        yield from map(work, chain(first, batches))
        return

    def beside_others(batch: Given) -> Found:
        _IS_BESIDE_OTHERS.set(True)
        return work(batch)

    with ThreadPoolExecutor(AT_ONCE) as pool:
        # A thread would otherwise word its messages in the default language.
        jobs = (
            pool.submit(copy_context().run, beside_others, each) for each in chain(first, batches)
        )
        running = deque(islice(jobs, AT_ONCE))
        while running:
            found = running.popleft().result()
            running.extend(islice(jobs, 1))
            yield found
