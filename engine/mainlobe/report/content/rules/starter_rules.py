"""Write a commented rule set from which its author can start."""

import json
import re
from typing import Any

from mainlobe.rules.schema import RuleSet
from mainlobe.support.messages import say


def starter(name: str, parent: RuleSet, extends: str) -> str:
    """Return a commented file that extends `parent`, with one of its examples to begin from."""
    check = [
        name for name, each in parent.checks.items() if each.limits_exposure and not each.action
    ][-1]
    lines = [
        f"# {say('rulebook.new-note')}",
        f"id: {json.dumps(name, ensure_ascii=False)}",
        f"extends: {json.dumps(extends, ensure_ascii=False)}",
        f"title: {json.dumps(name, ensure_ascii=False)}",
        f"# source: ...                # {say('rulebook.new-source')}",
        f"# verification: primary      # {say('rulebook.new-verification')}",
        "# effective_from: 2027-01-01",
        "",
        "# checks:",
        f"#   {check}: {{fraction: 1/10, of: power}}",
        "#   schools: {scope: all, limits: {e_field_v_m: 6}, when: {category: school}}",
        "",
        f"# {say('rulebook.new-examples')}",
    ]
    for example in parent.resolved.get("examples", [])[:1]:
        lines.append("examples:")
        for number, (key, value) in enumerate(example.items()):
            indent = "    " if number else "  - "
            if isinstance(value, list):
                lines += [f"{indent}{key}:", *(f"      - {_in_one_line(row)}" for row in value)]
            else:
                lines.append(f"{indent}{key}: {_in_one_line(value)}")
    return "\n".join([*lines, ""])


def _in_one_line(value: Any) -> str:
    """Write a value as a person would type it: figures without quotes, and `expect` last."""
    if isinstance(value, dict):
        keys = sorted(value, key=lambda key: key == "expect")
        return "{" + ", ".join(f"{key}: {_in_one_line(value[key])}" for key in keys) + "}"
    is_plain = isinstance(value, str) and re.fullmatch(r"\w[\w .+%()-]*", value)
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)
