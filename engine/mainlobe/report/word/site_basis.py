"""The limits, the method and its uncertainty, as the assessment of a site states them."""

from mainlobe.assess.findings import Findings
from mainlobe.frames.declaration import AnyRows
from mainlobe.report.content.basics.blocks import (
    Block,
    density_unit,
)
from mainlobe.report.content.rules.rule_words import describe_check
from mainlobe.report.content.rules.rulebook import variant_name
from mainlobe.report.content.run import digest
from mainlobe.report.content.verdict import terms
from mainlobe.report.word.parts import Part
from mainlobe.rules.limits import check_limits_w_m2
from mainlobe.rules.values import worded
from mainlobe.support.messages import say

MOST_FREQUENCIES = 8


def sources(findings: Findings) -> Part:
    """State the limits: the public's, the workers', and where the signs come from."""
    rules, criteria = findings.run.rules, findings.run.criteria
    lines = [say("site.public-limits", source=rules.source or worded(rules.title) or rules.id)]
    lines += [say("site.unconfirmed")] * (rules.verification == "unconfirmed")
    lines += [describe_check(rules, own.name, for_others=True) for own in criteria.on_stations]
    if workers := rules.workers:
        lines.append(say("site.workers-limits", source=workers.source or workers.id))
    elif findings.sizes["antennas"]:
        lines.append(say("zones.no-workers"))
    if (signs := rules.signs) and (source := signs.source or rules.source):
        is_sure = (signs.verification or rules.verification) != "unconfirmed"
        lines.append(
            say("site.signs", source=source) + say("site.unconfirmed-signs") * (not is_sure)
        )
    lines += [say("rulebook.leaves-out", text=worded(rules.leaves_out))] if rules.leaves_out else []
    return [Block("", lines=lines)]


def limits_at(rows: AnyRows, findings: Findings) -> Part:
    """Give each binding limit on exposure at the frequencies that the site uses."""
    rules, (unit, per_w_m2) = findings.run.rules, density_unit(findings.run.rules)
    mhz, listed = rows["frequency_mhz"].drop_nulls().unique().sort().to_list(), []
    mhz = mhz if len(mhz) <= MOST_FREQUENCIES else [*mhz[: MOST_FREQUENCIES - 1], mhz[-1]]
    for whose, own in (("public", rules), ("workers", rules.workers)):
        for variant, values in check_limits_w_m2(own, mhz).items() if own and mhz else ():
            assert own
            check = own.checks[variant.check]
            if not check.action and check.in_force(findings.run.criteria.as_of):
                title = variant_name(variant._replace(check=own.check_titles[variant.check]))
                name = say(f"site.for-{whose}", name=title)
                listed.append([name, *(each and each * per_w_m2 for each in values)])
    header = ["MHz", *(f"{each:g}" for each in mhz)]
    return [Block(say("site.limits", unit=unit), list(header), listed)] if listed else []


def method_and_uncertainty(findings: Findings) -> Part:
    method = findings.run.criteria.method
    low, high = (f"{end:g}" for end in method.roof_heights_m)
    lines = [
        *digest.model(method),
        say("site.zone-method", low=low, high=high),
        digest.cut_off(method),
    ]
    close = "against-solver" if method.has_apertures else "as-points"
    doubts = [say(f"site.{name}") for name in ("is-upper", close, "against-readings")]
    return [Block("", lines=lines), Block(say("site.uncertainty"), lines=doubts)]


def formulas(findings: Findings) -> Part:
    method = findings.run.criteria.method
    lines = [say("document.eirp"), *terms.formulas(method, findings)]
    lines.append(say("document.distances") + say("explain.distances-how"))
    return [Block("", lines=lines), Block(say("digest.meanings"), lines=digest.meanings())]
