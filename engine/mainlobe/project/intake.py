"""Take files into a project, and list each with what is known of it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from mainlobe import checking
from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.sources import files_in, layer_of
from mainlobe.inventory.options import ReadOptions, named_for, names_file
from mainlobe.inventory.vocabulary.text import operator_keys
from mainlobe.project.contents import INPUTS, Contents, Entry, is_shipped
from mainlobe.project.copies import Copies
from mainlobe.project.recognition import Survey, role_by_name, survey
from mainlobe.request import TABLES, Request, flag_of
from mainlobe.rules.load import files_of
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import error, say
from mainlobe.support.sentences import flag, separated

# A folder with one of these roles is listed as a whole. Any other is listed file by file.
WHOLE_FOLDERS = ("patterns", "templates")


@dataclass(frozen=True)
class Arrival:
    """What the user says of the files that arrive together."""

    operator: dict[str, str] = field(default_factory=dict)  # By file. "" stands for every file.
    replaces: tuple[str | Path, ...] = ()
    received: date | None = None  # By default, today.
    settings: Request = field(default_factory=Request)


@dataclass
class Intake:
    """The contents of a project as they grow, with the files that are yet to be copied."""

    contents: Contents
    earlier: Contents | None = None  # Those of the previous period.
    copies: Copies = field(default_factory=Copies)
    remarks: list[str] = field(default_factory=list)
    _options: dict[str, ReadOptions] = field(default_factory=dict)  # Making them is slow.

    def take_all(self, named: list[tuple[str, Any]], arrival: Arrival) -> None:
        """Take in files, folders and shipped ids, each with the option that names it."""
        for option, name in (own for own in named if is_shipped(*own)):
            settings = self.contents.settings.beneath(Request.of(**{option: name}))
            self.contents = replace(self.contents, settings=settings)
            self.remarks.append(name + say("word.colon") + say(f"used-as.{option}"))
        named = [own for own in named if not is_shipped(*own)]
        found = [own for role, path in named for own in _files(Path(path), role)]
        parents = {p for source, _, role in found if role == "rules" for p in files_of(source)[1:]}
        # Each file of a map layer stands for the whole of it.
        found = [own for own in dict.fromkeys(found) if own[0] not in parents]
        for key in arrival.operator.keys() | arrival.settings.crs.keys():
            if key and not any(names_file(key, name) for _, name, _ in found):
                raise error("not-among-added", name=key)
        forerunners = [
            own for name in arrival.replaces for own in self.contents.to_be_replaced(name)
        ]
        has_one_rule_set = [role for _, _, role in found].count("rules") == 1
        for source, name, role in found:
            entry = self.take(source, name, role, arrival, forerunners)
            is_named = any(Path(path).resolve() == source for _, path in named)
            is_free = "rules" not in self.contents.settings.given
            if entry.role == "rules" and has_one_rule_set and (is_named or is_free):
                self.choose_rules(entry)

    def take_strays(self, paths: list[Path]) -> None:
        """Take in files that lie in the project's folder. Each was received on the day it bears."""
        rule_sets = [path for path in paths if role_by_name(path) == "rules"]
        parents = {parent for path in rule_sets for parent in files_of(path)[1:]}
        for path in paths:
            if self.place(path, path.name) not in self.contents.by_path:
                arrival = Arrival(received=date.fromtimestamp(path.stat().st_mtime))
                entry = self.take(path, path.name, role_by_name(path), arrival, [])
                is_free = "rules" not in self.contents.settings.given
                if is_free and set(rule_sets) - parents == {path}:
                    self.choose_rules(entry)

    def take(
        self, source: Path, name: str, role: str | None, arrival: Arrival, forerunners: list[Entry]
    ) -> Entry:
        """Take in one file. Without a `role`, it is recognised."""
        path = self.place(source, name, is_new=bool(forerunners))
        known = self.contents.by_path.get(path)
        model = known or next(iter(forerunners), None)
        given = arrival.settings.with_options(crs=_named_for(name, arrival.settings.crs))
        settings = self.contents.settings_of(model) if model else Request()
        settings = settings.with_options(**given.with_paths(self.kept).options())
        found = self.survey(source, settings, role or (model.role if model else None))
        is_as_before = found.role == "files" and model is not None and model.role in TABLES
        role = role or (model.role if model and is_as_before else found.role)
        operator = (
            _named_for(name, arrival.operator)
            or _named_for(name, self.contents.settings.operator)
            or (known.operator if known else None)
            or found.operator
        )
        if role in TABLES and not model:
            settings = self._of_last_period(name, operator).with_options(**settings.options())
        if role == "terrain" and not forerunners and self.has_other_terrain(path):
            role = "unused"
            self.remarks.append(say("error.one-terrain"))
        entry = Entry(
            path,
            role,
            operator if role in TABLES else None,
            (known.received if known and not arrival.received else arrival.received)
            or date.today(),
            known.replaces if known else (),
            settings if role in (*TABLES, "terrain", "answers") else Request(),
        )
        others = self.contents
        entry = self.enter(entry, forerunners)
        self.remarks += _remarks_on(entry, found, others, is_known=known is not None)
        return entry

    def enter(self, entry: Entry, forerunners: list[Entry]) -> Entry:
        """List a file. It takes any operator and settings that it lacks from its forerunners."""
        if [each.path for each in forerunners] == [entry.path] and not entry.replaces:
            raise error("replaces-itself", name=entry.name)
        for old in (each for each in forerunners if each.path != entry.path):
            _check_successor(entry, old)
            entry = replace(
                entry,
                operator=entry.operator or old.operator,
                replaces=tuple(dict.fromkeys((*entry.replaces, old.path))),
                settings=self.contents.settings_of(old).with_options(**entry.settings.options()),
            )
            # It may so far have been listed only as a part of its folder.
            self.contents = self.contents.with_entry(old)
        self.contents = self.contents.with_entry(entry)
        return entry

    def choose_rules(self, entry: Entry) -> None:
        """Make this the project's rule set, unless it is a parent of the present one."""
        chosen = self.contents.located("rules", self.contents.settings.rules)
        if isinstance(chosen, Path) and self.contents.at(entry.path) in files_of(chosen)[1:]:
            return
        self.contents = self.contents.with_settings(rules=entry.path)
        self.remarks.append(say("project.rules-chosen", name=entry.name))

    def place(self, source: Path, name: str, *, is_new: bool = False) -> str:
        """Return where a file goes. A rule set's parents are listed, or they would be strays."""
        path, *others = self.copies.place(self.contents, source, name, is_new)
        for own in others if role_by_name(source) == "rules" else []:
            if own not in self.contents.by_path:
                self.contents = self.contents.with_entry(Entry(own, "rules", None, date.today()))
        return path

    def _of_last_period(self, name: str, operator: str | None) -> Request:
        """Return the settings that such a file had in the previous period."""
        if not (self.earlier and (last := _like(name, operator, self.earlier))):
            return Request()
        settings = self.earlier.settings_of(last).with_paths(self.earlier.located)
        if settings.given:
            listed = separated((flag(flag_of(n)) for n in settings.options()), say("topic.comma"))
            self.remarks.append(
                say("project.settings-kept", name=name, old=last.name, options=listed)
            )
        return settings.with_paths(self.kept)

    def kept(self, option: str, value: Any) -> str:
        """Copy in a file that a setting names, and return its path in the project."""
        if is_shipped(option, value):
            return str(value)
        source = _existing(Path(value))
        return self.place(source, source.name)

    def survey(self, source: Path, own: Request, role: str | None) -> Survey:
        """Look into a file, with its own settings over those of the project."""
        if role not in (None, "unused", "answers", *TABLES):
            return Survey(role or "files")
        profiles = [entry.path for entry in self.contents.given_as("profile")[::-1]]
        request = self.contents.settings.beneath(Request.of(profile=profiles)).beneath(own)
        request = request.with_options(patterns=None).with_paths(self.contents.located)
        if (key := repr(request.options())) not in self._options:
            # The rule set or a profile may not have been copied yet.
            waiting = {self.contents.at(path): own for path, own in self.copies.sources.items()}
            request = request.with_paths(lambda _, path: waiting.get(path, path))
            try:
                self._options[key] = checking.read_options(checking.rules_of(request), request)
            except MainlobeError as cause:  # The file is taken in all the same.
                self.remarks.append(cause.message)
                self._options[key] = checking.read_options(checking.rules_of(Request()), Request())
        return survey(source, self._options[key], TABLES.get(role or "", ""))

    def holds_tables(self, paths: list[Path]) -> bool:
        """Return whether any of these files and folders holds stations, points or readings."""
        files = (own for path in paths for own in _files(path, "files"))
        found = (self.survey(path, Request(), role) for path, _, role in files)
        return any(own.role == "files" and own.kinds != {"plan"} for own in found)

    def has_other_terrain(self, path: str) -> bool:
        return any(each.path != path for each in self.contents.given_as("terrain"))


