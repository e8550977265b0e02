"""What differs on the systems that users have, as far as this one can show it."""

import os
import runpy
import shutil
import stat
import subprocess
import sys
import sysconfig
import venv

import pytest
import typer

import mainlobe
from helpers import ROOT, URUMQI, frame, point
from mainlobe.cli import app, languages
from mainlobe.cli.patterns import expanded
from mainlobe.support.publish import publish

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs names that are not UTF-8")
ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("check plan.xlsx --skip-sheet old*", None),
        ("check --keep-column * --unit ~=m plan.xlsx", None),
        ("explain old* --run plan.xlsx", None),
        ("check a[1].csv none*.csv", None),
        ("check --zones old*", "check --zones old-1.xlsx old-2.xlsx"),
        ("--lang zh check --points pl?n.xlsx", "--lang zh check --points plan.xlsx"),
        ("project add p *2.xlsx --operator old*", "project add p old-2.xlsx --operator old*"),
    ],
)
def test_on_windows_only_patterns_of_paths_are_expanded(tmp_path, monkeypatch, typed, meant):
    monkeypatch.chdir(tmp_path)
    for name in ("old-1.xlsx", "old-2.xlsx", "plan.xlsx", "a1.csv", "a[1].csv"):
        (tmp_path / name).touch()
    assert list(expanded(typer.main.get_command(app), typed.split())) == (meant or typed).split()


def test_on_windows_the_command_expands_its_own_arguments(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.xlsx").touch()
    command = typer.main.get_command(app)
    monkeypatch.setattr(languages.Commands, "make_context", lambda _, __, args: sys.exit(args))
    monkeypatch.setattr(sys, "argv", ["mainlobe", "check", "o*", "--skip-sheet", "o*"])
    with monkeypatch.context() as windows, pytest.raises(SystemExit) as ended:
        windows.setattr(sys, "platform", "win32")
        command.main(prog_name="mainlobe")
    assert ended.value.code == ["check", "old.xlsx", "--skip-sheet", "o*"]


def test_results_are_made_in_a_folder_with_the_rights_of_any_other(tmp_path):
    """On Windows, a file keeps the rights of the folder that it was made in."""
    (tmp_path / "usual").mkdir()
    modes = []

    def write(path):
        path.touch()
        modes.extend(stat.S_IMODE(own.stat().st_mode) for own in path.parents[:2])

    publish(tmp_path, {"a.txt": write}, [])
    assert modes == [stat.S_IMODE((tmp_path / "usual").stat().st_mode)] * 2


@pytest.mark.parametrize(
    "name",
    [
        "!2026 [a]",
        pytest.param(os.fsdecode(b"o\xbb\xf9") if os.name == "posix" else "", marks=linux),
    ],
)
def test_any_folder_can_hold_inputs_and_results(cli, tmp_path, monkeypatch, name):
    town = shutil.copytree(ROOT / "inputs" / "made-up-town", tmp_path / name / "town")
    place = point(x_m=..., y_m=..., point_id="Extra", latitude=0, longitude=0)
    with (town / "points.parquet").open("wb") as file:
        frame(place).write_parquet(file)
    inputs = [town / "stations.csv", town / "points.parquet", "--terrain", town / "terrain.tif"]
    out = f"{name}/out"
    for command in (
        ["check", *inputs, "--format", "xlsx,csv,parquet,gpkg,kml", "--out", out],
        ["explain", "Extra", "--run", out],
        ["verify", out],
        ["project", "new", f"{name}/year", URUMQI],
        ["check", f"{name}/year"],
        ["project", "status", f"{name}/year"],
    ):
        run = cli(*command)
        assert run.exit_code == 0, (command, run.output)
    monkeypatch.chdir(tmp_path / name)
    assert cli("explain", "Extra", "--run", "out").exit_code == 0
    assert mainlobe.Project("year").status().failures["station_id"].to_list() == ["B"]


@linux
def test_a_chinese_folder_serves_where_the_locale_is_ascii(tmp_path):
    # Python 3.13 loads no compiled package from a folder that the locale cannot spell.
    # The clone may be in one, so the packages and the source are reached through links.
    (tmp_path / "packages").symlink_to(sysconfig.get_path("platlib"))
    (tmp_path / "clone").symlink_to(ROOT)
    folders = f"{tmp_path}/clone/engine:{tmp_path}/packages"
    environment = os.environ | ASCII | {"PYTHONPATH": folders}
    for command in (["check", URUMQI, "--out", "出1"], ["explain", "B4", "--run", "出1"]):
        run = subprocess.run(
            [sys.executable, "-m", "mainlobe", *command],
            cwd=tmp_path, env=environment, capture_output=True,
        )  # fmt: skip
        assert run.returncode == 0, run.stderr
    assert (tmp_path / "出1" / "results.xlsx").is_file()


@linux
def test_a_clone_in_a_chinese_folder_starts_where_the_locale_is_not_utf_8(tmp_path):
    (clone := tmp_path / "桌面").mkdir()
    (clone / "engine").mkdir()
    (clone / "engine" / "found.py").touch()
    bootstrap = runpy.run_path(shutil.copy(ROOT / "bootstrap.py", clone))
    venv.create(clone / ".venv", symlinks=True)
    # This is what an editable install leaves.
    site = next(clone.glob(".venv/lib/python*/site-packages"))
    (site / "_editable_impl_mainlobe.pth").write_bytes(str(clone / "engine").encode())
    bootstrap["point_to_the_source"]()
    assert next(site.glob("*.pth")).read_bytes().isascii()
    subprocess.run([bootstrap["PYTHON"], "-c", "import found"], env=os.environ | ASCII, check=True)


@linux
@pytest.mark.parametrize(
    ("name", "said"),
    [("桌面".encode(), b"bootstrap.py example"), (b"o\xbb\xf9", b"Move the clone")],
)
def test_the_bootstrap_restarts_in_utf_8_or_says_to_move_the_clone(tmp_path, name, said):
    (clone := tmp_path / os.fsdecode(name)).mkdir()
    command = [sys.executable, shutil.copy(ROOT / "bootstrap.py", clone)]
    run = subprocess.run(command, env=os.environ | ASCII, capture_output=True)
    assert said in run.stderr and b"Traceback" not in run.stderr
