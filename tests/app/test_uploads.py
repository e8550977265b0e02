"""Uploads stay in the app's folder, and none is lost."""

import ntpath
from pathlib import PurePosixPath, PureWindowsPath

from hypothesis import given, settings
from hypothesis import strategies as st

from mainlobe.app import uploads

PIECES = ["..", ".", "/", "\\", "C:", " ", "\0", "\n", "CON", "nul.txt", "台账", "a" * 70, ":", "~"]
# Python 3.13 moved this check.
is_reserved = getattr(ntpath, "isreserved", lambda part: PureWindowsPath(part).is_reserved())


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_no_name_leaves_the_folder_on_any_system(name):
    parts = uploads.safe_parts(name)
    for flavour in (PurePosixPath, PureWindowsPath):
        assert flavour("top", *parts).parts == ("top", *parts)
    assert not any(is_reserved(part) or not part.strip(". ") for part in parts)


def test_hostile_names_are_kept_inside(user):
    user.upload(
        {"../../a.csv": b"1", "/b.csv": b"2", "..\\\\..\\\\c.csv": b"3", "d/../e.csv": b"4"}
    )
    inputs = user.work.project.folder / "inputs"
    inside = {path.relative_to(inputs).as_posix() for path in inputs.rglob("*.csv")}
    assert inside == {"a.csv", "b.csv", "c.csv", "d/e.csv"}
    assert len(list(user.work.parent.parent.rglob("*.csv"))) == 4


def test_two_filings_of_one_name_are_both_kept_and_a_copy_is_not(user):
    user.upload({"filing.csv": b"first"})
    assert "both count" not in user.upload({"filing.csv": b"first"})
    assert "both count" in user.upload({"filing.csv": b"second"})
    user.upload({"a?.csv": b"1", "a*.csv": b"2"})
    kept = [path.read_bytes() for path in user.work.project.folder.rglob("*.csv")]
    assert sorted(kept) == [b"1", b"2", b"first", b"second"]


def test_an_upload_past_the_stated_limit_is_refused(user):
    assert "At most 500 MB" in user.get("/")
    user.app.config["MAX_CONTENT_LENGTH"] = 1000
    assert "at most 500 MB" in user.upload({"large.csv": b"0" * 2000})
    assert user.work.project is None


def test_the_example_is_never_mixed_into_the_users_files(user):
    user.post("/example")
    user.post("/afresh")
    user.post("/projects/open", name="example")
    user.upload({"mine.csv": b"1", "city.yaml": b"id: city\nextends: gr", "ground.tif": b""})
    roles = {entry.name: entry.role for entry in user.work.contents.entries}
    assert roles == {"mine.csv": "files", "city.yaml": "rules", "ground.tif": "terrain"}
    assert user.work.contents.settings.rules == "inputs/city.yaml"
