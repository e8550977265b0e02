"""The closed grammar for figures in rule sets.

    sum     = product (("+" | "-") product)*
    product = signed (("*" | "/") signed)*
    signed  = ["-" | "+"] atom [("^" | "**") signed]
    atom    = number ["%"] | "f" | "sqrt" "(" sum ")" | "(" sum ")"

A formula becomes a tree of tuples, so nothing in a rule file is ever run as code.
"""

import math
import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from mainlobe.support.messages import say

MAX_LENGTH = 120

Tree = float | str | tuple[str, "Tree", "Tree"]

_TOKEN = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|\w+|\*\*|\S")
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}


@lru_cache(maxsize=1024)
def parse(text: str) -> Tree:
    """Parse a formula. Anything outside the grammar raises a ValueError worded for its author."""
    if len(text) > MAX_LENGTH:
        raise ValueError(say("formula.too-long", limit=MAX_LENGTH))
    parser = _Parser(text)
    tree = parser.sum()
    parser.expect("")
    return tree


def evaluate(tree: Tree, f: Any) -> Any:
    """Return the formula's value at `f` MHz, which is a float or a polars expression."""
    if isinstance(tree, tuple):
        return _OPERATORS[tree[0]](evaluate(tree[1], f), evaluate(tree[2], f))
    return f if tree == "f" else tree


def value_at(text: str, f_mhz: float | None = None) -> float:
    """Return the formula's value as a finite number. Without `f_mhz`, it must not mention `f`."""
    tree = parse(text)
    if f_mhz is None and _mentions_f(tree):
        raise ValueError(say("formula.not-constant", value=text))
    try:
        value = evaluate(tree, f_mhz)
    except ArithmeticError:
        value = math.nan
    if isinstance(value, complex) or not math.isfinite(value):
        raise ValueError(say("formula.not-finite", value=text))
    return float(value)


def _mentions_f(tree: Tree) -> bool:
    return any(map(_mentions_f, tree[1:])) if isinstance(tree, tuple) else tree == "f"


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["^" if token == "**" else token for token in _TOKEN.findall(text)][::-1]

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def expect(self, wanted: str) -> None:
        found = self.tokens.pop() if self.tokens else ""
        if found != wanted:
            raise self.unexpected(found)

    def unexpected(self, token: str) -> ValueError:
        name = "unexpected" if token else "unfinished"
        return ValueError(say(f"formula.{name}", value=self.text, token=token))

    def sum(self) -> Tree:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = (sign, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.signed()
        while sign := self.take("*", "/"):
            tree = (sign, tree, self.signed())
        return tree

    def signed(self) -> Tree:
        sign = self.take("+", "-")
        tree = self.atom()
        if self.take("^"):
            tree = ("^", tree, self.signed())
        return ("-", 0.0, tree) if sign == "-" else tree

    def atom(self) -> Tree:
        token = self.tokens.pop() if self.tokens else ""
        if token == "f":
            return token
        if token in ("sqrt", "("):
            if token == "sqrt":
                self.expect("(")
            tree = self.sum()
            self.expect(")")
            return ("^", tree, 0.5) if token == "sqrt" else tree
        if re.match(r"\.?[0-9]", token):
            return float(token) / 100 if self.take("%") else float(token)
        raise self.unexpected(token)
