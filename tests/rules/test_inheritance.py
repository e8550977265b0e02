"""A child's own figures never borrow its parent's standing."""

import pytest

from mainlobe.report.content.rules.rule_words import status_of
from mainlobe.rules.load import load_rules


@pytest.mark.parametrize(
    "text",
    [
        "checks: {single-project: {fraction: 1/10}}",
        "checks: {local: {scope: all, limits: {e_field_v_m: 3}}}",
        "limits: {power_density_w_m2: 0.3}",
        "exemptions: {low-power: {inclusive: yes}}",
        "method: {building_loss_db: {brick: 5}}",
    ],
)
def test_own_figures_are_unconfirmed_until_the_author_says_otherwise(cli, rules, text):
    path = rules(text)
    assert (load_rules(path).verification, load_rules(path).source) == ("unconfirmed", "")
    shown = " ".join(cli("rules", "show", path).stdout.split())
    assert "not confirmed against a source" in shown and "legal text" not in shown
    assert load_rules(rules(f"{text}\nverification: secondary")).verification == "secondary"


def test_a_changed_check_loses_its_clause_and_an_unchanged_one_keeps_its_own(rules):
    found = load_rules(rules("checks: {single-project: {fraction: 1/10}}"))
    changed, kept = found.checks["single-project"], found.checks["total"]
    assert (changed.clause, status_of(found, changed)) == ("", "unconfirmed")
    assert (kept.clause, status_of(found, kept)) == ("GB 8702-2014 4.2", "primary")


def test_a_child_with_no_figures_keeps_its_parents_standing(rules):
    found = load_rules(
        rules("title: mine\nmethod: {open_values: worst}\nchecks: {single-project: remove}")
    )
    assert found.verification == "primary"


def test_a_child_cannot_confirm_what_it_inherits_or_borrows(rules):
    text = "verification: primary\nchecks: {own: {scope: all, limits: be-brussels}}"
    found = load_rules(rules(text, "be-wallonia"))
    assert {status_of(found, found.checks[name]) for name in ("cumulative", "own")} == {
        "unconfirmed"
    }


def test_a_check_that_an_exemption_lifts_can_be_removed(rules):
    found = load_rules(rules("checks: {cumulative: remove}", "be-wallonia"))
    assert found.exemptions["small"].lifts == ("per-operator", "millimetre-waves")


def test_a_newly_shipped_id_does_not_hide_a_users_file_of_that_name(rules, tmp_path):
    for name in ("be-brussels", "gr"):
        (tmp_path / f"{name}.yaml").write_text(
            f"id: own\nextends: {name}\nchecks: {{x: {{scope: all}}}}"
        )
    assert "x" in load_rules(rules("", "be-brussels")).checks
    assert "x" not in load_rules(rules("", "gr")).checks


def test_a_child_may_still_remove_its_parents_credits(rules):
    text = "verification: remove\nchecks: {single-project: {fraction: 1/9, verification: remove}}"
    assert load_rules(rules(text)).verification == "unconfirmed"
