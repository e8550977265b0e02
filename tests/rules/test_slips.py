"""Slips draw a warning with their place and likely meaning, and sound files draw none."""

import random
import re
from datetime import date

import pytest
import yaml

from helpers import antenna, point, save_csv
from mainlobe.rules.load import load_rules, shipped
from mainlobe.support.messages import language

SIX = "scope: all, limits: {e_field_v_m: 6}"
YEAR = date.today().year


def local(terms):
    return f"checks:\n  local: {{{terms}}}"


def table(*rows):
    return "limits:" + "".join(
        f"\n  - {{from_mhz: {a}, to_mhz: {b}, {limit}}}" for a, b, limit in rows
    )


S, E = "power_density_w_m2", "e_field_v_m"
# Each has the text of a child of icnirp-1998, its slip's line and code, and the likely meaning.
SLIPS = [
    ("checks:\n  total: {fraction: 10, of: power}", 4, "fraction", "10%"),
    ("checks:\n  total: {fraction: 0.2%, of: power}", 4, "fraction", "20%"),
    (local("scope: network, shares: {A: 60%, B: 60%}, of: power"), 4, "shares", "120%"),
    (local(f"{SIX}, when: {{only_mhz: [3.4, 3.8]}}"), 4, "ghz", "3400 and 3800"),
    (local(f"{SIX}, unless: {{any_mhz: [24.25, 27.5]}}"), 4, "ghz", "24250 and 27500"),
    (local(f"{SIX}, when: {{only_mhz: [3400000, 3800000]}}"), 4, "ghz", "3400 and 3800"),
    ("bands:\n  n78: {from_mhz: 3.3, to_mhz: 3.8}", 4, "ghz", "3300"),
    (local(f"{SIX}, within_m: 0.3"), 4, "unusual", "300?"),
    (local(f"{SIX}, when: {{near: {{category: school, within_m: 1}}}}"), 4, "unusual", "1000?"),
    (local("scope: station, setback_m: 0.05"), 4, "unusual", "50?"),
    ("method: {reflection: 256}", 3, "unusual", "2.56?"),
    ("method: {relevance: 1}", 3, "unusual", "0.01?"),
    ("method: {building_loss_db: {brick: 60}}", 3, "unusual", "6?"),
    ("exemptions:\n  x: {below: [{from_mhz: 10, to_mhz: 3e5, eirp_w: 1e5}]}", 4, "unusual", "100?"),
    (local("scope: all, limits: {power_density_mw_cm2: 10}"), 4, "far-off", "10 uW/cm2"),
    (local("scope: all, limits: {power_density_uw_cm2: 0.1}"), 4, "far-off", "0.1 W/m2"),
    (local("scope: all, limits: {e_field_v_m: 6000}"), 4, "far-off", "times"),
    (
        table((10, 400, f"{S}: 2"), (400, 2000, f"{S}: 5*f"), (2000, 3e5, f"{S}: 10")),
        5,
        "far-off",
        "1000 times",
    ),
    (table((10, 400, f"{E}: 4"), (400, 6000, f"{E}: 0.2*f^1/2")), 5, "power-of-f", "0.2*f^(1/2)"),
    (table((10, 400, f"{S}: 2"), (400, 3e5, f"{S}: 4")), 5, "step", "from 2 W/m2 to 4 W/m2"),
    (table((1, 2.7, f"{S}: 0.1"), (2.7, 3e5, f"{S}: 4")), 5, "ghz", "2700"),
    (
        local(f"{SIX}, when: {{category: school}}, unless: {{category: school}}"),
        4,
        "never-applies",
        "school",
    ),
    (
        local(f"{SIX}, when: {{operator: Red}}, unless: {{operator: RED}}"),
        4,
        "never-applies",
        "Red",
    ),
    (
        local(f"{SIX}, when: {{only_mhz: [800, 900]}}, unless: {{only_mhz: [0, 1000]}}"),
        4,
        "never-applies",
        "unless",
    ),
    (
        local(f"{SIX}, when: {{min_height_m: 20}}, unless: {{min_height_m: 10}}"),
        4,
        "never-applies",
        "unless",
    ),
    (local(f"{SIX}, when: {{category: street, indoors: yes}}"), 4, "never-applies", "outdoors"),
    (
        "effective_from: 2020-01-01\n" + local(f"{SIX}, effective_to: 2012-01-01"),
        5,
        "never-applies",
        "dates",
    ),
    ("classes:\n  any: {}\n  low: {when: {max_height_m: 3}}", 5, "never-applies", "last"),
    (local("scope: site, limits: {e_field_v_m: 90}"), 4, "never-binds", "total"),
    (local("scope: all, when: {category: school}"), 4, "never-binds", "limits?"),
    (local(f"{SIX}, unless: {{only_mhz: [0, 3e5]}}"), 4, "never-applies", "everything"),
    (
        table((10, 400, f"{S}: 2"), (400, 2000, f"{S}: f/20"), (2000, 3e5, f"{S}: 10")),
        5,
        "far-off",
        "10 times",
    ),
    (local("scope: operator"), 4, "never-binds", "fraction"),
    (local(f"{SIX}, action: FAIL"), 4, "action", "take action out"),
    (local(f"{SIX}, action: denegar"), 4, "action", "take action out"),
    ("checks:\n  total: {when: {category: school}}", 4, "narrowed", "under a new name"),
    ("checks:\n  total: {scope: antenna}", 4, "scope", "adds up all stations"),
    ("method:\n  power_reduction: {least: 0.25, default: 0.25}", 4, "default", "Add from_mhz"),
    ("method:\n  power_reduction: {least: 0.025}", 4, "unusual", "0.25?"),
    ("method: {reflection: 1.6}", 3, "reflection", "2.56?"),
    (local(f"{SIX}, action: 禁止"), 4, "action", "take action out"),
    (local(f"{SIX}, effective_from: {YEAR + 30}-01-01"), 4, "far-date", "30 years ahead"),
    ("categories:\n  shool: [Schule]", 4, "category", "Did you mean school?"),
    ("categories:\n  kindergarten: [Kita]", 4, "category", "Did you mean nursery?"),
    ("inspection: {places: [hospitl]}", 3, "category", "Did you mean hospital?"),
    ("method: {building_loss_db: {concret: 15}}", 3, "material", "concrete"),
    (local(f"{SIX}, unless: {{operator: remove}}"), 4, "remove", "nothing here to remove"),
]


