"""Write the tables of options and of output columns in `reference/`, from the code.

Run `python docs/write_reference.py` after changing an option or a declaration. A test checks this.
"""

import re
from itertools import groupby
from pathlib import Path

import typer

from mainlobe.cli import app
from mainlobe.cli.help_pages import grouped
from mainlobe.frames import common, inventory, results
from mainlobe.frames.declaration import columns_of, frame_of, only

PAGES = [Path(__file__).parent / "reference" / name for name in ("commands.md", "outputs.md")]
GENERATED = re.compile(r"(<!-- generated: (\w+) -->)\n.*?(<!-- end -->)", re.DOTALL)
# These columns mean the same in every table, so the page describes them once.
COMMON = (
    *common.POINT_ID,
    *common.VERDICT,
    *results.REASON,
    *results.REASON_CODE,
    *results.ACTION,
    *results.ASSUMED,
    *common.POSITION,
    *common.SOURCE,
)
# These repeat an input column, which columns.md describes.
FILED = (
    *only(inventory.FiledAntennas, "station_id operator name district antenna_id pattern_file"),
    *only(inventory.FiledAntennas, "gain_dbi loss_db height_m azimuth_deg indoor"),
    *only(inventory.FiledAntennas, "h_beamwidth_deg v_beamwidth_deg"),
    *only(inventory.FiledPoints, "category height_m top_height_m station_id distance_m"),
    *only(inventory.FiledPoints, "vertical_distance_m"),
    *only(inventory.Readings, "load date instrument"),
)


def quoted(columns):
    return ", ".join(f"`{column.name}`" for column in columns)


def table(columns):
    """Return a Markdown table, with one row for neighbouring columns that share a meaning."""
    groups = groupby(columns, lambda column: column.meaning)
    rows = [f"| {quoted(same)} | {meaning} |" for meaning, same in groups]
    return "\n".join(["| Column | Meaning |", "|---|---|", *rows])


def section(name, declared):
    shared = [column for column in columns_of(declared) if column in COMMON + FILED]
    also = f" Besides the columns below, it has {quoted(shared)}." if shared else ""
    own = table(column for column in columns_of(declared) if column not in shared)
    return f"### {name}\n\n{frame_of(declared).description}{also}\n\n{own}"


def row(parameter):
    flag = max(parameter.opts, key=len) if parameter.param_type_name == "option" else ""
    name = f"{flag} {parameter.metavar or ''}".strip()
    default = f" Default: `{parameter.default}`." if parameter.default else ""
    cells = (f"`{name}`", f"{parameter.help}{default}")
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def options(command, path, of_check):
    """Describe a command, or each of a group. The options that `check` has too are only named."""
    if children := getattr(command, "commands", None):
        return "\n\n".join(
            f"### {path} {name}\n\n{options(child, f'{path} {name}', of_check)}"
            for name, child in children.items()
        )
    every = [own for group in grouped(command.params).values() for own in group]
    shared = [
        own for own in every if path != "check" and own.opts[0][0] == "-" and row(own) in of_check
    ]
    purpose = command.help.partition("\n")[0]
    if shared:
        purpose += f" Like `check`, it takes {', '.join(f'`{own.opts[0]}`' for own in shared)}."
    rows = [row(own) for own in every if own not in shared]
    return (
        "\n".join([purpose, "", "| Argument | Meaning |", "|---|---|", *rows]) if rows else purpose
    )


def generated(name):
    if name == "tables":
        return "\n\n".join(
            [table(COMMON), *(section(*own) for own in results.TABLES_BY_NAME.items())]
        )
    commands = typer.main.get_command(app).commands
    return options(commands[name], name, set(map(row, commands["check"].params)))


def up_to_date(text):
    return GENERATED.sub(lambda own: "\n\n".join([own[1], generated(own[2]), own[3]]), text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(up_to_date(page.read_text("utf-8")), encoding="utf-8", newline="\n")
