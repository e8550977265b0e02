"""Find a rule set, merge in what it extends, and validate it."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from mainlobe.errors import MainlobeError
from mainlobe.rules import consistency, inheritance
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.slips.report import note_slips
from mainlobe.support import yamlfile
from mainlobe.support.messages import error, say
from mainlobe.support.validation import suggestion, validate
from mainlobe.support.yamlfile import Fault, Key, Node

MAX_PARENTS = 20
# In `extends`, these ids have always meant the shipped rule sets. Any other gives way to a file of
# its name beside the child, so that shipping a new rule set never changes what a user's file means.
FIRST_IDS = (
    "be-wallonia", "ca-sc6", "ca-sc6-occupational", "ch-nisv", "cn-gb8702",
    "cn-gb8702-large-project", "cn-gb8702-per-operator", "fr-2002-775", "gr", "icnirp-1998",
    "icnirp-2020", "icnirp-2020-occupational", "in-dot-2012", "it-dpcm", "jp", "ru-sanpin",
    "tr-btk", "us-fcc", "us-fcc-occupational",
)  # fmt: skip


def shipped() -> dict[str, Path]:
    """Return the files of the shipped rule sets, in the wheel or at the top of a checkout."""
    here = Path(__file__).parent
    folder = here / "shipped" if (here / "shipped").is_dir() else here.parents[2] / "rules"
    return {path.stem: path for path in sorted(folder.glob("*.yaml"), key=lambda path: path.stem)}


def load_rules(name: str | Path) -> RuleSet:
    """Load the shipped rule set with this id, or else the rule set in this file."""
    known = shipped()
    path = known.get(name, Path(name)) if isinstance(name, str) else name
    if not path.is_file():
        hint = suggestion(name, known)
        raise error("no-rules", name=name, allowed=", ".join(known), suggestion=hint)
    return _load(path, with_workers=True)


def _load(path: Path, *, with_workers: bool) -> RuleSet:
    faults: list[Fault] = []
    lineage = _resolve([path], faults)
    root, workers = lineage[0], lineage[0].entries.get("workers")
    for node in lineage:
        node.entries.pop("workers", None)
    rules = validate(RuleSet, root, faults)
    faults.extend(root.fault(*finding) for finding in consistency.faults(root.plain()))
    if faults or not rules:
        raise yamlfile.refusal(_with_likely_names(faults, lineage))
    ancestors = [_sound(node) for node in lineage[1:]]
    rules.origin.parent = next(iter(ancestors), None)
    codes = note_slips([rules, *ancestors], lineage)
    # This slip would let every place pass that the narrowed check no longer covers.
    if "narrowed" in codes and "unchecked" not in rules.model_fields_set:
        rules = rules.model_copy(update={"unchecked": "incomplete"})
    if with_workers and workers and workers.value != inheritance.REMOVE:
        theirs = _load(Path(str(workers.value)), with_workers=False)
        rules.warnings.extend(line for line in theirs.warnings if line not in rules.warnings)
        rules = rules.model_copy(update={"workers": _limits_of(theirs)})
    return rules


def _limits_of(workers: RuleSet) -> RuleSet:
    """Keep what a rule set says of workers: of its method, only what its own file changes."""
    given, parent = workers.resolved, workers.origin.parent
    inherited = parent.resolved.get("method", {}) if parent else {}
    method = {k: v for k, v in given.get("method", {}).items() if inherited.get(k) != v}
    kept = {key: given[key] for key in given.keys() - {"examples", "signs", "bands"}}
    return RuleSet.model_validate(dict(sorted(kept.items())) | {"method": method})


def _find_workers(root: Node, path: Path, faults: list[Fault]) -> None:
    """Put the path of the workers' rule set in place of its name, so that a child finds it too."""
    node = root.entries.get("workers")
    if node is None or node.value == inheritance.REMOVE:
        return
    try:
        if not isinstance(node.value, str):
            raise LookupError(say("rules.workers"))
        node.value = str(_parent(node.value.strip(), [path]))
    except LookupError as cause:
        faults.append(root.fault(("workers",), cause.args[0]))
        del root.entries["workers"]


