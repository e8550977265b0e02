"""How the columns of a frame are declared.

A declaration is a type: `Ties = Annotated[pl.DataFrame, Frame("...", column, ...)]`. Use it in the
signature of a function or in a field of a dataclass. To mypy it is a plain polars frame, and a run
checks nothing. The tests watch real runs, and hold every such frame to its declaration.

A frame that is returned has exactly the declared columns. A frame that is passed to a function may
have more. A name with braces, such as `lobe_{table}`, stands for one column for each limit table,
check or column letter.
"""

from functools import cache
from typing import Annotated, Any, NamedTuple, TypeVar

import polars as pl

Rows = TypeVar("Rows")
# `Extended[X]` has the columns of X, and also any further columns that the caller's own rows had.
Extended = Annotated[Rows, "extended"]
# `Partly[X]` has some of the columns of X.
Partly = Annotated[Rows, "partly"]


class Column(NamedTuple):
    """One column. It has no unit if it is text, a flag, a count or a plain ratio."""

    name: str
    dtype: pl.DataType
    unit: str
    meaning: str
    optional: bool = False


Columns = tuple[Column, ...]


class Frame:
    """What each row of a frame stands for, and the frame's columns in order.

    A part is some columns or another declared frame. A later column replaces one of the same name.
    """

    def __init__(self, description: str, *parts: Any) -> None:
        self.description = description
        self.columns = {column.name: column for part in parts for column in columns_of(part)}


def frame_of(declared: Any) -> Frame:
    """Return the declaration that a declared type carries."""
    frame: Frame = declared.__metadata__[0]
    return frame


def columns_of(part: Any) -> Columns:
    """Return the columns of a declared frame. Columns themselves are returned as they are."""
    return part if isinstance(part, tuple) else tuple(frame_of(part).columns.values())


def names_of(part: Any) -> list[str]:
    return [column.name for column in columns_of(part)]


def schema_of(part: Any) -> pl.Schema:
    return pl.Schema({column.name: column.dtype for column in columns_of(part)})


def no_rows(declared: Any) -> "AnyRows":
    """Return an empty frame with the declared columns."""
    return _empty(frame_of(declared)).clone()


@cache
def _empty(frame: Frame) -> pl.DataFrame:
    return schema_of(tuple(frame.columns.values())).to_frame()


def typed(dtype: pl.DataType, names: str, meaning: str, unit: str = "") -> Columns:
    """Declare a column, or several that share a meaning, with spaces between their names."""
    return tuple(Column(name, dtype, unit, meaning) for name in names.split())


def figure(names: str, unit: str, meaning: str) -> Columns:
    return typed(pl.Float64(), names, meaning, unit)


def ratio(names: str, meaning: str) -> Columns:
    """Declare a figure that has no unit."""
    return typed(pl.Float64(), names, meaning)


def number(names: str, meaning: str) -> Columns:
    """Declare a count, or the number by which a station, a point or the like is known."""
    return typed(pl.UInt32(), names, meaning)


def text(names: str, meaning: str) -> Columns:
    return typed(pl.String(), names, meaning)


def flag(names: str, meaning: str) -> Columns:
    return typed(pl.Boolean(), names, meaning)


def only(part: Any, names: str) -> Columns:
    """Take the named columns from another declaration."""
    known = {column.name: column for column in columns_of(part)}
    return tuple(known[name] for name in names.split())


def without(part: Any, names: str) -> Columns:
    """Take all but the named columns from another declaration."""
    left_out = only(part, names)
    return tuple(column for column in columns_of(part) if column not in left_out)


def optional(*parts: Any) -> Columns:
    """Mark columns that only some runs have."""
    return tuple(column._replace(optional=True) for part in parts for column in columns_of(part))


def prefixed(prefix: str, part: Any, meaning: str) -> Columns:
    """Take columns under longer names, with a meaning of their own."""
    return tuple(c._replace(name=prefix + c.name, meaning=meaning) for c in columns_of(part))


# These are for a function that works on any frame, and relies on no column that it is not told of.
AnyRows = Extended[Annotated[pl.DataFrame, Frame("Any rows.")]]
AnyLazyRows = Annotated[pl.LazyFrame, AnyRows]