def _remarks_on(entry: Entry, found: Survey, others: Contents, *, is_known: bool) -> Iterator[str]:
    facts = [say(f"used-as.{entry.role}", count=found.answers)]
    facts += [say("project.of-operator", name=entry.operator)] if entry.operator else []
    olds = [path.removeprefix(f"{INPUTS}/") for path in entry.replaces]
    facts += [say("project.replaces", name=say("topic.comma").join(olds))] if olds else []
    facts += [say("project.known")] if is_known else []
    if is_known and (later := others.successors.get(entry.path)):
        facts.append(say("project.replaced-by", name=later.name))
    is_unreadable = found.fault and entry.role in TABLES
    if len(facts) > 1 or not is_unreadable:
        yield entry.name + say("word.colon") + say("word.comma").join(facts)
    if is_unreadable:
        yield found.fault
    if found.lacks_operator and not entry.operator:
        yield say("project.no-operator", name=entry.name)
    rivals = [own for path in entry.replaces if (own := others.successors.get(path))]
    if rivals and rivals[0].path != entry.path:  # The two may be parts of one refiling.
        yield say("project.both-count", name=entry.name, old=rivals[0].name)
    elif entry.role == "files" and not (is_known or entry.replaces):
        ending = "/" + entry.path.rpartition("/")[2]
        alike = [each for each in others.given_as("files") if each.path.endswith(ending)]
        if "stations" in found.kinds and entry.operator:
            alike = _of_operator(entry.operator, others)
        if alike:
            yield say("project.both-count", name=entry.name, old=alike[-1].name)


