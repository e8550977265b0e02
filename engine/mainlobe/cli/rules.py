"""The commands under `mainlobe rules`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from mainlobe.cli import options, session

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None)
Name = Annotated[str, typer.Argument(metavar="ID|FILE", help="A shipped rule set, or a YAML file.")]


@app.callback()
def _root(lang: options.Lang = "en") -> None:
    """List, show, start, test and compare rule sets.

    \b
    Example:
      mainlobe rules show cn-gb8702 --at 3500
    """


@app.command("list")
def list_(lang: options.Lang = "en") -> None:
    """List the shipped rule sets.

    \b
    Example:
      mainlobe rules list
    """
    with session.command(lang):
        from mainlobe.report.content.rules import rulebook
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules, shipped

        console.show([rulebook.catalogue([load_rules(name) for name in shipped()])])


@app.command()
def show(
    name: Name,
    file: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FILE]", help="With --plot: a page (.html) or a picture (.svg) to write."
        ),
    ] = None,
    at: Annotated[
        list[float] | None, typer.Option(metavar="MHZ", help="Show the limits here. Repeatable.")
    ] = None,
    plot: Annotated[
        bool, typer.Option("--plot", help="Draw the limits against frequency.")
    ] = False,
    lang: options.Lang = "en",
) -> None:
    """State a rule set in sentences, with its limits at the usual bands.

    \b
    Examples:
      mainlobe rules show ch-nisv
      mainlobe rules show us-fcc --at 900
      mainlobe rules show gr --plot limits.html
    """
    with session.command(lang):
        from mainlobe.report.content.rules import rulebook
        from mainlobe.report.drawing import curves
        from mainlobe.report.terminal import console
        from mainlobe.report.web.rule_page import rule_page
        from mainlobe.rules.load import load_rules
        from mainlobe.support import publish
        from mainlobe.support.messages import error

        rules = load_rules(name)
        writers = {".svg": curves.as_svg, ".html": rule_page}
        if file and not (plot and file.suffix.lower() in writers):
            raise error("plot-file", file=file)
        blocks = [rulebook.limits_at(rules, mhz) for mhz in at or []]
        blocks += [curves.as_text(rules)] if plot else []
        blocks = blocks + rulebook.warnings(rules) if blocks else rulebook.show(rules)
        written = publish.write_text(file, writers[file.suffix.lower()](rules)) if file else []
        console.show(blocks, written)


@app.command()
def new(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="Where to write it.")] = Path(
        "my-rules.yaml"
    ),
    extends: Annotated[
        str, typer.Option(metavar="ID|FILE", help="The rule set to start from.")
    ] = "cn-gb8702",
    lang: options.Lang = "en",
) -> None:
    """Write a commented rule set that extends another.

    \b
    Example:
      mainlobe rules new my-city.yaml --extends cn-gb8702
    """
    with session.command(lang):
        from mainlobe.report.content.rules.starter_rules import starter
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules, shipped
        from mainlobe.support import publish

        parent = load_rules(extends)
        file = file if file.suffix in (".yaml", ".yml") else file.with_name(f"{file.name}.yaml")
        if extends not in shipped():
            extends = Path(os.path.relpath(extends, file.parent)).as_posix()
        text = starter(file.stem, parent, extends)
        publish.write_new(file, lambda path: path.write_text(text, encoding="utf-8"))
        console.show([], [file])


@app.command()
def test(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ID|FILE]...", help="Shipped rule sets, or YAML files."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Test every shipped rule set.")] = False,
    lang: options.Lang = "en",
) -> None:
    """Run a rule set's examples. The exit status is 1 if one fails.

    \b
    Examples:
      mainlobe rules test my-city.yaml
      mainlobe rules test --all
    """
    with session.command(lang):
        from mainlobe.report.content.rules import rulebook
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules, shipped
        from mainlobe.support.messages import error
        from mainlobe.verification.rule_examples import run_examples

        if not names and not every:
            raise error("nothing-to-test")
        blocks, failed = [], False
        for rules in [load_rules(name) for name in [*(names or []), *(shipped() if every else [])]]:
            trials = run_examples(rules)
            failed |= any(failures for _, failures in trials)
            blocks += [rulebook.trials(rules, trials), *rulebook.warnings(rules)]
        console.show(blocks)
        if failed:
            raise typer.Exit(session.FOUND)


@app.command()
def diff(a: Name, b: Name, lang: options.Lang = "en") -> None:
    """Show how two rule sets differ.

    \b
    Example:
      mainlobe rules diff cn-gb8702 cn-gb8702-large-project
    """
    with session.command(lang):
        from mainlobe.report.content.rules.rule_changes import differences
        from mainlobe.report.terminal import console
        from mainlobe.rules.load import load_rules

        console.show(differences(load_rules(a), load_rules(b)))


@app.command()
def schema(lang: options.Lang = "en") -> None:
    """Print the format as JSON Schema, for editors.

    \b
    Example:
      mainlobe rules schema > schema.json
    """
    with session.command("en"):  # The schema is the same in every language.
        from mainlobe.rules.json_schema import json_schema

        print(json_schema(), end="")