def files_of(path: Path, children: tuple[Path, ...] = ()) -> list[Path]:
    """Return a rule set's file, and the user's own that it extends, or takes limits from."""
    found, chain = [path], (*children, path)
    with suppress(MainlobeError):
        root = yamlfile.read(path, [])
        checks = root.entries["checks"].entries.values() if "checks" in root.entries else ()
        named = [root.entries.get(key) for key in ("extends", "workers")]
        for node in (*named, *(own.entries.get("limits") for own in checks)):
            with suppress(LookupError):
                if node and isinstance(node.value, str):
                    other = _parent(node.value.strip(), list(chain))
                    found += [] if other in shipped().values() else files_of(other, chain)
    return list(dict.fromkeys(found))


def _sound(node: Node) -> RuleSet | None:
    """Return a parent as a rule set, unless it needs its child to be a whole and sound one."""
    rules = validate(RuleSet, node, [])
    return rules if rules and not any(consistency.faults(node.plain())) else None


def _with_likely_names(faults: list[Fault], lineage: list[Node]) -> list[Fault]:
    """Where a new check has no scope, name the inherited check that it may be meant to change."""
    inherited = lineage[1].at(("checks",)).entries if len(lineage) > 1 else {}
    hints = {
        f"checks.{name}.scope": say("rules.no-such-checks", name=name, allowed=", ".join(inherited))
        + suggestion(name, inherited)
        for name, check in lineage[0].at(("checks",)).entries.items()
        if name not in inherited and "scope" not in check.entries and suggestion(name, inherited)
    }
    return [
        replace(fault, text=f"{fault.text} {hints[fault.key]}") if fault.key in hints else fault
        for fault in faults
    ]


def _resolve(chain: list[Path], faults: list[Fault]) -> list[Node]:
    """Return the last file of the chain and each of its ancestors, with all that they inherit."""
    path = chain[-1]
    child = yamlfile.read(path, faults, path.name if path in shipped().values() else None)
    _borrow_tables(child, chain, faults)
    _find_workers(child, path, faults)
    name = child.plain().get("extends")
    if not isinstance(name, str):
        return [child]
    ancestors = _follow(child, ("extends",), name, chain, faults)
    return [inheritance.extended(ancestors[0], child, faults), *ancestors]


def _follow(child: Node, key: Key, name: str, chain: list[Path], faults: list[Fault]) -> list[Node]:
    """Resolve the rule set that `child` names at `key`."""
    try:
        path = _parent(name.strip(), chain)
    except LookupError as cause:
        raise yamlfile.refusal([*faults, child.fault(key, cause.args[0])]) from None
    return _resolve([*chain, path], faults)


def _borrow_tables(root: Node, chain: list[Path], faults: list[Fault]) -> None:
    """Where a check's `limits` name another rule set, put that one's table in their place."""
    checks = root.entries["checks"].entries if "checks" in root.entries else {}
    tables: dict[str, Node] = {}
    for name, check in checks.items():
        own = check.entries.get("limits")
        if own and isinstance(own.value, str) and own.value != inheritance.REMOVE:
            if own.value not in tables:
                other, *_ = _follow(root, ("checks", name, "limits"), own.value, chain, faults)
                tables[own.value] = inheritance.credited_table(
                    other.entries.get("limits", own), other
                )
            own.value = tables[own.value].value


def _parent(name: str, chain: list[Path]) -> Path:
    """Find a parent's file. It is a shipped rule set, or a file beside the child."""
    known, folder = shipped(), chain[-1].parent
    candidates = [folder / f"{name[:200]}{ending}" for ending in ("", ".yaml", ".yml")]
    if name in known:
        beside = [] if name in FIRST_IDS else [path for path in candidates if path != chain[-1]]
        candidates = [*beside, known[name]]
    path = next((path for path in candidates if path.is_file()), None)
    if path is None:
        text = say("rules.no-parent", name=name, allowed=", ".join(known))
        raise LookupError(text + suggestion(name, known))
    if any(path.samefile(earlier) for earlier in chain):
        raise LookupError(say("rules.cycle", chain=" -> ".join(p.name for p in [*chain, path])))
    if len(chain) > MAX_PARENTS:
        raise LookupError(say("rules.too-many-parents", limit=MAX_PARENTS))
    return path
