"""A form is one table of a monitoring report, with the facts that its labels give."""

from dataclasses import dataclass, field

from mainlobe.inventory.structures.sheet import Sheet

Row = dict[str, str]  # The cells that hold something, by letter.
Labels = dict[str, tuple[str, ...]]  # By letter, the header's cells from top to bottom.


@dataclass(frozen=True)
class Fact:
    """One label with its value, and the cell where that stands. A paragraph has no cell."""

    field: str
    label: str
    value: str | None
    sheet: Sheet
    letter: str | None
    row: int | None


@dataclass
class Form:
    sheet: Sheet
    first_header_row: int
    header_row: int
    labels: Labels
    facts: dict[str, Fact]  # By field.
    captions: list[str]
    rows: dict[int, Row] = field(default_factory=dict)  # By their numbers on the sheet.
