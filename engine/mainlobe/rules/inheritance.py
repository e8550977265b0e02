"""Merge a rule set into the one that it extends, and keep true who vouches for each figure."""

from dataclasses import replace

from mainlobe.rules.schema import CREDITS, Calculation
from mainlobe.support.messages import say
from mainlobe.support.validation import suggestion
from mainlobe.support.yamlfile import Fault, Node

REMOVE = "remove"
# A parent's name and examples would be wrong for the rule set that extends it.
NOT_INHERITED = ("id", "title", "extends", "examples")
# These mappings hold entries by name, each with a source of its own.
NAMED_PARTS = ("checks", "exemptions", "classes")
# The rest of the method is Mainlobe's screening, for which no source vouches.
LEGAL_METHOD = {*Calculation.model_fields, "indoor", "indoor_loss_db"}


def extended(parent: Node, child: Node, faults: list[Fault]) -> Node:
    """Return the child, with all that it inherits from its resolved parent."""
    inherited = {key: node for key, node in parent.entries.items() if key not in NOT_INHERITED}
    if _has_own_figures(child) or child.entries.keys() & CREDITS:
        inherited = _credited(inherited, parent, child)
    child = _without_idle_removals(inherited, child, faults)
    return _without_lifts_of_removed_checks(_merge(replace(child, value=inherited), child), parent)


def credited_table(table: Node, owner: Node) -> Node:
    """Return a table of limits whose rows carry the source and the verification of their owner."""
    if isinstance(table.value, list):
        return replace(table, value=[_with_credit(row, owner) for row in table.value])
    return _with_credit(table, owner)


def _merge(parent: Node, child: Node) -> Node:
    """Merge mappings key by key. `remove` takes out an entry, and all else is replaced."""
    if not (isinstance(parent.value, dict) and isinstance(child.value, dict)):
        return child
    merged = dict(parent.value)
    for key, node in child.value.items():
        if key not in merged:
            merged[key] = node
        elif node.value == REMOVE:
            del merged[key]
        elif key in ("limits", "below"):  # A mixture of two tables would match no standard.
            merged[key] = node
        else:
            merged[key] = _merge(merged[key], node)
    return replace(child, value=merged)


def _states_figures(entry: Node | None) -> bool:
    return bool(entry and entry.entries.keys() - {"title", *CREDITS})


def _entries(root: dict[str, Node], key: str) -> dict[str, Node]:
    return root[key].entries if key in root else {}


def _has_own_figures(child: Node) -> bool:
    own = child.entries
    return (
        bool(own.keys() & {"limits", "governs", "edges", "rings"})
        or bool((_entries(own, "method").keys() & LEGAL_METHOD) - CREDITS)
        or any(_states_figures(e) for part in NAMED_PARTS for e in _entries(own, part).values())
    )


def _credited(inherited: dict[str, Node], parent: Node, child: Node) -> dict[str, Node]:
    """Move the parent's source and verification onto the parts that the child leaves unchanged.

    The parent's source does not vouch for the child's figures, so a changed part loses its credits.
    """
    found = dict(inherited)
    if _has_own_figures(child):
        found |= {key: node for key, node in _no_credit(child).items() if key in found}
    if "limits" in found:
        found["limits"] = credited_table(found["limits"], parent)
    for part in found.keys() & NAMED_PARTS:
        changes = _entries(child.entries, part)
        entries = {
            name: _without_credit(entry)
            if _states_figures(changes.get(name))
            else _with_credit(entry, parent)
            for name, entry in found[part].entries.items()
        }
        found[part] = replace(found[part], value=entries) if entries else found[part]
    for part in found.keys() & {"measurements", "rings", "signs"}:
        is_changed = _states_figures(child.entries.get(part))
        found[part] = (
            _without_credit(found[part]) if is_changed else _with_credit(found[part], parent)
        )
    return found


def _no_credit(place: Node) -> dict[str, Node]:
    return {"source": replace(place, value=""), "verification": replace(place, value="unconfirmed")}


def _with_credit(entry: Node, owner: Node) -> Node:
    credits = {key: owner.entries.get(key, blank) for key, blank in _no_credit(owner).items()}
    return replace(entry, value=credits | entry.entries) if entry.entries else entry


def _without_credit(entry: Node) -> Node:
    """Take the credits off an entry. They stay as keys, so that the child may `remove` them."""
    blanks = {key: replace(entry, value=None if key == "verification" else "") for key in CREDITS}
    own = {key: blanks.get(key, node) for key, node in entry.entries.items()}
    return replace(entry, value=own) if own else entry


def _without_idle_removals(inherited: dict[str, Node], child: Node, faults: list[Fault]) -> Node:
    """Report each `remove` of a name that the parent does not have, and leave it out."""
    own = dict(child.entries)
    if "signs" in own.keys() - inherited.keys() and own["signs"].value == REMOVE:
        del own["signs"]
    for part in own.keys() & {*NAMED_PARTS, "bands"}:
        known = _entries(inherited, part)
        idle = [n for n, e in own[part].entries.items() if e.value == REMOVE and n not in known]
        for name in idle:
            text = say(f"rules.no-such-{part}", name=name, allowed=", ".join(known) or "-")
            faults.append(child.fault((part, name), text + suggestion(name, known)))
        if idle:
            rest = {name: entry for name, entry in own[part].entries.items() if name not in idle}
            own[part] = replace(own[part], value=rest)
    return replace(child, value=own)


def _without_lifts_of_removed_checks(merged: Node, parent: Node) -> Node:
    """Take a check that the child removes out of what the exemptions lift."""
    removed = _entries(parent.entries, "checks").keys() - _entries(merged.entries, "checks").keys()
    exemptions = dict(_entries(merged.entries, "exemptions"))
    if not (removed and exemptions):
        return merged
    for name, exemption in exemptions.items():
        if (lifts := exemption.entries.get("lifts")) and isinstance(lifts.value, list | str):
            listed = lifts.value if isinstance(lifts.value, list) else [lifts]
            kept = replace(lifts, value=[each for each in listed if str(each.value) not in removed])
            exemptions[name] = replace(exemption, value=exemption.entries | {"lifts": kept})
    part = replace(merged.entries["exemptions"], value=exemptions)
    return replace(merged, value=merged.entries | {"exemptions": part})