@pytest.mark.parametrize(
    ("text", "line", "code", "meaning"), SLIPS, ids=[f"{s[2]}-{n}" for n, s in enumerate(SLIPS)]
)
def test_a_slip_is_warned_of_until_it_is_marked_as_meant(rules, text, line, code, meaning):
    path = rules(text, "icnirp-1998")
    (warning,) = load_rules(path).warnings
    assert warning.startswith(f"{path}, line {line}: ")
    assert meaning in warning and warning.endswith(f"# meant: {code}")
    with language("zh"):
        assert re.search(f"[一-鿿].*# meant: {code}$", load_rules(path).warnings[0])
    lines = path.read_text("utf-8").splitlines()
    for mark, left in (("other", 1), (f"other, {code}", 0)):
        marked = [*lines[: line - 1], f"{lines[line - 1]}  # meant: {mark}", *lines[line:]]
        path.write_text("\n".join(marked), "utf-8")
        assert len(load_rules(path).warnings) == left


@pytest.mark.parametrize(
    "text",
    [
        local(SIX),  # It undercuts the inherited total, as a local rule does.
        local("scope: antenna, limits: {e_field_v_m: 1}, within_m: 50"),
        local(f"{SIX}, when: {{only_mhz: [87.5, 108]}}, effective_to: 2099-12-31"),
        local(f"{SIX}, when: {{category: home}}, unless: {{indoors: no}}, action: measure again"),
        local(f"{SIX}, effective_from: {YEAR + 2}-01-01"),
        "checks: {total: {fraction: 1/50, of: power}}",
        table((10, 400, f"{S}: 1"), (400, 2000, f"{S}: f^2/160000"), (2000, 3e5, f"{S}: 25")),
        "categories: {school: [Schule], church: [Kirche], pool: [Bad]}\n"
        + local(f"{SIX}, when: {{category: church}}"),
        "method: {radius_m: 0, relevance: 0, reflection: 4, building_loss_db: {tile: 1}}",
    ],
)
def test_a_sound_file_draws_no_warning(rules, text):
    assert load_rules(rules(text, "icnirp-1998")).warnings == []


def test_a_step_that_the_parent_has_is_no_slip(rules):
    assert not load_rules(
        rules(table((3, 3000, f"{E}: 10"), (3000, 3e5, f"{E}: 20")), "it-dpcm")
    ).warnings


def test_a_setback_that_an_exemption_lifts_by_default_is_warned_of(rules):
    setback = "checks: {sb: {scope: station, setback_m: 50}}\n"
    assert "{low-power: {lifts: [single-project]}}" in load_rules(rules(setback)).warnings[0]
    assert not load_rules(
        rules(setback + "exemptions: {low-power: {lifts: single-project}}")
    ).warnings


def test_a_parents_slip_is_warned_of_at_its_own_line_until_the_child_replaces_it(rules):
    parent = rules(local("scope: all, limits: {power_density_mw_cm2: 10}"), "icnirp-1998")
    (warning,) = load_rules(rules("title: child", parent.name)).warnings
    assert warning.startswith(f"{parent}, line 4")
    assert not load_rules(rules(local("limits: {power_density_uw_cm2: 10}"), parent.name)).warnings


@pytest.mark.parametrize("seed", range(30))
def test_any_row_of_a_shipped_table_a_thousand_times_off_is_found(seed, tmp_path):
    draw = random.Random(seed)
    files = [yaml.load(path.read_text("utf-8"), yaml.CBaseLoader) for path in shipped().values()]
    limits = draw.choice([each["limits"] for each in files if len(each.get("limits", [])) > 1])
    row = draw.choice([row for row in limits if "technology" not in row])
    for key in [key for key in row if key.endswith(("_m2", "_cm2", "_m"))]:
        factor = 1000 ** (1 if seed % 2 else -1)
        row[key] = f"({row[key]})*{factor if 'density' in key else factor**0.5}"
    path = tmp_path / "own.yaml"
    path.write_text(
        yaml.safe_dump({"id": "own", "limits": limits, "checks": {"t": {"scope": "all"}}})
    )
    assert any("# meant: far-off" in warning for warning in load_rules(path).warnings)


def test_every_warning_is_shown_by_a_run_and_by_rules_test(cli, rules, tmp_path):
    path = rules(local(f"{SIX}, within_m: 0.3, action: FAIL, effective_from: {YEAR + 30}-01-01"))
    files = save_csv(tmp_path / "s.csv", antenna()), save_csv(tmp_path / "p.csv", point())
    run = [*files, "--rules", path]
    for command in (
        ["rules", "test", path],
        ["compare", *run, "--rules", "gr"],
        ["check", *run, "--verbose"],
    ):
        shown = " ".join(cli(*command).stdout.split())
        assert all(f"# meant: {code}" in shown for code in ("unusual", "action", "far-date"))
    assert "Checks that applied to nothing local: not in force on" in shown
