"""What the user has chosen, as the arguments of `mainlobe.check` and as the same command."""

import os
import re
import shlex
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from mainlobe.support.named_values import as_texts

INPUTS, PROFILES, ANSWERS = "inputs", "profiles", "answers.csv"
# What a file can be given as. Most roles are named after their argument of `mainlobe.check`.
ROLES = (
    "files", "points", "measurements", "buildings", "terrain", "patterns", "answers", "profile",
    "rules", "templates", "unused",
)  # fmt: skip


@dataclass
class Settings:
    lang: str
    roles: dict[str, str] = field(default_factory=dict)  # By the name of a file or a folder.
    rules: str = "cn-gb8702"
    basis: str = "nominal"
    as_of: str = field(default_factory=lambda: str(date.today()))
    crs: dict[str, str] = field(default_factory=dict)  # By file. "" stands for every file.
    units: dict[str, str] = field(default_factory=dict)
    encoding: str = ""
    remedies: bool = False
    assume: dict[str, str] = field(default_factory=dict)
    skip_sheet: list[str] = field(default_factory=list)
    profiles: list[str] = field(default_factory=list)  # Those made in the app, the newest first.
    answers: dict[str, str] = field(default_factory=dict)  # By the question's id.
    change: list[str] = field(default_factory=list)

    def given_as(self, role: str) -> list[str]:
        return [f"{INPUTS}/{name}" for name, own in self.roles.items() if own == role]

    @property
    def has_tables(self) -> bool:
        return any(map(self.given_as, ("files", "points", "measurements", "buildings")))

    @property
    def templates(self) -> str | None:
        return _one_place(self.given_as("templates"))

    def arguments(self) -> dict[str, Any]:
        """Return the arguments of `mainlobe.check` that say anything, with `files` among them."""
        lists = ("files", "points", "measurements", "buildings")
        every = {
            **{role: self.given_as(role) for role in lists},
            "terrain": next(iter(self.given_as("terrain")), None),
            "patterns": INPUTS if self.given_as("patterns") else None,
            "rules": self.rules,
            "basis": self.basis if self.basis != "nominal" else None,
            "as_of": self.as_of,
            "crs": dict(self.crs),
            "units": dict(self.units),
            "encoding": self.encoding,
            "assume": dict(self.assume),
            "skip_sheet": list(self.skip_sheet),
            "profile": [*self.profiles, *self.given_as("profile")],
            "answers": [*self.given_as("answers"), *([ANSWERS] if self.answers else [])],
            "change": list(self.change),
            "remedies": self.remedies,
            "lang": self.lang,
        }
        return {name: value for name, value in every.items() if value}


def _one_place(paths: list[str]) -> str | None:
    """Return the only path, or else the folder that holds them all."""
    return INPUTS if len(paths) > 1 else next(iter(paths), None)


def command(arguments: dict[str, Any]) -> str:
    """Return the command that does what `mainlobe.check` does with these arguments."""
    words = ["mainlobe", "check", *arguments.get("files", [])]
    for name, value in arguments.items():
        option = "--unit" if name == "units" else f"--{name.replace('_', '-')}"
        if value is True:
            words.append(option)
        elif isinstance(value, dict):
            words += [word for each in as_texts(value) for word in (option, each)]
        elif name != "files":
            values = value if isinstance(value, list) else [value]
            words += [word for each in values for word in (option, each)]
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    if re.fullmatch(r"[\w./:=-]+", word):
        return word
    # On Windows, this is the quoting of the Command Prompt.
    return '"' + word.replace('"', '""') + '"' if os.name == "nt" else shlex.quote(word)
