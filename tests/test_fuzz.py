"""Damage files at random. Each of our own parsers must read one or refuse it in words.

Set FUZZ_ROUNDS to search for longer. A failure names the round that repeats it.
"""

import io
import math
import os
import random
import re
import zipfile

import pytest

import mainlobe
from books import ROWS, write_ods, write_xlsb
from forms import hj972, save_docx
from helpers import Read, antenna, check, point, save_pattern
from mainlobe.inventory.opening.patterns import files
from mainlobe.rules.load import load_rules
from pattern_files import save_atoll, save_nsma, save_pafx

ROUNDS = range(int(os.environ.get("FUZZ_FROM", "0")), int(os.environ.get("FUZZ_ROUNDS", "20")))
FIGURES = [*map(str, (0, -1, -3, 1, 2, 360, 1025, 99999, 2**32, 1e308, 1e-320, -1e9, 0.5))]
FIGURES += ["nan", "inf", "x", "٣"]
BYTES = [b"\0", b"\xff", b"\x7f", b"\xff\xff\xff\xff", b"\xff\xff\xff\x7f", b"\0\0\x10\0"]
# A figure, a tag with no children, any tag, or a line.
PIECES = [rb"-?\d+(?:\.\d+)?", rb"<[^<>]*/>|<[^<>]*>[^<>]*</[^<>]*>", rb"<[^<>]*>", rb"[^\n]*\n"]
ATTRIBUTES = [
    b' t:number-columns-repeated="%s"', b' t:number-rows-repeated="%s"',
    b' t:number-columns-spanned="%s"', b' t:number-rows-spanned="%s"',
    b' t:formula="of:=1" t:number-matrix-rows-spanned="%s"',
]  # fmt: skip


def damaged(data, draw):
    """Replace, repeat or drop a piece of a text, or overwrite some bytes."""
    figure, at = draw.choice(FIGURES).encode(), draw.randrange(len(data) + 1)
    kind = draw.randrange(len(PIECES) + 2)
    if b"<t:table" in data and kind > len(PIECES):
        at = draw.choice([found.end() for found in re.finditer(rb"<t:table(-\w+)?", data)])
        return data[:at] + draw.choice(ATTRIBUTES) % figure + data[at:]
    pieces = [*re.finditer(PIECES[kind], data)] if kind < len(PIECES) else []
    if not pieces:
        new = draw.choice([*BYTES, draw.randbytes(1), draw.randbytes(1)])
        return data[:at] + new + data[at + len(new) :] if draw.random() < 0.9 else data[:at]
    # Most of what steers a parser stands at the start, or in an attribute.
    steering = [own for own in pieces if data[own.start() - 1 : own.start()] == b'"']
    piece = draw.choice(draw.choice([pieces, pieces[:12], steering or pieces]))
    new = figure if kind == 0 else piece[0] * draw.choice([0, 2, 40])
    return data[: piece.start()] + new + data[piece.end() :]


def damaged_file(data, draw):
    if not data.startswith(b"PK") or draw.random() < 0.05:
        for _ in range(draw.randint(1, 3)):
            data = damaged(data, draw)
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    read = [name for name in members if re.search(r"(document|content)\.xml$|\.bin$|\.pa.$", name)]
    for name in draw.choices(read, k=draw.randint(1, 3)):
        members[name] = damaged(members[name], draw)
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def each_damaged(path):
    """Write the file anew for each round, and yield the round's number."""
    whole = path.read_bytes()
    for number in ROUNDS:
        path.write_bytes(damaged_file(whole, random.Random(number)))
        print("round", number)
        yield number


@pytest.mark.parametrize(
    "save", [save_pattern, lambda path: save_nsma(path, 4, -4), save_pafx, save_atoll],
    ids=["msi", "nsma", "pafx", "atoll"],
)  # fmt: skip
def test_a_damaged_pattern_is_refused_or_has_finite_losses(tmp_path, save):
    path = save(tmp_path / "a.txt")
    assert files.read(path)[1]
    for _ in each_damaged(path):
        try:
            patterns = files.read(path)[1]
        except mainlobe.MainlobeError as refusal:
            assert "a.txt" in str(refusal)
            continue
        for pattern in patterns:
            assert all(0 <= loss < math.inf for loss in (*pattern.horizontal, *pattern.vertical))
            assert math.isfinite(pattern.gain_dbi + pattern.tilt_deg + pattern.v_beamwidth_deg)


RICH = [*ROWS[1][:5], [("4", "struck"), ("27", "plain")]]


@pytest.mark.parametrize(
    "save",
    [
        write_ods,
        lambda path: write_xlsb(path, dict(enumerate([*ROWS, RICH]))),
        lambda path: save_docx(path, "监测报告", hj972("甲", 0.4, 0.5)),
    ],
    ids=["ods", "xlsb", "docx"],
)
def test_a_damaged_table_is_read_or_refused_by_name(tmp_path, save):
    save(path := tmp_path / "a.dat")
    assert Read(path).inputs
    for _ in each_damaged(path):
        try:
            assert Read(path).inputs
        except mainlobe.MainlobeError as refusal:
            assert "a.dat" in str(refusal) or "no station" in str(refusal)


def random_formula(draw, depth=0):
    if depth > 3 or draw.random() < 0.35:
        return draw.choice(["f", "f", "f", "2", "200", "5%", "R", *FIGURES])
    left, right = random_formula(draw, depth + 1), random_formula(draw, depth + 1)
    sign = draw.choice("+-*/^")
    return draw.choice([f"{left}{sign}{right}", f"({left}){sign}({right})", f"sqrt({left})"])


def test_a_random_formula_is_refused_or_gives_a_positive_limit(tmp_path):
    path = tmp_path / "rules.yaml"
    for number in ROUNDS:
        formula = random_formula(random.Random(number))
        row = f"{{from_mhz: 10, to_mhz: 6000, power_density_w_m2: '{formula}'}}"
        path.write_text(f"id: a\nlimits: [{row}]\nchecks: {{total: {{scope: all}}}}\n", "utf-8")
        print("round", number, formula)
        try:
            rules = load_rules(path)
        except mainlobe.MainlobeError as refusal:
            assert "line 2" in str(refusal)
            continue
        assert 0 < check(antenna(), point(), rules).antennas["limit_w_m2"].item() < math.inf


@pytest.mark.parametrize("number", [21259, 25662])
def test_an_ods_sheet_with_a_huge_repeat_or_merge_is_read(tmp_path, number):
    """A header is repeated 360 times in the first, and a power merged without end in the second."""
    write_ods(path := tmp_path / "a.ods")
    path.write_bytes(damaged_file(path.read_bytes(), random.Random(number)))
    assert Read(path).antennas.height == 2
