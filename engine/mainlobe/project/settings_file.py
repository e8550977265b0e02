"""Read and write `mainlobe.yaml`. A fault is named by its line, and the user's comments stay."""

import io
import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date
from functools import cache, partial
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, create_model

from mainlobe import checking
from mainlobe.errors import MainlobeError
from mainlobe.inventory.tables.assume_option import by_table
from mainlobe.inventory.vocabulary import crs
from mainlobe.inventory.vocabulary.profile import load_profile
from mainlobe.project.contents import ROLES, Contents, Entry, is_shipped
from mainlobe.report.files import folder as run_folder
from mainlobe.report.files.record import FORMAT
from mainlobe.request import BY_FILE, OF_ONE_FILE, OPTIONS, Request
from mainlobe.rules.load import load_rules
from mainlobe.support import publish, yamlfile
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import check_language, error, say
from mainlobe.support.validation import ONE_OR_MORE, Names, Strict, suggestion, validate
from mainlobe.support.yamlfile import Fault, Key

TYPES: dict[str, Any] = {
    "one": str,
    "number": int,
    "flag": bool,
    "many": Names,
    "pairs": dict[str, str],
}
FOR_EVERY_FILE = "*"
# Each of these raises an error if its option cannot have a value.
CHECKS: dict[str, Callable[[Any], object]] = {
    "basis": checking.check_basis,
    "as_of": checking.parse_date,
    "assume": by_table,
    "crs": lambda systems: [crs.canonical(name) for name in systems.values()],
    "formats": run_folder.parse_formats,
    "split_by": run_folder.check_split,
    "lang": check_language,
}


def _day(typed: Any) -> Any:
    with suppress(MainlobeError):
        return checking.parse_date(typed) if typed else typed
    return typed


def _keys(names: list[str]) -> dict[str, Any]:
    one_for_all = BeforeValidator(lambda v: {FOR_EVERY_FILE: v} if isinstance(v, str) else v)
    types = {name: TYPES[OPTIONS[name].form] for name in names}
    types |= {name: Annotated[types[name], one_for_all] for name in BY_FILE if name in names}
    return {name: (own | None, None) for name, own in types.items()}


@cache
def _schema() -> type[BaseModel]:
    """Return the keys of the file, which follow from the declarations of the options."""
    of_file: dict[str, Any] = {
        "path": str,
        "role": (Literal[ROLES], "files"),
        "operator": (str | None, None),
        "received": (Annotated[date, BeforeValidator(_day)] | None, None),
        "replaces": (Names | None, None),
        **_keys(OF_ONE_FILE),
        "crs": (str | None, None),
    }
    entry = create_model("Entry", __base__=Strict, **of_file)
    path_alone = BeforeValidator(lambda v: {"path": v} if isinstance(v, str) else v)
    entries: Any = Annotated[tuple[Annotated[entry, path_alone], ...], ONE_OR_MORE]
    return create_model(
        "Project",
        __base__=Strict,
        format=(int, FORMAT),
        previous=(str | None, None),
        **_keys([name for name in OPTIONS if name != "files"]),
        files=(entries | None, None),
    )


def read(folder: Path) -> Contents:
    faults: list[Fault] = []
    root = yamlfile.read(folder / PROJECT_FILE, faults)
    if (number := str(root.plain().get("format"))).isdigit() and int(number) > FORMAT:
        raise error("newer-project", folder=folder)
    if (found := validate(_schema(), root, faults)) is None:
        raise yamlfile.refusal(faults)
    keys = found.model_dump(exclude={"format"})
    entries = tuple(
        Entry(
            _plain_path(own.pop("path")),
            own.pop("role"),
            own.pop("operator") or None,
            own.pop("received"),
            tuple(map(_plain_path, own.pop("replaces") or ())),
            _request(own),
        )
        for own in keys.pop("files") or ()
    )
    previous = keys.pop("previous")
    contents = Contents(folder, _request(keys), entries, previous and _plain_path(previous))
    if faults := faults + [root.fault(key, text) for key, text in _mistakes(contents)]:
        raise yamlfile.refusal(faults)
    return contents


def _plain_path(text: str) -> str:
    return Path(text.replace("\\", "/")).as_posix()


def _request(keys: dict[str, Any]) -> Request:
    for name in BY_FILE:
        if isinstance(keys.get(name), dict):
            keys[name] = {"" if k == FOR_EVERY_FILE else k: own for k, own in keys[name].items()}
    return Request.of(**keys).with_paths(lambda _, path: _plain_path(path))


def _requests(contents: Contents, entries: list[Entry]) -> Iterator[tuple[Key, Request]]:
    yield (), contents.settings
    wanted = {entry.path for entry in entries}
    for index, entry in enumerate(contents.entries):
        if entry.path in wanted:
            yield ("files", index), entry.settings


