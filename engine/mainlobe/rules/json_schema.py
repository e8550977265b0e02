"""The rule format as JSON Schema, for editors. It describes one file, without its parents."""

import json
from pathlib import Path
from typing import Any

from mainlobe.rules.schema import RuleSet
from mainlobe.support.package_data import read_data

_TRUTH = [True, False, "yes", "no", "true", "false"]


def json_schema() -> str:
    # A model that holds its own kind is given as one of its definitions.
    models = _as_yaml(RuleSet.model_json_schema())["$defs"]
    schema = {"$defs": models} | models.pop("RuleSet")
    help_texts = read_data(Path(__file__).with_name("keys.yaml"))
    for name in ("Check", "Band", "Averaging", "Near", "Rings", "Signs"):
        models[name].pop("required")  # A parent can supply them.
    schema["required"] = ["id"]
    schema["properties"]["workers"] = {"type": "string"}
    schema["properties"]["signs"]["anyOf"].append({"const": "remove"})
    formats = schema["properties"]["format"]["enum"]
    schema["properties"]["format"] = {"enum": [*map(int, formats), *formats]}
    models["FlatLimit"] = {k: v for k, v in models["LimitRow"].items() if k != "required"}
    for model in (schema, models["Check"]):
        model["properties"]["limits"] = {
            "anyOf": [
                {"type": "array", "items": {"$ref": "#/$defs/LimitRow"}},
                {"$ref": "#/$defs/FlatLimit"},
            ]
        }
    models["Check"]["properties"]["limits"]["anyOf"].append({"type": "string"})
    models["FlatPower"] = {k: v for k, v in models["PowerRow"].items() if k != "required"}
    for name in ("Exemption", "InstallationClass"):
        rows = models[name]["properties"]["below"]
        models[name]["properties"]["below"] = {"anyOf": [rows, {"$ref": "#/$defs/FlatPower"}]}
    cell = {"type": ["number", "string", "boolean", "null"]}
    models["ExampleRow"]["additionalProperties"] = cell
    models["ExampleRow"]["properties"]["expect"]["additionalProperties"] = cell
    for name in ("checks", "exemptions", "classes", "bands"):
        entries = schema["properties"][name]
        entries["additionalProperties"] = {
            "anyOf": [entries["additionalProperties"], {"const": "remove"}]
        }
    for model in (schema, *models.values()):
        for key, entry in model["properties"].items():
            entry.update({"description": help_texts[key]} if key in help_texts else {})
    head = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Mainlobe rule set"}
    return json.dumps(head | schema, indent=1) + "\n"


def _as_yaml(node: Any) -> Any:
    """Widen the types to those that an editor sees: `1/5` is text, and clause `4.2` is a number."""
    if isinstance(node, list):
        return list(map(_as_yaml, node))
    if not isinstance(node, dict):
        return node
    node = {
        key: _as_yaml(value)
        for key, value in node.items()
        if not (key in ("title", "description") and isinstance(value, str))
    }
    if node.get("type") == "boolean":
        return {"enum": _TRUTH}
    if node.get("type") in ("number", "integer", "string") and "enum" not in node:
        node["type"] = ["number", "string"]
    for short, bound in (("gt", "exclusiveMinimum"), ("ge", "minimum"), ("le", "maximum")):
        if short in node:
            node[bound] = node.pop(short)
    return node
