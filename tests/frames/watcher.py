"""Watch real runs, and hold every frame that crosses a package's boundary to its declaration."""

import dataclasses
import gc
import inspect
import re
import sys
import types
import typing
from datetime import date
from functools import cache

import polars as pl

from mainlobe.api import Project, Result
from mainlobe.assess.findings import Findings
from mainlobe.cli.options import Typed
from mainlobe.frames.declaration import Frame
from mainlobe.inventory.opening.files import Source
from mainlobe.inventory.opening.sources import Home
from mainlobe.rules.schema import RuleSet

FAMILIES = {"table": r"(density|\d+)", "check": r"\d+", "letter": "[A-Z]+"}


@cache
def mismatches(schema, frame, marks=()):
    """Return each way in which a schema, as pairs of name and type, departs from a declaration."""
    found, unclaimed = [], dict(schema)
    for column in frame.columns.values():
        names = [name for name in unclaimed if re.fullmatch(column.name.format(**FAMILIES), name)]
        if not (names or column.optional or "partly" in marks or "{letter}" in column.name):
            found.append(f"lacks {column.name}")
        for name in names:
            if (dtype := unclaimed.pop(name)) != column.dtype:
                found.append(f"has {name} as {dtype}, not {column.dtype}")
    return found + [f"has the undeclared {name}" for name in unclaimed if "extended" not in marks]


@cache
def hints_of(owner):
    # Modules that must start quickly import these names only for mypy.
    late = {"pl": pl, "Findings": Findings, "Source": Source, "Home": Home}
    late |= {"RuleSet": RuleSet, "date": date, "Project": Project, "Typed": Typed, "Result": Result}
    return typing.get_type_hints(owner, localns=late, include_extras=True)


def package_of(call):
    package = call.f_globals.get("__package__") or ""
    return package if package.startswith("mainlobe") else None


class Watcher:
    """Inside `with`, this collects `faults`, and in `met` the declarations that were used."""

    def __init__(self):
        self.faults, self.met = set(), set()
        self.functions, self.records = {}, {}

    def __enter__(self):
        self.earlier = sys.gettrace()
        sys.settrace(self.on_call)
        return self

    def __exit__(self, *_):
        sys.settrace(self.earlier)

    def on_call(self, call, *_):
        code = call.f_code
        if not package_of(call) or "<" in code.co_qualname:
            return None
        caller = call.f_back
        while caller and not package_of(caller):
            caller = caller.f_back
        if caller and package_of(caller) == package_of(call):
            return None
        if not (function := self.function_of(code)):
            return None
        hints, place = hints_of(function), f"{function.__module__}.{code.co_qualname}"
        result = hints.get("return")
        if inspect.isgeneratorfunction(function):
            result = typing.get_args(result)[0]
        if call.f_lineno == code.co_firstlineno:  # It is not so when a generator resumes.
            for name in code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]:
                self.check(call.f_locals[name], hints.get(name), f"{place}({name})", {"extended"})

        def on_return(_, event, value):
            if event == "return":
                self.check(value, result, f"{place}()")

        call.f_trace_lines = False
        return on_return

    def function_of(self, code):
        if code not in self.functions:
            everything = (f for f in gc.get_objects() if isinstance(f, types.FunctionType))
            self.functions |= {code: None} | {f.__code__: f for f in everything}
        return self.functions[code]

    def check(self, value, hint, place, marks=frozenset()):
        """Follow a value and its type hint down to each frame."""
        if isinstance(hint, typing.TypeVar):  # A generic function only hands its value on.
            return
        if value is None or isinstance(value, str | int | float | pl.Expr | pl.Series):
            return
        if typing.get_origin(hint) in (typing.Union, types.UnionType):
            options = typing.get_args(hint)
            hint = next((h for h in options if hasattr(h, "__metadata__")), options[-1])
        notes = list(getattr(hint, "__metadata__", ()))
        for note in notes:  # A lazy frame names the declaration of the eager one.
            notes += getattr(note, "__metadata__", ())
        marks = {*marks, *(note for note in notes if isinstance(note, str))}
        inner = typing.get_args(hint) or (None,)
        if isinstance(value, pl.DataFrame | pl.LazyFrame):
            self.check_frame(value, [n for n in notes if isinstance(n, Frame)], place, marks)
        elif dataclasses.is_dataclass(value) and not isinstance(value, type):
            if self.records.get(id(value)) is value and value.__dataclass_params__.frozen:
                return
            self.records[id(value)] = value
            for field in dataclasses.fields(value):
                own = hints_of(type(value))[field.name]
                self.check(getattr(value, field.name), own, f"{type(value).__name__}.{field.name}")
        elif hasattr(value, "_fields"):  # A named tuple.
            for name, own in hints_of(type(value)).items():
                self.check(getattr(value, name), own, f"{type(value).__name__}.{name}")
        elif isinstance(value, dict):
            by_name = next((note for note in notes if isinstance(note, dict)), None)
            for key, item in value.items():
                self.check(
                    item, by_name.get(key) if by_name else inner[-1], f"{place}[{key}]", marks
                )
        elif isinstance(value, list | tuple):
            for index, item in enumerate(value[:3]):
                own = (
                    inner[index]
                    if typing.get_origin(hint) is tuple and index < len(inner)
                    else inner[0]
                )
                self.check(item, own, place, marks)

    def check_frame(self, rows, declarations, place, marks):
        if not declarations:
            self.faults.add(f"{place} is not declared")
        for frame in declarations:
            self.met.add(frame)
            faults = mismatches(tuple(rows.collect_schema().items()), frame, frozenset(marks))
            self.faults.update(f"{place} {fault}" for fault in faults)
