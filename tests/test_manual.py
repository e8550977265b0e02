"""The walk-throughs are run as they are printed."""

import queue
import re
import runpy
import shlex
import shutil

import pytest
import typer

from helpers import ROOT
from mainlobe.cli import app
from mainlobe.frames import comparisons
from mainlobe.frames.declaration import names_of
from mainlobe.inventory.vocabulary.fields import fields
from mainlobe.inventory.vocabulary.headers import meanings
from mainlobe.physics.geometry import POSITION
from mainlobe.support.messages import language, section

BLOCK = re.compile(r"^```(yaml|csv|console)\n(.*?)^```", re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", sorted((ROOT / "docs").glob("for-*.md")), ids=lambda p: p.stem)
def test_a_walk_through_prints_what_it_says(cli, tmp_path, page):
    """A YAML or CSV block is saved under the name on its first line. `$` starts a command."""
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    commands = 0
    for kind, text in BLOCK.findall(page.read_text("utf-8")):
        if kind != "console":
            name = re.match(r"# (\S+\.(?:yaml|csv))", text)[1]
            with (tmp_path / name).open("a", encoding="utf-8") as file:
                file.write(text)
            continue
        for step in text.split("$ mainlobe ")[1:]:
            command, *shown = step.splitlines()
            run = cli(*shlex.split(command))
            assert run.exit_code == 0, run.output
            # What is shown is all that is printed, but for the lines that `...` stands for.
            lines = ["(?:.*\n)+" if own == "..." else re.escape(own) + " *\n" for own in shown]
            printed = run.stdout.replace("\\", "/")
            assert not shown or re.fullmatch("".join(lines), printed), (command, printed)
            commands += 1
    assert commands >= 3


def readme_commands(text):
    """Yield the commands in their order: lines of code, and code in the cells of a table."""
    for found in re.finditer(
        r"^(mainlobe .*)$|`((?:mainlobe|python3 bootstrap.py) .*?)` \|", text, re.M
    ):
        yield shlex.split(found[1] or found[2])


@pytest.mark.parametrize(("page", "says"), [("README.md", "^[ -~]"), ("README.zh.md", "[一-鿿]")])
def test_the_commands_of_a_readme_work_in_the_order_given(cli, tmp_path, monkeypatch, page, says):
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    tasks, opened = runpy.run_path(str(ROOT / "bootstrap.py"))["TASKS"], queue.Queue()
    # The app is stopped as soon as it is ready to serve.
    monkeypatch.setattr("waitress.server.BaseWSGIServer.run", lambda server: server.close())
    monkeypatch.setattr("webbrowser.open", opened.put)
    text = (ROOT / page).read_text("utf-8")
    commands = list(readme_commands(text))
    assert len(commands) > 10
    for words in commands:
        program, *arguments = tasks[words[2]][1] + words[3:] if words[0] == "python3" else words
        if program != "pytest":
            run = cli(*arguments)
            assert run.exit_code == 0, (words, run.output)
            assert re.search(says, run.stdout.splitlines()[0]), words
    assert opened.get(timeout=60).startswith("http://127.0.0.1:")
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(code)


def test_links_lead_somewhere():
    for page in [*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")]:
        for target, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
        ):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]
                assert anchor in slugs, (page.name, target, anchor)


def commands(group, path=()):
    yield path
    for name, command in getattr(group, "commands", {}).items():
        yield from commands(command, (*path, name))


def test_every_command_has_an_example_and_every_option_is_in_the_manual(cli):
    manual = (ROOT / "docs" / "reference" / "commands.md").read_text("utf-8")
    for path in commands(typer.main.get_command(app)):
        shown = cli(*path, "--help").stdout
        assert re.search(rf"Examples?:\s+mainlobe {' '.join(path)}", shown), path
        options = set(re.findall(r"^  (--[a-z-]+)", shown, re.MULTILINE)) - {"--version"}
        assert [option for option in options if option not in manual] == [], path


def test_the_tables_of_options_and_of_output_columns_are_written_from_the_code():
    script = runpy.run_path(str(ROOT / "docs" / "write_reference.py"))
    commands, outputs = (page.read_text("utf-8") for page in script["PAGES"])
    for page in (commands, outputs):
        assert script["up_to_date"](page) == page, "Run python docs/write_reference.py."
    assert "| `--verbose` |" in commands and "| `worst_floor` |" in outputs


def test_the_guides_and_explanations_stay_short():
    assert sum(len(page.read_bytes()) for page in (ROOT / "docs").glob("*.md")) <= 110_000


def reference(name):
    return (ROOT / "docs" / "reference" / f"{name}.md").read_text("utf-8")


def test_the_reference_has_the_range_of_every_question():
    told = reference("questions")
    # These ask about a cell that cannot be read, and so have no range.
    of_cells = {"unreadable-cell", "unclear-unit", "unusable-position", "axes-order"}
    assert [n for n in section("taken-as") if f"`{n}`" not in told and n not in of_cells] == []


def test_the_renamed_chinese_headers_are_given_as_they_are_now():
    rows = re.findall(r"^\| `([\w.]+)` \| (.*) \| (.*) \|$", reference("upgrading"), re.MULTILINE)
    with language("zh"):
        now = [section("sheet" if n < 2 else "column")[row[0]] for n, row in enumerate(rows)]
    assert len(rows) > 30 and [new for _, _, new in rows] == now


def test_the_columns_of_diff_status_and_instrument_are_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in (ROOT / "docs").rglob("*.md"))
    tables = [*comparisons.CHANGES_BY_NAME.values(), *comparisons.METER_BY_NAME.values()]
    tables += comparisons.STATUS_BY_NAME.values()
    assert [name for table in tables for name in names_of(table) if f"`{name}`" not in manual] == []


@pytest.mark.parametrize(
    ("kind", "titles"), [("stations", ["Stations"]), ("points", ["Points", "Measurements"])]
)
def test_the_input_tables_list_the_columns_that_are_read(kind, titles):
    page = (ROOT / "docs" / "reference" / "columns.md").read_text("utf-8")
    text = "".join(page.partition(f"\n## {title}\n")[2].partition("\n## ")[0] for title in titles)
    listed = re.findall(r"`(\w+)`", "".join(re.findall(r"^\|.*?\|", text, re.MULTILINE)))
    assert len(listed) > 15
    assert [name for name in listed if not meanings(name, kind)] == []
    known = {field.column for field in fields().values() if kind in field.tables}
    assert sorted(name for name in known - set(POSITION) if f"`{name}`" not in text) == []
