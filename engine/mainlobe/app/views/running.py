"""The third step: choose a rule set and the options, and run."""

from functools import cache

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue as Reply
from werkzeug import Response

from mainlobe.api import BASES
from mainlobe.app.views.common import go, tell, wait, workspace
from mainlobe.inventory.vocabulary.labels import label
from mainlobe.rules.load import load_rules, shipped
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say
from mainlobe.support.named_values import as_texts, coordinate_systems, pairs

views = Blueprint("running", __name__)
# The values that a filing most often lacks, by their columns, each with its field and unit.
ASSUMABLE = {"power_w": ("power", "W"), "gain_dbi": ("gain", "dBi")}
TEXTS = ("as_of", "encoding")


@cache
def _shipped() -> list[RuleSet]:
    return [load_rules(name) for name in shipped()]


def _rule_sets() -> dict[str, str]:
    own = {path: path.partition("/")[2] for path in workspace().settings.given_as("rules")}
    return own | {
        each.id: f"{each.id}{say('word.colon')}{worded(each.title)}" for each in _shipped()
    }


@views.get("/rules")
def rules() -> Reply:
    return render_template(
        "rules.html",
        step="rules",
        rule_sets=_rule_sets(),
        bases=BASES,
        as_texts=as_texts,
        has_error=any(kind == "error" for kind, _ in workspace().notices),
        assumable={name: label(*meant) for name, meant in ASSUMABLE.items()},
    )


@views.post("/rules")
def choose() -> Reply:
    settings, form = workspace().settings, request.form
    if form["rules"] not in _rule_sets():
        abort(400)
    settings.rules, settings.basis = form["rules"], form.get("basis", "nominal")
    settings.remedies = "remedies" in form
    for name in TEXTS:
        setattr(settings, name, form.get(name, "").strip())
    settings.assume = {name: text for name in ASSUMABLE if (text := form.get(name, "").strip())}
    settings.crs, settings.units = (
        coordinate_systems(_lines("crs")),
        pairs("--unit", _lines("units")),
    )
    return run_again()


def _lines(name: str) -> list[str]:
    """Return the lines of a box, without the quotes that a message puts round them."""
    lines = (line.strip().strip('"') for line in request.form.get(name, "").splitlines())
    return list(filter(None, lines))


@views.post("/run")
def run_again() -> Response:
    work = workspace()
    if not work.settings.has_tables:
        tell(say("app.no-files"))
        return go("files.files")
    work.check()
    return wait(url_for("results.summary"), url_for("running.rules"))
