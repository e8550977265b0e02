"""Find a rule set, fold in what it extends, and validate it."""

from pathlib import Path

from mainlobe import yamlfile
from mainlobe.messages import error, say
from mainlobe.rules import consistency
from mainlobe.rules.schema import RuleSet
from mainlobe.validation import suggestion, validate
from mainlobe.yamlfile import Fault, Node

MAX_PARENTS = 20
# A child's examples and name would be wrong if they were its parent's.
NOT_INHERITED = ("id", "title", "extends", "examples")


def shipped() -> dict[str, Path]:
    """The rule sets that come with Mainlobe: inside the wheel, or at the top of a checkout."""
    here = Path(__file__).parent
    folder = here / "shipped" if (here / "shipped").is_dir() else here.parents[2] / "rules"
    return {path.stem: path for path in sorted(folder.glob("*.yaml"), key=lambda path: path.stem)}


def load_rules(name: str | Path) -> RuleSet:
    """The shipped rule set with this id, or the one in this file."""
    known = shipped()
    path = known.get(name, Path(name)) if isinstance(name, str) else name
    if not path.is_file():
        hint = suggestion(name, known)
        raise error("no-rules", name=name, allowed=", ".join(known), suggestion=hint)
    faults: list[Fault] = []
    root = _resolve([path], faults)
    rules = validate(RuleSet, root, faults)
    if rules:
        faults.extend(root.fault(*finding) for finding in consistency.faults(rules))
    if faults or not rules:
        raise yamlfile.refusal(faults)
    return rules


def _resolve(chain: list[Path], faults: list[Fault]) -> Node:
    child = yamlfile.read(chain[-1], faults)
    name = child.plain().get("extends")
    if not isinstance(name, str):
        return child
    try:
        path = _parent(name.strip(), chain)
    except LookupError as cause:
        raise yamlfile.refusal([*faults, child.fault(("extends",), cause.args[0])]) from None
    parent = _resolve([*chain, path], faults)
    assert isinstance(parent.value, dict)
    parent.value = {key: node for key, node in parent.value.items() if key not in NOT_INHERITED}
    return _merge(parent, child)


def _parent(name: str, chain: list[Path]) -> Path:
    """A shipped id always means the shipped file; any other name is a file beside the child."""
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
    """Mappings merge key by key, `remove` takes an inherited entry out, the rest is replaced."""
    if not (isinstance(parent.value, dict) and isinstance(child.value, dict)):
        return child
    merged = dict(parent.value)
    for key, node in child.value.items():
        if key not in merged:
            merged[key] = node
        elif node.value == "remove":
            del merged[key]
        else:
            merged[key] = _merge(merged[key], node)
    return Node(merged, child.file, child.line)
