"""Print blocks on the console, in at most 80 columns, and as plain text when it is piped."""

from collections.abc import Sequence
from pathlib import Path

from rich.text import Text

from mainlobe.report.content.basics.blocks import Block, inert
from mainlobe.report.terminal import tables
from mainlobe.report.terminal.screen import Screen, open_console
from mainlobe.support.messages import say
from mainlobe.support.wrapping import wrapped


def show_remarks(lines: Sequence[str]) -> None:
    """Print sentences that stand under no title."""
    console = open_console()
    for line in lines:
        parts = wrapped(console.printable(inert(line)), console.width, "", "  ")
        console.print(Text("\n".join(parts)), soft_wrap=True)


def show(blocks: list[Block], written: Sequence[Path] = ()) -> None:
    console = open_console()
    if written:
        blocks = [*blocks, Block(say("digest.results"), lines=[str(path) for path in written])]
    for number, block in enumerate(blocks):
        if number:
            console.print()
        _print(block, console)


def height(block: Block, console: Screen) -> int:
    """Return the number of lines that a block takes."""
    with console.capture() as printed:
        _print(block, console)
    return printed.get().count("\n")


def _print(block: Block, console: Screen) -> None:
    title = console.printable(inert(block.title))
    console.print(Text(title, "bold red" if block.alarm else "bold"))
    for line in block.drawing:
        console.print(Text(line.rstrip()), soft_wrap=True)
    for number, table in enumerate(tables.of_block(block, console.width)):
        if number:
            console.print()
        console.print(table, crop=False)
    lines = (console.printable(inert(line)) for line in block.lines)
    if parts := [part for line in lines for part in wrapped(line, console.width, "  ", "    ")]:
        console.print(Text("\n".join(parts), "red" if block.alarm else ""), soft_wrap=True)
