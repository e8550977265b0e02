"""Set up a fresh clone in .venv and run something in it. Needs only Python 3.11 or newer.

python bootstrap.py app        open the app in your browser; further arguments go to it
python bootstrap.py example    check the paper's two stations
python bootstrap.py test       run the tests; further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TASKS = {
    "app": (".[app]", ["mainlobe", "app"]),
    "example": (".", ["mainlobe", "check", "inputs/urumqi.xlsx"]),
    "test": (".[dev]", ["pytest", "-q", "-n", "auto", "--dist", "worksteal"]),
}


def install(target):
    """Install once for each state of pyproject.toml."""
    state = (ROOT / "pyproject.toml").read_bytes() + f"{ROOT} {target}".encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(state).hexdigest()[:16]}"
    if stamp.exists():
        return
    print("Setting up .venv; this takes a minute the first time.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    # A slightly older release that has a wheel is better than the newest, which needs a compiler.
    options = ["-q", "--disable-pip-version-check", "--prefer-binary", "-e", target]
    status = subprocess.call([PYTHON, "-m", "pip", "install", *options], cwd=ROOT)
    point_to_the_source()
    if status:
        sys.exit(
            "The packages could not be installed; see pip's message above.\n"
            'If it tried to compile one, see "Platforms" in README.md.'
        )
    stamp.touch()


def point_to_the_source():
    """Have .venv name the source by a relative path, which holds nothing but ASCII.

    pip writes the whole path as UTF-8, and Python before 3.12.4 reads it in the system's encoding.
    On a Chinese Windows, a clone on the desktop would then not start.
    """
    for site in ("Lib/site-packages", "lib/python*/site-packages"):
        for path in ENVIRONMENT.glob(f"{site}/*mainlobe*.pth"):
            line = os.path.relpath(ROOT / "engine", path.parent) + "\n"
            if path.read_bytes() != line.encode():
                path.write_bytes(line.encode())


def restart_if_the_folder_cannot_be_named():
    """Start again in UTF-8 if the locale cannot spell this folder, as an ASCII one on Linux cannot.

    Python 3.13 loads no compiled package from such a folder.
    """
    try:
        str(ROOT).encode()
    except UnicodeEncodeError:
        if sys.flags.utf8_mode:
            sys.exit("Python cannot read the name of this folder.\nMove the clone to another one.")
        sys.exit(subprocess.call([sys.executable, *sys.argv], env=os.environ | {"PYTHONUTF8": "1"}))


def main():
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Mainlobe needs Python 3.11 or newer.")
    restart_if_the_folder_cannot_be_named()
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    target, command = TASKS[sys.argv[1]]
    point_to_the_source()  # An earlier version may have made this .venv.
    install(target)
    with suppress(KeyboardInterrupt):  # Ctrl-C is how the app is stopped.
        sys.exit(subprocess.call([PYTHON, "-m", *command, *sys.argv[2:]], cwd=ROOT))
    sys.exit(130)


if __name__ == "__main__":
    main()
