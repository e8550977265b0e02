"""The `Project` that the command line, Python and the app all work on."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import yaml
from filelock import FileLock

from mainlobe import checking
from mainlobe.errors import MainlobeError
from mainlobe.inventory.opening.files import Source
from mainlobe.inventory.opening.formats import gis
from mainlobe.project import periods, released_app, runs, settings_file, typed_answers
from mainlobe.project.checks import check_in
from mainlobe.project.contents import PROFILES, REMOVED, RUNS, Contents, Entry
from mainlobe.project.intake import Arrival, Intake
from mainlobe.project.status import Status, status_of
from mainlobe.report.files.folder import check_templates
from mainlobe.request import OF_ONE_FILE, OPTIONS, Request, is_text, listed
from mainlobe.result import Result
from mainlobe.support import publish
from mainlobe.support.marks import PROJECT_FILE
from mainlobe.support.messages import error, language, say
from mainlobe.support.numbering import numbered
from mainlobe.support.scratch import disk_errors
from mainlobe.support.written import sha256

# One lock is held while the files or the settings change, and the other for a whole check.
CHANGING, CHECKING = ".changing.lock", f"{RUNS}/.checking.lock"


def is_project(path: Source) -> bool:
    if not is_text(path):
        return False
    folder = Path(path).parent if Path(path).name == PROJECT_FILE else Path(path)
    return (folder / PROJECT_FILE).is_file() or released_app.is_its_folder(folder)


class Project:
    """A folder that holds one period's files, settings, answers and runs.

    Nothing is kept in memory that the folder does not hold, so several programs can share one.
    """

    def __init__(self, dir: str | Path) -> None:
        if not is_project(dir):
            raise error("no-project", folder=dir)
        path = Path(dir).resolve()
        self.folder = path.parent if path.name == PROJECT_FILE else path
        self.remarks: list[str] = []  # These say what the last change did.
        self._read: tuple[bytes, Contents] | None = None
        if not (self.folder / PROJECT_FILE).is_file():
            with _locked(self.folder, CHANGING):
                if not (self.folder / PROJECT_FILE).is_file():
                    settings_file.write(None, released_app.contents_of(self.folder))

    def __repr__(self) -> str:
        return f"Project({str(self.folder)!r})"

    @classmethod
    def new(
        cls, dir: str | Path, *files: Any, previous: str | Path | None = None, **options: Any
    ) -> "Project":
        """Start a project with `mainlobe check`'s options. The files that they name are copied.

        `previous` is the project of the period before, or the folder of its results.
        """
        given, folder = Request.of(files=files, **options), Path(dir).resolve()
        _refuse_frames(given)
        if previous and not (is_project(previous) or runs.is_run(Path(previous))):
            raise error("no-project", folder=previous)
        earlier = cls(previous).contents if previous and is_project(previous) else None
        lang = earlier.settings.lang if earlier and "lang" not in given.given else given.lang
        with language(lang):
            intake = Intake(Contents(folder), None)
            if previous:
                source = earlier.folder if earlier else Path(previous).resolve()
                intake.contents = replace(
                    intake.contents, previous=intake.contents.relative(source)
                )
            if earlier:
                periods.take_over(intake, earlier, given)
            intake.earlier = earlier
            settings_file.refuse_mistakes(Contents(folder, given))
            checking.read_options(checking.rules_of(given), given)
            check_templates(Path(given.templates) if given.templates else None, ["docx"])
            periods.take_settings(intake, given)
            with _locked(folder, CHANGING):
                if is_project(folder):
                    raise error("project-exists", folder=dir)
                intake.copies.make(folder)
                if previous:
                    periods.take_last_run(intake, Path(previous))
                settings_file.write(None, intake.contents)
        project = cls(folder)
        project.remarks = intake.remarks
        return project

    @property
    def contents(self) -> Contents:
        with disk_errors("cannot-change", self.folder):
            text = (self.folder / PROJECT_FILE).read_bytes()
        if not self._read or self._read[0] != text:
            self._read = (text, settings_file.read(self.folder))
        return self._read[1]

    @property
    def runs(self) -> list[Path]:
        """Return the folders of the stored runs, the oldest first."""
        return runs.every(self.folder)

    def change(self, changed: Callable[[Contents], Contents]) -> None:
        """Change the latest contents, while no other program can."""
        with _locked(self.folder, CHANGING):
            old = self.contents
            if (new := changed(old)) is not old:
                settings_file.write(old, new)

    def add(
        self,
        *files: Any,
        operator: str | dict[str, str] | None = None,
        replaces: Any = None,
        received: date | str | None = None,
        **options: Any,
    ) -> list[str]:
        """Copy files or folders in, and return sentences that say what each is used as.

        Options such as `buildings` name further files. Options such as `crs` hold for these alone.
        """
        given = Request.of(files=files, operator=operator, **options)
        _refuse_frames(given)
        for name in given.given - {"operator", "lang", *OF_ONE_FILE}:
            if not OPTIONS[name].is_path:
                raise TypeError(f"got an unexpected keyword argument {name!r}")
        # With no other file, a profile is itself what is added.
        is_for_all = {name for name, _ in given.paths()} <= {"profile"}
        named = [own for own in given.paths() if is_for_all or own[0] != "profile"]
        settings = Request.of(**{n: getattr(given, n) for n in OF_ONE_FILE if n in given.given})
        with self.speaking(given):
            if not named:
                raise error("no-input")
            arrival = Arrival(
                given.operator,
                tuple(listed(replaces)),
                checking.parse_date(received, "--received") if received else None,
                Request() if is_for_all else settings,
            )
            self._take(lambda intake: intake.take_all(named, arrival))
        return self.remarks

    def _take(self, work: Callable[[Intake], None]) -> None:
        def taken(contents: Contents) -> Contents:
            intake = Intake(contents, _contents_of_previous(contents))
            work(intake)
            settings_file.refuse_mistakes(intake.contents)
            # The files come first. One that is there and not listed is taken in by the next check.
            intake.copies.make(self.folder)
            self.remarks = intake.remarks
            return intake.contents

        self.change(taken)

    def take_strays(self) -> list[str]:
        """Get ready for a check, by listing what was put in by hand or saved in the last run."""

        def take(intake: Intake) -> None:
            settings_file.require_files(intake.contents)
            strays = intake.contents.unlisted()
            if edited := [path for run in self.runs[-1:] for path in runs.edited_outputs(run)]:
                removed = {
                    sha256(path) for path in self.folder.glob(f"{REMOVED}/*/*") if path.is_file()
                }
                edited = [path for path in edited if sha256(path) not in removed]
                strays += [path for path in edited if intake.survey(path, Request(), None).answers]
            intake.take_strays(strays)

        self._take(take)
        return self.remarks

    def describe(self, path: str, role: str, operator: str, replaces: list[str]) -> None:
        """Say anew what a listed file is used as, whose it is, and which files it replaces."""

        def described(intake: Intake) -> None:
            entry = replace(
                intake.contents.by_path[path], role=role, operator=operator or None, replaces=()
            )
            intake.contents = intake.contents.with_entry(entry)
            if role == "terrain" and intake.has_other_terrain(path) and not replaces:
                raise error("one-terrain")
            if role != "rules" and intake.contents.settings.rules == path:
                intake.contents = intake.contents.with_settings(rules=None)
            intake.enter(entry, [own for name in replaces for own in intake.contents.named(name)])

        self._take(described)

    def remove(self, *names: str | Path, lang: str | None = None) -> list[str]:
        """Take files out of the project. They are moved into its folder `removed`."""
        with self.speaking(Request.of(lang=lang)), _locked(self.folder, CHANGING):
            old = new = self.contents
            entries = [own for name in names for own in old.named(name)]
            for entry in entries:
                new = new.without(entry)
            # Meanwhile they are listed as unused, so that a check never takes them in again.
            idle = old
            for entry in entries:
                idle = idle.with_entry(replace(entry, role="unused"))
            settings_file.write(old, replace(idle, settings=new.settings))
            for entry in entries:
                self._put_away(old.at(entry.path))
            settings_file.write(self.contents, new)
            again = [each.name for each in new.current if each.path in old.successors]
            self.remarks = [
                say("project.removed", name=each.name, folder=REMOVED) for each in entries
            ]
            self.remarks += [say("project.current-again", name=name) for name in again]
        return self.remarks

    def _put_away(self, path: Path) -> None:
        if path.exists() and path.is_relative_to(self.folder) and path != self.folder:
            folders = (self.folder / REMOVED / str(number) for number in count(1))
            target = next(folder for folder in folders if not folder.exists())
            with disk_errors("cannot-change", self.folder):
                target.mkdir(parents=True)
                for own in (*gis.side_files(path, path.suffix.lower()[1:]).values(), path):
                    shutil.move(own, target / own.name)

    def add_profile(self, profile: dict[str, Any], replaces: list[str]) -> Entry:
        """Save a profile in a file called after its id. An id that is taken gets a number."""
        with _locked(self.folder, CHANGING):
            old = self.contents
            names = numbered(profile["id"])
            name = next(own for own in names if not old.at(f"{PROFILES}/{own}.yaml").exists())
            entry = Entry(f"{PROFILES}/{name}.yaml", "profile", None, date.today(), tuple(replaces))
            text = yaml.safe_dump(profile | {"id": name}, allow_unicode=True, sort_keys=False)
            publish.write_new(old.at(entry.path), partial(publish.save_text, text))
            settings_file.write(old, old.with_entry(entry))
        return entry

    def answer(self, answers: dict[str, str]) -> None:
        """Answer questions by their ids. A blank answer takes an earlier one back."""
        self.change(lambda contents: typed_answers.save(contents, answers))

    def request(self, given: Request) -> Request:
        """Return the project's request, with the options of one run over it."""
        contents = self.contents
        settings_file.require_files(contents)
        return contents.request().beneath(given)

    def check(
        self, *files: Any, progress: checking.Progress | None = None, **options: Any
    ) -> Result:
        """Check the project, and store the run in it. The options hold for this run only."""
        return self.run(Request.of(files=files, **options), progress)

    def run(self, given: Request, progress: checking.Progress | None = None) -> Result:
        with self.speaking(given), _locked(self.folder, CHECKING):
            self.take_strays()
            return check_in(self.contents, given, progress)

    def status(self, lang: str | None = None) -> Status:
        with self.speaking(Request.of(lang=lang)):
            return status_of(self.contents)

    @contextmanager
    def speaking(self, given: Request) -> Iterator[None]:
        """Use the language that is given, or else the project's."""
        with language(given.lang if "lang" in given.given else self.contents.settings.lang):
            yield


@contextmanager
def _locked(folder: Path, name: str) -> Iterator[None]:
    """Wait for a lock. The system frees it if its holder is killed."""
    lock = FileLock(folder / name)
    with disk_errors("cannot-change", folder):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


def _refuse_frames(given: Request) -> None:
    values = [
        own
        for name, value in given.options().items()
        if OPTIONS[name].is_path
        for own in (value if isinstance(value, tuple) else [value])
    ]
    if not all(map(is_text, values)):
        raise TypeError("a project holds files, so save each frame or rule set as one first")


def _contents_of_previous(contents: Contents) -> Contents | None:
    with suppress(MainlobeError):
        return settings_file.read(contents.at(contents.previous)) if contents.previous else None
    return None
