"""Find the vendor pattern that each antenna row names, by its file or by its model."""

import re
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import TYPE_CHECKING

import polars as pl

from mainlobe.errors import MainlobeError
from mainlobe.inventory.formats import msi
from mainlobe.inventory.vocabulary import data, squash
from mainlobe.messages import error

if TYPE_CHECKING:
    from mainlobe.inventory.cells import Cells

# A pattern measured farther than this from a row's frequency is of another band.
FREQUENCY_TOLERANCE = 0.2
FIGURES = ("frequency_mhz", "gain_dbi", "tilt_deg", "h_beamwidth_deg", "v_beamwidth_deg")
_SCHEMA = pl.Schema(
    dict.fromkeys(("file", "sha256", "name"), pl.String())
    | dict.fromkeys(FIGURES, pl.Float64())
    | dict.fromkeys(("horizontal", "vertical"), pl.List(pl.Float64))
)


@dataclass
class Library:
    """The folder of `--patterns`, and every pattern that a row has asked for."""

    folder: Path | None = None
    used: dict[str, msi.Pattern] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.folder and not self.folder.is_dir():
            raise error("patterns-folder", folder=self.folder)

    @cached_property
    def files(self) -> list[Path]:
        return sorted(p for p in self.folder.rglob("*") if p.is_file()) if self.folder else []

    def named(self, name: str, beside: Path | None) -> msi.Pattern:
        """A filing is somebody else's file, so it can name nothing outside the two folders."""
        parts = PureWindowsPath(name.lower()).parts or ("",)
        paths = [p for p in self.files if parts[-1] in (p.name.lower(), p.stem.lower())]
        paths = [p for p in paths if p.as_posix().lower().endswith("/".join(parts))] or paths
        if not paths and beside:
            inside = (beside / PureWindowsPath(name[:250]).as_posix()).resolve()
            paths = [inside] if inside.is_relative_to(beside) and inside.is_file() else []
        found = {pattern.sha256: pattern for pattern in map(msi.read, paths)}
        if len(found) != 1:
            raise error("several-patterns" if found else "no-pattern", name=name)
        return self._use(*found.values())

    def of_model(self, model: str) -> list[msi.Pattern]:
        """Vendors name a model's files `MODEL_FREQUENCY_..._TILT`."""
        key = squash(model)
        return [
            self._use(msi.read(path))
            for path in self.files
            if path.suffix.lower()[1:] in data("words")["patterns"]
            and key in (squash(path.stem), squash(re.split("[_ ]", path.stem)[0]))
        ]

    def _use(self, pattern: msi.Pattern) -> msi.Pattern:
        return self.used.setdefault(pattern.sha256, pattern)

    def table(self, sha256: pl.Series) -> pl.DataFrame:
        wanted = sha256.drop_nulls().unique().sort()
        return pl.DataFrame([asdict(self.used[key]) for key in wanted], schema=_SCHEMA)


def find(cells: "Cells", library: Library, mhz: pl.Series, tilt: pl.Series) -> pl.DataFrame:
    """For each row: its pattern's `sha256`, `file` and `FIGURES`, and whether it is `named`."""
    rows = cells.rows.with_columns(
        text=cells.text("pattern_file", "error"),
        model=cells.text("antenna_model"),
        mhz=mhz,
        tilt=tilt,
    ).with_row_index("row")
    named = pl.col("text").is_not_null()
    modelled = rows.filter(~named & pl.col("model").is_not_null() & bool(library.folder))
    offers = []
    for part, column, at in (
        (rows.filter(named), "text", "pattern_file"),
        (modelled, "model", "antenna_model"),
    ):
        for (name,), own in part.partition_by(column, as_dict=True).items():
            try:
                found = (
                    [library.named(name, cells.table.folder)]
                    if column == "text"
                    else library.of_model(name)
                )
                offers += [own.with_columns(sha256=pl.lit(each.sha256)) for each in found]
            except MainlobeError as cause:
                cells.log.flag(own, at, "error", "bad-pattern", cause=str(cause))
    offered = pl.concat([rows.clear().with_columns(sha256=pl.lit("")), *offers])
    apart = (pl.col("mhz") / pl.col("frequency_mhz") - 1).abs().fill_null(0)
    offered = offered.join(
        library.table(offered["sha256"]).drop("horizontal", "vertical"), on="sha256"
    )
    other_band = offered.filter(named & (apart > FREQUENCY_TOLERANCE))
    cells.log.flag(
        other_band, "pattern_file", "warning", "pattern-frequency", mhz=pl.col("frequency_mhz")
    )
    chosen = (
        offered.filter(named | (apart <= FREQUENCY_TOLERANCE))
        .sort(apart, (pl.col("tilt_deg") - pl.col("tilt").fill_null(0)).abs(), "sha256")
        .unique("row", keep="first")
    )
    cells.log.flag(
        modelled.join(chosen, on="row", how="anti"), "antenna_model", "warning", "no-model"
    )
    return rows.select("row", named=named).join(
        chosen.select("row", "sha256", "file", *FIGURES),
        on="row",
        how="left",
        maintain_order="left",
    )
