"""A folder of results stays whole, whatever happens to the run that writes it."""

import json
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import mainlobe
from helpers import DISTRICT, URUMQI
from mainlobe.support.publish import LOCK, publish
from mainlobe.support.written import LIST

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")
KILLED = """
import os, signal
moves, replace = [], os.replace
def dying(source, target):
    moves.append(source)
    if len(moves) == {move}:
        os.kill(os.getpid(), signal.SIGKILL)
    replace(source, target)
os.replace = dying
"""


def check_after(prelude, folder, *options):
    script = f"{prelude}\nfrom mainlobe.cli import main\nmain()"
    command = [sys.executable, "-B", "-c", script, "check", DISTRICT, "--out", folder, *options]
    return subprocess.run(command, capture_output=True, text=True)


def contents(folder):
    return {
        p: p.read_bytes() for p in folder.rglob("*") if p.is_file() and p.name not in (LOCK, LIST)
    }


@posix
@pytest.mark.parametrize("move", [1, 6, 25])
def test_a_run_killed_as_it_swaps_its_files_in_is_undone(cli, tmp_path, move):
    mainlobe.check(URUMQI).write(tmp_path)
    before = contents(tmp_path)
    assert check_after(KILLED.format(move=move), tmp_path).returncode == -9
    assert cli("verify", tmp_path).exit_code == 0
    assert contents(tmp_path) == before


@posix
@pytest.mark.parametrize("kind", ["xlsx", "csv", "parquet"])
def test_a_full_disk_is_named_whichever_library_meets_it(tmp_path, kind):
    mainlobe.check(URUMQI).write(tmp_path)
    before = contents(tmp_path)
    run = check_after(
        "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (900, 900))",
        tmp_path,
        "--format",
        kind,
    )
    assert (run.returncode, "Free some space" in run.stderr) == (2, True), run.stderr
    assert contents(tmp_path) == before


def test_two_runs_into_one_folder_do_not_mix(tmp_path):
    together = threading.Barrier(4, timeout=60)

    def run(number):
        def write(path):
            path.write_text(json.dumps(number))

        writers = {f"{n}.json": write for n in range(40)} | {
            "last.json": lambda path: (write(path), together.wait())
        }
        publish(tmp_path, writers, [])

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run, range(4)))
    found = contents(tmp_path)
    assert (len(found), len(set(found.values()))) == (41, 1)