def _files(path: Path, role: str) -> Iterator[tuple[Path, str, str | None]]:
    """Yield each file to take in, with its name in the project and its role, if that is known."""
    path = _existing(path)
    if (path / PROJECT_FILE).is_file() or path.name == PROJECT_FILE:
        raise error("project-inside", folder=path if path.is_dir() else path.parent)
    path, stated = layer_of(path) or path, None if role == "files" else role
    if not path.is_dir() or (stated or role_by_name(path)) in WHOLE_FOLDERS:
        yield path, path.name, stated or role_by_name(path)
        return
    # Numbered files come in the order of their numbers, so that the latest profile is the last.
    found = sorted(files_in(path), key=lambda own: (own.parent, len(own.name), own.name))
    if not found:
        raise error("empty-folder", folder=path)
    for own in found:
        if own.name == PROJECT_FILE:
            raise error("project-inside", folder=own.parent)
        # A folder called `inputs` needs no second folder of that name round it.
        name = own.relative_to(path if path.name == INPUTS else path.parent).as_posix()
        yield own, name, role_by_name(own) or stated


def _existing(path: Path) -> Path:
    if not path.exists():
        raise error("no-file", file=path)
    return path.resolve()


def _named_for(name: str, given: dict[str, str]) -> str | None:
    return named_for(name, given, given.get(""))


def _is_same_operator(first: str, second: str) -> bool:
    return operator_keys(pl.Series([first, second])).n_unique() == 1


def _of_operator(operator: str, contents: Contents) -> list[Entry]:
    filings = [each for each in contents.given_as("files") if each.operator]
    keys = operator_keys(pl.Series([operator, *(each.operator for each in filings)]))
    return [each for each, key in zip(filings, keys[1:], strict=True) if key == keys[0]]


def _like(name: str, operator: str | None, earlier: Contents) -> Entry | None:
    """Return last period's file that this one follows: its operator's only one, or its namesake."""
    own = _of_operator(operator, earlier) if operator else []
    unowned = [each for each in earlier.given_as(*TABLES) if not each.operator]
    named = [each for each in own or unowned if Path(each.path).name == Path(name).name]
    return next((found[0] for found in (own, named) if len(found) == 1), None)


def _check_successor(new: Entry, old: Entry) -> None:
    """Refuse to drop a filing for a file of another kind, or of another operator."""
    if "unused" not in (new.role, old.role) and (new.role in TABLES) != (old.role in TABLES):
        raise error("replaces-other-kind", name=new.name, old=old.name)
    if new.operator and old.operator and not _is_same_operator(new.operator, old.operator):
        blanks = {"operator": new.operator, "other": old.operator}
        raise error("replaces-other-operator", name=new.name, old=old.name, **blanks)
