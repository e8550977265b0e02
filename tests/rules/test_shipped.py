import json
import re

import jsonschema
import pytest
import yaml

from helpers import ROOT
from mainlobe.rules.json_schema import json_schema
from mainlobe.rules.load import load_rules, shipped
from mainlobe.verification.rule_examples import run_examples


@pytest.mark.parametrize("name", shipped())
def test_a_shipped_rule_set_passes_its_examples_and_says_what_it_leaves_out(name):
    rules = load_rules(name)
    assert (rules.id, rules.warnings) == (name, [])
    assert rules.examples and rules.source and {"en", "zh"} <= rules.leaves_out.keys()
    assert [failure for _, failures in run_examples(rules) for failure in failures] == []


def test_editors_accept_the_shipped_files_and_refuse_a_misspelt_key():
    assert (ROOT / "rules" / "schema.json").read_text("utf-8") == json_schema()
    validator = jsonschema.Draft202012Validator(json.loads(json_schema()))
    for path in shipped().values():
        text = path.read_text("utf-8")
        assert text.startswith("# yaml-language-server: $schema=schema.json")
        validator.validate(json.loads(json.dumps(yaml.safe_load(text), default=str)))
    assert not validator.is_valid({"id": "x", "checks": {"a": {"fracton": 1}}})


def test_the_reference_names_every_key_and_rule_set():
    schema = json.loads(json_schema())
    keys = {key for model in (schema, *schema["$defs"].values()) for key in model["properties"]}
    manual = "".join(path.read_text("utf-8") for path in (ROOT / "docs").rglob("*.md"))
    named = set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`\n]+)`", manual))))
    assert (keys | set(shipped())) - named == set()
