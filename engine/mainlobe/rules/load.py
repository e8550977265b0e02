"""Find a rule set, merge in what it extends, and validate it."""

from pathlib import Path

from mainlobe.rules import consistency
from mainlobe.rules.schema import RuleSet
from mainlobe.support import yamlfile
from mainlobe.support.messages import error, say
from mainlobe.support.validation import suggestion, validate
from mainlobe.support.yamlfile import Fault, Key, Node

MAX_PARENTS = 20
# A parent's name and examples would be wrong for the rule set that extends it.
NOT_INHERITED = ("id", "title", "extends", "examples")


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
    faults: list[Fault] = []
    root = _resolve([path], faults)
    rules = validate(RuleSet, root, faults)
    faults.extend(root.fault(*finding) for finding in consistency.faults(root.plain()))
    if faults or not rules:
        raise yamlfile.refusal(faults)
    rules.warnings.extend(str(root.fault(*finding)) for finding in consistency.warnings(rules))
    return rules


def _resolve(chain: list[Path], faults: list[Fault]) -> Node:
    child = yamlfile.read(chain[-1], faults)
    assert isinstance(child.value, dict)
    _borrow_tables(child, chain, faults)
    name = child.plain().get("extends")
    if not isinstance(name, str):
        return child
    parent = _follow(child, ("extends",), name, chain, faults)
    inherited = {key: node for key, node in parent.items() if key not in NOT_INHERITED}
    merged = _merge(Node(inherited, child.file, child.line), child)
    assert isinstance(merged.value, dict)
    if "limits" in child.value and "verification" not in child.value:
        merged.value.pop("verification", None)  # The parent's verification was of its own figures.
    return merged


def _follow(
    child: Node, key: Key, name: str, chain: list[Path], faults: list[Fault]
) -> dict[str, Node]:
    """Return the resolved rule set that `child` names at `key`."""
    try:
        path = _parent(name.strip(), chain)
    except LookupError as cause:
        raise yamlfile.refusal([*faults, child.fault(key, cause.args[0])]) from None
    other = _resolve([*chain, path], faults).value
    assert isinstance(other, dict)
    return other


def _borrow_tables(root: Node, chain: list[Path], faults: list[Fault]) -> None:
    """Where a check's `limits` name another rule set, put that one's table in their place."""
    checks = root.value.get("checks") if isinstance(root.value, dict) else None
    if checks is None or not isinstance(checks.value, dict):
        return
    tables: dict[str, Node] = {}
    for name, check in checks.value.items():
        own = check.value.get("limits") if isinstance(check.value, dict) else None
        if own and isinstance(own.value, str) and own.value != "remove":
            if own.value not in tables:
                other = _follow(root, ("checks", name, "limits"), own.value, chain, faults)
                tables[own.value] = other.get("limits", own)
            own.value = tables[own.value].value


def _parent(name: str, chain: list[Path]) -> Path:
    """Find a parent's file. A shipped id comes first, and then a file beside the child."""
    known, folder = shipped(), chain[-1].parent
    candidates = [known[name]] if name in known else []
    candidates += [folder / f"{name[:200]}{ending}" for ending in ("", ".yaml", ".yml")]
    path = next((path for path in candidates if path.is_file()), None)
    if path is None:
        text = say("rules.no-parent", name=name, allowed=", ".join(known))
        raise LookupError(text + suggestion(name, known))
    if any(path.samefile(earlier) for earlier in chain):
        raise LookupError(say("rules.cycle", chain=" -> ".join(p.name for p in [*chain, path])))
    if len(chain) > MAX_PARENTS:
        raise LookupError(say("rules.too-many-parents", limit=MAX_PARENTS))
    return path


def _merge(parent: Node, child: Node) -> Node:
    """Merge mappings key by key.

    `remove` takes out an inherited entry, and all else is replaced.
    """
    if not (isinstance(parent.value, dict) and isinstance(child.value, dict)):
        return child
    merged = dict(parent.value)
    for key, node in child.value.items():
        if key not in merged:
            merged[key] = node
        elif node.value == "remove":
            del merged[key]
        elif key == "limits":  # A table is replaced whole, as a mixture would match no standard.
            merged[key] = node
        else:
            merged[key] = _merge(merged[key], node)
    return Node(merged, child.file, child.line)