def _mistakes(contents: Contents) -> Iterator[tuple[Key, str]]:
    """Yield the key and the words of each mistake that the schema alone cannot find."""
    for key, request in _requests(contents, list(contents.entries)):
        for name in request.given & CHECKS.keys():
            try:
                CHECKS[name](getattr(request, name))
            except MainlobeError as cause:
                yield (*key, name), str(cause)
    places: dict[str, int] = {}
    for index, entry in enumerate(contents.entries):
        if places.setdefault(entry.path, index) != index:
            yield ("files", index), say("project.listed-twice", name=entry.path)
    for index, entry in enumerate(contents.entries):
        for path in (path for path in entry.replaces if path not in places):
            text = say("project.replaces-unlisted", name=path) + suggestion(path, places)
            yield ("files", index, "replaces"), text
    try:
        TopologicalSorter({entry.path: entry.replaces for entry in contents.entries}).prepare()
    except CycleError as cause:
        yield ("files", places[cause.args[1][0]], "replaces"), say("project.replaces-itself")


def refuse_mistakes(contents: Contents) -> None:
    """Refuse contents that could not be read again if they were written."""
    if texts := [text for _, text in _mistakes(contents)]:
        raise MainlobeError("\n".join(texts))


def require_files(contents: Contents) -> None:
    """Refuse a project that lacks a file which it uses. Such a project still opens."""
    current = contents.current
    wanted = {entry.path for entry in current}
    named: list[tuple[Key, str, str]] = [
        (("files", index), entry.role, entry.path)
        for index, entry in enumerate(contents.entries)
        if entry.path in wanted
    ]
    for key, request in _requests(contents, current):
        named += [
            ((*key, name), name, path)
            for name, path in request.paths()
            if not is_shipped(name, path)
        ]
    lacking = [
        (key, _why_lacking(name, path))
        for key, name, path in named
        if not contents.at(path).exists()
    ]
    if lacking:
        root = yamlfile.read(contents.folder / PROJECT_FILE, [])
        raise yamlfile.refusal([root.fault(key, text) for key, text in lacking])


def _why_lacking(option: str, path: str) -> str:
    """Say that a file is not there. A rule set or a profile may be a shipped one, misspelt."""
    if option in ("rules", "profile") and not Path(path).suffix:
        try:
            (load_rules if option == "rules" else load_profile)(path)
        except MainlobeError as cause:
            return str(cause)
    return say("project.no-file", name=path)


def write(old: Contents | None, new: Contents) -> None:
    """Change in the file what differs between the old and the new contents, and nothing else."""
    from ruamel.yaml import YAML

    refuse_mistakes(new)
    path, yaml = new.folder / PROJECT_FILE, YAML()
    yaml.preserve_quotes, yaml.width = True, 1000
    yaml.indent(sequence=4, offset=2)
    heading = "".join(f"# {line}\n" for line in say("project.heading").splitlines())
    data = path.read_bytes() if old else f"{heading}format: {FORMAT}\n".encode()
    document = yaml.load(data.decode(json.detect_encoding(data)))
    old = old or Contents(new.folder)
    _update(document, *({"previous": c.previous} | _plain(c.settings) for c in (old, new)))
    if not isinstance(document.get("files"), list) or not document["files"]:
        document["files"] = [entry.path for entry in old.entries]
    listed, now = document["files"], new.by_path
    for index, entry in reversed(list(enumerate(old.entries))):
        if entry.path not in now:
            del listed[index]
        elif isinstance(listed[index], str):
            listed[index] = _update({}, {}, _plain_entry(now[entry.path]))
        else:
            _update(listed[index], _plain_entry(entry), _plain_entry(now[entry.path]))
    known = old.by_path
    listed.extend(
        _update({}, {}, _plain_entry(each)) for each in new.entries if each.path not in known
    )
    document.move_to_end("files")
    yaml.dump(document, text_out := io.StringIO())
    if len(text_out.getvalue().encode()) > yamlfile.MAX_BYTES:
        raise error("too-many-files", folder=new.folder)
    publish.replace_file(path, partial(publish.save_text, text_out.getvalue()))


def _update(node: dict[str, Any], old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    for key in old | new:
        if new.get(key) == old.get(key):
            continue
        if new.get(key) is None:
            node.pop(key, None)
        else:
            node[key] = new[key]
    return node


def _plain(request: Request) -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if isinstance(value, dict):
            named = {key or FOR_EVERY_FILE: own for key, own in value.items()}
            return value[""] if list(value) == [""] else named
        if isinstance(value, tuple):
            return list(map(str, value))
        return value if isinstance(value, bool | int) else str(value)

    return {name: plain(value) for name, value in request.options().items()}


def _plain_entry(entry: Entry) -> dict[str, Any]:
    replaces = entry.replaces[0] if len(entry.replaces) == 1 else list(entry.replaces) or None
    facts = {"path": entry.path, "role": entry.role, "operator": entry.operator}
    # YAML would write a date that two entries share as an alias.
    received = entry.received and date.fromordinal(entry.received.toordinal())
    return facts | {"received": received, "replaces": replaces} | _plain(entry.settings)
