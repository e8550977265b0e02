"""Show a rule set on one page, with its limits plotted against those of its parent."""

from mainlobe.report.content.basics.markup import tag, text
from mainlobe.report.content.rules import rulebook
from mainlobe.report.drawing import curves
from mainlobe.report.web import html
from mainlobe.rules.schema import RuleSet
from mainlobe.rules.values import worded
from mainlobe.support.messages import say


def rule_page(rules: RuleSet) -> str:
    title, parent = worded(rules.title) or rules.id, rules.origin.parent
    plotted = say("rulebook.against", parent=parent.id) if parent else say("rulebook.plotted")
    before = [*rulebook.warnings(rules), *rulebook.terms(rules), *rulebook.at_usual_bands(rules)]
    parts = [
        tag("h1", text(title)),
        *map(html.section, before),
        tag("h2", text(plotted)),
        html.figures(list(curves.against_parent(rules))),
        *map(html.section, rulebook.tables(rules)),
    ]
    return html.document(title, "".join(parts))
