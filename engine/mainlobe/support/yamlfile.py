"""Read users' YAML as text values that remember their file and line.

PyYAML's own typing turns `NO` into false and clause `1.10` into 1.1. It also lets the last of two
equal keys win, and follows aliases without limit. So values stay text here, and the schemas give
them their types.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from mainlobe.errors import MainlobeError
from mainlobe.support.messages import error, say

MAX_BYTES = 1_000_000
MAX_DEPTH = 20
MAX_VALUES = 100_000

Key = tuple[str | int, ...]


@dataclass
class Node:
    value: "str | list[Node] | dict[str, Node] | None"
    file: str
    line: int
    comment: str = ""  # What follows `#` on that line.

    def plain(self) -> Any:
        if isinstance(self.value, dict):
            return {key: node.plain() for key, node in self.value.items()}
        if isinstance(self.value, list):
            return [node.plain() for node in self.value]
        return self.value

    @property
    def entries(self) -> "dict[str, Node]":
        """Return the entries of a mapping. Any other value has none."""
        return self.value if isinstance(self.value, dict) else {}

    def at(self, key: Key) -> "Node":
        """Return the value at `key`, or at as much of that key as the file has."""
        node = self
        for step in key:
            children = dict(enumerate(node.value)) if isinstance(node.value, list) else node.value
            if isinstance(children, dict):
                node = children.get(step, node)  # type: ignore[arg-type]
        return node

    def fault(self, key: Key, text: str) -> "Fault":
        node = self.at(key)
        name = "".join(f"[{s + 1}]" if isinstance(s, int) else f".{s}" for s in key).lstrip(".")
        return Fault(node.file, node.line, name, text)


@dataclass(frozen=True, order=True)
class Fault:
    file: str
    line: int
    key: str
    text: str

    def __str__(self) -> str:
        place = say("yaml.place", file=self.file, line=self.line)
        return ": ".join(part for part in (place, self.key, self.text) if part)


def refusal(faults: list[Fault]) -> MainlobeError:
    return MainlobeError("\n".join(str(fault) for fault in sorted(set(faults))))


def read(path: Path, faults: list[Fault], name: str | None = None) -> Node:
    """Read a YAML mapping. Faults that do not stop the reading are added to `faults`.

    Messages call the file by `name`, or else by its path.
    """
    try:
        with path.open("rb") as handle:
            data = handle.read(MAX_BYTES + 1)
    except OSError as cause:
        raise error("cannot-open", file=path, cause=cause.strerror) from None
    reader = _Reader(name or str(path), faults)
    if len(data) > MAX_BYTES:
        raise reader.refuse(1, "too-large", limit=MAX_BYTES)
    return reader.document(data)


@dataclass
class _Reader:
    file: str
    faults: list[Fault]
    anchors: dict[str, tuple[Node, int]] = field(default_factory=dict)
    values: int = 0
    comments: dict[int, str] = field(default_factory=dict)

    def refuse(self, line: int, name: str, /, **values: object) -> MainlobeError:
        return refusal([*self.faults, Fault(self.file, line, "", say(f"yaml.{name}", **values))])

    def document(self, data: bytes) -> Node:
        text = self.decode(data)
        lines = enumerate(text.splitlines(), 1)
        self.comments = {number: line.partition(" #")[2] for number, line in lines if " #" in line}
        events = yaml.parse(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        try:
            roots = [self.node(e, events, 0) for e in events if isinstance(e, yaml.NodeEvent)]
        except yaml.YAMLError as cause:
            mark = getattr(cause, "problem_mark", None)
            problem = getattr(cause, "problem", None) or getattr(cause, "reason", "")
            raise self.refuse(mark.line + 1 if mark else 1, "syntax", cause=problem) from None
        roots = [root for root in roots if root.value is not None]
        if len(roots) > 1:
            raise self.refuse(roots[1].line, "documents")
        if not roots or not isinstance(roots[0].value, dict):
            raise self.refuse(1, "not-a-mapping")
        return roots[0]

    def decode(self, data: bytes) -> str:
        try:
            return data.decode(json.detect_encoding(data))
        except UnicodeDecodeError as cause:
            raise self.refuse(data.count(b"\n", 0, cause.start) + 1, "encoding") from None

    def node(self, event: Any, events: Iterator[Any], depth: int) -> Node:
        line, before = event.start_mark.line + 1, self.values
        if depth > MAX_DEPTH:
            raise self.refuse(line, "too-deep", limit=MAX_DEPTH)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.refuse(line, "unknown-alias", name=event.anchor)
            node, size = self.anchors[event.anchor]
            self.count(size, line)
            return self.placed(node.value, line)
        if event.tag:
            raise self.refuse(line, "tag", name=event.tag)
        self.count(1, line)
        node = self.placed(None, line)
        if isinstance(event, yaml.ScalarEvent):
            if event.style or event.value not in ("", "~", "null", "Null", "NULL"):
                node.value = event.value
        else:
            children = []
            while not isinstance(child := next(events), yaml.CollectionEndEvent):
                children.append(self.node(child, events, depth + 1))
            is_list = isinstance(event, yaml.SequenceStartEvent)
            node.value = children if is_list else self.mapping(children)
        if event.anchor:
            # Each use of an alias also costs its nesting again, so chains of them stay shallow.
            self.anchors[event.anchor] = (node, 2 * (self.values - before))
        return node

    def placed(self, value: Any, line: int) -> Node:
        return Node(value, self.file, line, self.comments.get(line, ""))

    def count(self, values: int, line: int) -> None:
        self.values += values
        if self.values > MAX_VALUES:
            raise self.refuse(line, "too-many", limit=MAX_VALUES)

    def mapping(self, children: list[Node]) -> dict[str, Node]:
        merged: dict[str, Node] = {}
        own: dict[str, Node] = {}
        for key, node in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key.value, str):
                raise self.refuse(key.line, "bad-key")
            if key.value == "<<" and isinstance(node.value, dict):
                merged |= node.value
                continue
            if key.value in own:
                text = say("yaml.duplicate", line=own[key.value].line)
                self.faults.append(Fault(self.file, key.line, key.value, text))
            own[key.value] = self.placed(node.value, key.line)
        return merged | own
