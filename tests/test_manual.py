"""The walk-throughs are run as they are printed."""

import re
import shlex
import shutil

import pytest

from helpers import ROOT

BLOCK = re.compile(r"^```(yaml|console)\n(.*?)^```", re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", sorted((ROOT / "docs").glob("for-*.md")), ids=lambda p: p.stem)
def test_a_walk_through_prints_what_it_says(cli, tmp_path, page):
    """A YAML block is saved under the name on its first line. `$` starts a command."""
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    commands = 0
    for kind, text in BLOCK.findall(page.read_text("utf-8")):
        if kind == "yaml":
            name = re.match(r"# (\S+\.yaml)", text)[1]
            with (tmp_path / name).open("a", encoding="utf-8") as file:
                file.write(text)
            continue
        for step in text.split("$ mainlobe ")[1:]:
            command, *shown = step.splitlines()
            run = cli(*shlex.split(command))
            assert run.exit_code == 0, run.output
            for line in shown:
                assert " ".join(line.split()) in " ".join(run.stdout.split())
            commands += 1
    assert commands >= 3


def test_links_lead_somewhere():
    for page in [*ROOT.glob("README*.md"), *(ROOT / "docs").glob("*.md")]:
        for target, anchor in re.findall(
            r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
        ):
            path = page.parent / target if target else page
            assert path.exists(), (page.name, target)
            if anchor:
                titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
                slugs = [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]
                assert anchor in slugs, (page.name, target, anchor)
