"""Write a command's help in a language, with many options in groups.

The English help stands beside each option. `help/<language>.yaml` translates it, and is read only
when it is wanted, so that an ordinary start does not wait for it.
"""

import re
from functools import cache
from pathlib import Path
from typing import Any

WIDTH, NAME_WIDTH = 79, 26
# A command with more options than this lists them in these groups, the everyday ones first.
MOST_UNGROUPED = 12
GROUPS = {
    "everyday": "rules points answers out formats lang previous verbose help",
    "more-inputs": "measurements buildings terrain patterns operator",
    "reading": "profile assume units crs encoding skip_sheet keep_column",
    "planning": "plan change remedies clearances zones",
    "papers": "split_by templates mark_up",
    "rare": "as_of basis seed fail_on scheduler",
}


def path_of(lang: str) -> Path:
    return Path(__file__).parent / "help" / f"{lang if lang.isalpha() else ''}.yaml"


@cache
def catalogue(lang: str) -> dict[str, dict[str, str]]:
    from mainlobe.support.package_data import read_data

    words: dict[str, dict[str, str]] = read_data(path_of(lang))
    return words


def grouped(parameters: list[Any]) -> dict[str, list[Any]]:
    """Return a command's arguments and options, under the name of each part of its help."""
    options = [own for own in parameters if own.param_type_name == "option"]
    found = {"arguments": [own for own in parameters if own not in options]}
    if len(options) > MOST_UNGROUPED:
        by_name = {own.name: own for own in options}
        for title, names in GROUPS.items():
            found[title] = [by_name.pop(name) for name in names.split() if name in by_name]
        options = list(by_name.values())
    return found | {"options": options}


def write_help(command: Any, lang: str, context: Any, formatter: Any) -> None:
    """Write a command's help. The library would not wrap Chinese, which has no spaces."""
    from mainlobe.support.wrapping import wrapped

    words = catalogue(lang)
    labels = words["labels"]

    def translated(text: str) -> str:
        return words["texts"].get(text, text)

    def in_words(name: str) -> str:
        return re.sub("[A-Z][A-Z_]+", lambda found: words["values"].get(found[0], found[0]), name)

    def row(parameter: Any) -> tuple[str, str]:
        is_option = parameter.param_type_name == "option"
        names = ", ".join(sorted(parameter.opts, key=len)) if is_option else ""
        text = translated(parameter.help or "")
        if parameter.default and parameter.name != "lang":
            text += labels["default"].format(value=parameter.default)
        return f"{names} {in_words(parameter.metavar or '')}".strip(), text

    groups = grouped(command.get_params(context))
    sections = {title: list(map(row, own)) for title, own in groups.items()}
    children = getattr(command, "commands", {}).items()
    sections["commands"] = [(name, translated(own.help.split("\n")[0])) for name, own in children]
    purpose, *rest = command.help.split("\n")
    pieces = [labels["any-options"], *(name for name, _ in sections["arguments"])]
    pieces += [labels["any-command"]] if sections["commands"] else []
    lines = [f"{labels['usage']}{context.command_path} {' '.join(pieces)}", ""]
    lines += wrapped(translated(purpose), WIDTH, "  ", "  ")
    examples = [line for line in rest if line.strip().startswith("mainlobe")]
    lines += ["", labels["examples"], *examples] if examples else []
    for title, rows in sections.items():
        lines += ["", labels[title]] if rows else []
        for name, text in rows:
            lines += _row(name, text)
    formatter.write("\n".join(lines) + "\n")


def _row(name: str, text: str) -> list[str]:
    from rich.cells import cell_len

    from mainlobe.support.wrapping import wrapped

    indent, gap = " " * NAME_WIDTH, NAME_WIDTH - cell_len(name) - 2
    if gap < 2:
        return [f"  {name}", *wrapped(text, WIDTH, indent, indent)]
    return wrapped(text, WIDTH, f"  {name}{' ' * gap}", indent)
