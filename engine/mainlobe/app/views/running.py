"""The third step: choose a rule set and the options, and run."""

from functools import cache

from flask import Blueprint, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue as Reply
from werkzeug import Response

from mainlobe.app.controls import assumed
from mainlobe.app.views.common import go, tell, wait, workspace
from mainlobe.checking import BASES, parse_date
from mainlobe.errors import MainlobeError
from mainlobe.project.contents import is_shipped
from mainlobe.request import from_typed
from mainlobe.rules.load import load_rules, shipped
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say
from mainlobe.support.named_values import as_texts

views = Blueprint("running", __name__)
ASSUMABLE = ("power_w", "gain_dbi")  # A filing most often lacks these.
# These options have a box of one line, and these a box with a line for each value.
TEXTS, LINES = ("basis", "as_of", "encoding"), ("crs", "units")


@cache
def _shipped() -> list[RuleSet]:
    return [load_rules(name) for name in shipped()]


def _rule_sets() -> dict[str, str]:
    contents = workspace().contents
    chosen = str(contents.settings.rules)
    own = {} if is_shipped("rules", chosen) else {chosen: chosen}
    own |= {entry.path: entry.name for entry in contents.given_as("rules")}
    return own | {
        each.id: f"{each.id}{say('word.colon')}{worded(each.title)}" for each in _shipped()
    }


@views.get("/rules")
def rules() -> Reply:
    work = workspace()
    is_due = not work.has_rule_set and work.contents.has_tables and "unread" not in request.args
    if is_due and work.reading is None:
        work.inspect()
        return wait(url_for("running.rules"), url_for("running.rules", unread=1))
    return render_template(
        "rules.html",
        step="rules",
        rule_sets=_rule_sets(),
        reading=work.inspected,
        bases=BASES,
        as_of=(day := workspace().contents.settings.as_of) and parse_date(day),
        as_texts=as_texts,
        has_error=any(kind == "error" for kind, _ in workspace().notices),
        assumable={name: assumed(name) for name in ASSUMABLE},
    )


@views.post("/rules")
def choose() -> Reply:
    work, form = workspace(), request.form
    if not form["rules"]:
        raise MainlobeError(say("app.no-rule-set"))
    if form["rules"] not in _rule_sets():
        abort(400)
    typed = {name: form.get(name, "").strip() for name in ASSUMABLE}
    assume = {name: text for name, text in (work.contents.settings.assume | typed).items() if text}
    work.set(
        rules=form["rules"],
        remedies="remedies" in form or None,
        zones="zones" in form or None,
        assume=assume,
        **{name: form.get(name, "").strip() or None for name in TEXTS},
        **{name: from_typed(name, _lines(name)) for name in LINES},
    )
    return run_again()


def _lines(name: str) -> list[str]:
    """Return the lines of a box, without the quotes that a message puts round them."""
    lines = (line.strip().strip('"') for line in request.form.get(name, "").splitlines())
    return list(filter(None, lines))


@views.post("/run")
def run_again() -> Response:
    work = workspace()
    if not work.contents.has_tables:
        tell(say("app.no-files"))
        return go("files.files")
    work.check()
    return wait(url_for("summary.summary"), url_for("running.rules"))
