"""Put files into a folder, either all of them or none, and one run at a time.

The files are written into a hidden staging folder and then swapped in. A journal lists the swap
while it lasts, so that the next run can undo a swap that was cut short.
"""

import json
import os
import secrets
import shutil
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout

from mainlobe.errors import MainlobeWarning
from mainlobe.support import written
from mainlobe.support.messages import error, say
from mainlobe.support.scratch import disk_errors

Writer = Callable[[Path], object]
LOCK, STAGING, JOURNAL = ".mainlobe.lock", ".mainlobe-", "journal.json"


def publish(
    folder: Path,
    writers: dict[str, Writer],
    inputs: list[Path],
    earlier: Callable[[set[str]], Iterable[str]] = lambda ours: (),
    *,
    are_results: bool = True,
) -> list[Path]:
    """Write the files and swap them in. Any other work that they would replace is kept.

    `earlier` is given the files that are known to be ours and unchanged, and names those of an
    earlier run, which go. Files that are no results become the user's own.
    """
    with disk_errors("cannot-write", folder):
        refuse_to_overwrite([folder / name for name in writers], inputs)
        folder.mkdir(parents=True, exist_ok=True)
        turn = FileLock(folder / LOCK)
        with turn:
            # A folder from `mkdtemp` is its owner's alone, and on Windows its files stay so.
            (staging := folder / f"{STAGING}{secrets.token_hex(4)}").mkdir()
            (alive := FileLock(staging / LOCK)).acquire()
        try:
            recover(folder)
            for name, write in writers.items():
                (staging / "new" / name).parent.mkdir(parents=True, exist_ok=True)
                write(staging / "new" / name)
            with turn:
                _clear_dead(folder)
                ours = written.our_own(folder)
                old = list(earlier(set(ours)))
                going = [n for n in old if n not in writers and not _is_input(folder / n, inputs)]
                foreign = [name for name in writers if name not in ours and name not in old]
                kept = written.keep_copies(folder, staging / "new", foreign)
                listed = [written.LIST] if are_results and writers else []
                if listed:
                    staying = {name: own for name, own in ours.items() if name not in going}
                    written.write_list(staging / "new", writers, staying)
                try:
                    _swap(staging, folder, going, [*kept.values(), *listed, *writers])
                finally:
                    _undo(staging, folder)
        finally:
            alive.release()
            if not (staging / JOURNAL).exists():
                shutil.rmtree(staging, ignore_errors=True)
    if kept:
        name, copy = next(iter(kept.items()))
        blanks = {"file": folder / name, "copy": copy, "count": len(kept) - 1}
        more = say("notice.more-kept", **blanks) if len(kept) > 1 else ""
        warnings.warn(say("notice.kept", **blanks) + more, MainlobeWarning, stacklevel=2)
    return [folder / name for name in writers]


def recover(folder: Path) -> None:
    """Bring back the earlier files if a run was killed while it swapped its own in."""
    if any(folder.glob(f"{STAGING}*")):
        with suppress(OSError), FileLock(folder / LOCK):
            _clear_dead(folder)


def _clear_dead(folder: Path) -> None:
    for staging in folder.glob(f"{STAGING}*/"):
        with suppress(Timeout, FileNotFoundError):
            with FileLock(staging / LOCK, timeout=0):
                _undo(staging, folder)
            shutil.rmtree(staging, ignore_errors=True)


def _swap(staging: Path, folder: Path, stale: list[str], names: list[str]) -> None:
    """Move the old files out and the new ones in.

    The last name, which is the summary, leaves first and arrives last. So a summary never describes
    other files than those beside it.
    """
    leaving = [name for name in [*stale, *names][::-1] if (folder / name).exists()]
    (staging / "draft").write_text(json.dumps(names))
    (staging / "draft").replace(staging / JOURNAL)
    for name in leaving:
        _move(folder / name, staging / "old" / name)
    for name in names:
        _move(staging / "new" / name, folder / name)
    (staging / JOURNAL).unlink()


def _undo(staging: Path, folder: Path) -> None:
    if not (staging / JOURNAL).exists():
        return
    journal = json.loads((staging / JOURNAL).read_text())
    inside = [n for n in journal if (folder / n).resolve().is_relative_to(folder.resolve())]
    for name in inside:
        if not (staging / "new" / name).exists() and (folder / name).exists():
            _move(folder / name, staging / "new" / name)
    for path in sorted((staging / "old").rglob("*")):
        if path.is_file():
            _move(path, folder / path.relative_to(staging / "old"))
    (staging / JOURNAL).unlink()


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        os.replace(source, target)  # noqa: PTH105
    except PermissionError:  # Windows does not move a file that a program has open.
        raise error("held-open", file=min(source, target, key=lambda p: len(p.parts))) from None


def write_new(path: Path, write: Writer) -> None:
    """Write one file for the user to edit. It never replaces an existing file."""
    if path.exists():
        raise error("exists", file=path)
    publish(path.parent, {path.name: write}, [], are_results=False)


def replace_file(path: Path, write: Writer) -> None:
    """Write one file anew, so that at every moment it is whole. The caller holds a lock."""
    draft = path.with_name(f".{path.name}.draft")
    with disk_errors("cannot-change", path.parent):
        write(draft)
        with draft.open("rb+") as handle:
            os.fsync(handle.fileno())
        _move(draft, path)


def save_text(text: str, path: Path) -> None:
    path.write_bytes(text.encode(errors="replace"))


def write_text(path: Path, text: str) -> list[Path]:
    return publish(path.parent, {path.name: partial(save_text, text)}, [])


def refuse_to_overwrite(targets: list[Path], inputs: list[Path]) -> None:
    for target in targets:
        if _is_input(target, inputs):
            raise error("would-overwrite", file=target)
        if target.is_dir():
            raise error("is-a-folder", file=target)
        # Excel and LibreOffice make these lock files.
        for lock in (f"~${target.name}", f".~lock.{target.name}#"):
            if target.exists() and (target.parent / lock).exists():
                raise error("held-open-lock", file=target, lock=lock)


def _is_input(path: Path, inputs: list[Path]) -> bool:
    return path.exists() and any(each.exists() and path.samefile(each) for each in inputs)
