"""A program that was written against a release keeps working. Later work may only add."""

import json
from pathlib import Path

import pytest

import mainlobe
from released.describe import describe

RELEASES = sorted(Path(__file__).parent.glob("interface-*.json"))


def breaks(released, now, place=""):
    """Return each way in which `now` fails to offer what was released."""
    if isinstance(released, dict):
        found = [f"{place}/{key} is gone" for key in released if key not in now]
        for key in now:
            if key in released:
                found += breaks(released[key], now[key], f"{place}/{key}")
            elif isinstance(now[key], str) and now[key].endswith("required"):
                found.append(f"{place}/{key} is new and required")
        return found
    if isinstance(released, list):
        kept = [item for item in now if item in released]
        gone = [f"{place}/{item} is gone" for item in released if item not in now]
        return gone or ([] if kept == released else [f"{place} is in another order"])
    return [] if released == now else [f"{place} was {released}, and is {now}"]


def test_all_that_was_released_is_still_offered(tmp_path):
    now = describe(tmp_path)
    assert RELEASES
    for release in RELEASES:
        assert breaks(json.loads(release.read_text("utf-8")), now, release.stem) == []
    assert all(hasattr(mainlobe, name) for name in now["names"])


@pytest.mark.parametrize(
    ("now", "found"),
    [
        ({"f": {"a": "1", "b": "2"}, "columns": ["x", "new", "y"], "more": []}, []),
        ({"f": {}, "columns": ["x", "y"]}, ["/f/a is gone"]),
        ({"f": {"a": "2"}, "columns": ["x", "y"]}, ["/f/a was 1, and is 2"]),
        ({"f": {"a": "1", "b": "required"}, "columns": ["x", "y"]}, ["/f/b is new and required"]),
        ({"f": {"a": "1"}, "columns": ["x"]}, ["/columns/y is gone"]),
        ({"f": {"a": "1"}, "columns": ["y", "x"]}, ["/columns is in another order"]),
    ],
)
def test_only_an_addition_is_no_break(now, found):
    assert breaks({"f": {"a": "1"}, "columns": ["x", "y"]}, now) == found


def test_what_cannot_run_raises_the_released_exception():
    with pytest.raises(mainlobe.MainlobeError, match=r"missing\.csv"):
        mainlobe.check("missing.csv")
