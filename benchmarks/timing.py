"""Time processes and functions. Linux only."""

import compileall
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

import mainlobe

REPEATS = 3
# An installed copy is compiled, so compile this one too.
compileall.compile_dir(Path(mainlobe.__file__).parent, quiet=1)


def process(*arguments, env=None):
    """Return the seconds and the peak GiB of a Python process."""
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL, env=env
    )
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    return time.perf_counter() - start, usage.ru_maxrss / 2**20


def check(*arguments, env=None):
    return process("-m", "mainlobe", "check", *arguments, env=env)


def in_checkout(folder):
    """Return the environment in which a process runs another checkout's Mainlobe."""
    engine = Path(folder).resolve() / "engine"
    compileall.compile_dir(engine, quiet=1)
    return os.environ | {"PYTHONPATH": str(engine)}


def seconds(function):
    start = time.perf_counter()
    function()
    return time.perf_counter() - start


def medians(repeats=REPEATS, **timers):
    """Run the timers in turn, so that a change in the machine's speed affects them all alike."""
    rounds = [{name: timer() for name, timer in timers.items()} for _ in range(repeats)]
    return {name: median(each[name] for each in rounds) for name in timers}
